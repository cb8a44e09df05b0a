import type { Budget } from "../budget.ts";
import type { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";
import { Kernel } from "./kernel.ts";
import { OneByOneEvaluator } from "./one-by-one-evaluator.ts";
import { SplitProgram } from "./split-program.ts";

const STEPS_PER_STATE = 50;

/** Gives every sequence its best split. The kernel supplies the releases and tails of several positions at once. */
export class SplitEvaluator extends OneByOneEvaluator {
  private readonly kernel: Kernel;
  private readonly program: SplitProgram;
  /** By worker and job. */
  private readonly times: Float64Array[];

  constructor(shop: Shop, budget: Budget) {
    super(shop, budget, "best-split");
    this.kernel = Kernel.for(shop, "insertions");
    this.program = new SplitProgram(shop.jobs, budget);
    this.times = [0, 1].map((worker) =>
      Float64Array.from({ length: shop.jobs }, (_, job) => shop.time(job, shop.machine as number, worker)),
    );
  }

  /** Gives a sequence that is up to date its best split, and tells whether that shortened it. */
  polish(sequence: Sequence): boolean {
    const statesBefore = this.program.statesVisited;
    const shortened = this.resplit(sequence, sequence.makespan);
    this.budget.spend(
      this.insertionSteps(0) * sequence.length + STEPS_PER_STATE * (this.program.statesVisited - statesBefore),
    );
    return shortened;
  }

  protected update(sequence: Sequence): void {
    if (sequence.length === 0) sequence.makespan = 0;
    else this.resplit(sequence, Infinity);
  }

  protected insertBelow(sequence: Sequence, job: number, limit: number): boolean {
    return this.insertFrom(0, sequence, job, limit);
  }

  private resplit(sequence: Sequence, limit: number): boolean {
    const last = sequence.removeAt(sequence.length - 1);
    if (this.insertFrom(sequence.length, sequence, last, limit)) return true;
    sequence.insert(sequence.length, last);
    return false;
  }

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
    const { pairs, lanes } = this.kernel;
    const { releases, tails, firstTimes, secondTimes } = this.program;
    const ofFirst = this.times[0];
    const ofSecond = this.times[1];
    for (let index = 0; index <= sequence.length; index++) {
      const jobThere = index === position ? job : sequence.jobs[index < position ? index : index - 1];
      releases[index] = pairs[2 * index * lanes + lane];
      tails[index] = pairs[(2 * index + 1) * lanes + lane];
      firstTimes[index] = ofFirst[jobThere];
      secondTimes[index] = ofSecond[jobThere];
    }
  }
}
