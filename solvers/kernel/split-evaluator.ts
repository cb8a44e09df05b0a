import type { Budget } from "../model/budget.ts";
import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { type Evaluator, insertionSteps } from "./evaluator.ts";
import { Kernel } from "./kernel.ts";
import { SplitProgram } from "./split-program.ts";

const STEPS_PER_STATE = 50;
const STEPS_PER_PLAIN_OPERATION = 8;

/** Moves the jobs' times, by position, through one machine: forwards, or with a `step` of −1 backwards. */
function passThrough(
  { shop, jobs, workers, length }: Sequence,
  machine: number,
  times: Float64Array,
  step: number,
): void {
  const freeAt = [0, 0];
  const [columns, offset] = [shop.columns[machine], shop.splitOffset(machine)];
  for (let position = step > 0 ? 0 : length - 1; position >= 0 && position < length; position += step) {
    const worker = offset < 0 ? 0 : workers[offset + jobs[position]];
    times[position] = freeAt[worker] = Math.max(times[position], freeAt[worker]) + columns[worker][jobs[position]];
  }
}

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

  /** Gives a sequence that is up to date its best split, and tells whether that shortened it. */
  polish(sequence: Sequence): boolean {
    const statesBefore = this.program.statesVisited;
    const shortened =
      this.shop.pairs.length > 1 ? this.resplitEach(sequence) : this.resplit(sequence, sequence.makespan);
    this.budget.spend(
      this.insertionSteps(0) * sequence.length + STEPS_PER_STATE * (this.program.statesVisited - statesBefore),
    );
    return shortened;
  }

  evaluate(sequence: Sequence): void {
    this.budget.spend(sequence.length * this.shop.machines);
    if (sequence.length === 0) sequence.makespan = 0;
    else this.resplit(sequence, Infinity);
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

  /** With several doubled machines, each in turn gets its best split while the others keep theirs. */
  private resplitEach(sequence: Sequence): boolean {
    const { shop, program } = this;
    const { jobs, length, makespan: before } = sequence;
    for (const machine of shop.pairs) {
      program.releases.fill(0);
      program.tails.fill(0);
      for (let earlier = 0; earlier < machine; earlier++) passThrough(sequence, earlier, program.releases, 1);
      for (let later = shop.machines - 1; later > machine; later--) passThrough(sequence, later, program.tails, -1);
      for (let position = 0; position < length; position++) {
        program.firstTimes[position] = shop.time(jobs[position], machine, 0);
        program.secondTimes[position] = shop.time(jobs[position], machine, 1);
      }
      this.budget.spend(STEPS_PER_PLAIN_OPERATION * length * shop.machines);
      const makespan = program.solve(length, sequence.makespan);
      if (makespan < sequence.makespan) this.takeSplit(sequence, makespan, shop.splitOffset(machine));
    }
    return sequence.makespan < before;
  }

  private takeSplit(sequence: Sequence, makespan: number, offset: number = 0): void {
    sequence.makespan = makespan;
    for (let index = 0; index < sequence.length; index++)
      sequence.workers[offset + sequence.jobs[index]] = this.program.split[index];
  }

  private resplit(sequence: Sequence, limit: number): boolean {
    const last = sequence.removeAt(sequence.length - 1);
    if (this.insertFrom(sequence.length, sequence, last, limit)) return true;
    sequence.insert(sequence.length, last);
    return false;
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
    this.takeSplit(sequence, best);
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
