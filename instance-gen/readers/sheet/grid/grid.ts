// The cells of one sheet, before anything is made of them.

import { InputError } from "../../../input-error.ts";
import { range } from "../../../instance.ts";
import { LIMITS } from "../../../limits.ts";
import type { Field } from "../../fields.ts";

export interface Grid {
  /** A text file's has none. */
  name?: string;
  /** Without the empty ones. */
  rows: Field[][];
  /** No spreadsheet with decimal commas wrote it. */
  pointIsUsual?: boolean;
  isHidden?: boolean;
  hiddenLines?: number[];
  hiddenColumns?: number[];
  /** Why it could not be read. It then has no rows. */
  fault?: string;
}

/** What a workbook's cell shows. */
export type Shown = Pick<Field, "text" | "value" | "suffix" | "isClock">;

/** As it leaves the workbook: small enough to pass between processes. */
export interface Worksheet extends Omit<Grid, "rows"> {
  name: string;
  rows: (Shown | null | undefined)[][];
}

export function cleaned(cell: string): string {
  if (/^\d*$/.test(cell)) return cell;
  return cell
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim()
    .normalize("NFC");
}

export function filled(row: Field[]): Field[] {
  return row.filter(({ text }) => text !== "");
}

export function gridOfWorksheet({ rows, ...rest }: Worksheet): Grid {
  const fieldsOf = (row: Worksheet["rows"][number], line: number): Field[] =>
    Array.from(row.slice(0, row.findLastIndex((cell) => cell?.text) + 1), (cell, column) => ({
      ...cell,
      text: cleaned(cell?.text ?? ""),
      line: line + 1,
      column: column + 1,
    }));
  return { ...rest, rows: rows.map(fieldsOf).filter((row) => row.some(({ text }) => text !== "")) };
}

/** With one cell for each column that holds anything. `sheet` marks the cells as not those of the jobs' sheet. */
export function padded(rows: Field[][], sheet?: string): Field[][] {
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex(({ text }) => text) + 1), 0);
  if (width * rows.length > LIMITS.cells)
    throw new InputError(`the sheet has more than the limit of ${LIMITS.cells} cells.`);
  const used = range(width).filter((index) => rows.some((row) => row[index]?.text));
  return rows.map((row) =>
    used.map((index) => {
      const cell = row[index] ?? { text: "", line: row[0].line, column: index + 1 };
      return sheet === undefined ? cell : { ...cell, sheet };
    }),
  );
}

/** Of padded rows. Each cell keeps its place in the file. */
export function turned<Cell>(rows: Cell[][]): Cell[][] {
  return rows[0].map((_, index) => rows.map((row) => row[index]));
}
