import type { Sequence } from "../sequence.ts";
import { OneByOneEvaluator } from "./one-by-one-evaluator.ts";
import { plainMakespan } from "./plain-makespan.ts";

/** The kernel's oracle: it evaluates every position from scratch, and for the best split it tries every split. */
export class PlainEvaluator extends OneByOneEvaluator {
  protected update(sequence: Sequence): void {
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

  protected insertBelow(sequence: Sequence, job: number, limit: number): boolean {
    const choices = this.shop.doubled && this.rule === "kept" ? 2 : 1;
    const trial = sequence.clone();
    let best: Sequence | undefined;
    for (let position = 0; position <= sequence.length; position++) {
      trial.insert(position, job);
      for (let worker = 0; worker < choices; worker++) {
        trial.workers[job] = worker;
        this.update(trial);
        if (trial.makespan < (best?.makespan ?? limit)) best = trial.clone();
      }
      trial.removeAt(position);
    }
    if (best) sequence.copyFrom(best);
    return best !== undefined;
  }
}
