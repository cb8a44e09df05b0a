// Which columns name the job and the worker: by a flag, else by the header, else by the contents.

import { range } from "../../instance.ts";
import type { ReadOptions } from "../options.ts";
import type { Column, SheetTable } from "./table.ts";
import { countsUp, filledDown, isText, keysOf, meaningIn } from "./table.ts";
import type { Meaning } from "./vocabulary.ts";
import { mentionsSum, soundsRegular } from "./vocabulary.ts";

export interface Roles {
  /** Without one, each row is a job. */
  job?: Column;
  worker?: Column;
}

/** Fewer numbers than this may count upwards by chance. */
export const SURELY_COUNTING = 4;

/** By row: the worker's name in lower case, or "" for the regular times. */
export function operatorKeys(worker: Column | undefined, rows: number): string[] {
  if (!worker) return Array(rows).fill("");
  const keys = keysOf(worker);
  // Beside rows that are plainly regular, "Standard" is somebody's name.
  const plainly = keys.some((key, row) => key === "regular" || (key === "" && row === 0));
  const regular = new Set(
    [...new Set(keys)].filter((key) => (plainly ? key === "" || key === "regular" : soundsRegular(key))),
  );
  return keys.map((key) => (regular.has(key) ? "" : key));
}

/** Whether each job has one row of regular times, and at most one for each worker. `within` tells operations apart. */
function explains({ job, worker }: Roles & { job: Column }, within?: string[]): boolean {
  const [names, operators] = [keysOf(job), operatorKeys(worker, job.cells.length)];
  const jobs = filledDown(names);
  // A row without any name may be a sum.
  const rows = range(jobs.length).filter((row) => names[row] !== "" || operators[row] !== "" || within?.[row]);
  const regular = new Set(rows.filter((row) => operators[row] === "").map((row) => jobs[row]));
  const ofWorkers = rows.filter((row) => operators[row] !== "");
  const distinct = new Set(rows.map((row) => `${jobs[row]}\n${operators[row]}\n${within?.[row]}`));
  return (
    distinct.size === rows.length &&
    2 * rows.length > jobs.length &&
    ofWorkers.every((row) => jobs[row] !== "" && regular.has(jobs[row])) &&
    (!worker || meaningIn(worker) === "worker" || 2 * ofWorkers.length >= regular.size)
  );
}

function distinctKeys(column: Column): string[] {
  return [...new Set(keysOf(column))].filter((key) => key !== "" && !mentionsSum(key));
}

function jobCandidates(columns: Column[]): Column[] {
  const meaning = (...meanings: (Meaning | undefined)[]): Column[] =>
    columns.filter((column) => meanings.includes(meaningIn(column)));
  const [first] = columns;
  const counts =
    countsUp(distinctKeys(first)) && (distinctKeys(first).length >= SURELY_COUNTING || first.head.text === "");
  const named = meaning("job", "thing");
  return [
    ...meaning("job").filter(isText),
    ...meaning("job"),
    ...meaning("thing").filter(isText),
    ...meaning("thing", "id"),
    ...(named.length > 0 ? [] : meaning(undefined).filter((column) => isText(column) && !holdsBrokenTimes(column))),
    // The corner may say what the cells hold.
    ...(named.length === 0 && meaningIn(first) === "time" && isText(first) ? [first] : []),
    ...(counts && named.length === 0 ? [first] : []),
  ];
}

/** Such as "5-7" or "12 pcs", but not a date. */
export function holdsBrokenTimes({ cells }: Column): boolean {
  const texts = cells.map(({ text }) => text).filter((text) => text !== "");
  const broken = texts.filter(
    (text) =>
      /^(?:[~<>≈]|ca\.?|approx\.?)?\s*\d|^#[A-Z]/.test(text) &&
      !/^\d+([-./])\w+\1\d+|^\d+[ -]\p{L}{3}[ -]\d+/u.test(text),
  );
  return 2 * broken.length > texts.length;
}

/** Takes the two out of the table. Where nothing explains the rows, it gives the likeliest, for the error to name. */
export function takeRoles(table: SheetTable, options: ReadOptions, within?: string[]): Roles {
  const [job, worker] = [options.jobColumn, options.workerColumn].map((choice) =>
    table.take(choice === undefined ? undefined : table.chosen(choice)),
  );
  const reserved = [...(options.machineColumns ?? []), ...(options.quantityColumn ? [options.quantityColumn] : [])].map(
    (choice) => table.chosen(choice),
  );
  const free = table.undecided.filter((column) => !reserved.includes(column));
  const named = free.filter((column) => meaningIn(column) === "worker");
  const others = free.filter((column) => !named.includes(column));
  const jobs = job ? [job] : others.length > 0 ? jobCandidates(others) : [];
  const unnamed = others.filter((column) => isText(column) && meaningIn(column) !== "job");
  const workers = worker
    ? [worker]
    : named.length > 0
      ? named.toSorted((a, b) => Number(isText(b)) - Number(isText(a)))
      : unnamed;
  const withWorkers = [...jobs, ...(jobs.length === 0 ? others.slice(0, 1) : [])].flatMap((one) =>
    workers.filter((other) => other !== one).map((other) => ({ job: one, worker: other })),
  );
  const known = worker ?? named[0];
  const roles: Roles = [...withWorkers, ...(known ? [] : jobs.map((one) => ({ job: one })))].find((one) =>
    explains(one, within),
  ) ?? {
    job: jobs[0],
    worker: known,
  };
  table.take(roles.job);
  table.take(roles.worker);
  return roles;
}
