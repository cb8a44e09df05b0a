// Which entry holds whose times for which job. Of two orders with one name, each operator's first entry is for the first.

import { greatest } from "d3-array";
import { groupBy } from "../../../group-by.ts";
import type { Field } from "../../fields.ts";
import { faultAt, quoted } from "../../question.ts";
import { requireRoom } from "../table.ts";
import type { Entry } from "./entries.ts";

export interface Operator {
  /** None for the regular operators. */
  name?: Field;
  /** By job. */
  entries: Entry[];
}

/** The second "Shelf" is "Shelf (2)". */
export function numberedNames(entries: Entry[]): string[] {
  const seen = new Map<string, string[]>();
  return entries.map(({ job: { text } }) => {
    const earlier = seen.get(text.toLowerCase()) ?? [];
    seen.set(text.toLowerCase(), earlier);
    return earlier.push(text) === 1 ? text : `${earlier[0]} (${earlier.length})`;
  });
}

/** The regular operators first, if the line has any. */
export function operatorsOf(entries: Entry[]): Operator[] {
  const groups = [...groupBy(entries, ({ worker }) => worker?.text.toLowerCase()).values()];
  const [regular, workers] = [groups.filter(([{ worker }]) => !worker), groups.filter(([{ worker }]) => worker)];
  // The jobs are those of the regular rows, or without any, those of the worker with the most.
  const model = regular[0] ?? greatest(workers, ({ length }) => length);
  requireRoom(
    model.map(({ job }) => job),
    "jobs",
  );
  const byJob = (own: Entry[]): Map<string, Entry> =>
    new Map(numberedNames(own).map((name, at) => [name.toLowerCase(), own[at]]));
  const jobs = byJob(model);
  // A misspelt name makes a worker with few rows, so the fewest are the likeliest to be wrong.
  for (const own of workers.toSorted((a, b) => a.length - b.length)) {
    const [name, found] = [own[0].worker as Field, byJob(own)];
    const [, stray] = [...found].find(([key]) => !jobs.has(key)) ?? [];
    const [, lacking] = [...jobs].find(([key]) => !found.has(key)) ?? [];
    if (stray) {
      const earlier = found.get(stray.job.text.toLowerCase()) as Entry;
      const whose = model[0].worker
        ? `for ${quoted(model[0].worker.text)}`
        : "of regular times, in which the worker is empty";
      const cause =
        earlier === stray ? `no row ${whose}` : `a row for ${quoted(name.text)} already, row ${earlier.job.line}`;
      throw faultAt(stray.job, `job ${quoted(stray.job.text)} has ${cause}.`);
    }
    if (!lacking) continue;
    const cause = `job ${quoted(lacking.job.text)} has no row for ${quoted(name.text)}`;
    if (2 * own.length >= jobs.size) throw faultAt(lacking.job, `${cause}.`);
    throw faultAt(name, `${cause}, who has rows for only ${own.length} of ${jobs.size} jobs. Is the name misspelt?`);
  }
  return [...regular, ...workers].map((own) => {
    const found = byJob(own);
    return { name: own[0].worker, entries: [...jobs.keys()].map((key) => found.get(key) as Entry) };
  });
}
