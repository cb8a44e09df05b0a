import type { Budget } from "../model/budget.ts";
import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { type Evaluator, insertionSteps } from "./evaluator.ts";
import { Kernel } from "./kernel.ts";
import { SplitProgram } from "./split-program.ts";

/** Gives every sequence its best split. The kernel supplies the releases and tails of several positions at once. */
export class SplitEvaluator implements Evaluator {
  private readonly kernel: Kernel;
  private readonly program: SplitProgram;

  constructor(
    readonly shop: Shop,
    private readonly budget: Budget,
  ) {
    this.kernel = Kernel.for(shop, "insertions");
    this.program = new SplitProgram(shop.jobs, budget);
  }

  insertionSteps(length: number): number {
    return insertionSteps("best-split", this.shop.machines, length);
  }

  evaluate(sequence: Sequence): void {
    this.budget.spend(sequence.length * this.shop.machines);
    if (sequence.length === 0) sequence.makespan = 0;
    else {
      const last = sequence.removeAt(sequence.length - 1);
      if (!this.insertFrom(sequence.length, sequence, last, Infinity)) sequence.insert(sequence.length, last);
    }
  }

  insert(sequence: Sequence, job: number): void {
    this.insertFrom(0, sequence, job, Infinity);
    this.budget.spend(this.insertionSteps(sequence.length - 1));
  }

  shiftFirst(sequence: Sequence, jobs: Int32Array, count: number): number {
    for (let index = 0; index < count; index++) {
      const position = sequence.positionOf(jobs[index]);
      const moved = this.insertFrom(0, sequence, sequence.removeAt(position), sequence.makespan);
      if (!moved) sequence.insert(position, jobs[index]);
      this.budget.spend(this.insertionSteps(sequence.length - 1));
      if (moved) return index;
    }
    return -1;
  }

  /** Inserts the job at its best position if that gives a makespan below `limit`; else changes nothing. */
  private insertFrom(firstPosition: number, sequence: Sequence, job: number, limit: number): boolean {
    const { kernel, program } = this;
    let bestPosition = -1;
    let best = limit;
    kernel.show(sequence);
    for (let position = firstPosition; position <= sequence.length; position++) {
      const lane = (position - firstPosition) % kernel.lanes;
      if (lane === 0) kernel.code.releasesAndTails(sequence.length, job, position);
      this.describe(sequence, job, position, lane);
      const makespan = program.solve(sequence.length + 1, best);
      if (makespan < best) {
        best = makespan;
        bestPosition = position;
      }
      if (program.outOfTime) break;
    }
    if (bestPosition < 0) return false;
    sequence.insert(bestPosition, job);
    sequence.makespan = best;
    for (let index = 0; index < sequence.length; index++) sequence.workers[sequence.jobs[index]] = program.split[index];
    return true;
  }

  private describe(sequence: Sequence, job: number, position: number, lane: number): void {
    const { releasesAndTails: pairs, lanes } = this.kernel;
    const { releases, tails, firstTimes, secondTimes } = this.program;
    const [ofFirst, ofSecond] = this.shop.columns[this.shop.machine as number];
    for (let index = 0; index <= sequence.length; index++) {
      const jobThere = index === position ? job : sequence.jobs[index < position ? index : index - 1];
      releases[index] = pairs[2 * index * lanes + lane];
      tails[index] = pairs[(2 * index + 1) * lanes + lane];
      firstTimes[index] = ofFirst[jobThere];
      secondTimes[index] = ofSecond[jobThere];
    }
  }
}
