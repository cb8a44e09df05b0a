import type { Budget } from "../model/budget.ts";

/** Huge times can make the states double with every job. Past this many, the best split found so far stands. */
const MAX_STATES = 2 ** 22;
const STATES_PER_CLOCK_READING = 20_000;

/** The states of one trial, layer after layer: when each worker is free, and twice the parent's index plus the worker. */
let firstFree = new Float64Array(1024);
let secondFree = new Float64Array(1024);
let origins = new Int32Array(1024);

function copiedInto<List extends Float64Array | Int32Array>(larger: List, list: List): List {
  larger.set(list);
  return larger;
}

function makeRoomFor(states: number): void {
  if (states <= origins.length) return;
  [firstFree, secondFree] = [firstFree, secondFree].map((list) => copiedInto(new Float64Array(2 * states), list));
  origins = copiedInto(new Int32Array(2 * states), origins);
}

function later(a: number, b: number): number {
  // biome-ignore lint/complexity/useMathMinMax: Math.max must handle NaN and −0, which the hot loops would pay for.
  return a > b ? a : b;
}

function earlier(a: number, b: number): number {
  // biome-ignore lint/complexity/useMathMinMax: as in `later`.
  return a < b ? a : b;
}

/**
 * The dynamic program that splits a fixed sequence between two workers. Giving a job to a worker who is free at t ends
 * it at c = max(t, release) + time, and the makespan is the largest c + tail. The caller fills the lists, by position.
 */
export class SplitProgram {
  readonly releases: Float64Array;
  readonly tails: Float64Array;
  readonly firstTimes: Float64Array;
  readonly secondTimes: Float64Array;
  /** By position, the workers of the last split that was below its limit. */
  readonly split: Uint8Array;
  outOfTime = false;
  private statesVisited = 0;
  private statesAtLastReading = 0;
  /** By position, the least that the later jobs add to the two workers together. */
  private readonly laterLoads: Float64Array;
  private leastTail = 0;

  constructor(
    jobs: number,
    private readonly budget: Budget,
  ) {
    const lists = Array.from({ length: 5 }, () => new Float64Array(jobs));
    [this.releases, this.tails, this.firstTimes, this.secondTimes, this.laterLoads] = lists;
    this.split = new Uint8Array(jobs);
  }

  /** The least makespan of the first `length` positions if it is below `limit`, and else `limit`. */
  solve(length: number, limit: number): number {
    let lowerBound = this.boundOf(length);
    let best = limit === Infinity ? this.splitGreedily(length) : limit;
    // Most calls cannot beat the limit, and one trial shows that. The others bisect.
    let target = best - 1;
    while (lowerBound < best && !this.outOfTime) {
      if (this.splitWithin(length, target)) best = this.makespanOfSplit(length);
      else lowerBound = target + 1;
      target = Math.floor((lowerBound + best - 1) / 2);
    }
    return best;
  }

  /** From a position on, a job waits for its release, and the busier worker has at least half of the faster times. */
  private boundOf(length: number): number {
    const { releases, tails, firstTimes, secondTimes, laterLoads } = this;
    let bound = 0;
    for (let position = length - 1, load = 0, tail = Infinity; position >= 0; position--) {
      this.leastTail = tail = earlier(tail, tails[position]);
      const faster = earlier(firstTimes[position], secondTimes[position]);
      laterLoads[position] = load;
      load += faster;
      bound = later(bound, later(releases[position] + faster + tails[position], releases[position] + load / 2 + tail));
    }
    this.count(length);
    return Math.ceil(bound);
  }

  private splitGreedily(length: number): number {
    for (let position = 0; position < length; position++) {
      this.split[position] = Number(this.secondTimes[position] < this.firstTimes[position]);
    }
    return this.makespanOfSplit(length);
  }

  private makespanOfSplit(length: number): number {
    let first = 0;
    let second = 0;
    let makespan = 0;
    for (let position = 0; position < length; position++) {
      if (this.split[position] === 0) first = Math.max(first, this.releases[position]) + this.firstTimes[position];
      else second = Math.max(second, this.releases[position]) + this.secondTimes[position];
      makespan = Math.max(makespan, (this.split[position] === 0 ? first : second) + this.tails[position]);
    }
    return makespan;
  }

  /** Writes a split with a makespan of at most `target`, if there is one. */
  private splitWithin(length: number, target: number): boolean {
    firstFree[0] = secondFree[0] = this.releases[0];
    let from = 0;
    let to = 1;
    for (let position = 0; position < length; position++) {
      makeRoomFor(to + 2 * (to - from));
      const end = this.addLayer(position, length, target, from, to);
      this.count(to - from);
      if (end === to || end > MAX_STATES || this.outOfTime) return false;
      from = to;
      to = end;
    }
    for (let position = length - 1, state = from; position >= 0; position--, state = origins[state] >> 1) {
      this.split[position] = origins[state] & 1;
    }
    return true;
  }

  /**
   * Within a layer the first worker's time rises and the second's falls. Giving the job to either worker keeps that
   * order, so one merge of the two lists finds the states that no other dominates.
   */
  private addLayer(position: number, length: number, target: number, from: number, to: number): number {
    const firstTime = this.firstTimes[position];
    const secondTime = this.secondTimes[position];
    const deadline = target - this.tails[position];
    const room = 2 * (target - this.leastTail) - this.laterLoads[position];
    // Being free before the next job arrives is no advantage.
    const release = this.releases[position];
    const nextRelease = this.releases[Math.min(position + 1, length - 1)];
    let toFirst = from;
    let toSecond = from;
    let end = to;
    while (toSecond < to && later(release, secondFree[toSecond]) + secondTime > deadline) toSecond++;
    for (;;) {
      const endOfFirst = toFirst < to ? later(release, firstFree[toFirst]) + firstTime : 0;
      const firstFits = toFirst < to && endOfFirst <= deadline;
      if (!firstFits && toSecond === to) return end;
      const worker = firstFits && (toSecond === to || endOfFirst <= firstFree[toSecond]) ? 0 : 1;
      const parent = worker === 0 ? toFirst++ : toSecond++;
      const first = later(nextRelease, worker === 0 ? endOfFirst : firstFree[parent]);
      const second = later(
        nextRelease,
        worker === 0 ? secondFree[parent] : later(release, secondFree[parent]) + secondTime,
      );
      if (first + second > room || (end > to && second >= secondFree[end - 1])) continue;
      if (end > to && first === firstFree[end - 1]) end--;
      firstFree[end] = first;
      secondFree[end] = second;
      origins[end++] = 2 * parent + worker;
    }
  }

  private count(states: number): void {
    this.statesVisited += states;
    if (this.statesVisited - this.statesAtLastReading < STATES_PER_CLOCK_READING) return;
    this.statesAtLastReading = this.statesVisited;
    this.outOfTime = this.budget.remainingMs === 0;
  }
}
