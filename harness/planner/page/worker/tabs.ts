// The part of a file's cells that the page shows.

import { type Instance, jobName, machineName, range, sizeOf } from "../../../../instance-gen/instance.ts";
import { LIMITS } from "../../../../instance-gen/limits.ts";
import type { Field } from "../../../../instance-gen/readers/fields.ts";
import type { Grid } from "../../../../instance-gen/readers/sheet/grid/grid.ts";

/** More would make the page slow. */
const MOST = { rows: 300, cells: 6000, columns: LIMITS.machines + 60, characters: 60, unusualRows: 30 };

export interface Tab {
  /** A text file's has none. */
  name?: string;
  rows: { line: number; cells: string[] }[];
  width: number;
  /** With those that are not shown. */
  rowCount: number;
}

/** The first rows, and some of the others that are unusual. The `marked` are always among them. */
export function shortened(tab: Tab, isUnusual: (line: number) => boolean, marked: Set<number | undefined>): Tab {
  const width = Math.min(tab.width, MOST.columns);
  const count = Math.min(MOST.rows, Math.ceil(MOST.cells / width));
  const unusual = new Set(
    tab.rows
      .slice(count)
      .filter(({ line }) => isUnusual(line))
      .slice(0, MOST.unusualRows),
  );
  const cut = (text: string = ""): string =>
    text.length > MOST.characters ? `${text.slice(0, MOST.characters)}…` : text;
  const rows = tab.rows
    .filter((row, index) => index < count || unusual.has(row) || marked.has(row.line))
    .map(({ line, cells }) => ({ line, cells: range(width).map((column) => cut(cells[column])) }));
  return { ...tab, width, rows };
}

function tabOf(all: Tab["rows"], name?: string): Tab {
  const rows = all.filter(({ cells }) => cells.some(Boolean));
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  return { name, rows, width, rowCount: rows.length };
}

export function tabOfGrid({ name, rows }: Grid): Tab {
  const textOf = ({ text, suffix }: Field): string => (suffix ? `${text} ${suffix}` : text);
  return tabOf(
    rows.map((row) => ({ line: row[0].line, cells: row.map(textOf) })),
    name,
  );
}

/** For a file that is no sheet: the times as they were read. */
export function tabOfInstance(instance: Instance): Tab {
  const machines = range(sizeOf(instance).machines).map((machine) => machineName(instance, machine));
  const operators = [{ name: "", times: instance.regular }, ...instance.workers];
  const rows = operators.flatMap(({ name, times }) =>
    times.map((row, job) => [
      jobName(instance, job),
      name,
      ...row.map((time, at) => (instance.skips?.[job].includes(at) ? "-" : String(time ?? "x"))),
    ]),
  );
  return tabOf([["Job", "Worker", ...machines], ...rows].map((cells, index) => ({ line: index + 1, cells })));
}
