// Reads a table as its layout says. It knows how numbers, units and marks are written, and no other words.

import type { Instance } from "../../../instance.ts";
import { requireTimesWithinLimit } from "../../../limits.ts";
import { withSkips } from "../../../skips.ts";
import type { Field } from "../../fields.ts";
import { faultAt, type Questions, quoted } from "../../question.ts";
import type { Unit } from "../durations.ts";
import { columnFor, type Layout } from "../layout.ts";
import type { Table } from "../table.ts";
import { requireRoom } from "../table.ts";
import { CellReader, type Times } from "./cells.ts";
import { entriesIn, type Machine } from "./entries.ts";
import { numberedNames, operatorsOf } from "./operators.ts";
import { checkPlausibility, type OperatorTimes } from "./plausibility.ts";
import type { OrderRows } from "./workshop.ts";

interface FactorRow {
  name: Field;
  cells: (Field | undefined)[];
}

/** The workers who have one factor for each machine, in rows of the jobs' table or in a table of their own. */
function factorRowsIn(table: Table, list: Table | undefined, layout: Layout, machines: Machine[]): FactorRow[] {
  const [job, worker] = [columnFor(table, layout, "job")?.index ?? 0, columnFor(table, layout, "worker")?.index ?? -1];
  const own = table.rows.filter((_, row) => layout.rows[row].use === "factors");
  const { rows = [], nameColumn = 0, columns = {} } = layout.factors ?? {};
  const listed = rows.map((row) => (list as Table).rows[row]);
  return [
    ...own.map((row) => ({
      name: row[worker]?.text ? row[worker] : row[job],
      cells: machines.map(({ column }) => (row[column].text ? row[column] : undefined)),
    })),
    ...listed.map((row) => ({ name: row[nameColumn], cells: machines.map(({ column }) => row[columns[column]]) })),
  ];
}

function requireNamedOnce(names: Field[], what: "machines" | "workers"): void {
  requireRoom(names, what);
  const seen = new Set<string>();
  for (const name of names) {
    if (name.text === "") throw faultAt(name, `one of the ${what} has no name.`);
    if (seen.has(name.text.toLowerCase())) throw faultAt(name, `two ${what} are called ${quoted(name.text)}.`);
    seen.add(name.text.toLowerCase());
  }
}

/** Where the user has said that 0 means "cannot". */
function withoutZeros(times: Times, regular: Times | undefined): Times {
  const cannot = times[0].map((_, machine) =>
    times.some((row, job) => row[machine] === 0 && (!regular || regular[job][machine])),
  );
  return times.map((row) => row.map((time, machine) => (cannot[machine] ? time || null : time)));
}

/** Throws if any question is open, also one that was asked before. */
export function read(
  table: Table,
  factorTable: Table | undefined,
  layout: Layout,
  questions: Questions,
): { instance: Omit<Instance, "name">; unit?: Unit; orders: OrderRows[] } {
  const { machines, entries } = entriesIn(table, layout);
  if (machines.length === 0) throw faultAt(table.columns[0].head, "no column holds a machine's times.");
  if (entries.length === 0) throw faultAt(table.columns[0].head, "the sheet has a header, but no jobs.");
  requireNamedOnce(
    machines.map(({ head }) => head),
    "machines",
  );
  const operators = operatorsOf(entries);
  const factorRows = factorRowsIn(table, factorTable, layout, machines);
  requireNamedOnce(
    [...operators, ...factorRows].flatMap(({ name }) => name ?? []),
    "workers",
  );
  const [model] = operators;
  requireTimesWithinLimit(model.entries.length, machines.length, operators.length + factorRows.length);
  if (model.name && factorRows.length > 0)
    throw faultAt(factorRows[0].name, "factors need regular times, in rows whose worker is left empty.");
  if (model.name)
    questions.doubt(
      "note",
      undefined,
      "no row has regular times, so every machine needs one of the workers. For regular times, leave the worker empty.",
    );

  const factors = factorRows.flatMap(({ cells }) => cells.filter((cell) => cell !== undefined));
  const reader = new CellReader(machines, entries, factors, layout, questions);
  const regular = model.name ? undefined : reader.regular(model.entries);
  const all: OperatorTimes[] = [
    ...operators.map(({ name, entries: own }) => ({
      name: name?.text ?? "",
      times: name ? reader.worker(own, regular) : (regular as Times),
      cellAt: (job: number, machine: number) => own[job].cells[machine],
    })),
    ...factorRows.map((row) => ({
      name: row.name.text,
      times: reader.withFactors(row.cells, regular as Times),
      cellAt: (_: number, machine: number) => row.cells[machine] ?? row.name,
      hasFactors: true,
    })),
  ];
  const workers = all.slice(Number(Boolean(regular)));
  if (layout.zeros === "cannot") for (const worker of workers) worker.times = withoutZeros(worker.times, regular);
  const quantityOf = (_: unknown, job: number): number =>
    reader.quantity(operators.flatMap((one) => one.entries[job].quantities));
  const quantities = columnFor(table, layout, "quantity") && model.entries.map(quantityOf);
  checkPlausibility(all, machines, layout, questions);
  questions.requireNone();

  const ofLots = (times: Times): Times =>
    quantities
      ? times.map((row, job) => row.map((time) => time && Number((time * quantities[job]).toPrecision(15))))
      : times;
  const { name: _, ...instance } = withSkips({
    name: "",
    regular: regular ? ofLots(regular) : [],
    workers: workers.map(({ name, times }) => ({ name, times: ofLots(times) })),
    ...(columnFor(table, layout, "job") && { jobNames: numberedNames(model.entries) }),
    machineNames: machines.map(({ head }) => head.text),
  });
  const orders = model.entries.map((_, job) => ({
    quantity: quantities?.[job],
    rows: operators.flatMap((one) => one.entries[job].rows),
  }));
  return { instance, unit: reader.scale.unit, orders };
}
