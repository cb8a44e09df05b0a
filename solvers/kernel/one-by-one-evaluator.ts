import type { Budget } from "../budget.ts";
import type { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";
import { type Evaluator, insertionSteps, type SplitRule } from "./evaluator.ts";

/** An evaluator that tries one job at a time. */
export abstract class OneByOneEvaluator implements Evaluator {
  constructor(
    readonly shop: Shop,
    protected readonly budget: Budget,
    protected readonly rule: SplitRule,
  ) {}

  protected abstract update(sequence: Sequence): void;

  /** Inserts the job at its best position if that gives a makespan below `limit`; else changes nothing. */
  protected abstract insertBelow(sequence: Sequence, job: number, limit: number): boolean;

  insertionSteps(length: number): number {
    return insertionSteps(this.rule, this.shop.machines, length);
  }

  evaluate(sequence: Sequence): void {
    this.budget.spend(sequence.length * this.shop.machines);
    this.update(sequence);
  }

  insert(sequence: Sequence, job: number): void {
    this.insertBelow(sequence, job, Infinity);
    this.budget.spend(this.insertionSteps(sequence.length - 1));
  }

  shiftFirst(sequence: Sequence, jobs: Int32Array, count: number): number {
    for (let index = 0; index < count; index++) {
      const position = sequence.positionOf(jobs[index]);
      const job = sequence.removeAt(position);
      const moved = this.insertBelow(sequence, job, sequence.makespan);
      if (!moved) sequence.insert(position, job);
      this.budget.spend(this.insertionSteps(sequence.length - 1));
      if (moved) return index;
    }
    return -1;
  }
}
