// A grid below its title, turned so that the machines run across.

import { LIMITS } from "../../limits.ts";
import type { Field } from "../fields.ts";
import { asking, columnLetters, quoted } from "../question.ts";
import type { Unit } from "./durations.ts";
import type { Grid } from "./grid/grid.ts";

export interface Column {
  /** Its place in the table's rows. */
  index: number;
  head: Field;
  /** What a second row of the header says of it, such as a unit. */
  note: string;
  /** The heading that spans it. */
  group: string;
  /** That its name or its note gives. */
  unit?: Unit;
}

export interface Table {
  grid: Grid;
  /** Whether the table's columns are the file's lines. */
  isTurned: boolean;
  /** In the file. */
  headerLines: number[];
  /** What stands above the header. */
  titles: Field[][];
  columns: Column[];
  rows: Field[][];
}

/** Names that differ only in letter case are one name. */
export function keysOf(table: Table, column: Column | undefined): string[] {
  return table.rows.map((row) => (column ? row[column.index].text.toLowerCase() : ""));
}

/** A name may stand in only the first of its rows. */
export function filledDown(keys: string[]): string[] {
  let last = "";
  return keys.map((key) => {
    last = key || last;
    return last;
  });
}

/** The file's line or column that a row of the table is. */
export function numberOfRow({ isTurned }: Table, row: Field[]): number {
  return isTurned ? row[0].column : row[0].line;
}

export function numberOfColumn({ isTurned }: Table, { head }: Column): number {
  return isTurned ? head.line : head.column;
}

function placeName(isLine: boolean, number: number): string {
  return isLine ? `row ${number}` : `column ${columnLetters(number)}`;
}

/** As the file's owner sees it. */
export function nameOfColumn(table: Table, column: Column): string {
  const { text } = column.head;
  if (text === "") return placeName(table.isTurned, numberOfColumn(table, column));
  return `${table.isTurned ? "row" : "column"} ${quoted(text)}`;
}

export function nameOfRow(table: Table, row: Field[]): string {
  const { sheet } = row[0];
  return (
    placeName(!table.isTurned, numberOfRow(table, row)) + (sheet === undefined ? "" : ` of sheet ${quoted(sheet)}`)
  );
}

export function requireRoom(fields: Field[], what: "jobs" | "machines" | "workers"): void {
  if (fields.length > LIMITS[what])
    throw asking("limit", fields[LIMITS[what]], `there are more ${what} than the limit of ${LIMITS[what]}.`);
}
