// Which row holds whose times for which job. Of two orders with one name, each operator's first row is for the first.

import { distance } from "fastest-levenshtein";
import { groupBy } from "../../group-by.ts";
import { range } from "../../instance.ts";
import { LIMITS } from "../../limits.ts";
import { type Field, faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { NOT_COMPUTED, notComputed } from "../times.ts";
import { operatorKeys, type Roles } from "./roles.ts";
import { type Column, filledDown, flagValueOf, keysOf, nameOf, type SheetTable } from "./table.ts";

export interface Operator {
  name: string;
  /** By job. None for the regular operators of a line that has none. */
  rows: number[];
}

export function requireRoom(fields: Field[], what: "jobs" | "machines" | "workers"): void {
  if (fields.length > LIMITS[what])
    throw faultAt(fields[LIMITS[what]], `there are more ${what} than the limit of ${LIMITS[what]}.`);
}

/** Tells equal keys apart by their count, within each group. */
function numbered(keys: string[], groups: string[], label: (key: string, count: number) => string): string[] {
  const counts = new Map<string, number>();
  return keys.map((key, index) => {
    const id = `${key.toLowerCase()}\n${groups[index]}`;
    counts.set(id, (counts.get(id) ?? 0) + 1);
    return counts.get(id) === 1 ? key : label(key, counts.get(id) as number);
  });
}

export function rowKeys(
  table: SheetTable,
  { job, worker }: Roles,
): { jobs: string[]; operators: string[]; regularRowOf: number[] } {
  const { lines } = table;
  const operators = operatorKeys(worker, lines.length);
  const jobs = job
    ? numbered(filledDown(keysOf(job)), operators, (key, count) => `${key}\n${count}`)
    : lines.map((_, row) => String(row));
  const regularRows = new Map(jobs.flatMap((key, row) => (operators[row] === "" ? [[key, row] as const] : [])));
  return { jobs, operators, regularRowOf: jobs.map((key) => regularRows.get(key) ?? -1) };
}

/** In the spelling of their first row. The second "Shelf" is "Shelf (2)". */
export function jobNamesOf(job: Column, rows: number[]): string[] {
  const spelled = filledDown(job.cells.map(({ text }) => text));
  const first = new Map(spelled.map((text) => [text.toLowerCase(), text] as const).reverse());
  const names = rows.map((row) => first.get(spelled[row].toLowerCase()) as string);
  return numbered(names, [], (name, count) => `${name} (${count})`);
}

/** Two orders may have one name. But if every name repeats equally often, the rows are more likely those of unnamed workers. */
function noteRepeats(table: SheetTable, { job, worker }: Roles, rows: number[], { jobColumn }: ReadOptions): void {
  if (!job) return;
  const keys = filledDown(keysOf(job));
  const groups = [...groupBy(rows, (row) => keys[row]).values()];
  const repeated = groups.filter(({ length }) => length > 1);
  if (repeated.length === 0) return;
  const [first, second] = repeated[0].map((row) => job.cells[row]);
  const repeat = `${quoted(first.text)} stands on lines ${first.line} and ${second.line}`;
  if (jobColumn === undefined && groups.length > 1 && groups.every(({ length }) => length === groups[0].length)) {
    const ofWorkers = worker
      ? `If some rows are a worker's, name them in ${nameOf(worker)}.`
      : "If a column names the workers, choose it with --worker-column.";
    const advice = `If each row is an order of its own, pass --job-column ${flagValueOf(job)}.${worker ? "" : ` If that column does not name the jobs, pass --ignore-columns ${flagValueOf(job)}.`}`;
    throw faultAt(second, `every job has several rows: ${repeat}. ${ofWorkers} ${advice}`);
  }
  table.doubts.push(
    `${repeat}, which are read as two orders${repeated.length > 1 ? `, and so for ${repeated.length - 1} more name(s)` : ""}.`,
  );
}

/** The regular operators, and then each worker. */
export function operatorsOf(table: SheetTable, roles: Roles, options: ReadOptions): Operator[] {
  const { job, worker } = roles;
  const { jobs, operators } = rowKeys(table, roles);
  const jobCell = (row: number): Field => (job ?? table.columns[0]).cells[row];
  const all = range(jobs.length);
  const uncomputed = [...(job?.cells ?? []), ...(worker?.cells ?? [])].find(({ text }) => text === NOT_COMPUTED);
  if (uncomputed) throw notComputed(uncomputed);
  const nameless = all.find(
    (row) => job && jobCell(row).text === "" && (jobs[row] === "" || jobs[row].includes("\n")) && !operators[row],
  );
  if (nameless !== undefined) {
    throw faultAt(
      jobCell(nameless),
      `the job has no name. If this row is no job, pass --ignore-lines ${jobCell(nameless).line}.`,
    );
  }
  const groups = [...new Map([["", [] as number[]], ...groupBy(all, (row) => operators[row])]).values()];
  const named = groups.map((rows, index) => ({
    name: index === 0 ? "regular" : (worker as Column).cells[rows[0]].text,
    rows,
  }));
  requireRoom(
    named.slice(1).map(({ rows }) => jobCell(rows[0])),
    "workers",
  );
  // The jobs are those of the regular rows, or without any, those of the worker with the most.
  const model =
    named[0].rows.length > 0
      ? named[0]
      : named.reduce((most, one) => (one.rows.length > most.rows.length ? one : most));
  if (model !== named[0] && new Set(filledDown(keysOf(job as Column))).size === all.length) {
    const advice = `If these are the regular times, pass --ignore-columns ${flagValueOf(worker as Column)}.`;
    throw faultAt(
      jobCell(0),
      `job ${quoted(jobCell(0).text)} has no row of regular times, in which the worker is left empty. ${advice}`,
    );
  }
  requireRoom(model.rows.map(jobCell), "jobs");
  noteRepeats(table, roles, model.rows, options);
  const known = new Set(model.rows.map((row) => jobs[row]));
  const stray = all.find((row) => !known.has(jobs[row]));
  if (stray !== undefined) {
    const cell = jobCell(stray);
    const earlier = all.find(
      (row) => operators[row] === operators[stray] && jobs[row] === jobs[stray].split("\n")[0] && row < stray,
    );
    const what =
      model === named[0] ? "of regular times, in which the worker is left empty" : `for ${quoted(model.name)}`;
    if (earlier === undefined) throw faultAt(cell, `job ${quoted(cell.text)} has no row ${what}.`);
    throw faultAt(
      cell,
      `job ${quoted(cell.text)} has a row for ${quoted((worker as Column).cells[stray].text)} already, on line ${jobCell(earlier).line}.`,
    );
  }
  // A misspelt name makes a worker with few rows, so the fewest are the likeliest to be wrong.
  const [short] = named
    .slice(1)
    .filter(({ rows }) => rows.length < known.size)
    .sort((a, b) => a.rows.length - b.rows.length);
  if (short)
    throw missingRows(
      short,
      named.slice(1),
      model.rows.filter((row) => !short.rows.some((own) => jobs[own] === jobs[row])).map(jobCell),
      worker as Column,
    );
  return named.map(({ name, rows }) => {
    const byJob = new Map(rows.map((row) => [jobs[row], row]));
    return { name, rows: rows.length > 0 ? model.rows.map((row) => byJob.get(jobs[row]) as number) : [] };
  });
}

function missingRows({ name, rows }: Operator, workers: Operator[], lacking: Field[], column: Column): Error {
  const twin = workers.find(
    (other) =>
      other.name !== name &&
      other.rows.length <= lacking.length &&
      distance(other.name.toLowerCase(), name.toLowerCase()) <= 2,
  );
  const cause = `job ${quoted(lacking[0].text)} has no row for ${quoted(name)}`;
  if (!twin && rows.length >= lacking.length) return faultAt(lacking[0], `${cause}.`);
  const hint = twin ? `Is it the same person as ${quoted(twin.name)}?` : "Is the name misspelt?";
  return faultAt(
    column.cells[rows[0]],
    `${quoted(name)} has rows for only ${rows.length} of ${rows.length + lacking.length} jobs: ${cause}. ${hint}`,
  );
}
