import { sizeOf } from "../../instance-gen/instance.ts";
import type { Problem } from "./problem.ts";
import { leastSum, RegularSums, requireWholeTime } from "./regular-sums.ts";
import { type Staffing, staffingsOf } from "./staffing.ts";

/** Steps for all machines' shops together. Beyond them, the least heads and tails are bounded rather than found. */
const EXACT_SUMS_UP_TO = 10_000_000;

/** An instance under one staffing. It has a column of times for each operator, and a job uses one column of each machine. */
export class Shop {
  readonly jobs: number;
  readonly machines: number;
  /** By machine, its one or two columns. Each has a time for every job. */
  readonly columns: Float64Array[][];
  /** The machine with two workers, or else the first with one. `null` in the regular shop. */
  readonly machine: number | null;
  /** Whether two workers share `machine`. A sequence has one worker for each job, so at most one machine is doubled. */
  readonly doubled: boolean;
  /** No schedule of this shop is shorter, even if jobs may pass. */
  readonly lowerBound: number;
  /** No schedule with one job order is longer. */
  readonly horizon: number;
  /** By machine, the least time that any job needs before it gets there, and after it. */
  readonly leastHeads: number[];
  readonly leastTails: number[];
  /** The machines with workers, in the order of the line. */
  private readonly staffed: number[];

  constructor(
    readonly problem: Problem,
    readonly staffing: Staffing,
    private readonly sums: RegularSums = new RegularSums(problem.instance.regular),
  ) {
    const { instance } = problem;
    ({ jobs: this.jobs, machines: this.machines } = sizeOf(instance));
    const columnOf = (worker: number, machine: number): Float64Array =>
      new Float64Array(instance.workers[worker].times.map((row) => requireWholeTime(row[machine] as number)));
    this.columns = staffing.map((workers, machine) =>
      workers.length === 0 ? [sums.columns[machine]] : workers.map((worker) => columnOf(worker, machine)),
    );
    this.staffed = [...staffing.keys()].filter((machine) => staffing[machine].length > 0);
    const [pair, secondPair] = this.staffed.filter((machine) => staffing[machine].length > 1);
    if (secondPair !== undefined) throw new RangeError("A shop has at most one doubled machine.");
    this.doubled = pair !== undefined;
    this.machine = pair ?? this.staffed[0] ?? null;

    // The bounds give each job its faster worker. `extras` is how much longer that is than the regular time.
    const extras = this.staffed.map((machine) => this.extrasOn(machine));
    this.leastHeads = this.withExtras(sums.heads, sums.leastHeads, extras, (staffed, machine) => staffed < machine);
    this.leastTails = this.withExtras(sums.tails, sums.leastTails, extras, (staffed, machine) => staffed > machine);
    const loads = [...sums.loads];
    for (const [index, machine] of this.staffed.entries()) {
      loads[machine] = Math.ceil((loads[machine] + total(extras[index])) / staffing[machine].length);
    }
    // A job goes through all machines in turn. And a machine's first job has a head, and its last a tail; of two workers,
    // one has at least half of the load.
    const longestJob = sumOf([sums.totals, ...extras]).reduce((one, other) => Math.max(one, other));
    const paths = loads.map((load, machine) => this.leastHeads[machine] + load + this.leastTails[machine]);
    this.lowerBound = Math.max(longestJob, ...paths);
    this.horizon = this.longestPath();
  }

  /** `worker` is 0 or 1, and counts only on the doubled machine. */
  time(job: number, machine: number, worker: number = 0): number {
    const columns = this.columns[machine];
    return columns[worker === 0 ? 0 : columns.length - 1][job];
  }

  fasterTime(job: number, machine: number): number {
    return Math.min(this.time(job, machine, 0), this.time(job, machine, 1));
  }

  /** A job's time on all machines; on the doubled one, the mean of its two workers. */
  totalTime(job: number): number {
    const meanTime = (machine: number): number => (this.time(job, machine, 0) + this.time(job, machine, 1)) / 2;
    const { totals, columns } = this.sums;
    return this.staffed.reduce((sum, machine) => sum + (meanTime(machine) - columns[machine][job]), totals[job]);
  }

  private extrasOn(machine: number): Float64Array {
    const extras = this.sums.columns[machine].slice();
    for (let job = 0; job < this.jobs; job++) extras[job] = this.fasterTime(job, machine) - extras[job];
    return extras;
  }

  /** The least of some regular sums for each machine, with the extras of the staffed machines that lie `onTheWay`. */
  private withExtras(
    byJob: Float64Array[],
    least: number[],
    extras: Float64Array[],
    onTheWay: (staffed: number, machine: number) => boolean,
  ): number[] {
    const exact = this.jobs * this.machines * this.machines <= EXACT_SUMS_UP_TO;
    const leastExtras = exact ? [] : extras.map((list) => list.reduce((one, other) => Math.min(one, other)));
    return least.map((regular, machine) => {
      const counts = (_: unknown, index: number): boolean => onTheWay(this.staffed[index], machine);
      const own = extras.filter(counts);
      if (exact && own.length > 0) return leastSum(byJob[machine], sumOf(own));
      return Math.max(0, regular + total(leastExtras.filter(counts)));
    });
  }

  /** Each operation of a path begins a new job or a new machine. So it takes at most the longest time of each of those. */
  private longestPath(): number {
    const [ofJob, onMachine] = [this.sums.longestOfJob.slice(), this.sums.longestOnMachine.slice()];
    for (const machine of this.staffed) {
      onMachine[machine] = 0;
      for (let job = 0; job < this.jobs; job++) {
        const slower = Math.max(this.time(job, machine, 0), this.time(job, machine, 1));
        ofJob[job] = Math.max(ofJob[job], slower);
        onMachine[machine] = Math.max(onMachine[machine], slower);
      }
    }
    return total(ofJob) + total(onMachine);
  }
}

function total(times: number[] | Float64Array): number {
  return (times as number[]).reduce((sum, time) => sum + time, 0);
}

/** Entry by entry. */
function sumOf(lists: Float64Array[]): Float64Array {
  return lists.reduce((sums, list) => sums.map((sum, job) => sum + list[job]));
}

/** One shop for each staffing that the problem allows. */
export function shopsOf(problem: Problem): Shop[] {
  const sums = new RegularSums(problem.instance.regular);
  return staffingsOf(problem).map((staffing) => new Shop(problem, staffing, sums));
}

export function horizonOf(problem: Problem): number {
  return Math.max(...shopsOf(problem).map((shop) => shop.horizon));
}
