// Which columns name the jobs and the workers, and in a list of operations the machines.

import { greatest } from "d3-array";
import { groupBy } from "../../../group-by.ts";
import { InputError } from "../../../input-error.ts";
import { range } from "../../../instance.ts";
import { faultAt } from "../../question.ts";
import { bareUnit } from "../durations.ts";
import { type Column, filledDown, keysOf, type Table } from "../table.ts";
import { countsUp } from "./contents.ts";
import type { Draft } from "./draft.ts";
import { proposeOrderFacts } from "./week.ts";
import { meaningOf } from "./words.ts";

/** By row: the worker's name in lower case, or "" for the regular times. */
export function operatorKeys(table: Table, job: Column | undefined, worker: Column | undefined): string[] {
  const [keys, jobs] = [keysOf(table, worker), filledDown(keysOf(table, job))];
  const taken = new Set(jobs.filter((_, row) => keys[row] === ""));
  // Beside the regular row of the same job, "Standard" is somebody's name.
  const regular = [...new Set(keys)].find((key) => meaningOf(key) === "regular" && !taken.has(jobs[keys.indexOf(key)]));
  return keys.map((key) => (key === regular ? "" : key));
}

/** Whether the jobs have rows for each of the other column's values, as they do for workers and for machines. */
function crosses(table: Table, job: Column | undefined, other: Column): boolean {
  const [jobs, values] = [filledDown(keysOf(table, job)), keysOf(table, other)];
  const groups = [...groupBy(range(jobs.length), (row) => values[row]).values()];
  // A sum or a remark below may have a name of its own.
  const least = Math.max(2, new Set(jobs).size - 2);
  return groups.length > 1 && groups.every((rows) => new Set(rows.map((row) => jobs[row])).size >= least);
}

function jobColumnOf(draft: Draft): Column | undefined {
  const { table, undecided } = draft;
  const first = undecided.find(({ index }) => index === 0);
  if (table.isTurned) return table.headerLines.length > 0 ? first : undefined;
  const isText = (column: Column): boolean =>
    draft.holds(column, "text") || (column === first && draft.holds(column, "unclear"));
  const texts = undecided.filter(
    (column) => isText(column) && draft.means(column, undefined, "job", "thing", "id", "time"),
  );
  const named = undecided.filter((column) => draft.means(column, "job", "thing", "id"));
  const keys = keysOf(table, first);
  const counts =
    countsUp([...new Set(keys)].filter((key) => /^\d+$/.test(key))) && (keys.length > 3 || !first?.head.text);
  // Of "Product" and "Order no", the one that tells the rows apart.
  const fittest = (columns: Column[]): Column | undefined =>
    greatest(columns, (column) => (table.rows[0][column.index].text ? new Set(keysOf(table, column)).size : 0));
  return (
    named.find((column) => draft.means(column, "job")) ??
    fittest(named.filter((column) => !draft.holds(column, "numbers"))) ??
    named.find(({ index }) => index < (texts[0]?.index ?? 2)) ??
    fittest(texts) ??
    (counts ? first : undefined)
  );
}

/** With one row for each operation, the column that names its machine. */
function operationColumnOf(draft: Draft, job: Column | undefined): Column | undefined {
  const { table, line, undecided } = draft;
  const isText = (column: Column): boolean => draft.holds(column, "text", "unclear");
  if (line?.length === 1 && (draft.columnFor("time") || isText(line[0]) || draft.means(line[0], "machine")))
    return line[0];
  if (table.isTurned || draft.machines.length > 0) return undefined;
  const named = undecided.filter(
    (column) => draft.means(column, "machine") || (draft.means(column, "step") && isText(column)),
  );
  if (named.length > 1 && named[0].head.text === named[1].head.text)
    throw faultAt(named[1].head, "each job has a route of its own here, as in a job shop. Give each machine a column.");
  // "Machine" and "Operation" may stand side by side, and the first is the resource.
  const likely = [...named.filter(({ head }) => /^m/i.test(head.text)), ...named];
  return likely.find(isText) ?? likely.find((column) => crosses(table, job, column));
}

function proposeOperations(draft: Draft, machine: Column): void {
  draft.decide(machine, "operation");
  const numeric = draft.undecided.filter((column) => draft.holds(column, "numbers"));
  for (const use of ["step", "quantity"] as const)
    if (!draft.columnFor(use))
      draft.decide(
        numeric.find((column) => draft.means(column, use)),
        use,
      );
  const crossing = draft.undecided.find(
    (column) =>
      draft.holds(column, "text") &&
      crosses(draft.table, draft.columnFor("job"), column) &&
      crosses(draft.table, machine, column),
  );
  if (crossing && !draft.columnFor("worker")) draft.ask(crossing, "tells apart rows of one job and machine", "worker");
  if (draft.columnFor("time")) return;
  const rivals = numeric.filter(
    (column) => !draft.means(column, "step", "quantity", "id", "detail", "due", "priority", "sum", "machine"),
  );
  const time = rivals.find((column) => draft.means(column, "time") || bareUnit(column.head.text)) ?? rivals.at(-1);
  if (!time) throw faultAt(machine.head, "this column names the machines, but no column holds their times.");
  draft.decide(time, "time");
  for (const rival of rivals)
    if (rival !== time) draft.ask(rival, "holds numbers beside the times", "quantity", "time");
}

export function proposeNames(draft: Draft): void {
  const { table } = draft;
  const job = draft.columnFor("job") ?? jobColumnOf(draft);
  draft.decide(job, "job");
  const isWorkers = (column: Column): boolean =>
    draft.means(column, "worker") && (!draft.holds(column, "numbers") || crosses(table, job, column));
  if (!draft.columnFor("worker")) draft.decide(draft.undecided.find(isWorkers), "worker");
  proposeOrderFacts(draft);
  const machine = operationColumnOf(draft, job);
  if (machine) proposeOperations(draft, machine);
  else if (draft.columnFor("time"))
    throw new InputError("a column of times needs a column of machines.", "Name that with --machine-columns.");
  const lacking = !job && (draft.columnFor("worker") ?? machine);
  if (lacking) throw faultAt(lacking.head, 'no column names the jobs. Add one, with the header "Job".');
}
