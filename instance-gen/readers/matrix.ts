// A bare matrix, with a row for each job or for each machine. The header may be missing.
//
//   3 2        jobs and machines
//   5 1 4
//   2 6 3
import { InputError } from "../input-error.ts";
import { digest } from "../instance.ts";
import { type Block, sizesIn } from "./block.ts";
import { requireShape } from "./fields.ts";
import type { ReadOptions } from "./options.ts";

export function transposed(rows: number[][]): number[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

function oriented(table: number[][], rows: ReadOptions["rows"], doubt: string): number[][] {
  if (rows === "machines") return transposed(table);
  if (rows === "jobs" || digest(table) === digest(transposed(table))) return table;
  throw new InputError(`${doubt}, so it is ambiguous what its rows are. Pass --rows jobs or --rows machines.`);
}

export function readMatrix({ header, rows, time }: Block, options: ReadOptions): number[][] {
  if (header.length !== 2) {
    requireShape(rows, rows.length, header.length, header[0]);
    const table = [header, ...rows].map((row) => row.map(time));
    return oriented(table, options.rows, 'the matrix has no header "jobs machines"');
  }
  const [jobs, machines] = sizesIn(header, ["jobs", "machines"]);
  const rowsOfLength = (length: number): number => rows.filter((row) => row.length === length).length;
  const likelier = rowsOfLength(jobs) > rowsOfLength(machines) ? "machines" : "jobs";
  const meaning = options.rows ?? (jobs === machines ? undefined : likelier);
  if (meaning === "machines") requireShape(rows, machines, jobs, header[0]);
  else requireShape(rows, jobs, machines, header[0]);
  const table = rows.map((row) => row.map(time));
  return oriented(table, meaning, "the matrix is square");
}
