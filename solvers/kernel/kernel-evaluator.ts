import type { Budget } from "../model/budget.ts";
import { plainMakespan } from "../model/plain-makespan.ts";
import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { type Evaluator, insertionSteps } from "./evaluator.ts";
import { Kernel, type Shift } from "./kernel.ts";
import { Result } from "./layout.ts";

/** Evaluates on the SIMD kernel. Under the finish-first rule, only `evaluate` writes the assignment. */
export class KernelEvaluator implements Evaluator {
  private readonly kernel: Kernel;
  private readonly shift: Shift;
  /** With several doubled machines, the kernel has routines of its own, which know only the rule `kept`. */
  private readonly amongPairs: boolean;

  constructor(
    readonly shop: Shop,
    private readonly budget: Budget,
    private readonly rule: "kept" | "finish-first" = "kept",
    /** Under the rule `kept`, a tie goes to the position that adds the least idle time rather than to the earliest. */
    private readonly byIdleTime: boolean = false,
  ) {
    this.kernel = Kernel.for(shop, "insertions");
    this.amongPairs = shop.pairs.length > 1;
    const { shiftAmongPairs, shiftKeepingWorkers, shiftFinishingFirst } = this.kernel.code;
    this.shift = this.amongPairs ? shiftAmongPairs : rule === "kept" ? shiftKeepingWorkers : shiftFinishingFirst;
  }

  insertionSteps(length: number): number {
    const { machines, pairs } = this.shop;
    return insertionSteps(this.rule, this.amongPairs ? 2 * (machines + pairs.length) : machines, length);
  }

  evaluate(sequence: Sequence): void {
    this.budget.spend(sequence.length * this.shop.machines);
    if (this.rule === "finish-first") {
      sequence.makespan = plainMakespan(sequence, true);
      return;
    }
    this.kernel.show(sequence);
    const { makespanAmongPairs, makespanKeepingWorkers } = this.kernel.code;
    sequence.makespan = (this.amongPairs ? makespanAmongPairs : makespanKeepingWorkers)(sequence.length);
  }

  insert(sequence: Sequence, job: number): void {
    this.budget.spend(this.insertionSteps(sequence.length));
    this.kernel.show(sequence);
    if (this.amongPairs) {
      this.kernel.code.insertAmongPairs(sequence.length, job, this.shop.horizon + 1);
    } else if (this.rule === "kept" && (this.byIdleTime || this.shop.machines > this.kernel.lanes)) {
      this.kernel.code.insertKeepingWorkers(sequence.length, job, this.byIdleTime);
    } else if (this.rule === "kept" && !this.shop.doubled) {
      this.kernel.code.insertInOneVector(sequence.length, job);
    } else {
      // With few machines and two workers, one busy lane is faster than a scan across them.
      this.kernel.candidates[0] = job;
      this.shift(sequence.length, 1, this.shop.horizon + 1);
    }
    this.place(sequence, job);
  }

  shiftFirst(sequence: Sequence, jobs: Int32Array, count: number): number {
    this.kernel.show(sequence);
    const { candidates } = this.kernel;
    for (let index = 0; index < count; index++) candidates[index] = jobs[index];
    const moved = this.shift(sequence.length, count, sequence.makespan);
    this.budget.spend((moved < 0 ? count : moved + 1) * this.insertionSteps(sequence.length - 1));
    if (moved < 0) return moved;
    const job = sequence.removeAt(sequence.positionOf(jobs[moved]));
    if (this.byIdleTime && !this.amongPairs) this.insert(sequence, job);
    else this.place(sequence, job);
    return moved;
  }

  private place(sequence: Sequence, job: number): void {
    const { result } = this.kernel;
    sequence.makespan = result[Result.Makespan];
    sequence.insert(result[Result.Position] | 0, job);
    if (this.amongPairs) sequence.workers.set(this.kernel.workers);
    else sequence.workers[job] = result[Result.Worker];
  }
}
