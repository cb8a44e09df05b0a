// What several steps are made of.

import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { CsvValue } from "../../../common/csv.ts";

/** Its heading takes the focus when a control that had it goes away. */
export function Step({
  number,
  title,
  children,
}: {
  number: number;
  title: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section aria-labelledby={`step-${number}`}>
      <h2 id={`step-${number}`} tabIndex={-1}>
        <span class="number">{number}</span> {title}
      </h2>
      {children}
    </section>
  );
}

export function focusStep(number: number): void {
  document.getElementById(`step-${number}`)?.focus();
}

/** It comes into view whenever `about` changes, wherever the user was. */
export function Problem({ about, children }: { about: unknown; children: ComponentChildren }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => box.current?.scrollIntoView({ block: "nearest" }), [about]);
  return (
    <div role="alert" class="problem" ref={box}>
      {children}
    </div>
  );
}

export function Button({
  onClick,
  children,
  main,
}: {
  onClick(): void;
  children: ComponentChildren;
  main?: boolean;
}): JSX.Element {
  return (
    <button type="button" class={main ? "main" : undefined} onClick={onClick}>
      {children}
    </button>
  );
}

export function Tick({
  checked,
  onChange,
  children,
  hidesLabel,
}: {
  hidesLabel?: boolean;
  checked: boolean;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" checked={checked} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      <span class={hidesLabel ? "unseen" : undefined}>{children}</span>
    </label>
  );
}

interface InputProps {
  size?: number;
  placeholder?: string;
  min?: number;
  label: string;
  hidesLabel?: boolean;
  type?: "text" | "date" | "time" | "number" | "search";
  value: string;
  onChange(value: string): void;
}

export function Input({ label, hidesLabel, onChange, ...attributes }: InputProps): JSX.Element {
  return (
    <label class={hidesLabel ? undefined : "field"}>
      <span class={hidesLabel ? "unseen" : undefined}>{label}</span>
      <input {...(attributes as object)} onInput={({ currentTarget }) => onChange(currentTarget.value)} />
    </label>
  );
}

/** A table of controls, with a row for each person, station or order. */
export function Form({
  label,
  headers,
  children,
}: {
  label: string;
  headers: string[];
  children: ComponentChildren;
}): JSX.Element {
  return (
    <div class="scroll">
      <table class="form" aria-label={label}>
        <thead>
          <tr>
            {headers.map((header) => (
              <th scope="col">{header}</th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

interface SelectProps<Value> {
  label: string;
  /** Where a table's headers show it already. */
  hidesLabel?: boolean;
  value: Value;
  options: [value: Value, text: string][];
  onChange(value: Value): void;
}

export function Select<Value>({ label, hidesLabel, value, options, onChange }: SelectProps<Value>): JSX.Element {
  return (
    <label class={hidesLabel ? undefined : "field"}>
      <span class={hidesLabel ? "unseen" : undefined}>{label}</span>
      <select
        value={options.findIndex(([one]) => one === value)}
        onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
      >
        {options.map(([, text], index) => (
          <option value={index}>{text}</option>
        ))}
      </select>
    </label>
  );
}

export function Facts({ facts }: { facts: string[] }): JSX.Element | null {
  return facts.length === 0 ? null : (
    <ul>
      {facts.map((fact) => (
        <li>{fact}</li>
      ))}
    </ul>
  );
}

export function Scrolling({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll only what has the focus.
    <section class="scroll" tabIndex={0} aria-label={label}>
      {children}
    </section>
  );
}

export function Table({ rows: [header, ...rows] }: { rows: CsvValue[][] }): JSX.Element {
  return (
    <table>
      <thead>
        <tr>
          {header.map((label) => (
            <th scope="col">{label}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {row.map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
