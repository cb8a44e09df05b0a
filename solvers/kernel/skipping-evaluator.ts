import type { Budget } from "../model/budget.ts";
import { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { BlockSequence } from "./block-sequence.ts";
import type { Evaluator } from "./evaluator.ts";
import { blockOf, jobOf } from "./layout.ts";
import { PassingEvaluator } from "./passing-evaluator.ts";

/** One job order where jobs skip machines. The kernel for passing knows unused columns, so this is that with one block for each job. */
export class SkippingEvaluator implements Evaluator {
  private readonly straight: PassingEvaluator;
  private readonly blocks: BlockSequence;

  constructor(
    readonly shop: Shop,
    budget: Budget,
  ) {
    // It draws only between ties and between doubled machines.
    this.straight = new PassingEvaluator(shop, budget, new Random(budget.work), { mayPass: false });
    this.blocks = new BlockSequence(shop);
  }

  insertionSteps(length: number): number {
    return this.straight.insertionSteps(length);
  }

  evaluate(sequence: Sequence): void {
    this.onBlocks(sequence, (blocks) => this.straight.evaluate(blocks));
  }

  insert(sequence: Sequence, job: number): void {
    this.onBlocks(sequence, (blocks) => this.straight.insert(blocks, job));
  }

  shiftFirst(sequence: Sequence, jobs: Int32Array, count: number): number {
    return this.onBlocks(sequence, (blocks) => this.straight.shiftFirst(blocks, jobs, count));
  }

  private onBlocks<Result>(sequence: Sequence, action: (blocks: BlockSequence) => Result): Result {
    const { blocks } = this;
    for (let position = 0; position < sequence.length; position++)
      blocks.blocks[position] = blockOf(sequence.jobs[position], 0, blocks.columns);
    blocks.blockCount = blocks.length = sequence.length;
    blocks.makespan = sequence.makespan;
    blocks.workers.set(sequence.workers);
    const result = action(blocks);
    sequence.length = blocks.blockCount;
    sequence.makespan = blocks.makespan;
    sequence.workers.set(blocks.workers);
    for (let position = 0; position < sequence.length; position++)
      sequence.jobs[position] = jobOf(blocks.blocks[position]);
    return result;
  }
}
