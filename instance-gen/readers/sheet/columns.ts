// Makes the table of a grid whose header is known, with a column for each machine.

import { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import { LIMITS } from "../../limits.ts";
import { type Field, faultAt } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { looksLikeTime, unitInHeader } from "./durations.ts";
import { filled, isUnitRow } from "./header.ts";
import { type Column, countsUp, isText, keysOf, meaningIn, SheetTable } from "./table.ts";
import { meaningOf } from "./vocabulary.ts";

const NUMBERED_JOB = /^(?:j|job)[ _-]?\d+$/i;
const NUMBERED_MACHINE = /^(?:m|mc|machine|m[aá]quina|maschine|station)[ _-]?\d+:?$/i;

function transposedColumns(columns: Column[]): Column[] {
  const [names, ...jobs] = columns;
  return [
    { head: { ...names.head, text: "job" }, cells: jobs.map(({ head }) => head) },
    ...names.cells.map((head, row) => ({
      head: { ...head, text: head.text.replace(/:$/, "") },
      cells: jobs.map(({ cells }) => cells[row]),
    })),
  ];
}

function rowsAreMachines(columns: Column[], { rows }: ReadOptions): boolean {
  const [first, ...others] = columns;
  if (rows) return rows === "machines" && (isText(first) || meaningIn(first) === "machine");
  if (others.some((column) => isText(column) || ["time", "worker"].includes(meaningIn(column) ?? ""))) return false;
  if (meaningIn(first) === "machine") return isText(first) || countsUp(keysOf(first));
  const jobsAbove = others.length > 1 && isText(first) && others.every(({ head }) => NUMBERED_JOB.test(head.text));
  const machinesBelow = first.cells.every(({ text }) => NUMBERED_MACHINE.test(text));
  if (meaningIn(first) === undefined || !machinesBelow)
    return meaningIn(first) === undefined && (jobsAbove || machinesBelow);
  if (first.cells.length < 2) return false;
  throw faultAt(
    first.cells[0],
    "the rows are named like machines. If they are machines, pass --rows machines. If they are jobs, pass --rows jobs.",
  );
}

export function tableIn(grid: Field[][], header: number, options: ReadOptions): SheetTable {
  const below = grid.slice(header + 1).filter(([{ text }]) => header >= 0 || !text.startsWith("#"));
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
    if (header < 0)
      return {
        ...cellOf(rows[0], index),
        text: index === 0 ? "job" : `${options.rows === "machines" ? "J" : "M"}${index}`,
      };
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
    throw new InputError("the first column names no machines. With --rows machines it must.");
  const table = new SheetTable(turned ? transposedColumns(columns) : columns);
  const skipped = grid.slice(0, Math.max(0, header)).filter((row) => row.filter(looksLikeTime).length > 1);
  for (const [{ line }] of skipped) table.leftOut.push(`line ${line} (above the header)`);
  if (turned && !options.rows)
    table.doubts.push(
      "the rows are read as the machines, and the columns as the jobs. If the rows are the jobs, pass --rows jobs.",
    );
  for (const line of ignored) {
    if (!below.some((row) => row[0].line === line))
      throw new InputError(`--ignore-lines names line ${line}, which is no row of the table.`);
    table.leftOut.push(`line ${line} (as asked)`);
  }
  for (const choice of options.ignoreColumns ?? []) table.leaveOut(table.chosen(choice), "as asked");
  for (const choice of options.keepColumns ?? []) table.chosen(choice).isMachine = true;
  return table;
}
