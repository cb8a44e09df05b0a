// A bare matrix, with a row for each job or for each machine. The header may be missing.
//
//   3 2        jobs and machines
//   5 1 4
//   2 6 3

import { InputError } from "../input-error.ts";
import { type Block, sizesIn } from "./block.ts";
import { indexByNameOrNumber } from "./choice.ts";
import type { Field } from "./fields.ts";
import { faultAt, requireShape } from "./fields.ts";
import type { ReadOptions } from "./options.ts";
import { countsUp } from "./sheet/table.ts";

export function transposed(rows: number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

function rowsAdvice(also: string = "", flags: string = ""): string {
  return ["jobs", "machines"].map((rows) => `If ${also}the rows are ${rows}, pass ${flags}--rows ${rows}.`).join(" ");
}

function oriented(table: number[][], rows: ReadOptions["rows"], doubt: string): number[][] {
  if (rows === "machines") return transposed(table);
  if (rows === "jobs" || JSON.stringify(table) === JSON.stringify(transposed(table))) return table;
  throw new InputError(`${doubt}, so it is ambiguous what its rows are. ${rowsAdvice()}`);
}

/** Why some numbers of a matrix without header may be no times, and what to do then. */
function suspicionOf([first, ...others]: Field[][]): string | undefined {
  const counts = (fields: Field[]): boolean => fields.length > 2 && countsUp(fields.map(({ text }) => text));
  const sizes = first.slice(0, 2).map(({ text }) => Number(text));
  if (counts([first, ...others].map(([field]) => field)))
    return `its first column may number the rows. ${rowsAdvice("it does, and ", "--ignore-columns 1 ")}`;
  if (counts(first)) return "its first line may number the columns. If it does, pass --format sheet.";
  const announces = sizes.toSorted().join() === [others.length, first.length].toSorted().join();
  return announces ? "its first line may hold the sizes and other numbers. If so, remove the others." : undefined;
}

/** A matrix has no names, so its columns are chosen by number. */
function withoutColumns(rows: Field[][], { ignoreColumns = [] }: ReadOptions): Field[][] {
  const numbers = rows[0].map(({ column }) => `@${column}`);
  const ignored = ignoreColumns.map((choice) => 1 + indexByNameOrNumber(numbers, choice, "column"));
  if (new Set(ignored).size === numbers.length) throw new InputError("--ignore-columns leaves no times.");
  return rows.map((row) => row.filter(({ column }) => !ignored.includes(column)));
}

export function readMatrix(block: Block, options: ReadOptions): number[][] {
  const { time } = block;
  if (block.header.length !== 2) {
    const [header, ...rows] = withoutColumns([block.header, ...block.rows], options);
    requireShape(rows, rows.length, header.length, header[0]);
    const table = [header, ...rows].map((row) => row.map(time));
    const suspicion = suspicionOf([header, ...rows]);
    if (suspicion && !options.rows)
      throw faultAt(
        header[0],
        `the matrix has no header "jobs machines", and ${suspicion} ${rowsAdvice("all its numbers are times, and ")}`,
      );
    if (suspicion) options.warn?.(`all numbers are read as times, though ${suspicion}`);
    return oriented(table, options.rows, 'the matrix has no header "jobs machines"');
  }
  const { header } = block;
  const rows = block.rows.length > 0 ? withoutColumns(block.rows, options) : [];
  const [jobs, machines] = sizesIn(header, ["jobs", "machines"]);
  const rowsOfLength = (length: number): number => rows.filter((row) => row.length === length).length;
  const likelier = rowsOfLength(jobs) > rowsOfLength(machines) ? "machines" : "jobs";
  const meaning = options.rows ?? (jobs === machines ? undefined : likelier);
  if (meaning === "machines") requireShape(rows, machines, jobs, header[0]);
  else requireShape(rows, jobs, machines, header[0]);
  const table = rows.map((row) => row.map(time));
  return oriented(table, meaning, "the matrix is square");
}
