// A user's own best-known makespans. The header may be left out if the file has just the first two columns.
//
//   instance,best_known,workers
//   line-a,1278,0

import { parse } from "csv-parse/sync";
import { groupBy } from "../../instance-gen/group-by.ts";
import { at, InputError, messageOf } from "../../instance-gen/input-error.ts";
import { readText } from "../../instance-gen/readers/text-file.ts";
import { isThere } from "../common/files.ts";
import { problemOf } from "../experiment/plan/plan.ts";
import type { OwnRecord } from "../experiment/store/own-records.ts";
import { OWN_RECORDS_FILE, readOwnRecords } from "../experiment/store/own-records.ts";
import type { Results } from "../experiment/store/results.ts";

const HEADERS = {
  name: /^(instance|name)$/i,
  value: /^(best[ _-]?known|best|makespan|value|ub)$/i,
  workers: /^workers$/i,
};

function rowsOf(text: string): string[][] {
  const delimiter = [";", "\t", ","].find((mark) => text.includes(mark)) ?? " ";
  try {
    const rows: string[][] = parse(text, {
      delimiter,
      trim: true,
      comment: "#",
      comment_no_infix: true,
      relax_column_count: true,
    });
    return rows.filter((row) => row.some(Boolean)).map((row) => (delimiter === " " ? row.filter(Boolean) : row));
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}

function valuesOf(text: string, { plan, runs }: Results): Map<string, number> {
  const rows = rowsOf(text);
  const headless = rows[0]?.length === 2 && Number.isFinite(Number(rows[0][1]));
  const header = headless ? ["instance", "best_known"] : (rows.shift() ?? []);
  const [nameAt, valueAt, workersAt] = Object.values(HEADERS).map((words) =>
    header.findIndex((one) => words.test(one)),
  );
  if (nameAt < 0 || valueAt < 0) throw new InputError('it needs the columns "instance" and "best_known".');
  const problems = [...groupBy(runs, problemOf).values()].map(([run]) => run);
  const values = new Map<string, number>();
  for (const row of rows) {
    const [name, value] = [row[nameAt], Number(row[valueAt])];
    if (row.length !== header.length || !(value > 0 && Number.isFinite(value))) {
      throw new InputError(
        `the row of ${name} needs ${header.length} cells, and a positive makespan with a decimal point.`,
      );
    }
    const matching = problems
      .filter(({ instance, workers }) => instance === name || (workers === 0 && plan.instances[instance].base === name))
      .filter(({ workers }) => workersAt < 0 || String(workers) === row[workersAt]);
    if (new Set(matching.map(({ workers }) => workers)).size > 1) {
      throw new InputError(`${name} was run with several numbers of workers. Add the column "workers".`);
    }
    for (const key of matching.map(problemOf)) {
      if ((values.get(key) ?? value) !== value) throw new InputError(`${name} has two different values.`);
      values.set(key, value);
    }
  }
  if (values.size === 0) throw new InputError(`it names none of the folder's instances, such as ${runs[0]?.instance}.`);
  return values;
}

/** What the user knows beyond the package's lists. */
export interface OwnLists {
  /** By problem. These replace all others. */
  bestKnown?: ReadonlyMap<string, number>;
  records?: OwnRecord[];
}

export interface OwnListFiles {
  "best-known"?: string;
  records?: string;
}

export function readOwnLists(files: OwnListFiles, results: Results): OwnLists {
  const { "best-known": file, records = isThere(OWN_RECORDS_FILE) ? OWN_RECORDS_FILE : undefined } = files;
  const text = file === undefined ? "" : readText(file);
  return {
    bestKnown: file === undefined ? undefined : at(file, () => valuesOf(text, results)),
    records: records === undefined ? undefined : readOwnRecords(records),
  };
}
