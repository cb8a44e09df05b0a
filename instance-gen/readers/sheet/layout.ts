// What each column and row of a table is, as plain data, and the declarations that change it.

import type { PERSON_HEADERS } from "../../workshop.ts";
import type { Field } from "../fields.ts";
import type { Declarations } from "../options.ts";
import type { Change } from "../question.ts";
import type { Unit } from "./durations.ts";
import { type Column, numberOfColumn, numberOfRow, type Table } from "./table.ts";

/** The last three are for a table with one row for each operation: its machine's name, its time and its place in the route. */
export type ColumnUse =
  "machine" | "job" | "worker" | "quantity" | "due" | "rush" | "done" | "operation" | "time" | "step";
/** A row holds a job's regular times, a worker's times for one job, or a worker's factors for all jobs. */
export type RowUse = "job" | "worker" | "factors";

/** What is open has a question. */
export interface Part<Use> {
  use: Use | "unused" | "open";
  /** Why it is unused. */
  reason?: string;
}

export interface ColumnLayout extends Part<ColumnUse> {
  unit?: Unit;
  /** Its numbers count the pieces that are made in this time. */
  ratePeriod?: Unit;
  /** Its clock times were typed as mm:ss, though a spreadsheet stores a typed 12:30 as hours. */
  isMinutesAndSeconds?: boolean;
}

/** A second table, with a row of factors for each worker. */
export interface FactorLayout {
  nameColumn: number;
  /** From a machine's column in the table of jobs to its column here. Without one, no worker can operate it. */
  columns: Record<number, number>;
  rows: number[];
  /** Its plain numbers are percentages. */
  isInPercent: boolean;
  /** Its columns of hours, days and other facts about a person. */
  facts: Partial<Record<keyof typeof PERSON_HEADERS, number>>;
  /** The names of its other columns. */
  unused: string[];
}

export interface Layout extends Pick<Declarations, "unit" | "decimal" | "percent" | "zeros" | "naSkips" | "asWritten"> {
  columns: ColumnLayout[];
  rows: Part<RowUse>[];
  /** The machines' columns, in the order of the line. */
  line: number[];
  factors?: FactorLayout;
  /** What plain factors are of. */
  plainFactors: "time" | "speed";
  pointIsUsual: boolean;
}

export function columnFor({ columns }: Table, layout: Pick<Layout, "columns">, use: ColumnUse): Column | undefined {
  return columns.find(({ index }) => layout.columns[index]?.use === use);
}

/** Its header, if that is its own and any shell passes it on, and else its number. */
export function referenceTo(table: Table, column: Column): string {
  const key = column.head.text.toLowerCase();
  const isOwn = table.columns.every((other) => other.index === column.index || other.head.text.toLowerCase() !== key);
  return isOwn && table.headerLines.length > 0 && /^\p{L}[\p{L}\d_ .()/-]*$/u.test(key)
    ? column.head.text
    : `@${numberOfColumn(table, column)}`;
}

/** The declaration that gives a column this use. */
export function columnChange(
  table: Table,
  column: Column,
  use: Exclude<ColumnUse, "step" | "rush" | "done"> | "unused",
): Change {
  const [name, lines] = [referenceTo(table, column), [column.head.line]];
  return {
    machine: table.isTurned ? { keepLines: lines } : { keepColumns: [name] },
    unused: table.isTurned ? { ignoreLines: lines } : { ignoreColumns: [name] },
    job: { jobColumn: name },
    worker: { workerColumn: name },
    quantity: { quantityColumn: name },
    due: { dueColumn: name },
    operation: { machineColumns: [name] },
    time: { timeColumn: name },
  }[use];
}

/** None for a row of another sheet. */
export function rowChange(table: Table, rows: Field[][], use: "job" | "factors" | "unused"): Change | undefined {
  if (rows.some(([{ sheet }]) => sheet !== undefined)) return undefined;
  const numbers = rows.map((row) => numberOfRow(table, row));
  const columns = numbers.map((number) => `@${number}`);
  return {
    job: table.isTurned ? { keepColumns: columns } : { keepLines: numbers },
    unused: table.isTurned ? { ignoreColumns: columns } : { ignoreLines: numbers },
    factors: { factorLines: numbers },
  }[use];
}
