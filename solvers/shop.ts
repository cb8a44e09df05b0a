import { operableMachines, sizeOf } from "../instance-gen/instance.ts";
import type { Problem } from "./solver.ts";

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
  private readonly workerTimes: number[][];

  constructor(
    { instance, workers }: Problem,
    readonly machine: number | null,
  ) {
    ({ jobs: this.jobs, machines: this.machines } = sizeOf(instance));
    this.doubled = workers === 2;
    this.regular = instance.regular;
    this.workerTimes = instance.workers.slice(0, workers).map(({ name, times }) =>
      times.map((row) => {
        const time = machine === null ? null : row[machine];
        if (typeof time !== "number") throw new RangeError(`${name} cannot operate machine ${machine}.`);
        return time;
      }),
    );
    this.leastHeads = new Array(this.machines).fill(Infinity);
    this.leastTails = new Array(this.machines).fill(Infinity);
    ({ lowerBound: this.lowerBound, horizon: this.horizon } = this.measure());
  }

  time(job: number, machine: number, worker: number = 0): number {
    return machine === this.machine && this.workerTimes.length > 0
      ? this.workerTimes[worker][job]
      : this.regular[job][machine];
  }

  /** A job's time on all machines; on the doubled one, the mean of its two workers. */
  totalTime(job: number): number {
    let total = 0;
    for (let machine = 0; machine < this.machines; machine++) total += this.time(job, machine);
    if (!this.doubled) return total;
    return total + (this.workerTimes[1][job] - this.workerTimes[0][job]) / 2;
  }

  private measure(): { lowerBound: number; horizon: number } {
    const { machines, leastHeads, leastTails } = this;
    const doubledMachine = this.doubled ? this.machine : null;
    const loads = new Float64Array(machines);
    const longest = new Float64Array(machines);
    const fastest = new Float64Array(machines);
    let lowerBound = 0;
    let horizon = 0;
    for (let job = 0; job < this.jobs; job++) {
      let total = 0;
      let longestOfJob = 0;
      for (let machine = 0; machine < machines; machine++) {
        const time = this.time(job, machine);
        const otherTime = machine === doubledMachine ? this.time(job, machine, 1) : time;
        fastest[machine] = Math.min(time, otherTime);
        total += fastest[machine];
        longestOfJob = Math.max(longestOfJob, time, otherTime);
        longest[machine] = Math.max(longest[machine], time, otherTime);
      }
      for (let machine = 0, head = 0; machine < machines; head += fastest[machine++]) {
        loads[machine] += fastest[machine];
        leastHeads[machine] = Math.min(leastHeads[machine], head);
        leastTails[machine] = Math.min(leastTails[machine], total - head - fastest[machine]);
      }
      lowerBound = Math.max(lowerBound, total);
      horizon += longestOfJob;
    }
    for (let machine = 0; machine < machines; machine++) {
      const load = machine === doubledMachine ? Math.ceil(loads[machine] / 2) : loads[machine];
      lowerBound = Math.max(lowerBound, leastHeads[machine] + load + leastTails[machine]);
      // A path enters each job once and each machine once.
      horizon += longest[machine];
    }
    return { lowerBound, horizon };
  }
}

/** One shop for each machine that the workers can operate; with no worker, the regular shop. */
export function shopsOf(problem: Problem): Shop[] {
  if (problem.workers === 0) return [new Shop(problem, null)];
  return operableMachines(problem.instance, problem.workers).map((machine) => new Shop(problem, machine));
}

export function lowerBoundOf(shops: Shop[]): number {
  return Math.min(...shops.map((shop) => shop.lowerBound));
}
