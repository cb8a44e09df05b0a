// A shop's own sheet: a row for each job and operator, and a column for each machine in the order of the line.
// Only the machines' columns are needed, and they may stand among others.
//
//   job,worker,Saw,Drill
//   Shelf,,4,2.5
//   Shelf,Ana,6,-

import { groupBy } from "../../group-by.ts";
import type { Instance, Worker } from "../../instance.ts";
import { range } from "../../instance.ts";
import { LIMITS } from "../../limits.ts";
import type { Field } from "../fields.ts";
import { faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { marksInability } from "../times.ts";
import type { Grid } from "./csv.ts";
import { looksLikeTime } from "./durations.ts";
import type { Roles } from "./roles.ts";
import { quantitiesOf, rowKeys, sortOut } from "./sort-out.ts";
import type { Column, SheetTable } from "./table.ts";
import { filledDown, flagValueOf, ignoreHint, nameOf } from "./table.ts";
import { TimeScale } from "./time-scale.ts";

function requireRoom(fields: Field[], what: "jobs" | "machines" | "workers"): void {
  if (fields.length > LIMITS[what])
    throw faultAt(fields[LIMITS[what]], `there are more ${what} than the limit of ${LIMITS[what]}.`);
}

function requireNamedOnce(machines: Column[]): void {
  for (const [index, column] of machines.entries()) {
    const { head, cells } = column;
    const stray = head.text === "" && cells.find(({ text }) => text !== "");
    if (stray)
      throw faultAt(
        stray,
        `${quoted(stray.text)} stands in a column that has no machine in the header. Is a comma both the decimal mark and the separator?`,
      );
    if (machines.slice(0, index).some((other) => other.head.text.toLowerCase() === head.text.toLowerCase())) {
      throw faultAt(head, `two machines are called ${quoted(head.text)}.`);
    }
  }
}

/** For the regular operators and then each worker: their name, and their row for each job. */
function rowsByOperator(table: SheetTable, roles: Roles): { name: string; rows: number[] }[] {
  const { jobs, operators } = rowKeys(table, roles);
  const jobCell = (row: number): Field => (roles.job ?? table.columns[0]).cells[row];
  const firstRows = [...groupBy(range(jobs.length), (row) => jobs[row]).values()].map(([row]) => row);
  requireRoom(firstRows.map(jobCell), "jobs");
  const groups = new Map([["", [] as number[]], ...groupBy(range(jobs.length), (row) => operators[row])]);
  requireRoom(
    [...groups.values()].slice(1).map(([row]) => jobCell(row)),
    "workers",
  );
  return [...groups].map(([key, rows]) => {
    const name = key === "" ? "regular" : (roles.worker as Column).cells[rows[0]].text;
    const byJob = new Map<string, number>();
    for (const row of rows) {
      const [cell, earlier] = [jobCell(row), byJob.get(jobs[row])];
      if (jobs[row] === "" || (earlier !== undefined && cell.text === "")) {
        throw faultAt(cell, `the job has no name. If this row is no job, pass --ignore-lines ${cell.line}.`);
      }
      if (earlier !== undefined) {
        const hint = roles.worker ? "" : " If a column names the workers, choose it with --worker-column.";
        throw faultAt(
          cell,
          `job ${quoted(cell.text)} has a row for ${quoted(name)} already, on line ${jobCell(earlier).line}.${hint}`,
        );
      }
      byJob.set(jobs[row], row);
    }
    const lacking = firstRows.find((row) => !byJob.has(jobs[row]));
    if (lacking === undefined) return { name, rows: firstRows.map((row) => byJob.get(jobs[row]) as number) };
    const aside = roles.worker && firstRows.length === jobs.length && rows.length === 0;
    // A line without regular operators. Where each job has one row, the names are more likely a remark on regular times.
    if (rows.length === 0 && !aside) return { name, rows };
    const what = key === "" ? "of regular times, in which the worker is left empty" : `for ${quoted(name)}`;
    const hint = aside
      ? ` If these are the regular times, pass --ignore-columns ${flagValueOf(roles.worker as Column)}.`
      : "";
    throw faultAt(jobCell(lacking), `job ${quoted(jobCell(lacking).text)} has no row ${what}.${hint}`);
  });
}

function isBlank(cell: Field): boolean {
  return cell.text === "" || marksInability(cell);
}

/** Advises to leave out a row or a column only if it is largely without times. */
function adviceOn(column: Column, row: number, machines: Column[]): string {
  const cell = column.cells[row];
  const mostlyBad = (cells: Field[]): boolean =>
    cells.length > 1 && 2 * cells.filter(looksLikeTime).length < cells.length;
  return [
    isBlank(cell) ? "Enter 0 if the job skips this machine." : "Enter a number or a duration.",
    ...(mostlyBad(machines.map(({ cells }) => cells[row]))
      ? [`If this row is no job, pass --ignore-lines ${cell.line}.`]
      : []),
    ...(mostlyBad(column.cells) ? [ignoreHint(column)] : []),
  ].join(" ");
}

export function readSheet(grid: Grid, name: string, options: ReadOptions): Instance {
  const { table, roles, quantity } = sortOut(grid, options);
  const machines = table.columns;
  requireRoom(
    machines.map(({ head }) => head),
    "machines",
  );
  requireNamedOnce(machines);
  const quantities = quantity && quantitiesOf(quantity, rowKeys(table, roles).jobs, options, grid.pointIsUsual);
  const scale = new TimeScale(machines, options, grid.pointIsUsual);
  const timeIn = (column: Column, row: number): number => {
    const cell = column.cells[row];
    if (!looksLikeTime(cell)) {
      const found = `expected a time, but found ${cell.text ? quoted(cell.text) : "an empty cell"}`;
      throw faultAt(cell, `${found}. ${adviceOn(column, row, machines)}`);
    }
    const time = scale.time(column, cell);
    return quantities ? Number((time * quantities[row]).toPrecision(15)) : time;
  };
  if (table.mismatch) {
    for (const column of machines)
      for (const [row, cell] of column.cells.entries()) if (!isBlank(cell)) timeIn(column, row);
    throw table.mismatch;
  }
  const [regular, ...workers] = rowsByOperator(table, roles);
  const workerFrom = ({ name, rows }: typeof regular): Worker => {
    const hasTimes = machines.map(({ cells }) => rows.some((row) => !isBlank(cells[row])));
    const timeOf = (row: number, column: Column, machine: number): number | null => {
      const cell = column.cells[row];
      if (cell.text !== "" || !hasTimes[machine]) return isBlank(cell) ? null : timeIn(column, row);
      throw faultAt(
        cell,
        `the cell is empty, though ${name} has times for ${quoted(column.head.text)}. Enter a time, or - for "cannot".`,
      );
    };
    return { name, times: rows.map((row) => machines.map((column, machine) => timeOf(row, column, machine))) };
  };
  const spelled = roles.job && filledDown(roles.job.cells.map(({ text }) => text));
  const firstSpelling = new Map(spelled?.map((text) => [text.toLowerCase(), text] as const).reverse());
  const jobRows = regular.rows.length > 0 ? regular.rows : workers[0].rows;
  if (regular.rows.length === 0) {
    table.doubts.push(
      "No row has regular times, so every machine needs one of the workers. For regular times, leave the worker empty.",
    );
  }
  const instance = {
    name,
    regular: regular.rows.map((row) => machines.map((column) => timeIn(column, row))),
    workers: workers.map(workerFrom),
    ...(spelled && { jobNames: jobRows.map((row) => firstSpelling.get(spelled[row].toLowerCase()) as string) }),
    machineNames: machines.map(({ head }) => head.text),
  };
  if (scale.assumedFor)
    table.doubts.push(
      `${nameOf(scale.assumedFor)} has plain numbers, and they are read as ${scale.unit}, like the other times.`,
    );
  if (scale.openClock)
    table.doubts.push(`${scale.openClock.text} is read as minutes and seconds. For hours and minutes, pass --unit h.`);
  const [jobsFrom, workersFrom, quantityFrom] = [roles.job, roles.worker, quantity].map(
    (column) => column && nameOf(column),
  );
  const { leftOut, doubts } = table;
  options.onRead?.({
    machines: instance.machineNames,
    jobsFrom,
    workersFrom,
    quantityFrom,
    unit: scale.unit,
    leftOut,
    doubts,
  });
  return instance;
}
