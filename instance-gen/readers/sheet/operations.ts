// A sheet with one row for each operation. It is turned into one with a column for each machine.
//
//   job,machine,worker,time
//   Shelf,Saw,,4
//   Shelf,Saw,Ana,6

import { groupBy } from "../../group-by.ts";
import { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import type { Field } from "../fields.ts";
import { faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { unitInHeader } from "./durations.ts";
import { agreedCell, takeQuantity } from "./quantities.ts";
import type { Roles } from "./roles.ts";
import { operatorKeys, takeRoles } from "./roles.ts";
import type { Column } from "./table.ts";
import { filledDown, flagValueOf, isText, keysOf, meaningIn, nameOf, SheetTable, shareOfTimes } from "./table.ts";
import type { Meaning } from "./vocabulary.ts";
import { mentionsSum, soundsRegular } from "./vocabulary.ts";

interface Layout {
  machine: Column;
  time: Column;
}

/** Whether the rows are every pair of the two columns' values, equally often. */
function crosses(job: Column, machine: Column): boolean {
  const [jobs, machines] = [filledDown(keysOf(job)), keysOf(machine)];
  const [jobCount, machineCount] = [jobs, machines].map((keys) => new Set(keys).size);
  const pairs = new Set(jobs.map((key, row) => `${key}\n${machines[row]}`));
  return jobCount > 1 && machineCount > 1 && pairs.size === jobCount * machineCount && !machines.some(soundsRegular);
}

function layoutOf(table: SheetTable, options: ReadOptions): Layout | undefined {
  const { columns } = table;
  if (options.keepColumns?.length) return undefined;
  const meaning = (wanted: Meaning): Column[] => columns.filter((column) => meaningIn(column) === wanted);
  const flagged = options.timeColumn !== undefined;
  const chosen = options.machineColumns?.map((choice) => table.chosen(choice));
  if (chosen && !flagged && !(chosen.length === 1 && (isText(chosen[0]) || meaningIn(chosen[0]) === "machine")))
    return undefined;
  const named = chosen ?? [...meaning("machine"), ...meaning("step").filter(isText)];
  if (named.length > 1 && named[0].head.text === named[1].head.text) {
    throw faultAt(
      named[1].head,
      "each job has a route of its own here, as in a job shop. We do not read this layout: give each machine a column.",
    );
  }
  const numeric = columns.filter((column) => shareOfTimes(column) >= 0.5 && !meaningIn(column));
  const times = flagged ? [table.chosen(options.timeColumn as string)] : meaning("time");
  const time = times[0] ?? numeric.at(-1);
  const repeats = (column: Column): boolean => new Set(keysOf(column)).size < column.cells.length;
  // "Machine" and "Operation" may stand side by side, and the first is the resource.
  const machine = named.find((column) => /^m/i.test(column.head.text)) ?? named[0];
  if (machine && time && (flagged || isText(machine) || (times.length > 0 && repeats(machine)))) {
    const rivals = flagged
      ? []
      : [...times, ...numeric].filter((column) => column !== time && column !== machine && column !== columns[0]);
    if (rivals.length === 0) return { machine, time };
    throw faultAt(
      rivals[0].head,
      `${nameOf(time)} and ${nameOf(rivals[0])} could both hold the times, and the other is then left out. ${[time, rivals[0]].map((one) => `If ${nameOf(one)} holds them, pass --time-column ${flagValueOf(one)}.`).join(" ")}`,
    );
  }
  const rest = columns.filter(
    (column) => column !== time && ["job", "thing", "id", undefined].includes(meaningIn(column)),
  );
  const [job, ...candidates] = rest.toSorted((a, b) => Number(!meaningIn(a)) - Number(!meaningIn(b)));
  const crossing = time && candidates.length <= 2 ? candidates.find((column) => crosses(job, column)) : undefined;
  // Small whole times can cross by chance, so numbers count as machines only in a bare list.
  const plausible = crossing && (isText(crossing) || columns.length === 3);
  if (time && crossing && plausible && candidates.every((column) => column === crossing || isText(column))) {
    table.doubts.push(
      `each row is read as one operation, with its job in ${nameOf(job)} and its machine in ${nameOf(crossing)}.`,
    );
    return { machine: crossing, time };
  }
  if (!flagged) return undefined;
  throw new InputError(
    "a column of times is for one row per operation, and needs a column that names the machines. Name that with --machine-columns.",
  );
}

/** The machines in the order of the line, which is that of each job's rows or of their step numbers. */
function routeOf(machine: Column, rowsByJob: number[][], step: Column | undefined): Field[] {
  const stepOf = (row: number): number => Number(step?.cells[row].text ?? row);
  const routes = rowsByJob.map((rows) =>
    rows.toSorted((a, b) => stepOf(a) - stepOf(b)).map((row) => machine.cells[row]),
  );
  const line = routes.reduce((longest, route) => (route.length > longest.length ? route : longest), []);
  const places = new Map(line.map(({ text }, place) => [text.toLowerCase(), place]));
  for (const route of routes) {
    const order = route.map(({ text }) => places.get(text.toLowerCase()) ?? Number.NaN);
    const stray = route.find((_, index) => index > 0 && order[index] < order[index - 1]);
    if (!stray) continue;
    throw faultAt(
      stray,
      "this job visits the machines in another order than an earlier one. In a flow shop all take one route; if they do, sort each job's rows by it.",
    );
  }
  return line;
}

/** The same sheet with a column for each machine, or nothing if it does not list operations. */
export function fromOperations(
  table: SheetTable,
  options: ReadOptions,
): { wide: SheetTable; roles: Roles; quantity?: Column } | undefined {
  const layout = layoutOf(table, options);
  if (!layout) return undefined;
  const [machine, time] = [table.take(layout.machine), table.take(layout.time)];
  const unplaced = range(machine.cells.length).filter((row) => machine.cells[row].text === "");
  const isRemark = (row: number): boolean =>
    time.cells[row].text === "" || table.columns.some(({ cells }) => mentionsSum(cells[row].text));
  const faulty = unplaced.find((row) => !isRemark(row));
  if (faulty !== undefined)
    throw faultAt(
      machine.cells[faulty],
      `the machine has no name. If this row is no operation, pass --ignore-lines ${table.lines[faulty]}.`,
    );
  table.leaveOutRows(new Map(unplaced.map((row) => [row, "no machine"])));

  const machines = keysOf(machine);
  const step = table.take(table.columns.find((column) => meaningIn(column) === "step" && !isText(column)));
  const { job, worker } = takeRoles(table, { ...options, machineColumns: undefined }, machines);
  if (!job) throw faultAt(machine.head, "no column names the jobs. Choose it with --job-column.");
  const quantity = takeQuantity(table, options);
  for (const column of table.columns) table.leaveOut(column, "not part of an operation");

  const [jobs, operators] = [filledDown(keysOf(job)), operatorKeys(worker, machines.length)];
  const groups = [...groupBy(range(jobs.length), (row) => `${jobs[row]}\n${operators[row]}`).values()];
  const route = routeOf(
    machine,
    groups.filter(([row]) => operators[row] === ""),
    step,
  );
  const known = new Set(route.map(({ text }) => text.toLowerCase()));
  const byMachine = groups.map((rows) => {
    const cells = new Map<string, Field>();
    for (const row of rows) {
      const [name, earlier] = [machine.cells[row], cells.get(machines[row])];
      if (earlier) throw faultAt(name, `this job has a time on ${quoted(name.text)} already, on line ${earlier.line}.`);
      if (!known.has(machines[row]))
        throw faultAt(
          name,
          `not every job has a regular time on ${quoted(name.text)}. Give a job that skips it a row with - as its time.`,
        );
      cells.set(machines[row], time.cells[row]);
    }
    const lacking = operators[rows[0]] === "" && route.find(({ text }) => !cells.has(text.toLowerCase()));
    if (lacking)
      throw faultAt(
        job.cells[rows[0]],
        `this job has no row for ${quoted(lacking.text)}. If it skips that machine, add one with - as its time.`,
      );
    return cells;
  });

  const spelled = filledDown(job.cells.map(({ text }) => text));
  const gathered = (column: Column, cellOf: (rows: number[]) => Field): Column => ({
    ...column,
    cells: groups.map(cellOf),
  });
  const roles = {
    job: gathered(job, ([row]) => ({ ...job.cells[row], text: spelled[row] })),
    worker:
      worker && gathered(worker, ([row]) => ({ ...worker.cells[row], text: operators[row] && worker.cells[row].text })),
  };
  const quantities = quantity && gathered(quantity, (rows) => agreedCell(rows.map((row) => quantity.cells[row])));
  const timeColumns = route.map((head) => ({
    head,
    unit: unitInHeader(time.head.text) ?? time.unit,
    timesHead: time.head,
    cells: byMachine.map(
      (cells, index) =>
        cells.get(head.text.toLowerCase()) ?? { ...time.cells[groups[index][0]], text: "", value: undefined },
    ),
  }));
  const wide = new SheetTable([roles.job, roles.worker ?? [], quantities ?? [], timeColumns].flat());
  wide.columns = timeColumns;
  wide.leftOut.push(...table.leftOut);
  wide.doubts.push(...table.doubts);
  return { wide, roles, quantity: quantities };
}
