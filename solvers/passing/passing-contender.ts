import type { Budget } from "../budget.ts";
import { neh } from "../heuristics/neh.ts";
import { KernelEvaluator } from "../kernel/kernel-evaluator.ts";
import type { Runner } from "../race/race.ts";
import type { Round } from "../race/round.ts";
import { passWork } from "../race/walk.ts";
import type { Shop } from "../shop.ts";
import type { AnyCandidate, PassingCandidate } from "../solution.ts";
import { ordersOf } from "../solution.ts";
import type { PassingWalk } from "./walk.ts";
import { passingWalkFrom } from "./walk.ts";

/** In passes over a permutation schedule. In less, copies of the search would only repeat each other's first moves. */
const LEAST_PASSES_PER_COPY = 40;

/** One machine for the workers, where jobs may pass. It goes on from that machine's best permutation schedule. */
export class PassingContender implements Runner {
  readonly nodes = 0;
  iterations = 0;
  best: PassingCandidate | undefined;
  private walk: PassingWalk | undefined;

  constructor(
    readonly shop: Shop,
    public lowerBound: number,
  ) {}

  get makespan(): number {
    return this.best?.makespan ?? Infinity;
  }

  offer(schedule: AnyCandidate): void {
    if (schedule.makespan >= this.makespan) return;
    const { makespan, machine, assignment } = schedule;
    this.best = {
      makespan,
      machine,
      sequences: ordersOf(schedule, this.shop.machines),
      ...(assignment && { assignment }),
    };
  }

  start(budget: Budget): void {
    if (!this.best) this.offer(neh(new KernelEvaluator(this.shop, budget, "kept"), budget).toSchedule());
    this.walk = passingWalkFrom(this.best as PassingCandidate);
  }

  improve(round: Round, work: number): void {
    if (!this.walk) return;
    const effort = { work, leastEach: LEAST_PASSES_PER_COPY * passWork(this.shop) };
    round.addWalk("walkPassing", this.shop, { ...this.walk, target: this.lowerBound }, effort, (end, iterations) => {
      this.walk = end;
      this.iterations += iterations;
      this.offer(end.best);
    });
  }

  prove(): void {}
}
