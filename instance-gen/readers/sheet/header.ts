// Finds the header in a grid of cells, below any title.

import { groupBy } from "../../group-by.ts";
import type { Field } from "../fields.ts";
import { marksInability, marksSkip } from "../times.ts";
import { looksLikeTime, unitInHeader } from "./durations.ts";
import { countsUp } from "./table.ts";
import type { Meaning } from "./vocabulary.ts";
import { meaningOf } from "./vocabulary.ts";

/** The header is looked for in this many rows. */
export const ROWS_SEARCHED = 200;
const SIZES = /^#?\s*(?:n|(?:number of )?jobs)\W+(?:m|(?:number of )?machines)(?:\W+(?:workers|seed))?\W*$/i;
/** Some of the field's files set groups of numbers apart with tabs. */
const SPACED_NUMBERS = /^(?:[\d., ]|inf)+$/i;

export function filled(row: Field[]): Field[] {
  return row.filter(({ text }) => text !== "");
}

export function isUnitRow(row: Field[]): boolean {
  const cells = filled(row).filter(({ column }) => column > 1);
  return (
    cells.length > 0 &&
    cells.every(
      ({ text }) => /^[([]?[\p{L}:.]+[)\]]?$/u.test(text) && unitInHeader(`(${text.replace(/[()[\]]/g, "")})`),
    )
  );
}

function has(row: Field[], ...meanings: Meaning[]): boolean {
  return row.some(({ text }) => meanings.includes(meaningOf(text) as Meaning));
}

function timeColumnsOf(rows: Field[][]): number[] {
  const withTimes = rows.map((row) => row.filter(looksLikeTime)).filter(({ length }) => length > 0);
  const byColumn = groupBy(withTimes.flat(), ({ column }) => column);
  return [...byColumn].filter(([, cells]) => 2 * cells.length >= withTimes.length).map(([column]) => column);
}

/** The index of the header's row, −1 for named rows that have no header, or nothing if this is no sheet. */
export function headerIndex(grid: Field[][], forced: boolean = false): number | undefined {
  const rows = grid.slice(0, ROWS_SEARCHED);
  const certain = rows.findIndex(
    (row) => has(filled(row).slice(0, 2), "job") && has(filled(row).slice(0, 2), "worker") && filled(row).length > 2,
  );
  const timeColumns = timeColumnsOf(rows);
  const within = (row: Field[]): Field[] => timeColumns.flatMap((column) => filled(row.slice(column - 1, column)));
  const isData = (row: Field[]): boolean =>
    2 * within(row).filter((cell) => looksLikeTime(cell) || marksInability(cell)).length >= timeColumns.length &&
    row.some(looksLikeTime);
  const isHeader = (row: Field[], index: number): boolean => {
    const [cells, texts] = [filled(row), filled(row).map(({ text }) => text)];
    if (cells.length < 2 || SIZES.test(texts.join(" ")) || texts[0].startsWith("# ") || (index > 0 && isUnitRow(row)))
      return false;
    if (cells.filter(marksInability).length > 1) return false;
    const unlabelled = timeColumns.filter((column) => column > 1 && !row[column - 1]?.text).length;
    if (has(row, "job", "thing", "worker", "machine", "id")) return unlabelled <= 1 || index === certain;
    // Below rows of numbers, words are a heading within a matrix.
    if (
      unlabelled > 0 ||
      rows.slice(0, index).some((above) => filled(above).length > 1 && filled(above).every(looksLikeTime))
    )
      return false;
    if (forced || !cells.some((cell) => looksLikeTime(cell) || SPACED_NUMBERS.test(cell.text))) return true;
    // As pandas writes a frame without names.
    return countsUp(texts) && (row[0].text === "" || (index === 0 && texts[0] === "0" && texts.length > 2));
  };
  let header: number | undefined;
  for (const [index, row] of rows.entries()) {
    if (header !== undefined && isData(row)) {
      const announcesSizes =
        filled(row).length === 2 && timeColumns.length > 2 && row.every((cell) => /^\d*$/.test(cell.text));
      return announcesSizes && header !== certain ? undefined : header;
    }
    if (timeColumns.length > 0 && isHeader(row, index)) header = index;
  }
  if (certain >= 0) return certain;
  const named = rows
    .filter(([{ text }]) => !text.startsWith("#"))
    .every(
      (row) =>
        !looksLikeTime(row[0]) &&
        row[0].text !== "" &&
        row.length > 2 &&
        filled(row)
          .slice(1)
          .every((cell) => looksLikeTime(cell) || marksSkip(cell)),
    );
  return rows.length > 1 && named && timeColumns.length > 1 ? -1 : undefined;
}
