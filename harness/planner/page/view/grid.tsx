// One sheet's cells, with the use of each column and row.

import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { range } from "../../../../instance-gen/instance.ts";
import type { LineUse, Uses } from "../../../../instance-gen/readers/sheet/uses.ts";
import { count } from "../../../common/words.ts";
import type { Note } from "../notes.ts";
import { type ColumnChoice, columnChange, columnLetters, type Settings } from "../settings.ts";
import type { Tab } from "../worker/tabs.ts";
import { Scrolling, Select, Tick } from "./parts.tsx";

const COLUMN_CHOICES: [ColumnChoice, string][] = [
  ["machine", "Machine"],
  ["job names", "Job names"],
  ["worker names", "People"],
  ["quantity", "Quantity"],
  ["left out", "Left out"],
  ["machine names", "Machine names"],
  ["times", "Times of all"],
];
const LINE_NAMES: Record<LineUse, string> = { header: "Header", job: "Job", worker: "Person", machine: "Machine" };

interface Props {
  tab: Tab;
  marked: NonNullable<Note["cell"]>[];
  /** Only the sheet of the jobs has these. It has no uses before the questions on them are answered. */
  editing?: { uses?: Uses; settings: Settings; onChange(change: Settings): void };
}

function ColumnUse({
  column,
  uses,
  settings,
  onChange,
}: { column: number } & NonNullable<Props["editing"]>): JSX.Element {
  const use = uses && (uses.columns[column] ?? "left out");
  if (uses?.isTurned || use === "job")
    return <>{use === "job" ? "Job" : use === "left out" ? "Left out" : "Machine names"}</>;
  const isAsked = (choice: ColumnChoice): boolean =>
    Object.keys(columnChange(column, choice)).some((key) =>
      [settings[key as keyof Settings]].flat().includes(`@${column}`),
    );
  const value = use ?? COLUMN_CHOICES.find(([choice]) => isAsked(choice))?.[0];
  return (
    <Select<ColumnChoice | undefined>
      label={`Use of column ${columnLetters(column)}`}
      hidesLabel
      value={value}
      options={value ? COLUMN_CHOICES : [[undefined, "Still open"], ...COLUMN_CHOICES]}
      onChange={(choice) => choice && onChange(columnChange(column, choice))}
    />
  );
}

function RowUse({ line, uses, settings, onChange }: { line: number } & NonNullable<Props["editing"]>): JSX.Element {
  const use = uses?.lines[line];
  const header = Number(Object.keys(uses?.lines ?? {}).find((at) => uses?.lines[Number(at)] === "header") ?? 0);
  if (line <= header) return <>{use ? LINE_NAMES[use] : "Left out"}</>;
  const isUsed = uses ? use !== undefined : !settings.ignoreLines?.includes(line);
  return (
    <Tick
      checked={isUsed}
      onChange={(isTicked) => onChange(isTicked ? { keepLines: [line] } : { ignoreLines: [line] })}
    >
      <span class="unseen">Use row {line}: </span>
      {use ? LINE_NAMES[use] : isUsed ? "Still open" : "Left out"}
    </Tick>
  );
}

export function Grid({ tab, marked, editing }: Props): JSX.Element {
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => {
    const [cell, frame] = [table.current?.querySelector<HTMLElement>(".marked"), table.current?.parentElement];
    if (cell && frame) frame.scrollTo(cell.offsetLeft - frame.clientWidth / 2, cell.offsetTop - frame.clientHeight / 2);
  }, [tab]);
  const columns = range(tab.width).map((index) => index + 1);
  const uses = editing?.uses;
  const header = tab.rows.find(({ line }) => uses?.lines[line] === "header");
  const cellOf = (text: string, line: number, column: number): JSX.Element => {
    if (marked.some((cell) => cell.line === line && cell.column === column))
      return (
        <td class="marked">
          <span role="img" aria-label="Look at this cell:">
            ⚠
          </span>{" "}
          {text}
        </td>
      );
    return <td class={uses && !(uses.lines[line] && uses.columns[column]) ? "unused" : undefined}>{text}</td>;
  };
  return (
    <>
      <Scrolling label={`The cells of ${tab.name ?? "the sheet"}`}>
        <table class="grid" ref={table}>
          <thead>
            <tr>
              <th scope="col">Row</th>
              {editing && <th scope="col">Taken for</th>}
              {columns.map((column) => (
                <th scope="col">
                  <div>
                    {columnLetters(column)}
                    {header?.cells[column - 1] && `: ${header.cells[column - 1]}`}
                  </div>
                  {editing && <ColumnUse column={column} {...editing} />}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {tab.rows.map(({ line, cells }) => (
              <tr key={line} class={uses?.lines[line] === "header" ? "header" : undefined}>
                <th scope="row">{line}</th>
                {editing && (
                  <td class="use">
                    <RowUse line={line} {...editing} />
                  </td>
                )}
                {cells.map((text, index) => cellOf(text, line, index + 1))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scrolling>
      {tab.rows.length < tab.rowCount && (
        <p>
          {count(tab.rows.length)} of its {count(tab.rowCount, "row")} are shown. All are read.
        </p>
      )}
    </>
  );
}
