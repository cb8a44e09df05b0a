import { groupBy } from "../instance-gen/group-by.ts";
import { hasRegularTimes, type Instance, sizeOf, type WorkerCount } from "../instance-gen/instance.ts";
import { withSkips } from "../instance-gen/skips.ts";
import { inTicks } from "../instance-gen/ticks.ts";
import type { Variant } from "../solvers/model/problem.ts";
import type { Schedule } from "../solvers/model/schedule.ts";
import type { StatedSchedule } from "../solvers/model/stated.ts";

// Every stored number passes this file, so it shares no code with the solvers.

export interface Operation {
  job: number;
  machine: number;
  /** `null` for a regular operator. */
  worker: number | null;
  start: number;
  end: number;
}

type Stated = Partial<StatedSchedule>;

export type Verdict = { valid: true; makespan: number } | { valid: false; reason: string };

export function isIndex(value: unknown, count: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
}

export function faultOfOrder(
  order: unknown,
  name: string,
  jobs: number,
  mayLack: (job: number) => boolean = () => false,
): string | null {
  if (!Array.isArray(order)) return `${name} is missing`;
  const isWhole =
    order.length === jobs || Array.from({ length: jobs }).every((_, job) => mayLack(job) || order.includes(job));
  if (!isWhole || order.length > jobs) return `${name} has ${order.length} entries for ${jobs} jobs`;
  const seen = new Set<number>();
  for (const job of order) {
    if (!isIndex(job, jobs)) return `${name} holds ${JSON.stringify(job)}, but jobs go from 0 to ${jobs - 1}`;
    if (seen.has(job)) return `${name} holds job ${job} twice`;
    seen.add(job);
  }
  return null;
}

function faultOfOrders(instance: Instance, { sequence, sequences }: Stated, nonPermutation: boolean): string | null {
  const { jobs, machines } = sizeOf(instance);
  if (!nonPermutation && sequence === undefined && sequences)
    return "it has an order for each machine, but jobs may not pass here";
  if (!nonPermutation || (sequences ?? null) === null) return faultOfOrder(sequence, "the sequence", jobs);
  if (!Array.isArray(sequences) || sequences.length !== machines) {
    return `the sequences must be ${machines} lists, one for each machine`;
  }
  return (
    Array.from(sequences, (order, index) =>
      faultOfOrder(order, `sequence ${index}`, jobs, (job) => instance.skips?.[job].includes(index) ?? false),
    ).find(Boolean) ?? null
  );
}

function faultOfSharedMachine(instance: Instance, workers: WorkerCount, schedule: Stated): string | null {
  const { machine, assignment, staffing } = schedule;
  const { jobs, machines } = sizeOf(instance);
  if (!hasRegularTimes(instance)) return "the instance has no regular times, so it needs a staffing";
  if (staffing && workers > 0 && (machine ?? null) === null)
    return "it has a staffing, but here the workers share one machine";
  if (workers === 0) return (machine ?? null) === null ? null : "with no worker, the machine must be null";
  if (!isIndex(machine, machines)) return `there is no machine ${JSON.stringify(machine)}`;
  const unable = instance.workers.slice(0, workers).find(({ times }) => times.some((row) => row[machine] === null));
  if (unable) return `${unable.name} cannot operate machine ${machine}`;
  if (workers === 1 && (assignment ?? null) === null) return null;
  const complete = Array.isArray(assignment) && assignment.length === jobs;
  if (complete && Array.from(assignment).every((worker) => isIndex(worker, workers))) return null;
  return `the assignment must give each of the ${jobs} jobs a worker, from 0 to ${workers - 1}`;
}

function faultOfStaffing(instance: Instance, { workers, staffingRule }: Variant, schedule: Stated): string | null {
  const { staffing, assignments } = schedule;
  const { jobs, machines } = sizeOf(instance);
  if ((staffing ?? null) === null)
    return 'this is a team, so it needs "staffing", the list of workers at each machine, in place of "machine"';
  if (!Array.isArray(staffing) || staffing.length !== machines || !Array.from(staffing).every(Array.isArray)) {
    return `the staffing must be ${machines} lists of workers, one for each machine`;
  }
  if ((assignments ?? null) !== null && !(Array.isArray(assignments) && assignments.length === machines)) {
    return `the assignments must be ${machines} entries, one for each machine`;
  }
  const placed = new Set<number>();
  for (const [machine, staff] of (staffing as unknown[][]).entries()) {
    if (staff.length > (staffingRule === "separate" ? 1 : 2))
      return `machine ${machine} has ${staff.length} workers, which the rule ${staffingRule} forbids`;
    if (staff.length === 0 && !hasRegularTimes(instance))
      return `machine ${machine} has no worker, and no regular times`;
    for (const worker of staff) {
      if (!isIndex(worker, workers))
        return `the staffing holds ${JSON.stringify(worker)}, but workers go from 0 to ${workers - 1}`;
      const { name, times } = instance.workers[worker];
      if (placed.has(worker)) return `${name} is placed twice`;
      if (times.some((row) => row[machine] === null)) return `${name} cannot operate machine ${machine}`;
      placed.add(worker);
    }
    const assignment = assignments?.[machine] ?? null;
    const complete = Array.isArray(assignment) && assignment.length === jobs;
    if (
      assignment === null
        ? staff.length < 2
        : complete && Array.from(assignment).every((worker) => staff.includes(worker))
    )
      continue;
    return `assignment ${machine} must give each of the ${jobs} jobs one of that machine's workers, ${JSON.stringify(staff)}`;
  }
  const missing = instance.workers.slice(0, workers).find((_, worker) => !placed.has(worker));
  return missing ? `${missing.name} stands at no machine` : null;
}

/** Who does an operation: `null` for the regular operator. */
type WorkerOf = (machine: number, job: number) => number | null;

/** Starts every operation as early as it can, and returns the makespan in the instance's unit. */
function simulate(
  instance: Instance,
  orders: number[][],
  workerOf: WorkerOf,
  onOperation?: (operation: Operation) => void,
): number {
  const { instance: whole, perUnit } = inTicks(instance);
  const { jobs, machines } = sizeOf(instance);
  const jobReadyAt: number[] = Array(jobs).fill(0);
  let makespan = 0;
  for (let machine = 0; machine < machines; machine++) {
    const operatorFreeAt: number[] = [];
    for (const job of orders[machine]) {
      if (instance.skips?.[job].includes(machine)) continue;
      const worker = workerOf(machine, job);
      const start = Math.max(jobReadyAt[job], operatorFreeAt[worker ?? 0] ?? 0);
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
 * With `nonPermutation` it may give `sequences`, one for each machine, in place of `sequence`. Under a `staffingRule`,
 * which for more than two workers is `any` by default, it gives `staffing` and `assignments`.
 */
export function checkSolution(
  given: Instance,
  workers: WorkerCount,
  solution: unknown,
  { nonPermutation = false, staffingRule = workers > 2 ? "any" : undefined }: Omit<Variant, "workers"> = {},
): Verdict {
  if (typeof solution !== "object" || solution === null)
    return { valid: false, reason: "the solution is not an object" };
  const [instance, schedule] = [withSkips(given), solution as Stated];
  const available = instance.workers.length;
  // A solver that knows no teams should hear of that before any fault that follows from it.
  const reason =
    (available < workers ? `the instance has only ${available} worker(s)` : null) ??
    (staffingRule ? faultOfStaffing(instance, { workers, staffingRule }, schedule) : null) ??
    faultOfOrders(instance, schedule, nonPermutation) ??
    (staffingRule ? null : faultOfSharedMachine(instance, workers, schedule));
  if (reason !== null) return { valid: false, reason };
  const { sequence, sequences, staffing = [], assignments, assignment } = schedule;
  const orders = (nonPermutation && sequences) || Array(sizeOf(instance).machines).fill(sequence);
  const makespan = simulate(instance, orders, (machine, job) => {
    if (staffingRule) return assignments?.[machine]?.[job] ?? staffing[machine][0] ?? null;
    return machine === schedule.machine ? (assignment?.[job] ?? 0) : null;
  });
  if ((schedule.makespan ?? makespan) === makespan) return { valid: true, makespan };
  const stated = JSON.stringify(schedule.makespan);
  return { valid: false, reason: `the stated makespan is ${stated}, but the schedule takes ${makespan}` };
}

/** The operations of a valid schedule, job by job in the order in which they first appear. */
export function timetable(instance: Instance, { staffing, orders, split }: Schedule): Operation[] {
  const { jobs } = sizeOf(instance);
  const pairsBefore = staffing.map(
    (_, machine) => staffing.slice(0, machine).filter(({ length }) => length > 1).length,
  );
  const workerOf: WorkerOf = (machine, job) =>
    staffing[machine][staffing[machine].length > 1 ? split[pairsBefore[machine] * jobs + job] : 0] ?? null;
  const operations: Operation[] = [];
  simulate(instance, orders, workerOf, (operation) => operations.push(operation));
  return [...groupBy(operations, ({ job }) => job).values()].flat();
}

/** What a chart or a list needs of a plan. */
export interface Timetable extends Omit<Schedule, "split"> {
  operations: Operation[];
}

export function timetableOf(instance: Instance, schedule: Schedule): Timetable {
  const { staffing, orders, makespan } = schedule;
  return { staffing, orders, makespan, operations: timetable(instance, schedule) };
}
