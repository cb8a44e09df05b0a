import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Shop } from "../model/shop.ts";
import type { BlockSequence } from "./block-sequence.ts";
import type { Evaluator } from "./evaluator.ts";
import { Kernel } from "./kernel.ts";
import { blocksCrossed, Insertion, Result } from "./layout.ts";

/** Steps for each position and column, for one job that goes straight. */
const STEPS_PER_CELL = 10;
/** With passing, a group of up to eight jobs costs as much as one. A position costs as much as a few more columns. */
const GROUP = { jobs: 8, stepsPerCell: 60, extraColumns: 6 };
/** Of a group's steps, for a makespan. */
const EVALUATION_SHARE = 0.25;
/** The most jobs that a search may take out of a schedule no longer than `longest`. Each may add its whole time. */
export const MOST_REMOVED = 4;

/**
 * Inserts a job straight, or so that it passes a block or falls behind up to three. Ties between positions are drawn, and
 * so is the doubled machine at which the job may change its worker.
 */
export class PassingEvaluator implements Evaluator {
  private readonly kernel: Kernel;
  private readonly beyondAnyPath: number;

  constructor(
    readonly shop: Shop,
    private readonly budget: Budget,
    private readonly random: Random,
    /** Without it, every insertion is straight. */
    private readonly mayPass: boolean = true,
    /** No schedule that it is given is longer. */
    longest: number = shop.horizon,
  ) {
    const longestJob = range(shop.jobs).reduce((most, job) => Math.max(most, shop.totalTime(job)), 0);
    // The total has the mean of two workers' times, so twice it covers the slower.
    this.beyondAnyPath = longest + Math.ceil((MOST_REMOVED + 2) * (shop.doubled ? 2 : 1) * longestJob) + 1;
    this.kernel = Kernel.for(shop, "passing", this.beyondAnyPath + 1);
  }

  insertionSteps(length: number): number {
    const { machines, pairs, doubled } = this.shop;
    if (this.mayPass)
      return (GROUP.stepsPerCell * (length + 1) * (machines + pairs.length + GROUP.extraColumns)) / GROUP.jobs;
    return STEPS_PER_CELL * (length + 1) * (doubled ? 2 * (machines + pairs.length - 1) : machines);
  }

  evaluate(sequence: BlockSequence): void {
    const { length } = sequence;
    this.budget.spend(
      this.mayPass ? Math.ceil(EVALUATION_SHARE * this.stepsFor(1, length)) : length * this.shop.machines,
    );
    this.show(sequence);
    sequence.makespan = this.kernel.code.makespanPassing(sequence.blockCount);
  }

  insert(sequence: BlockSequence, job: number): void {
    this.budget.spend(this.stepsFor(1, sequence.length));
    this.show(sequence);
    this.kernel.candidates[0] = job;
    this.shift(sequence, 1, this.beyondAnyPath);
    sequence.insert(sequence.length, job);
  }

  shiftFirst(sequence: BlockSequence, jobs: Int32Array, count: number): number {
    this.show(sequence);
    const { candidates } = this.kernel;
    for (let index = 0; index < count; index++) candidates[index] = jobs[index];
    const moved = this.shift(sequence, count, sequence.makespan);
    this.budget.spend(this.stepsFor(moved < 0 ? count : this.kernel.result[Result.Tried], sequence.length - 1));
    return moved;
  }

  /** Lets `search` change `window`, which gets the jobs from `from` up to `to`. Its makespan is that of the whole schedule. */
  inWindow(sequence: BlockSequence, from: number, to: number, window: BlockSequence, search: () => void): void {
    const [start, end] = sequence.blocksAround(from, to);
    this.evaluate(sequence);
    this.kernel.code.enterWindow(start, end, sequence.blockCount);
    window.copyWindow(sequence, start, end);
    search();
    this.kernel.code.leaveWindow();
    sequence.replaceWindow(start, end, window);
  }

  private stepsFor(jobs: number, length: number): number {
    return (this.mayPass ? GROUP.jobs * Math.ceil(jobs / GROUP.jobs) : jobs) * this.insertionSteps(length);
  }

  private shift(sequence: BlockSequence, count: number, limit: number): number {
    const { code, candidates, result } = this.kernel;
    const { blockCount } = sequence;
    const { jobs, pairs } = this.shop;
    const pair = pairs.length > 1 ? this.random.below(pairs.length) : 0;
    const moved = code.shiftPassing(
      blockCount,
      count,
      limit,
      this.mayPass && sequence.maySplit,
      this.random.below(blockCount + 1),
      pair,
    );
    if (moved < 0) return moved;
    const job = candidates[moved];
    const [position, kind, cut] = [result[Result.Position] | 0, result[Result.Kind] | 0, result[Result.Cut] | 0];
    sequence.makespan = result[Result.Makespan];
    sequence.workers[pair * jobs + job] = result[Result.Worker];
    if (kind === Insertion.Straight) sequence.placeStraight(job, position);
    else if (kind === Insertion.Passes) sequence.placePassing(job, position, cut);
    else sequence.placeFallingBehind(job, position, blocksCrossed(kind), cut);
    return moved;
  }

  private show({ blocks, blockCount, workers }: BlockSequence): void {
    const { kernel, shop } = this;
    if (kernel.shop !== shop) kernel.load(shop, () => kernel.code.preparePassing(blocks.length, this.beyondAnyPath));
    const shown = kernel.blocks;
    for (let index = 0; index < blockCount; index++) shown[index] = blocks[index];
    kernel.workers.set(workers);
  }
}
