// Our own format. Jobs are rows, and null marks a machine that the worker cannot operate.
// Without `regular`, the line has no regular operators. A null there marks a machine that the job skips.
//
//   { "name": "example", "regular": [[1, 2], [1, 1]], "workers": [{ "name": "W1", "times": [[2, null], [1, null]] }] }

import { distance } from "fastest-levenshtein";
import { z } from "zod";
import { InputError } from "../input-error.ts";
import type { Instance } from "../instance.ts";
import { LIMITS, requireTimesWithinLimit, requireWithinLimit } from "../limits.ts";
import { type InstanceData, instanceData, withSkips } from "../skips.ts";
import { requireKnownFormat, validated } from "../validate.ts";
import type { ReadOptions } from "./options.ts";
import { quoted } from "./question.ts";

/** Version 2 may leave out the regular times, and may have jobs that skip a machine. */
const INSTANCE_FORMAT = 2;

/** The times are checked below, which stops at the first fault rather than listing millions. */
const table = z.custom<unknown[]>(Array.isArray, "expected a list with one row of times for each job");
const instanceSchema = z.object({
  name: z.string().min(1).optional(),
  regular: table.nullish(),
  workers: z.array(z.object({ name: z.string().optional(), times: table })).default([]),
  jobNames: z.array(z.string()).optional(),
  machineNames: z.array(z.string()).optional(),
});

function requireTimes(rows: unknown[], path: string, machines: number): void {
  for (const [job, row] of rows.entries()) {
    if (!Array.isArray(row)) throw new InputError(`${path}[${job}] is not a row of times.`);
    if (row.length !== machines) {
      throw new InputError(`ragged rows: ${path}[${job}] has ${row.length} times, but there are ${machines} machines.`);
    }
    const machine = row.findIndex((time) => !(Number.isFinite(time) && time >= 0) && time !== null);
    if (machine < 0) continue;
    const time: unknown = row[machine];
    const fault = typeof time === "number" && time < 0 ? "a negative time" : "not a finite number";
    throw new InputError(`${path}[${job}][${machine}] is ${fault}: ${JSON.stringify(time).slice(0, 40)}.`);
  }
}

function requireLength(path: string, list: unknown[] | undefined, length: number, what: string): void {
  if (list && list.length !== length) throw new InputError(`${path} has ${list.length} entries for ${length} ${what}.`);
}

/** Other keys are allowed, so a misspelt one would be dropped without a word. */
function warnOfNearKeys(object: unknown, keys: string[], warn: ReadOptions["warn"]): void {
  const present = Object.keys(object ?? {});
  for (const key of keys.filter((one) => !present.includes(one))) {
    const isNear = (other: string): boolean =>
      other.length < 30 &&
      !keys.includes(other) &&
      distance(other.toLowerCase().replace(/[\W_]/g, ""), key.toLowerCase()) <= (key.length > 5 ? 2 : 1);
    const near = present.find(isNear);
    if (near !== undefined) warn?.(`the key ${quoted(near)} is ignored. Did you mean "${key}"?`);
  }
}

export function checkedInstance(data: unknown, fallbackName: string, warn?: ReadOptions["warn"]): Instance {
  if (Array.isArray(data))
    throw new InputError('this is a bare list. If it has a row of times for each job, write it as {"regular": [...]}.');
  warnOfNearKeys(data, [...Object.keys(instanceSchema.shape), "formatVersion"], warn);
  const listed = (data as { workers?: unknown } | null)?.workers;
  for (const worker of Array.isArray(listed) ? listed.slice(0, LIMITS.workers) : [])
    warnOfNearKeys(worker, ["name", "times"], warn);
  requireKnownFormat(data, INSTANCE_FORMAT);
  const { name = fallbackName, regular: stated, workers, ...names } = validated(instanceSchema, data);
  if (!stated && workers.length === 0) throw new InputError('it has no times: it needs "regular", "workers" or both.');
  const regular = stated ?? [];
  const rows = regular.length > 0 ? regular : (workers[0]?.times ?? []);
  requireWithinLimit("jobs", rows.length);
  requireWithinLimit("workers", workers.length);
  const machines = Array.isArray(rows[0]) ? rows[0].length : 1;
  requireWithinLimit("machines", machines);
  requireTimesWithinLimit(rows.length, machines, workers.length + Number(regular.length > 0));
  requireTimes(regular, "regular", machines);
  for (const [index, { times }] of workers.entries()) {
    requireLength(`workers[${index}].times`, times, rows.length, "jobs");
    requireTimes(times, `workers[${index}].times`, machines);
  }
  requireLength("jobNames", names.jobNames, rows.length, "jobs");
  requireLength("machineNames", names.machineNames, machines, "machines");
  const named = workers.map((worker, index) => ({ name: worker.name ?? `W${index + 1}`, times: worker.times }));
  return withSkips({ name, regular, workers: named, ...names } as InstanceData);
}

export function instanceJson(instance: Instance): string {
  return `${JSON.stringify({ formatVersion: INSTANCE_FORMAT, ...instanceData(instance) })}\n`;
}
