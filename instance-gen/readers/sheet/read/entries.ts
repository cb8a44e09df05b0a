// The rows of a table as entries: one operator's cells for one job. A list of operations is gathered into such entries.

import { groupBy } from "../../../group-by.ts";
import { range } from "../../../instance.ts";
import type { Field } from "../../fields.ts";
import { type Change, faultAt, quoted } from "../../question.ts";
import { NOT_COMPUTED, notComputed } from "../../times.ts";
import { type ColumnLayout, type ColumnUse, columnChange, columnFor, type Layout } from "../layout.ts";
import { type Column, filledDown, nameOfColumn, type Table } from "../table.ts";

export interface Machine extends ColumnLayout {
  head: Field;
  /** For messages, such as 'column "Saw"'. */
  label: string;
  /** The column of its times, and the declaration that leaves that out, if it is its own. */
  column: number;
  leaveOut?: Change;
}

export interface Entry {
  /** Without a column of jobs, the first cell. A name may have come from a row above. */
  job: Field;
  /** None for the regular times. */
  worker?: Field;
  quantities: Field[];
  /** The table's rows that it is from. */
  rows: Field[][];
  /** By machine. */
  cells: Field[];
}

function entriesOfRows(table: Table, layout: Layout, columns: number[]): Entry[] {
  const [job, worker, quantity] = (["job", "worker", "quantity"] as ColumnUse[]).map((use) =>
    columnFor(table, layout, use),
  );
  // A name alone on its line may head the rows below it, but a second header does not.
  const isHeader = (at: number): boolean => layout.rows[at].use === "unused" && !layout.rows[at].reason;
  const names = filledDown(table.rows.map((row, at) => (job && !isHeader(at) ? row[job.index].text : "")));
  const seen = new Set<string>();
  return table.rows.flatMap((row, at) => {
    const { use } = layout.rows[at];
    if (use !== "job" && use !== "worker") return [];
    const own = row[job?.index ?? 0];
    const isNameless =
      job && own.text === "" && (names[at] === "" || (use === "job" && layout.line.length > 0 && seen.has(names[at])));
    if (own.text === NOT_COMPUTED) throw notComputed(own);
    if (isNameless) throw faultAt(own, "the job has no name.");
    if (use === "job") seen.add(names[at]);
    return {
      rows: [row],
      job: job && own.text === "" ? { ...own, text: names[at] } : own,
      worker: worker && use === "worker" ? row[worker.index] : undefined,
      quantities: quantity ? [row[quantity.index]] : [],
      cells: columns.map((index) => row[index]),
    };
  });
}

/** The machines in the order of the line, which all routes must keep. */
function lineOf(routes: Field[][]): Field[] {
  const line = routes.reduce((longest, route) => (route.length > longest.length ? route : longest), []);
  const places = new Map(line.map(({ text }, place) => [text.toLowerCase(), place]));
  for (const route of routes) {
    const order = route.map(({ text }) => places.get(text.toLowerCase()) ?? Number.NaN);
    const stray = route.find((_, index) => index > 0 && order[index] < order[index - 1]);
    if (stray)
      throw faultAt(
        stray,
        "this job visits the machines in another order than an earlier one. In a flow shop all take one route; if they do, sort each job's rows by it.",
      );
  }
  return line;
}

function entriesOfOperations(
  table: Table,
  layout: Layout,
  operation: Column,
): { machines: Machine[]; entries: Entry[] } {
  const [time, step] = [columnFor(table, layout, "time") as Column, columnFor(table, layout, "step")];
  const operations = entriesOfRows(table, layout, [operation.index, time.index]);
  const nameless = operations.find(({ cells: [machine] }) => machine.text === "");
  if (nameless) throw faultAt(nameless.cells[0], "the machine has no name.");
  const stepOf = ({ rows: [row] }: Entry): number => (step ? Number(row[step.index].text) : 0);
  const groups = [...groupBy(operations, ({ job, worker }) => `${job.text}\n${worker?.text}`.toLowerCase()).values()];
  const regular = groups.filter(([{ worker }]) => !worker);
  const line = lineOf(
    (regular.length > 0 ? regular : groups).map((own) =>
      own.toSorted((a, b) => stepOf(a) - stepOf(b)).map(({ cells }) => cells[0]),
    ),
  );
  const places = new Map(line.map(({ text }, place) => [text.toLowerCase(), place]));
  const entries = groups.map((own): Entry => {
    const [{ job, worker }] = own;
    const cells: Field[] = [];
    for (const [name, cell] of own.map((one) => one.cells)) {
      const place = places.get(name.text.toLowerCase());
      if (place === undefined)
        throw faultAt(
          name,
          `not every job has a regular time on ${quoted(name.text)}. Give a job that skips it a row with - as its time.`,
        );
      if (cells[place])
        throw faultAt(name, `this job has a time on ${quoted(name.text)} already, in row ${cells[place].line}.`);
      cells[place] = cell;
    }
    const lacking = !worker && line.find((_, place) => !cells[place]);
    if (lacking)
      throw faultAt(
        job,
        `this job has no row for ${quoted(lacking.text)}. If it skips that machine, add one with - as its time.`,
      );
    const empty = { line: job.line, column: job.column, text: "" };
    return {
      job,
      worker,
      rows: own.flatMap((one) => one.rows),
      quantities: own.flatMap((one) => one.quantities),
      cells: range(line.length).map((place) => cells[place] ?? empty),
    };
  });
  return {
    machines: line.map((head) => ({
      ...layout.columns[time.index],
      head,
      label: quoted(head.text),
      column: time.index,
    })),
    entries,
  };
}

export function entriesIn(table: Table, layout: Layout): { machines: Machine[]; entries: Entry[] } {
  const operation = columnFor(table, layout, "operation");
  if (operation) return entriesOfOperations(table, layout, operation);
  const machines = layout.line.map((index): Machine => {
    const column = table.columns[index];
    return {
      ...layout.columns[index],
      head: column.head,
      label: nameOfColumn(table, column),
      column: index,
      leaveOut: columnChange(table, column, "unused"),
    };
  });
  return { machines, entries: entriesOfRows(table, layout, layout.line) };
}
