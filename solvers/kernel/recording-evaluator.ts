import type { Budget } from "../model/budget.ts";
import { plainMakespan } from "../model/plain-makespan.ts";
import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import type { Evaluator, SplitRule } from "./evaluator.ts";
import { evaluatorFor } from "./evaluators.ts";

/** For plug-ins. Each whole sequence that it leaves is a schedule as it stands, and is noted for the convergence plots. */
export class RecordingEvaluator implements Evaluator {
  private readonly inner: Evaluator;

  constructor(
    readonly shop: Shop,
    private readonly budget: Budget,
    private readonly rule: SplitRule,
  ) {
    this.inner = evaluatorFor(shop, budget, rule);
  }

  insertionSteps(length: number): number {
    return this.inner.insertionSteps(length);
  }

  evaluate(sequence: Sequence): void {
    this.inner.evaluate(sequence);
    this.record(sequence);
  }

  insert(sequence: Sequence, job: number): void {
    this.inner.insert(sequence, job);
    this.record(sequence);
  }

  shiftFirst(sequence: Sequence, jobs: Int32Array, count: number): number {
    const moved = this.inner.shiftFirst(sequence, jobs, count);
    if (moved >= 0) this.record(sequence);
    return moved;
  }

  private record(sequence: Sequence): void {
    if (sequence.length < this.shop.jobs) return;
    // Under this rule the kernel leaves out the assignment.
    if (this.rule === "finish-first" && this.shop.doubled) plainMakespan(sequence, true);
    this.budget.recordImprovement(sequence.makespan);
  }
}
