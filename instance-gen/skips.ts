// A job may skip a machine: it neither waits for it nor holds it. Files mark that with null in the regular times. In memory
// all times are numbers, with 0 there, and `skips` tells them from an operation that takes no time.

import type { Instance, Worker } from "./instance.ts";

/** As files and programs have it. */
export type InstanceData = Omit<Instance, "regular"> & { regular?: (number | null)[][] };

export function hasSkips({ skips }: Instance): boolean {
  return skips?.some(({ length }) => length > 0) ?? false;
}

/** A worker's time for a skipped operation does not count, and neither does a mark there. */
export function withSkips(data: InstanceData): Instance {
  const { regular = [], workers } = data;
  if (!regular.some((row) => row.includes(null))) return data.regular ? (data as Instance) : { ...data, regular: [] };
  const skips = regular.map((row) => [...row.keys()].filter((machine) => row[machine] === null));
  const skipping = (worker: Worker): Worker => {
    const isAble = regular[0].map((_, machine) => {
      const counted = worker.times.filter((_, job) => regular[job][machine] !== null);
      return (counted.length > 0 ? counted : worker.times).some((row) => row[machine] !== null);
    });
    const times = worker.times.map((row, job) =>
      row.map((time, machine) => (regular[job][machine] === null ? (isAble[machine] ? 0 : null) : time)),
    );
    return { ...worker, times };
  };
  return {
    ...data,
    regular: regular.map((row) => row.map((time) => time ?? 0)),
    workers: workers.map(skipping),
    skips,
  };
}

export function instanceData({ skips, ...instance }: Instance): InstanceData {
  if (instance.regular.length === 0) return { ...instance, regular: undefined };
  if (!skips) return instance;
  return {
    ...instance,
    regular: instance.regular.map((row, job) =>
      row.map((time, machine) => (skips[job].includes(machine) ? null : time)),
    ),
  };
}
