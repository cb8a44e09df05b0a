// A lower bound over all staffings of a team, and the staffings that it leaves open. Both hold when jobs may pass.
//
// Why it is valid. Give every operation the time of the fastest who could do it. No job then reaches a machine before that
// machine's least head, or ends sooner than its least tail after it, whatever the staffing. So the head, the load of a
// machine's operators and the tail are a bound on every staffing that has them there. A schedule below some limit needs a
// staffing in which every machine stays below it. Let a worker stand wherever they do so alone or with some partner, and
// let each machine need as many workers as it takes. If even that matching does not exist, there is no such schedule.

import { sizeOf } from "../../instance-gen/instance.ts";
import type { Budget } from "../model/budget.ts";
import type { Staffing } from "../model/staffing.ts";
import type { Team } from "../model/team.ts";

/** Operations of all pairs at all machines. Beyond this, each worker is paired with the fastest time of every job instead. */
const EXACT_PAIRS_UP_TO = 2_000_000;
/** Of the kernel's steps, for each worker and machine in a matching. */
const STEPS_PER_PLACE = 300;

export class StaffingBound {
  /** No schedule is shorter, under any staffing. */
  readonly lowerBound: number;
  /** By machine: its least head plus its least tail. */
  private readonly ends: number[];
  /** By machine and number of workers there, and by worker and machine: the least bound that it can have. */
  private readonly byCount: number[][];
  private readonly byWorker: number[][];

  constructor(private readonly team: Team) {
    const { workers, machines, source } = team;
    const { jobs } = sizeOf(team.problem.instance);
    const fastest = machines.map((machine) => {
      const least = team.least === 0 ? source.regular[machine].slice() : new Float64Array(jobs).fill(Infinity);
      for (const times of workers.map((worker) => source.ofWorker(worker, machine))) {
        for (let job = 0; times && job < jobs; job++) least[job] = Math.min(least[job], times[job]);
      }
      return least;
    });
    const totals = new Float64Array(jobs);
    const leastSoFar = (times: Float64Array): number => {
      const least = Math.min(...totals);
      for (let job = 0; job < jobs; job++) totals[job] += times[job];
      return least;
    };
    const heads = fastest.map(leastSoFar);
    totals.fill(0);
    const tails = fastest.toReversed().map(leastSoFar).reverse();
    this.ends = machines.map((machine) => heads[machine] + tails[machine]);

    const exact = (workers.length * workers.length * machines.length * jobs) / 2 <= EXACT_PAIRS_UP_TO;
    const inPair = (worker: number, machine: number): number => {
      if (team.capacity < 2 || !team.canOperate(worker, machine)) return Infinity;
      if (!exact) return this.ends[machine] + Math.ceil(fastest[machine].reduce((sum, time) => sum + time) / 2);
      const partners = workers.filter((other) => other !== worker);
      return Math.min(
        ...partners.map((other) => this.boundAt(machine, other < worker ? [other, worker] : [worker, other])),
      );
    };
    const alone = workers.map((worker) => machines.map((machine) => this.boundAt(machine, [worker])));
    const paired = workers.map((worker) => machines.map((machine) => inPair(worker, machine)));
    this.byWorker = workers.map((worker) => machines.map((at) => Math.min(alone[worker][at], paired[worker][at])));
    this.byCount = machines.map((machine) => [
      this.boundAt(machine, []),
      ...[alone, paired].map((bounds) => Math.min(...bounds.map((row) => row[machine]))),
    ]);
    this.lowerBound = Math.max(this.leastMatching(), ...totals);
  }

  /** Of every staffing that has these workers at this machine. Infinite if the rule allows none. */
  boundAt(machine: number, workers: readonly number[]): number {
    return this.team.allows(machine, workers) ? this.ends[machine] + this.team.load(machine, workers) : Infinity;
  }

  /** All staffings whose machines stay below `limit`, one after the other. */
  *below(
    limit: number,
    budget: Budget,
    chosen: Staffing = [],
    free: number[] = this.team.workers,
  ): Generator<Staffing> {
    const { machines, capacity } = this.team;
    const machine = chosen.length;
    budget.spend(STEPS_PER_PLACE * (free.length + 1) * (machines.length - machine + 1));
    if (budget.grant() === 0 || !this.fits(limit, free, machines.slice(machine))) return;
    if (machine === machines.length) {
      yield chosen;
      return;
    }
    const pairs = capacity < 2 ? [] : free.flatMap((one, index) => free.slice(index + 1).map((other) => [one, other]));
    budget.spend(STEPS_PER_PLACE * pairs.length);
    for (const workers of [[], ...free.map((worker) => [worker]), ...pairs]) {
      if (budget.grant() === 0) return;
      if (this.boundAt(machine, workers) >= limit) continue;
      const others = free.filter((worker) => !workers.includes(worker));
      yield* this.below(limit, budget, [...chosen, workers], others);
    }
  }

  private fits(limit: number, workers: number[], machines: number[]): boolean {
    const needs = (machine: number): number => this.byCount[machine].findIndex((bound) => bound < limit);
    const allows = (worker: number, machine: number): boolean => this.byWorker[worker][machine] < limit;
    if (machines.some((machine) => needs(machine) < 0)) return false;
    return !("tooFew" in this.team.find({ workers, machines, needs, allows }));
  }

  /** By bisection over the values at which the matching can change. */
  private leastMatching(): number {
    const { workers, machines } = this.team;
    const values = [...new Set([...this.byWorker, ...this.byCount].flat())]
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    let [low, high] = [0, values.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.fits(values[middle] + 1, workers, machines)) high = middle;
      else low = middle + 1;
    }
    return values[low];
  }
}
