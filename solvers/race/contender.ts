import type { Budget } from "../budget.ts";
import { neh } from "../heuristics/neh.ts";
import { KernelEvaluator } from "../kernel/kernel-evaluator.ts";
import type { Shop } from "../shop.ts";
import type { Candidate } from "../solution.ts";
import { BEAM_SHARE, FreshStarts } from "./fresh-starts.ts";
import { Proof } from "./proof.ts";
import type { Runner } from "./race.ts";
import type { Round } from "./round.ts";
import type { Walk } from "./walk.ts";
import { passWork, walkFrom } from "./walk.ts";

/** In less, copies of the IGA would only repeat each other's first moves. */
const LEAST_PASSES_PER_COPY = 10;

/** One machine for the workers: its best schedule, its lower bound, and the searches that improve them. */
export class Contender implements Runner {
  best: Candidate | undefined;
  lowerBound: number;
  iterations = 0;
  nodes = 0;
  proof: Proof;
  private walk: Walk | undefined;
  private freshStarts: FreshStarts | undefined;

  constructor(readonly shop: Shop) {
    this.lowerBound = shop.lowerBound;
    this.proof = new Proof(shop);
  }

  get makespan(): number {
    return this.best?.makespan ?? Infinity;
  }

  offer(schedule: Candidate | undefined): void {
    if (schedule && schedule.makespan < this.makespan) this.best = schedule;
  }

  /** Starts the heuristics from the best schedule so far, or from NEH. `budget` is that of the whole race. */
  start(budget: Budget): void {
    this.freshStarts = new FreshStarts(this.shop);
    this.best ??= neh(new KernelEvaluator(this.shop, budget, "kept"), budget).toSchedule();
    this.walk = walkFrom(this.best);
  }

  improve(round: Round, work: number): void {
    if (!this.walk) return;
    const effort = { work: (1 - BEAM_SHARE) * work, leastEach: LEAST_PASSES_PER_COPY * passWork(this.shop) };
    round.addWalk("walk", this.shop, { ...this.walk, target: this.lowerBound }, effort, (end, iterations) => {
      this.walk = end;
      this.iterations += iterations;
      this.offer(end.best);
    });
    this.freshStarts?.plan(round, work, this, (start) => {
      this.offer(start);
      this.walk = walkFrom(start, this.best);
    });
  }

  /** Works on a proof that this machine cannot beat `limit`, and may beat it on the way. */
  prove(round: Round, work: number, limit: number, proof: Proof = this.proof): void {
    proof.plan(round, work, limit, (found, nodes) => {
      this.offer(found);
      this.nodes += nodes;
      if (proof.finished) this.lowerBound = Math.max(this.lowerBound, proof.tree.limit);
    });
  }
}
