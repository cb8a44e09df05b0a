// Cuts the table out of a grid, and turns it if its rows are the machines.

import { InputError } from "../../../input-error.ts";
import { range } from "../../../instance.ts";
import type { Field } from "../../fields.ts";
import type { Declarations } from "../../options.ts";
import { asking } from "../../question.ts";
import { gridOfCsv } from "../grid/csv.ts";
import { filled, type Grid, padded, turned } from "../grid/grid.ts";
import { keysOf, type Table } from "../table.ts";
import { contentsOf, isValue, roughAmount } from "./contents.ts";
import { machineKey } from "./factors.ts";
import { columnsUnder, headerRowsIn, ROWS_SEARCHED, Top } from "./header.ts";
import { meaningOf, NUMBERED_JOB, NUMBERED_MACHINE } from "./words.ts";

/** A file with semicolons may hold commas too, but hardly the other way round. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const CHARACTERS_SEARCHED = 100_000;

/** Without a header, a row that starts with # is a comment. */
function rowsFrom(rows: Field[][], start: number, header: number[]): Field[][] {
  return rows.slice(start).filter(([{ text }]) => header.length > 0 || !text.startsWith("#"));
}

/** `header` has places in `rows`, which start with the table. */
function tableOf(grid: Grid, rows: Field[][], header: number[], isTurned: boolean = false): Table {
  const titles = rows.slice(0, header[0] ?? 0);
  const whole = padded(rowsFrom(rows, titles.length, header));
  const heads = header.map((place) => whole[place - titles.length]);
  const body = whole.filter((row) => !heads.includes(row));
  if (body.length === 0) throw new InputError("the sheet has a header, but no jobs.");
  const numbered = body[0].map((cell, index) => ({ ...cell, text: index > 0 ? `M${index}` : "Job", value: undefined }));
  const columns = columnsUnder(heads.length > 0 ? heads : [numbered], new Top(whole));
  return { grid, isTurned, headerLines: heads.map(([{ line }]) => line), titles, columns, rows: body };
}

/** As it stands in the file. Nothing, if the grid holds no table. */
export function tableIn(grid: Grid, { headerLines, format }: Declarations): Table | undefined {
  const declared = headerLines?.filter(Boolean).map((line) => {
    const place = grid.rows.findIndex(([cell]) => cell.line === line);
    if (place < 0) throw new InputError(`row ${line} is empty, so it is no header.`, "See --header-lines.");
    return place;
  });
  const top = new Top(grid.rows);
  const header = declared?.toSorted((a, b) => a - b) ?? headerRowsIn(top, format === "sheet");
  if (!header || grid.rows.length <= (header.at(-1) ?? -1) + 1) return undefined;
  const start =
    header.length > 0
      ? 0
      : Math.max(
          0,
          top.rows.findIndex((row) => top.isData(row)),
        );
  return tableOf(grid, grid.rows.slice(start), header);
}

/** Its first column becomes the header. */
export function turnedTable(table: Table, isHeaderDeclared: boolean): Table {
  const { grid, headerLines } = table;
  const top = new Top(grid.rows);
  // The jobs' names may stand above the row that names most columns, such as that of the workers.
  let start = grid.rows.findIndex(([{ line }]) => line === (headerLines[0] ?? table.rows[0][0].line));
  while (
    !isHeaderDeclared &&
    start > 0 &&
    top.within(grid.rows[start - 1]).length === top.valueColumns.length &&
    grid.rows[start - 1].length > 2
  )
    start--;
  const rows = turned(padded(rowsFrom(grid.rows, start, headerLines)));
  const found = headerRowsIn(new Top(rows), true);
  const own = tableOf(grid, rows, found?.[0] === 0 ? found : [0], true);
  return { ...own, headerLines: headerLines.length > 0 ? [rows[0][0].line] : [], titles: grid.rows.slice(0, start) };
}

/** `factorGrid` has the machines' names, if the workers have a sheet of factors. */
export function rowsAreMachines(table: Table, { rows }: Declarations, factorGrid?: Grid): boolean {
  if (rows) return rows === "machines";
  const [first, ...others] = table.columns;
  const names = table.rows.map(([cell]) => cell);
  const heads = others.filter((column) => contentsOf(table, column) === "numbers").map(({ head }) => head);
  const listed = new Set(factorGrid?.rows.slice(0, ROWS_SEARCHED).flat().map(machineKey));
  const mostly = (cells: Field[], test: (cell: Field) => boolean): boolean =>
    2 * cells.filter(test).length > cells.length;
  const isListed = (cell: Field): boolean => !isValue(cell) && listed.has(machineKey(cell));
  if (heads.length === 0 || 2 * heads.filter(isListed).length >= heads.length) return false;
  if (mostly(names, isListed)) return true;
  // A name that comes again belongs to a job with several rows, or to a machine in a list of operations.
  if (new Set(keysOf(table, first)).size < names.length) return false;
  const corner = meaningOf(first.head.text);
  const hasJobsAbove = !corner && heads.length > 1 && mostly(heads, ({ text }) => NUMBERED_JOB.test(text));
  const hasMachinesBelow = names.length > 1 && mostly(names, ({ text }) => NUMBERED_MACHINE.test(text));
  if ((corner === "machine" && !(roughAmount(names[0]) > 1)) || (hasJobsAbove && hasMachinesBelow)) return true;
  if (!hasJobsAbove && !hasMachinesBelow && table.headerLines.length > 0) return false;
  const answers = { "the rows are jobs": { rows: "jobs" }, "the rows are machines": { rows: "machines" } } as const;
  throw asking("direction", names[0], "the rows may be the jobs or the machines.", answers);
}

function holdsTable(start: string, delimiter: string, declared: Declarations): boolean {
  if (!start.includes(delimiter)) return false;
  const all = gridOfCsv(start, delimiter, ROWS_SEARCHED).rows;
  const top = new Top(start.length < CHARACTERS_SEARCHED ? all : all.slice(0, -1));
  const isForced = declared.format === "sheet" || declared.headerLines !== undefined;
  const header = headerRowsIn(top, isForced);
  if (top.valueColumns.length === 0)
    return delimiter !== " " && top.rows.some((row) => row.length > 1 && meaningOf(row[0].text) === "job");
  if (!header || top.rows.every(({ length }) => length < 2)) return false;
  const [labels, ...body] = rowsFrom(top.rows, header[0] ?? 0, header);
  const first = filled(body[0] ?? []);
  if (!isForced && first.length === 2 && first.every(({ text }) => /^\d+$/.test(text)) && !meaningOf(labels[0].text)) {
    // The sizes of a matrix, below a title.
    if (top.valueColumns.length > 2) return false;
    if (
      delimiter !== " " &&
      range(2).some((at) => Number(first[at].text) === body.length - 1 && first[1 - at].text === "2")
    )
      throw asking("format", first[0], "this may be a job's times, or the numbers of jobs and machines.", {
        "they are times": { format: "sheet" },
        "they are those numbers": { format: "matrix" },
      });
  }
  // A title has spaces too, so here the words must stand one above each column.
  const isWorded = (labels.length > 2 && !labels.every(isValue)) || meaningOf(labels[0].text) === "job";
  return delimiter !== " " || (body.every(({ length }) => length === labels.length) && (isForced || isWorded));
}

/** The cells of a text file, if it is a sheet and not one of the field's formats. */
export function gridOfText(text: string, declared: Declarations): Grid | undefined {
  const delimiter = DELIMITERS.find((one) => holdsTable(text.slice(0, CHARACTERS_SEARCHED), one, declared));
  return delimiter === undefined ? undefined : gridOfCsv(text, delimiter);
}
