import { operableMachines, sizeOf } from "../instance-gen/instance.ts";
import { leastSum, RegularSums, requireWholeTime } from "./regular-sums.ts";
import type { Problem } from "./solver.ts";

/** Steps for all machines' shops together. Beyond them, the least heads and tails are bounded rather than found. */
const EXACT_SUMS_UP_TO = 10_000_000;

/** A problem with the workers' machine decided, so that only the sequence and the assignment are left. */
export class Shop {
  readonly jobs: number;
  readonly machines: number;
  /** Whether two workers share `machine`. */
  readonly doubled: boolean;
  /** No schedule of this shop is shorter. */
  readonly lowerBound: number;
  /** No schedule of this shop is longer. */
  readonly horizon: number;
  /** By machine, the least time that any job needs before it gets there. */
  readonly leastHeads: number[];
  /** By machine, the least time that any job needs after it. */
  readonly leastTails: number[];
  private readonly regular: number[][];
  /** By job, on the workers' machine. With fewer than two workers, they are the same list. */
  private readonly firstTimes: number[];
  private readonly secondTimes: number[];
  /** The regular shop is one whose first machine has a worker with the regular times. */
  private readonly station: number;

  constructor(
    readonly problem: Problem,
    readonly machine: number | null,
    private readonly sums: RegularSums = new RegularSums(problem.instance.regular),
  ) {
    const { instance, workers } = problem;
    ({ jobs: this.jobs, machines: this.machines } = sizeOf(instance));
    this.doubled = workers === 2;
    this.regular = instance.regular;
    this.station = machine ?? 0;
    const team = workers === 0 ? [instance.regular] : instance.workers.slice(0, workers).map(({ times }) => times);
    const columns = team.map((times) => times.map((row) => requireWholeTime(row[this.station] as number)));
    this.firstTimes = columns[0];
    this.secondTimes = columns[columns.length - 1];

    const { extras, longestJob, horizon } = this.measureJobs();
    const leastExtra = extras.reduce((least, extra) => Math.min(least, extra));
    const withExtras = (least: number, byJob: Float64Array): number =>
      this.jobs * this.machines * this.machines > EXACT_SUMS_UP_TO
        ? Math.max(0, least + leastExtra)
        : leastSum(byJob, extras);
    this.leastHeads = sums.leastHeads.map((least, index) =>
      index > this.station ? withExtras(least, sums.heads[index]) : least,
    );
    this.leastTails = sums.leastTails.map((least, index) =>
      index < this.station ? withExtras(least, sums.tails[index]) : least,
    );
    const ownLoad = extras.reduce((load, extra) => load + extra, sums.loads[this.station]);
    const loads = sums.loads.with(this.station, this.doubled ? Math.ceil(ownLoad / 2) : ownLoad);
    this.lowerBound = Math.max(
      longestJob,
      ...loads.map((load, index) => this.leastHeads[index] + load + this.leastTails[index]),
    );
    this.horizon = horizon;
  }

  time(job: number, machine: number, worker: number = 0): number {
    if (machine !== this.station) return this.regular[job][machine];
    return worker === 0 ? this.firstTimes[job] : this.secondTimes[job];
  }

  /** A job's time on all machines; on the doubled one, the mean of its two workers. */
  totalTime(job: number): number {
    return this.sums.totals[job] - this.regular[job][this.station] + (this.firstTimes[job] + this.secondTimes[job]) / 2;
  }

  /** `extras` is by job how much longer than the regular operator its faster worker takes. */
  private measureJobs(): { extras: Float64Array; longestJob: number; horizon: number } {
    const { sums, firstTimes, secondTimes, regular, station } = this;
    const extras = new Float64Array(this.jobs);
    let longestJob = 0;
    let longestThere = 0;
    let horizon = 0;
    // A path enters each job once and each machine once.
    for (let job = 0; job < this.jobs; job++) {
      const slower = Math.max(firstTimes[job], secondTimes[job]);
      extras[job] = Math.min(firstTimes[job], secondTimes[job]) - regular[job][station];
      longestJob = Math.max(longestJob, sums.totals[job] + extras[job]);
      longestThere = Math.max(longestThere, slower);
      horizon += Math.max(sums.longestOfJob[job], slower);
    }
    for (const longest of sums.longestOnMachine.with(station, longestThere)) horizon += longest;
    return { extras, longestJob, horizon };
  }
}

/** One shop for each machine that the workers can operate; with no worker, the regular shop. */
export function shopsOf(problem: Problem): Shop[] {
  if (problem.workers === 0) return [new Shop(problem, null)];
  const sums = new RegularSums(problem.instance.regular);
  return operableMachines(problem.instance, problem.workers).map((machine) => new Shop(problem, machine, sums));
}

export function lowerBoundOf(shops: Shop[]): number {
  return Math.min(...shops.map((shop) => shop.lowerBound));
}
