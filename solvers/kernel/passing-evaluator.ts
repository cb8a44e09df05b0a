import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Shop } from "../model/shop.ts";
import { type BlockSequence, mostBlocksIn } from "./block-sequence.ts";
import type { Evaluator } from "./evaluator.ts";
import { Kernel } from "./kernel.ts";
import { Result } from "./layout.ts";

/** Steps for each position and machine. The calls and edits around them cost as much as a few more of each. */
const COST = { insertion: 22, straightInsertion: 15, shift: 10, extraPositions: 2, extraMachines: 6 };
/** In mean operations. See `assembly/passing/passes.ts`. */
const PASSES = { penalty: 0.5, margin: 1.6 };
/** The most jobs that a search may take out of a schedule no longer than `longest`. Each may add its whole time. */
export const MOST_REMOVED = 4;

export interface PassingOptions {
  /** Without it, every insertion is straight. */
  mayPass?: boolean;
  /** No schedule that the evaluator is given is longer. */
  longest?: number;
  /** A shift tries at least this many positions to either side of the job. By default it tries all. */
  reach?: number;
}

/**
 * Inserts a job straight, or so that it passes blocks and falls behind them. Ties between positions are drawn, and so
 * is the doubled machine at which the job may change its worker.
 */
export class PassingEvaluator implements Evaluator {
  private readonly kernel: Kernel;
  private readonly beyondAnyPath: number;
  private readonly mayPass: boolean;
  private readonly reach: number;
  private readonly penalty: number;

  constructor(
    readonly shop: Shop,
    private readonly budget: Budget,
    private readonly random: Random,
    { mayPass = true, longest = shop.horizon, reach = Infinity }: PassingOptions = {},
  ) {
    const longestJob = range(shop.jobs).reduce((most, job) => Math.max(most, shop.totalTime(job)), 0);
    // The total has the mean of two workers' times, so twice it covers the slower.
    this.beyondAnyPath = longest + Math.ceil((MOST_REMOVED + 2) * (shop.doubled ? 2 : 1) * longestJob) + 1;
    this.penalty = Math.ceil(PASSES.penalty * shop.meanTime());
    // The lanes also hold a start plus a penalty for each machine.
    this.kernel = Kernel.for(shop, "passing", this.beyondAnyPath + shop.machines * this.penalty + 1);
    this.mayPass = mayPass;
    this.reach = Math.min(reach, mostBlocksIn(shop));
  }

  /** Those of a shift. */
  insertionSteps(length: number): number {
    return COST.shift * this.cells(Math.min(length, 2 * (this.reach + 1)));
  }

  evaluate(sequence: BlockSequence): void {
    this.budget.spend(sequence.length * this.shop.machines);
    this.show(sequence);
    sequence.makespan = this.kernel.code.makespanPassing(sequence.blockCount);
  }

  insert(sequence: BlockSequence, job: number): void {
    this.budget.spend((this.mayPass ? COST.insertion : COST.straightInsertion) * this.cells(sequence.length));
    const { code } = this.kernel;
    const { blockCount, maySplit } = sequence;
    const pair = this.drawPair();
    // The kernel tries this worker first, and the other only gets the job if that is better.
    if (this.shop.doubled && this.mayPass) {
      const [first, second] = this.shop.columns[this.shop.pairs[pair]];
      sequence.workers[pair * this.shop.jobs + job] = Number(second[job] < first[job]);
    }
    this.show(sequence);
    const firstPosition = this.random.below(blockCount + 1);
    this.kernel.candidates[0] = job;
    code.insertPassing(blockCount, this.beyondAnyPath, maySplit && this.mayPass, firstPosition, pair);
    this.place(sequence, job, pair);
    sequence.insert(sequence.length, job);
  }

  shiftFirst(sequence: BlockSequence, jobs: Int32Array, count: number): number {
    this.show(sequence);
    const { code, candidates } = this.kernel;
    const { blockCount, makespan, maySplit } = sequence;
    const pair = this.drawPair();
    const firstPosition = this.random.below(blockCount + 1);
    const mayPass = maySplit && this.mayPass;
    for (let index = 0; index < count; index++) candidates[index] = jobs[index];
    const moved = code.shiftPassing(blockCount, makespan, mayPass, firstPosition, pair, count, this.reach);
    // Making a move costs about as much as trying one more job.
    this.budget.spend((moved < 0 ? count : moved + 2) * this.insertionSteps(sequence.length - 1));
    if (moved >= 0) this.place(sequence, jobs[moved], pair);
    return moved;
  }

  /** Lets `search` change `window`, which gets the blocks from `start` up to `end`. Its makespan is that of the whole schedule. */
  inWindow(sequence: BlockSequence, start: number, end: number, window: BlockSequence, search: () => void): void {
    this.budget.spend(2 * sequence.length * this.shop.machines);
    this.show(sequence);
    this.kernel.code.enterWindow(start, end, sequence.blockCount);
    window.copyWindow(sequence, start, end);
    search();
    this.kernel.code.leaveWindow();
    sequence.replaceWindow(start, end, window);
  }

  private cells(positions: number): number {
    return (positions + COST.extraPositions) * (this.shop.machines + COST.extraMachines);
  }

  private drawPair(): number {
    const { pairs } = this.shop;
    return pairs.length > 1 ? this.random.below(pairs.length) : 0;
  }

  /** Makes the insertion that the kernel has reported. */
  private place(sequence: BlockSequence, job: number, pair: number): void {
    const { result } = this.kernel;
    const position = result[Result.Position] | 0;
    sequence.makespan = result[Result.Makespan];
    sequence.workers[pair * this.shop.jobs + job] = result[Result.Worker];
    if (position >= 0) sequence.placeStraight(job, position);
    else sequence.placePassing(job, this.kernel.positionsByColumn);
  }

  private show(sequence: BlockSequence): void {
    const { kernel, shop } = this;
    if (kernel.shop !== shop) {
      kernel.load(shop, () => kernel.code.preparePassing(sequence.blocks.length));
      kernel.code.tunePasses(this.penalty, Math.ceil(PASSES.margin * shop.meanTime()));
    }
    kernel.showBlocks(sequence);
  }
}
