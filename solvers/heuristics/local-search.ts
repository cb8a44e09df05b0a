import type { Evaluator } from "../kernel/evaluator.ts";
import { type Budget, STEPS_PER_WORK } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";

/** Enough to fill the kernel's lanes a few times. More would be listed in vain whenever an early one moves. */
const MAX_BATCH = 32;
/** Between two questions whether to give up. */
const SMALL_BATCH = 8;

/**
 * Moves each job, in random order, to its best position if that shortens the makespan, until a sweep over all jobs moves none.
 * It can pause when a slice of the budget ends, and go on in the next.
 */
export class LocalSearch {
  private readonly order: Int32Array;
  private readonly batch = new Int32Array(MAX_BATCH);
  private readonly batchIndices = new Int32Array(MAX_BATCH);
  /** By job, the version of the sequence on which it was last tried. Trying it again there would find nothing. */
  private readonly triedOn: Float64Array;
  private version = 0;
  /** How many jobs `order` lists. */
  private movable = 0;
  private next = 0;
  private sweepMoved = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly random: Random,
  ) {
    this.order = new Int32Array(evaluator.shop.jobs);
    this.triedOn = new Float64Array(evaluator.shop.jobs);
  }

  /** Only the jobs that are now at the positions from `from` up to `to` will move. */
  start(sequence: Sequence, from: number = 0, to: number = sequence.length): void {
    this.order.set(sequence.jobs);
    if (from > 0) this.order.copyWithin(0, from, to);
    this.movable = to - from;
    this.version++;
    this.next = this.movable;
    this.sweepMoved = true;
  }

  /** Takes the sequence for a local optimum. */
  stop(): void {
    this.next = this.movable;
    this.sweepMoved = false;
  }

  /** Returns false if the budget ended before a local optimum. `givesUp` is asked after each move, and each few jobs in vain. */
  resume(sequence: Sequence, budget: Budget, givesUp?: (moved: boolean) => boolean): boolean {
    const stepsPerJob = this.evaluator.insertionSteps(sequence.length - 1);
    for (;;) {
      if (this.next === this.movable) {
        if (!this.sweepMoved || sequence.length < 2) return true;
        this.random.shuffle(this.order, this.movable);
        this.next = 0;
        this.sweepMoved = false;
      }
      const affordable = Math.ceil(budget.grant() / stepsPerJob);
      if (affordable === 0) return false;
      const { makespan } = sequence;
      this.tryNextJobs(sequence, Math.min(affordable, givesUp ? SMALL_BATCH : MAX_BATCH));
      if (givesUp?.(sequence.makespan < makespan)) return true;
    }
  }

  private tryNextJobs(sequence: Sequence, most: number): void {
    const { order, batch, batchIndices, triedOn, version, movable } = this;
    let { next } = this;
    let count = 0;
    for (; next < movable && count < most; next++) {
      const job = order[next];
      batch[count] = job;
      batchIndices[count] = next;
      count += Number(triedOn[job] !== version);
    }
    const moved = count === 0 ? -1 : this.evaluator.shiftFirst(sequence, batch, count);
    if (moved < 0) {
      // Without a move in this sweep, no other follows.
      if (this.sweepMoved) for (let index = 0; index < count; index++) triedOn[batch[index]] = version;
      this.next = next;
    } else {
      triedOn[batch[moved]] = ++this.version;
      this.next = batchIndices[moved] + 1;
      this.sweepMoved = true;
    }
  }
}

export function sweepWork({ jobs, machines }: { jobs: number; machines: number }): number {
  return (3 * jobs * jobs * machines) / STEPS_PER_WORK;
}

/** Runs the shift local search on a sequence whose makespan is up to date. */
export function localSearch(sequence: Sequence, evaluator: Evaluator, random: Random, budget: Budget): void {
  const search = new LocalSearch(evaluator, random);
  search.start(sequence);
  search.resume(sequence, budget);
  if (sequence.length === sequence.shop.jobs) budget.recordImprovement(sequence.makespan);
}
