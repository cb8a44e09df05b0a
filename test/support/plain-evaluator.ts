import { insertionSteps } from "../../solvers/kernel/evaluator.ts";
import { plainMakespan } from "../../solvers/model/plain-makespan.ts";
import type { Sequence } from "../../solvers/model/sequence.ts";

/** The kernel's oracle: it evaluates every position from scratch, and for the best split it tries every split. */
export class PlainEvaluator {
  constructor(shop, budget, rule) {
    Object.assign(this, { shop, budget, rule });
  }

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

  update(sequence: Sequence): void {
    sequence.makespan = plainMakespan(sequence, this.rule !== "kept");
    if (this.rule !== "best-split") return;
    const trial = sequence.clone();
    for (let split = 0; split < 2 ** sequence.length; split++) {
      for (let position = 0; position < trial.length; position++)
        trial.workers[trial.jobs[position]] = (split >> position) & 1;
      trial.makespan = plainMakespan(trial);
      if (trial.makespan < sequence.makespan) sequence.copyFrom(trial);
    }
  }

  insertBelow(sequence: Sequence, job: number, limit: number): boolean {
    const choices = this.rule === "kept" ? 2 ** this.shop.pairs.length : 1;
    const trial = sequence.clone();
    let best: Sequence | undefined;
    for (let position = 0; position <= sequence.length; position++) {
      trial.insert(position, job);
      for (let workers = 0; workers < choices; workers++) {
        for (const pair of this.shop.pairs.keys()) trial.workers[pair * this.shop.jobs + job] = (workers >> pair) & 1;
        this.update(trial);
        if (trial.makespan < (best?.makespan ?? limit)) best = trial.clone();
      }
      trial.removeAt(position);
    }
    if (best) sequence.copyFrom(best);
    return best !== undefined;
  }
}
