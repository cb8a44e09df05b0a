import { InputError } from "../../instance-gen/input-error.ts";
import { range, sizeOf } from "../../instance-gen/instance.ts";
import { InstanceColumns, leastSum } from "./instance-columns.ts";
import type { Problem } from "./problem.ts";
import { type Staffing, staffingsOf } from "./staffing.ts";

/** Steps for all machines' shops together. Beyond them, the least heads and tails are bounded rather than found. */
const EXACT_SUMS_UP_TO = 10_000_000;

/** An instance under one staffing. It has a column of times for each operator, and a job uses one column of each machine. */
export class Shop {
  readonly jobs: number;
  readonly machines: number;
  /** By machine, its one or two columns. Each has a time for every job. */
  readonly columns: Float64Array[][];
  /** The first machine with two workers, or else the first with one. `null` in the regular shop. */
  readonly machine: number | null;
  /** The doubled machines, in the order of the line, and whether there is any. */
  readonly pairs: number[];
  readonly doubled: boolean;
  /** By machine and job: 1 if the job uses no column there. Only if any job skips a machine. */
  readonly skips: Uint8Array[] | undefined;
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
    readonly source: InstanceColumns = new InstanceColumns(problem.instance),
  ) {
    ({ jobs: this.jobs, machines: this.machines } = sizeOf(problem.instance));
    this.columns = staffing.map((workers, machine) => source.of(machine, workers));
    this.skips = source.skips;
    this.staffed = range(this.machines).filter((machine) => staffing[machine].length > 0);
    this.pairs = this.staffed.filter((machine) => staffing[machine].length > 1);
    this.doubled = this.pairs.length > 0;
    this.machine = this.pairs[0] ?? this.staffed[0] ?? null;

    // The bounds give each job its faster worker. `extras` is how much longer that is than the regular time.
    const extras = new Float64Array(this.jobs);
    this.leastTails = this.withExtras(source.tails, source.leastTails, -1, extras);
    this.leastHeads = this.withExtras(source.heads, source.leastHeads, 1, extras.fill(0));
    // A job goes through all machines in turn. And a machine's first job has a head, and its last a tail.
    let bound = 0;
    for (let job = 0; job < this.jobs; job++) bound = Math.max(bound, source.totals[job] + extras[job]);
    for (let machine = 0; machine < this.machines; machine++) {
      const load = staffing[machine].length > 0 ? leastLoad(this.columns[machine]) : source.loads[machine];
      bound = Math.max(bound, this.leastHeads[machine] + load + this.leastTails[machine]);
    }
    this.lowerBound = bound;
    this.horizon = this.longestPath();
  }

  /** The same problem under another staffing. */
  with(staffing: Staffing): Shop {
    return new Shop(this.problem, staffing, this.source);
  }

  /** A split has a 0 or 1 for each job, pair after pair. This is where a machine's part begins, or −1. */
  splitOffset(machine: number): number {
    return this.columns[machine].length > 1 ? this.pairs.indexOf(machine) * this.jobs : -1;
  }

  /** `worker` is 0 or 1, and counts only on a doubled machine. */
  time(job: number, machine: number, worker: number = 0): number {
    const columns = this.columns[machine];
    return columns[worker === 0 ? 0 : columns.length - 1][job];
  }

  fasterTime(job: number, machine: number): number {
    return Math.min(this.time(job, machine, 0), this.time(job, machine, 1));
  }

  /** A job's time on all machines; on a doubled one, the mean of its two workers. */
  totalTime(job: number): number {
    const { totals, regular } = this.source;
    let sum = totals[job];
    for (const machine of this.staffed) {
      sum += (this.time(job, machine, 0) + this.time(job, machine, 1)) / 2 - regular[machine][job];
    }
    return sum;
  }

  /** Of an operation. */
  meanTime(): number {
    return range(this.jobs).reduce((sum, job) => sum + this.totalTime(job), 0) / (this.jobs * this.machines);
  }

  /** The least of some regular sums for each machine, with the extras of the machines that a walk of `step` has passed. */
  private withExtras(byJob: Float64Array[], least: number[], step: number, extras: Float64Array): number[] {
    const { jobs, machines, staffing } = this;
    const exact = jobs * machines * machines <= EXACT_SUMS_UP_TO;
    const result = [...least];
    let leastExtra: number | undefined;
    for (let machine = step > 0 ? 0 : machines - 1; machine >= 0 && machine < machines; machine += step) {
      if (leastExtra !== undefined) {
        result[machine] = exact ? leastSum(byJob[machine], extras) : Math.max(0, least[machine] + leastExtra);
      }
      if (staffing[machine].length === 0) continue;
      leastExtra = addExtras(extras, this.columns[machine], this.source.regular[machine]);
    }
    return result;
  }

  /** Each operation of a path begins a new job or a new machine. So it takes at most the longest time of each of those. */
  private longestPath(): number {
    const [ofJob, onMachine] = [this.source.longestOfJob.slice(), this.source.longestOnMachine.slice()];
    for (const machine of this.staffed) {
      onMachine[machine] = 0;
      for (const times of this.columns[machine]) {
        for (let job = 0; job < times.length; job++) {
          if (times[job] > ofJob[job]) ofJob[job] = times[job];
          if (times[job] > onMachine[machine]) onMachine[machine] = times[job];
        }
      }
    }
    return total(ofJob) + total(onMachine);
  }
}

/** Adds each job's faster time less its regular one, and returns the least sum. */
function addExtras(extras: Float64Array, columns: Float64Array[], regular: Float64Array): number {
  const first = columns[0];
  const second = columns[columns.length - 1];
  let least = Infinity;
  for (let job = 0; job < extras.length; job++) {
    extras[job] += Math.min(first[job], second[job]) - regular[job];
    if (extras[job] < least) least = extras[job];
  }
  return least;
}

function total(times: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < times.length; index++) sum += times[index];
  return sum;
}

/** What the busiest operator of a machine has to do at least. Of two workers, one has half of the faster times or more. */
export function leastLoad(columns: Float64Array[]): number {
  const { 0: first, 1: second } = columns;
  if (!second) return total(first);
  let sum = 0;
  for (let job = 0; job < first.length; job++) sum += Math.min(first[job], second[job]);
  return Math.ceil(sum / 2);
}

/** One shop for each machine at which the workers can stand together. */
export function shopsOf(problem: Problem): Shop[] {
  if (problem.staffingRule) {
    throw new InputError(
      "shopsOf() puts all workers at one machine, but this is a team. Its shops come from teamShop().",
    );
  }
  const source = new InstanceColumns(problem.instance);
  return staffingsOf(problem).map((staffing) => new Shop(problem, staffing, source));
}

export function horizonOf(problem: Problem): number {
  return Math.max(...shopsOf(problem).map((shop) => shop.horizon));
}
