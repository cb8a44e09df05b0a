// Decides what each column and row of a sheet is.

import { groupBy } from "../../group-by.ts";
import { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import type { Field } from "../fields.ts";
import { faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { timeReaderFor } from "../times.ts";
import type { Grid } from "./csv.ts";
import { looksLikeTime } from "./durations.ts";
import { tableIn } from "./header.ts";
import {
  agreedCell,
  leaveOutCounters,
  leaveOutDescriptions,
  noteSuspicions,
  refuseWorkersInColumns,
  takeQuantity,
} from "./machines.ts";
import { fromOperations } from "./operations.ts";
import type { Roles } from "./roles.ts";
import { operatorKeys, takeRoles } from "./roles.ts";
import type { Column, SheetTable, TimesOf } from "./table.ts";
import { filledDown, keysOf, nameOf } from "./table.ts";
import { TimeScale } from "./time-scale.ts";
import { leaveOutTotalColumns, leaveOutTotalRows } from "./totals.ts";

export function rowKeys(
  table: SheetTable,
  { job, worker }: Roles,
): { jobs: string[]; operators: string[]; regularRowOf: number[] } {
  const { lines } = table;
  const jobs = job ? filledDown(keysOf(job)) : lines.map(String);
  const operators = operatorKeys(worker, lines.length);
  const regularRows = new Map(
    jobs.flatMap((key, row) => (operators[row] === "" ? [[key, row] as const] : [])).reverse(),
  );
  return {
    jobs,
    operators,
    regularRowOf: jobs.map((key, row) => (operators[row] === "" ? row : (regularRows.get(key) ?? -1))),
  };
}

/** For arithmetic on columns that may yet turn out to be no machines, so that a bad cell is no error here. */
function lenientTimes(table: SheetTable, options: ReadOptions, pointIsUsual: boolean): TimesOf {
  const scale = new TimeScale(table.columns, options, pointIsUsual);
  const known = new WeakMap<Field[], number[]>();
  const timeOrNaN = (column: Column, cell: Field): number => {
    try {
      return looksLikeTime(cell) ? scale.time(column, cell) : Number.NaN;
    } catch {
      return Number.NaN;
    }
  };
  return (column) => {
    const times = known.get(column.cells) ?? column.cells.map((cell) => timeOrNaN(column, cell));
    known.set(column.cells, times);
    return times;
  };
}

/** By row. */
export function quantitiesOf(quantity: Column, jobs: string[], options: ReadOptions, pointIsUsual: boolean): number[] {
  const number = timeReaderFor(quantity.cells, options, pointIsUsual);
  const byJob = [...groupBy(range(jobs.length), (row) => jobs[row])].map(([job, rows]) => {
    const cell = agreedCell(rows.map((row) => quantity.cells[row]));
    if (/^[\d.,'’ ]+(?:e[+-]?\d+)?$/i.test(cell.text)) return [job, number(cell)] as const;
    throw faultAt(
      cell,
      `expected a number in ${nameOf(quantity)}, but found ${cell.text ? quoted(cell.text) : "an empty cell"}.`,
    );
  });
  const quantities = new Map(byJob);
  return jobs.map((job) => quantities.get(job) as number);
}

/** Headings, remarks and comments. A worker's empty row says that they can operate nothing. */
function leaveOutRemarks(table: SheetTable, { job, worker }: Roles): void {
  const operators = operatorKeys(worker, table.lines.length);
  const isRemark = (row: number): boolean =>
    operators[row] === "" &&
    (!job || job.cells[row].text === "" || job.cells[row].text.startsWith("#")
      ? !table.columns.some(({ cells }) => looksLikeTime(cells[row]))
      : table.columns.every(({ cells }) => cells[row].text === ""));
  const rows = range(operators.length).filter(isRemark);
  const label = (row: number): string => (job?.cells[row].text ? `${quoted(job.cells[row].text)}, ` : "");
  // A name alone on its line may head the rows below it.
  for (const row of rows)
    if (job?.cells[row + 1]?.text === "" && worker?.cells[row + 1].text)
      job.cells[row + 1] = { ...job.cells[row + 1], text: job.cells[row].text };
  table.leaveOutRows(new Map(rows.map((row) => [row, `${label(row)}no times`])));
  if (table.lines.length === 0) throw new InputError("the sheet has a header, but no jobs.");
}

/** Leaves the machines in the table, and the rows that are jobs. */
export function sortOut(grid: Grid, options: ReadOptions): { table: SheetTable; roles: Roles; quantity?: Column } {
  const found = tableIn(grid.rows, grid.header, options);
  const listed = fromOperations(found, options);
  const table = listed?.wide ?? found;
  const roles = listed?.roles ?? takeRoles(table, options);
  const quantity = listed ? listed.quantity : takeQuantity(table, options);
  if (roles.worker && !roles.job)
    throw faultAt(roles.worker.head, "no column names the jobs. Add one, or choose it with --job-column.");
  const chosen = listed ? undefined : options.machineColumns?.map((choice) => table.chosen(choice));
  if (chosen?.some((column) => !table.columns.includes(column)))
    throw new InputError("--machine-columns names a column that another flag has taken.");
  if (chosen) {
    for (const column of table.columns)
      if (!chosen.includes(column)) table.leaveOut(column, "not in --machine-columns");
    table.columns = chosen;
  } else if (!listed) leaveOutDescriptions(table, rowKeys(table, roles).regularRowOf);
  if (table.columns.length === 0) {
    throw faultAt(
      grid.rows[Math.max(0, grid.header)][0],
      `the header names no machines with times${table.leftOut.length > 0 ? `; left out are ${table.leftOut.join(", ")}` : ""}.`,
    );
  }

  leaveOutRemarks(table, roles);
  const times = lenientTimes(table, options, grid.pointIsUsual);
  const names = roles.job?.cells.map(({ text }) => text) ?? table.lines.map((line) => `row ${line}`);
  leaveOutTotalRows(table, names, operatorKeys(roles.worker, names.length), times, options.keepLines);
  const { jobs, regularRowOf } = rowKeys(table, roles);
  if (!chosen && !listed) leaveOutCounters(table, roles, regularRowOf, times);
  if (!chosen) leaveOutTotalColumns(table, times, quantity && quantitiesOf(quantity, jobs, options, grid.pointIsUsual));
  if (!chosen && !listed && !roles.worker) refuseWorkersInColumns(table);
  if (!chosen && !listed) noteSuspicions(table, regularRowOf, times);
  return { table, roles, quantity };
}
