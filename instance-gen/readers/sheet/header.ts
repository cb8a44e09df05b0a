// Finds the table in a grid of cells: below any title, and with its header made whole.

import { groupBy } from "../../group-by.ts";
import { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import { LIMITS } from "../../limits.ts";
import type { Field } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { marksInability } from "../times.ts";
import { looksLikeTime, unitInHeader } from "./durations.ts";
import type { Column } from "./table.ts";
import { countsUp, isText, keysOf, meaningIn, SheetTable } from "./table.ts";
import type { Meaning } from "./vocabulary.ts";
import { meaningOf } from "./vocabulary.ts";

/** The header is looked for in this many rows. */
export const ROWS_SEARCHED = 200;
const SIZES = /^#?\s*(?:n|(?:number of )?jobs)\W+(?:m|(?:number of )?machines)(?:\W+(?:workers|seed))?\W*$/i;
/** Some of the field's files set groups of numbers apart with tabs. */
const SPACED_NUMBERS = /^(?:[\d., ]|inf)+$/i;
const NUMBERED_JOB = /^(?:j|job)[ _-]?\d+$/i;
const NUMBERED_MACHINE = /^(?:m|mc|machine|m[aá]quina|maschine|station)[ _-]?\d+$/i;

function filled(row: Field[]): Field[] {
  return row.filter(({ text }) => text !== "");
}

function isUnitRow(row: Field[]): boolean {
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
  const named = rows.every(
    (row) =>
      !looksLikeTime(row[0]) && row[0].text !== "" && row.length > 2 && filled(row).slice(1).every(looksLikeTime),
  );
  return rows.length > 1 && named && timeColumns.length > 1 ? -1 : undefined;
}

function transposedColumns(columns: Column[]): Column[] {
  const [names, ...jobs] = columns;
  return [
    { head: { ...names.head, text: "job" }, cells: jobs.map(({ head }) => head) },
    ...names.cells.map((head, row) => ({ head, cells: jobs.map(({ cells }) => cells[row]) })),
  ];
}

function rowsAreMachines(columns: Column[], { rows }: ReadOptions): boolean {
  const [first, ...others] = columns;
  if (rows) return rows === "machines" && (isText(first) || meaningIn(first) === "machine");
  if (others.some((column) => isText(column) || ["time", "worker"].includes(meaningIn(column) ?? ""))) return false;
  if (meaningIn(first) === "machine") return isText(first) || countsUp(keysOf(first));
  const jobsAbove = others.length > 1 && isText(first) && others.every(({ head }) => NUMBERED_JOB.test(head.text));
  return meaningIn(first) === undefined && (jobsAbove || first.cells.every(({ text }) => NUMBERED_MACHINE.test(text)));
}

export function tableIn(grid: Field[][], header: number, options: ReadOptions): SheetTable {
  const below = grid.slice(header + 1);
  const units = below[0] && isUnitRow(below[0]) ? below.shift() : undefined;
  const ignored = new Set(options.ignoreLines);
  const textOf = (row: Field[]): string =>
    filled(row)
      .map(({ text }) => text)
      .join("\n");
  const headerText = textOf(grid[header] ?? []);
  const rows = below.filter(
    (row) => !ignored.has(row[0].line) && (row[0].text !== grid[header]?.[0].text || textOf(row) !== headerText),
  );
  if (rows.length === 0) throw new InputError("the sheet has a header, but no jobs.");
  const width = [grid[header] ?? [], ...rows].reduce(
    (most, row) => Math.max(most, row.findLastIndex(({ text }) => text !== "") + 1),
    0,
  );
  const cellOf = (row: Field[], index: number): Field =>
    row[index] ?? { text: "", line: row[0].line, column: index + 1 };
  const headOf = (index: number): Field => {
    if (header < 0) return { ...cellOf(rows[0], index), text: index === 0 ? "job" : `M${index}` };
    // What was merged over two rows stands in the upper one.
    const [above, own] = [grid[header - 1]?.[index], cellOf(grid[header], index)];
    return own.text === "" && above && meaningOf(above.text) ? above : own;
  };
  if (width * rows.length > LIMITS.cells)
    throw new InputError(`the sheet has more than the limit of ${LIMITS.cells} cells.`);
  const columns = range(width)
    .map((index) => ({
      head: headOf(index),
      cells: rows.map((row) => cellOf(row, index)),
      unit: units && unitInHeader(`(${cellOf(units, index).text.replace(/[()[\]]/g, "")})`),
    }))
    .filter(({ head, cells }) => head.text !== "" || cells.some(({ text }) => text !== ""));
  const turned = rowsAreMachines(columns, options);
  if (options.rows === "machines" && !turned)
    throw new InputError("with --rows machines, the first column must name the machines.");
  const table = new SheetTable(turned ? transposedColumns(columns) : columns);
  const skipped = grid.slice(0, Math.max(0, header)).filter((row) => row.filter(looksLikeTime).length > 1);
  for (const [{ line }] of skipped) table.leftOut.push(`line ${line} (above the header)`);
  if (turned && !options.rows) table.doubts.push("the rows are read as the machines, and the columns as the jobs.");
  for (const line of ignored) {
    if (!below.some((row) => row[0].line === line))
      throw new InputError(`--ignore-lines names line ${line}, which is no row of the table.`);
    table.leftOut.push(`line ${line} (--ignore-lines)`);
  }
  for (const choice of options.ignoreColumns ?? []) table.leaveOut(table.chosen(choice), "--ignore-columns");
  return table;
}
