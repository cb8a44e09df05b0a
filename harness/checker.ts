import { groupBy } from "../instance-gen/group-by.ts";
import type { Instance, WorkerCount } from "../instance-gen/instance.ts";
import { inTicks } from "../instance-gen/ticks.ts";
import type { PassingSchedule, Schedule } from "../solvers/model/solution.ts";

// Every stored number passes this file, so it shares no code with the solvers.

export interface Operation {
  job: number;
  machine: number;
  /** `null` for a regular operator. */
  worker: number | null;
  start: number;
  end: number;
}

type Stated = Partial<Schedule & PassingSchedule> & { makespan?: unknown };

export type Verdict = { valid: true; makespan: number } | { valid: false; reason: string };

function isIndex(value: unknown, count: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

function faultOfOrder(order: unknown, name: string, jobs: number): string | null {
  if (!Array.isArray(order)) return `${name} is missing`;
  if (order.length !== jobs) return `${name} has ${order.length} entries for ${jobs} jobs`;
  const seen = new Set<number>();
  for (const job of order) {
    if (!isIndex(job, jobs)) return `${name} holds ${JSON.stringify(job)}, but jobs go from 0 to ${jobs - 1}`;
    if (seen.has(job)) return `${name} holds job ${job} twice`;
    seen.add(job);
  }
  return null;
}

function faultOfOrders({ regular }: Instance, { sequence, sequences }: Stated, nonPermutation: boolean): string | null {
  if (!nonPermutation && sequence === undefined && sequences)
    return "it has an order for each machine, but jobs may not pass here";
  if (!nonPermutation || (sequences ?? null) === null) return faultOfOrder(sequence, "the sequence", regular.length);
  if (!Array.isArray(sequences) || sequences.length !== regular[0].length) {
    return `the sequences must be ${regular[0].length} lists, one for each machine`;
  }
  return (
    Array.from(sequences, (order, index) => faultOfOrder(order, `sequence ${index}`, regular.length)).find(Boolean) ??
    null
  );
}

function faultOfWorkers(instance: Instance, workers: WorkerCount, { machine, assignment }: Stated): string | null {
  const jobs = instance.regular.length;
  if (workers === 0) return (machine ?? null) === null ? null : "with no worker, the machine must be null";
  if (instance.workers.length < workers) return `the instance has only ${instance.workers.length} worker(s)`;
  if (!isIndex(machine, instance.regular[0].length)) return `there is no machine ${JSON.stringify(machine)}`;
  const unable = instance.workers.slice(0, workers).find(({ times }) => times.some((row) => row[machine] === null));
  if (unable) return `${unable.name} cannot operate machine ${machine}`;
  if (workers === 1 && (assignment ?? null) === null) return null;
  const complete = Array.isArray(assignment) && assignment.length === jobs;
  if (complete && Array.from(assignment).every((worker) => isIndex(worker, workers))) return null;
  return `the assignment must give each of the ${jobs} jobs a worker, from 0 to ${workers - 1}`;
}

/** Starts every operation as early as it can, and returns the makespan in the instance's unit. */
function simulate(instance: Instance, schedule: Stated, onOperation?: (operation: Operation) => void): number {
  const { instance: whole, perUnit } = inTicks(instance);
  const jobReadyAt = whole.regular.map(() => 0);
  let makespan = 0;
  for (let machine = 0; machine < whole.regular[0].length; machine++) {
    const operatorFreeAt = [0, 0];
    for (const job of schedule.sequences?.[machine] ?? (schedule.sequence as number[])) {
      const worker = machine === schedule.machine ? (schedule.assignment?.[job] ?? 0) : null;
      const start = Math.max(jobReadyAt[job], operatorFreeAt[worker ?? 0]);
      const end = start + Number((worker === null ? whole.regular : whole.workers[worker].times)[job][machine]);
      jobReadyAt[job] = operatorFreeAt[worker ?? 0] = end;
      makespan = Math.max(makespan, end);
      onOperation?.({ job, machine, worker, start: start / perUnit, end: end / perUnit });
    }
  }
  return makespan / perUnit;
}

/**
 * Recomputes the makespan of a schedule from anywhere, or says what is wrong with it. A stated makespan must match.
 * With `nonPermutation` it may give `sequences`, one for each machine, in place of `sequence`.
 */
export function checkSolution(
  instance: Instance,
  workers: WorkerCount,
  solution: unknown,
  { nonPermutation = false }: { nonPermutation?: boolean } = {},
): Verdict {
  if (typeof solution !== "object" || solution === null)
    return { valid: false, reason: "the solution is not an object" };
  const schedule = solution as Stated;
  const reason = faultOfOrders(instance, schedule, nonPermutation) ?? faultOfWorkers(instance, workers, schedule);
  if (reason !== null) return { valid: false, reason };
  const makespan = simulate(instance, nonPermutation ? schedule : { ...schedule, sequences: undefined });
  if ((schedule.makespan ?? makespan) === makespan) return { valid: true, makespan };
  const stated = JSON.stringify(schedule.makespan);
  return { valid: false, reason: `the stated makespan is ${stated}, but the schedule takes ${makespan}` };
}

/** The operations of a valid schedule, job by job in the order of the first machine. */
export function timetable(instance: Instance, schedule: Stated): Operation[] {
  const operations: Operation[] = [];
  simulate(instance, schedule, (operation) => operations.push(operation));
  return [...groupBy(operations, ({ job }) => job).values()].flat();
}
