// A shop's own sheet: a row for each job and operator, and a column for each machine in the order of the line.
// Only the machines' columns are needed, and they may stand among others.
//
//   job,worker,Saw,Drill
//   Shelf,,4,2.5
//   Shelf,Ana,6,-

import type { Instance } from "../../instance.ts";
import { requireTimesWithinLimit } from "../../limits.ts";
import { withSkips } from "../../skips.ts";
import { type Field, faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { CellReader } from "./cells.ts";
import type { Grid } from "./csv.ts";
import { factorRowsIn } from "./factors.ts";
import { jobNamesOf, operatorsOf, requireRoom, rowKeys } from "./operators.ts";
import { type OperatorTimes, requirePlausible } from "./plausibility.ts";
import { quantitiesOf } from "./quantities.ts";
import { sortOut } from "./sort-out.ts";
import { type Column, nameOf } from "./table.ts";
import { type Uses, usesIn } from "./uses.ts";

/** For showing a sheet to its owner, also when it is refused later. */
export interface SheetOptions extends ReadOptions {
  /** Hears of each sheet that is read as a shop. A text file's has no name. */
  onGrid?(grid: Grid, sheet?: string): void;
  onUses?(uses: Uses): void;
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

/** `factorSheet` lists further workers by their factors. */
export function readSheet(
  grid: Grid,
  name: string,
  options: SheetOptions,
  factorSheet?: { name: string; rows: Field[][] },
): Instance {
  const sorted = sortOut(grid, options);
  const { table, roles, quantity, factorRows } = sorted;
  options.onUses?.(usesIn(sorted, grid.rows[grid.header]?.[0].line));
  const { columns: machines, leftOut, doubts } = table;
  requireRoom(
    machines.map(({ head }) => head),
    "machines",
  );
  requireNamedOnce(machines);
  const reader = new CellReader(table, grid, options);
  if (table.mismatch) {
    reader.requireReadable();
    throw table.mismatch;
  }
  const [ofRegular, ...ofWorkers] = operatorsOf(table, roles, options);
  const quantities = quantity && quantitiesOf(quantity, rowKeys(table, roles).jobs, options, grid.pointIsUsual);
  const regular = ofRegular.rows.length > 0 ? reader.regular(ofRegular) : undefined;
  if (!regular)
    doubts.push(
      "No row has regular times, so every machine needs one of the workers. For regular times, leave the worker empty.",
    );
  const byFactors = [...factorRows, ...(factorSheet ? factorRowsIn(factorSheet, machines) : [])];
  const twice = byFactors.find(({ name: { text } }, index) =>
    [...ofWorkers.map((one) => one.name), ...byFactors.slice(0, index).map((one) => one.name.text)].some(
      (other) => other.toLowerCase() === text.toLowerCase(),
    ),
  );
  if (twice) throw faultAt(twice.name, `${quoted(twice.name.text)} has times or factors already.`);
  const firstCells = [...ofWorkers.map(({ rows }) => machines[0].cells[rows[0]]), ...byFactors.map((one) => one.name)];
  requireRoom(firstCells, "workers");
  const jobRows = (regular ? ofRegular : ofWorkers[0]).rows;
  requireTimesWithinLimit(jobRows.length, machines.length, firstCells.length + Number(Boolean(regular)));
  const workers = [...ofWorkers.map((one) => reader.worker(one, regular)), ...reader.withFactors(byFactors, regular)];
  requirePlausible(table, regular, workers, options);

  const byJob = ({ times }: OperatorTimes): (number | null)[][] =>
    jobRows.map((row, job) =>
      times.map(({ [job]: time }) =>
        time !== null && quantities ? Number((time * quantities[row]).toPrecision(15)) : time,
      ),
    );
  const instance = {
    name,
    regular: regular ? byJob(regular) : [],
    workers: workers.map((worker) => ({ name: worker.name, times: byJob(worker) })),
    ...(roles.job && { jobNames: jobNamesOf(roles.job, jobRows) }),
    machineNames: machines.map(({ head }) => head.text),
  };
  const [jobsFrom, workersFrom, quantityFrom] = [roles.job, roles.worker, quantity].map(
    (column) => column && nameOf(column),
  );
  doubts.push(...reader.doubts());
  options.onRead?.({
    machines: instance.machineNames,
    jobsFrom,
    workersFrom,
    quantityFrom,
    unit: reader.unit,
    leftOut,
    doubts,
  });
  return withSkips(instance);
}
