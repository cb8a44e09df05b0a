import type { Instance, WorkerCount } from "../instance-gen/instance.ts";
import { inTicks } from "../instance-gen/ticks.ts";
import type { Schedule } from "../solvers/solution.ts";

// Every stored number passes this file, so it shares no code with the solvers.

export interface Operation {
  job: number;
  machine: number;
  /** `null` for a regular operator. */
  worker: number | null;
  start: number;
  end: number;
}

export type Verdict = { valid: true; makespan: number } | { valid: false; reason: string };

function isIndex(value: unknown, count: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

function faultOf(instance: Instance, workers: WorkerCount, { machine, sequence, assignment }: Schedule): string | null {
  const jobs = instance.regular.length;
  if (!Array.isArray(sequence)) return "the sequence is missing";
  if (sequence.length !== jobs) return `the sequence has ${sequence.length} entries for ${jobs} jobs`;
  const seen = new Set<number>();
  for (const job of sequence) {
    if (!isIndex(job, jobs)) return `the sequence holds ${JSON.stringify(job)}, but jobs go from 0 to ${jobs - 1}`;
    if (seen.has(job)) return `the sequence holds job ${job} twice`;
    seen.add(job);
  }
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
function simulate(instance: Instance, schedule: Schedule, onOperation?: (operation: Operation) => void): number {
  const { instance: whole, perUnit } = inTicks(instance);
  const machineFreeAt = whole.regular[0].map(() => 0);
  const workerFreeAt = [0, 0];
  let makespan = 0;
  for (const job of schedule.sequence) {
    let end = 0;
    for (let machine = 0; machine < machineFreeAt.length; machine++) {
      const worker = machine === schedule.machine ? (schedule.assignment?.[job] ?? 0) : null;
      const start = Math.max(end, worker === null ? machineFreeAt[machine] : workerFreeAt[worker]);
      end = start + Number((worker === null ? whole.regular : whole.workers[worker].times)[job][machine]);
      if (worker === null) machineFreeAt[machine] = end;
      else workerFreeAt[worker] = end;
      onOperation?.({ job, machine, worker, start: start / perUnit, end: end / perUnit });
    }
    makespan = Math.max(makespan, end);
  }
  return makespan / perUnit;
}

/** Recomputes the makespan of a schedule from anywhere, or says what is wrong with it. A stated makespan must match. */
export function checkSolution(instance: Instance, workers: WorkerCount, solution: unknown): Verdict {
  if (typeof solution !== "object" || solution === null)
    return { valid: false, reason: "the solution is not an object" };
  const schedule = solution as Schedule & { makespan?: unknown };
  const reason = faultOf(instance, workers, schedule);
  if (reason !== null) return { valid: false, reason };
  const makespan = simulate(instance, schedule);
  if ((schedule.makespan ?? makespan) === makespan) return { valid: true, makespan };
  const stated = JSON.stringify(schedule.makespan);
  return { valid: false, reason: `the stated makespan is ${stated}, but the schedule takes ${makespan}` };
}

/** The operations of a valid schedule, job by job in sequence order. */
export function timetable(instance: Instance, schedule: Schedule): Operation[] {
  const operations: Operation[] = [];
  simulate(instance, schedule, (operation) => operations.push(operation));
  return operations;
}
