// Decides what each column and row of a sheet is.

import { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import { type Field, faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { tableIn } from "./columns.ts";
import type { Grid } from "./csv.ts";
import { looksLikeTime } from "./durations.ts";
import { type FactorRow, takeFactorRows } from "./factors.ts";
import { leaveOutCounters, leaveOutDescriptions, noteSuspicions, refuseWorkersInColumns } from "./machines.ts";
import { fromOperations } from "./operations.ts";
import { rowKeys } from "./operators.ts";
import { quantitiesOf, takeQuantity } from "./quantities.ts";
import { convertRates } from "./rates.ts";
import { operatorKeys, type Roles, takeRoles } from "./roles.ts";
import type { Column, SheetTable, TimesOf } from "./table.ts";
import { TimeScale } from "./time-scale.ts";
import { leaveOutTotalColumns, leaveOutTotalRows } from "./totals.ts";

export interface SortedSheet {
  table: SheetTable;
  roles: Roles;
  quantity?: Column;
  factorRows: FactorRow[];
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
export function sortOut(grid: Grid, options: ReadOptions): SortedSheet {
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
      if (!chosen.includes(column)) table.leaveOut(column, "not among the chosen machines");
    table.columns = chosen;
  } else if (!listed) leaveOutDescriptions(table, rowKeys(table, roles).regularRowOf);
  if (table.columns.length === 0) {
    throw faultAt(
      grid.rows[Math.max(0, grid.header)][0],
      `the header names no machines with times${table.leftOut.length > 0 ? `; left out are ${table.leftOut.join(", ")}` : ""}.`,
    );
  }

  leaveOutRemarks(table, roles);
  const factorRows = takeFactorRows(table, roles, options);
  convertRates(table, options, grid.pointIsUsual);
  const times = lenientTimes(table, options, grid.pointIsUsual);
  const names = roles.job?.cells.map(({ text }) => text) ?? table.lines.map((line) => `row ${line}`);
  leaveOutTotalRows(table, names, operatorKeys(roles.worker, names.length), times, options.keepLines);
  const { jobs, regularRowOf } = rowKeys(table, roles);
  if (!chosen && !listed) leaveOutCounters(table, roles, regularRowOf, times);
  // A misspelt job has no quantity, and gets an error of its own later.
  if (!chosen)
    leaveOutTotalColumns(
      table,
      times,
      !quantity || (regularRowOf.includes(-1) && regularRowOf.some((row) => row >= 0))
        ? undefined
        : quantitiesOf(quantity, jobs, options, grid.pointIsUsual),
    );
  if (!chosen && !listed && !roles.worker) refuseWorkersInColumns(table);
  if (!chosen && !listed) noteSuspicions(table, regularRowOf, times);
  return { table, roles, quantity, factorRows };
}
