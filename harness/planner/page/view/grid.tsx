// One sheet's cells, with the use of each column and row.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { range } from "../../../../instance-gen/instance.ts";
import { columnLetters, type Place } from "../../../../instance-gen/readers/question.ts";
import { count } from "../../../common/words.ts";
import type { Settings } from "../settings.ts";
import type { Tab } from "../worker/tabs.ts";
import type { Use, Uses } from "../worker/uses.ts";

interface Props {
  tab: Tab;
  marked: Place[];
  /** Only the sheet of the jobs has these. */
  uses?: Uses;
  onChange(change: Settings): void;
}

const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/** The grid is one stop for the Tab key. The arrows move between cells, Enter goes into a cell's list, and Escape back. */
function onKeyDown(event: KeyboardEvent): void {
  const [table, target] = [event.currentTarget as HTMLTableElement, event.target as HTMLElement];
  const cell = target.closest("td, th") as HTMLTableCellElement;
  const [down, across] = STEPS[event.key] ?? [];
  const within = (index: number, { length }: { length: number }): number => Math.max(0, Math.min(length - 1, index));
  let next: HTMLElement | null = null;
  if (target !== cell) next = event.key === "Escape" ? cell : null;
  else if (event.key === "Enter") next = cell.querySelector("select");
  else if (down !== undefined) {
    const { cells } = table.rows[within((cell.parentElement as HTMLTableRowElement).rowIndex + down, table.rows)];
    next = cells[within(cell.cellIndex + across, cells)];
  }
  if (next) event.preventDefault();
  next?.focus();
}

function onFocusIn({ currentTarget, target }: FocusEvent): void {
  for (const stop of (currentTarget as HTMLElement).querySelectorAll<HTMLElement>('[tabindex="0"]')) stop.tabIndex = -1;
  ((target as HTMLElement).closest("td, th") as HTMLElement).tabIndex = 0;
}

function UseOf({ label, use, onChange }: { label: string; use?: Use; onChange: Props["onChange"] }): JSX.Element {
  if (!use?.others.length) return <>{use?.name ?? "Left out"}</>;
  const onChoice = ({ currentTarget: list }: { currentTarget: HTMLSelectElement }): void => {
    const [, change] = use.others.find(([name]) => name === list.value) ?? [];
    if (change) onChange(change);
  };
  // In a fixed order, so that the arrow keys step through all of them.
  const names = [use.name, ...use.others.map(([name]) => name)].sort();
  return (
    <select aria-label={`Use of ${label}`} tabIndex={-1} value={use.name} onChange={onChoice}>
      {names.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}

export function Grid({ tab, marked, uses, onChange }: Props): JSX.Element {
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => {
    const grid = table.current as HTMLTableElement;
    if (!grid.querySelector('[tabindex="0"]')) grid.rows[0].cells[0].tabIndex = 0;
    const [cell, frame] = [grid.querySelector<HTMLElement>(".marked"), grid.parentElement as HTMLElement];
    if (cell && !grid.contains(document.activeElement))
      frame.scrollTo(cell.offsetLeft - frame.clientWidth / 2, cell.offsetTop - frame.clientHeight / 2);
  }, [tab]);
  const columns = range(tab.width).map((index) => index + 1);
  const header = tab.rows.find(({ line }) => uses?.lines[line]?.isHeader);
  const cellOf = (text: string, line: number, column: number): JSX.Element => {
    const isMarked = marked.some((cell) => cell.line === line && cell.column === column);
    const isUnused = uses && !(uses.lines[line]?.isUsed && (uses.columns[column]?.isUsed ?? !header));
    return (
      <td tabIndex={-1} class={isMarked ? "marked" : isUnused ? "unused" : undefined}>
        {isMarked && (
          <span role="img" aria-label="Look at this cell:">
            ⚠{" "}
          </span>
        )}
        {text}
      </td>
    );
  };
  return (
    <>
      <div class="scroll">
        <table
          class="grid"
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: so ARIA marks a table that takes the arrow keys.
          role="grid"
          aria-label={`The cells of ${tab.name ?? "the sheet"}`}
          ref={table}
          onKeyDown={onKeyDown}
          onFocusIn={onFocusIn}
        >
          <thead>
            <tr>
              <th scope="col" tabIndex={-1}>
                Row
              </th>
              {uses && (
                <th scope="col" tabIndex={-1}>
                  Taken for
                </th>
              )}
              {columns.map((column) => (
                <th scope="col" tabIndex={-1}>
                  <div>
                    {columnLetters(column)}
                    {header?.cells[column - 1] && `: ${header.cells[column - 1]}`}
                  </div>
                  {uses && (
                    <UseOf label={`column ${columnLetters(column)}`} use={uses.columns[column]} onChange={onChange} />
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tab.rows.map(({ line, cells }) => (
              <tr key={line} class={uses?.lines[line]?.isHeader ? "header" : undefined}>
                <th scope="row" tabIndex={-1}>
                  {line}
                </th>
                {uses && (
                  <td class="use" tabIndex={-1}>
                    <UseOf label={`row ${line}`} use={uses.lines[line]} onChange={onChange} />
                  </td>
                )}
                {cells.map((text, index) => cellOf(text, line, index + 1))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p>
        The arrow keys move in the table{uses && ", and Enter goes into a cell's list"}.
        {tab.rows.length < tab.rowCount &&
          ` ${count(tab.rows.length)} of its ${count(tab.rowCount, "row")} are shown. All are read.`}
      </p>
    </>
  );
}
