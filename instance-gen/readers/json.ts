// Our own format. Jobs are rows, and null marks a machine that the worker cannot operate.
//
//   { "name": "example", "regular": [[1, 2], [1, 1]], "workers": [{ "name": "W1", "times": [[2, null], [1, null]] }] }
import { z } from "zod";
import { InputError } from "../input-error.ts";
import type { Instance } from "../instance.ts";
import { requireWithinLimit } from "../limits.ts";
import { requireKnownFormat, validated } from "../validate.ts";

const INSTANCE_FORMAT = 1;

/** The times are checked below, which stops at the first fault rather than listing millions. */
const table = z.custom<unknown[]>(Array.isArray, "expected a list with one row of times for each job");
const instanceSchema = z.object({
  name: z.string().min(1).optional(),
  regular: table,
  workers: z.array(z.object({ name: z.string().optional(), times: table })).default([]),
  jobNames: z.array(z.string()).optional(),
  machineNames: z.array(z.string()).optional(),
});

function requireTimes(rows: unknown[], path: string, machines: number, nullable: boolean): void {
  for (const [job, row] of rows.entries()) {
    if (!Array.isArray(row)) throw new InputError(`${path}[${job}] is not a row of times.`);
    if (row.length !== machines) {
      throw new InputError(`ragged rows: ${path}[${job}] has ${row.length} times, but there are ${machines} machines.`);
    }
    const machine = row.findIndex((time) => !(Number.isFinite(time) && time >= 0) && !(nullable && time === null));
    if (machine < 0) continue;
    const time: unknown = row[machine];
    const fault = typeof time === "number" && time < 0 ? "a negative time" : "not a finite number";
    throw new InputError(`${path}[${job}][${machine}] is ${fault}: ${JSON.stringify(time).slice(0, 40)}.`);
  }
}

function requireLength(path: string, list: unknown[] | undefined, length: number, what: string): void {
  if (list && list.length !== length) throw new InputError(`${path} has ${list.length} entries for ${length} ${what}.`);
}

export function checkedInstance(data: unknown, fallbackName: string): Instance {
  requireKnownFormat(data, INSTANCE_FORMAT);
  const { name = fallbackName, regular, workers, ...names } = validated(instanceSchema, data);
  requireWithinLimit("jobs", regular.length);
  requireWithinLimit("workers", workers.length);
  const machines = Array.isArray(regular[0]) ? regular[0].length : 1;
  requireWithinLimit("machines", machines);
  requireTimes(regular, "regular", machines, false);
  for (const [index, { times }] of workers.entries()) {
    requireLength(`workers[${index}].times`, times, regular.length, "jobs");
    requireTimes(times, `workers[${index}].times`, machines, true);
  }
  requireLength("jobNames", names.jobNames, regular.length, "jobs");
  requireLength("machineNames", names.machineNames, machines, "machines");
  const named = workers.map((worker, index) => ({ name: worker.name ?? `W${index + 1}`, times: worker.times }));
  return { name, regular, workers: named, ...names } as Instance;
}

export function instanceJson(instance: Instance): string {
  return `${JSON.stringify({ formatVersion: INSTANCE_FORMAT, ...instance })}\n`;
}
