// A bare matrix, with a row for each job or for each machine. The header may be missing.
//
//   3 2        jobs and machines
//   5 1 4
//   2 6 3

import { InputError } from "../input-error.ts";
import { type Block, sizesIn } from "./block.ts";
import { indexByNameOrNumber } from "./choice.ts";
import type { Field } from "./fields.ts";
import { requireShape } from "./fields.ts";
import type { ReadOptions } from "./options.ts";
import type { Answers, Change } from "./question.ts";
import { asking } from "./question.ts";
import { turned } from "./sheet/grid/grid.ts";
import { countsUp } from "./sheet/propose/contents.ts";

function directions(also: string = "", change: Change = {}): Answers {
  return {
    [`${also}the rows are jobs`]: { ...change, rows: "jobs" },
    [`${also}the rows are machines`]: { ...change, rows: "machines" },
  };
}

function oriented(table: number[][], rows: ReadOptions["rows"], doubt: string): number[][] {
  if (rows === "machines") return turned(table);
  if (rows === "jobs" || JSON.stringify(table) === JSON.stringify(turned(table))) return table;
  throw asking("direction", undefined, `${doubt}, so it is ambiguous what its rows are.`, directions());
}

/** Why some numbers of a matrix without header may be no times, and what to do then. */
function suspicionOf([first, ...others]: Field[][]): [finding: string, answers: Answers] | undefined {
  const counts = (fields: Field[]): boolean => fields.length > 2 && countsUp(fields.map(({ text }) => text));
  const sizes = first.slice(0, 2).map(({ text }) => Number(text));
  if (counts([first, ...others].map(([field]) => field)))
    return ["its first column may number the rows.", directions("it does, and ", { ignoreColumns: ["1"] })];
  if (counts(first)) return ["its first line may number the columns.", { "it does": { format: "sheet" } }];
  const announces = sizes.toSorted().join() === [others.length, first.length].toSorted().join();
  return announces ? ["its first line may hold the sizes and other numbers. If so, remove the others.", {}] : undefined;
}

/** A matrix has no names, so its columns are chosen by number. */
function withoutColumns(rows: Field[][], { ignoreColumns = [] }: ReadOptions): Field[][] {
  const numbers = rows[0].map(({ column }) => `@${column}`);
  const ignored = ignoreColumns.map((choice) => 1 + indexByNameOrNumber(numbers, choice, "column"));
  if (new Set(ignored).size === numbers.length) throw new InputError("no column is left.", "See --ignore-columns.");
  return rows.map((row) => row.filter(({ column }) => !ignored.includes(column)));
}

export function readMatrix(block: Block, options: ReadOptions): number[][] {
  const { time } = block;
  if (block.header.length !== 2) {
    const [header, ...rows] = withoutColumns([block.header, ...block.rows], options);
    requireShape(rows, rows.length, header.length, header[0]);
    const table = [header, ...rows].map((row) => row.map(time));
    const [finding, answers] = suspicionOf([header, ...rows]) ?? [];
    if (finding && !options.rows) {
      const text = `the matrix has no header "jobs machines", and ${finding}`;
      throw asking("header", header[0], text, { ...answers, ...directions("all its numbers are times, and ") });
    }
    if (finding) options.warn?.(`all numbers are read as times, though ${finding}`);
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
