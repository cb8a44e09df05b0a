import type { Budget } from "../budget.ts";
import { narrowestBeamWork, suitsBeam } from "../heuristics/beam-search.ts";
import { neh } from "../heuristics/neh.ts";
import { KernelEvaluator } from "../kernel/kernel-evaluator.ts";
import type { Shop } from "../shop.ts";
import type { Candidate } from "../solution.ts";
import { Proof } from "./proof.ts";
import type { Runner } from "./race.ts";
import type { Round } from "./round.ts";
import type { Walk } from "./walk.ts";
import { passWork, walkFrom } from "./walk.ts";

/** With fewer jobs, or a budget for a narrower beam, the IGA makes better use of the effort. */
const BEAM_FROM = { jobs: 60, jobsPerMachine: 4, width: 128 };
const BEAM_SHARE = 0.7;
const BEAM_GROWTH = 1.5;
/** The best weight of idle time differs between shops, so the passes take turns. */
const EMPHASES = [1, 0.4, 2.5, 0.65, 1.6, 0.25, 4];
/** The most of what is left that the passes of a round may take, so that they end in time and the IGA can polish. */
const LAST_BEAM_SHARE = 0.8;
/** In less, copies of the IGA would only repeat each other's first moves. */
const LEAST_PASSES_PER_COPY = 10;

function beamShareOf(shop: Shop, budget: Budget): number {
  const enoughJobs = shop.jobs >= Math.max(BEAM_FROM.jobs, BEAM_FROM.jobsPerMachine * shop.machines);
  return suitsBeam(shop) && enoughJobs && budget.expectedWork >= BEAM_FROM.width * narrowestBeamWork(shop)
    ? BEAM_SHARE
    : 0;
}

/** One machine for the workers: its best schedule, its lower bound, and the searches that improve them. */
export class Contender implements Runner {
  best: Candidate | undefined;
  lowerBound: number;
  iterations = 0;
  nodes = 0;
  proof: Proof;
  private walk: Walk | undefined;
  private beam = { share: 0, credit: 0, lastWork: 0, passes: 0 };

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
    this.beam = { share: beamShareOf(this.shop, budget), credit: 0, lastWork: 0, passes: 0 };
    this.best ??= neh(new KernelEvaluator(this.shop, budget, "kept"), budget).toSchedule();
    this.walk = walkFrom(this.best);
  }

  improve(round: Round, work: number, incumbent: number): void {
    if (!this.walk) return;
    const effort = { work: (1 - this.beam.share) * work, leastEach: LEAST_PASSES_PER_COPY * passWork(this.shop) };
    round.addWalk("walk", this.shop, { ...this.walk, target: this.lowerBound }, effort, (end, iterations) => {
      this.walk = end;
      this.iterations += iterations;
      this.offer(end.best);
    });
    this.widenBeam(round, work, incumbent);
  }

  /** Runs passes once it has saved up for ones that are wider than the last. */
  private widenBeam(round: Round, share: number, limit: number): void {
    const { beam, shop } = this;
    beam.credit += beam.share * share;
    const passes = Math.min(EMPHASES.length, Math.ceil((round.width * share) / round.work));
    const work = Math.min(beam.credit, LAST_BEAM_SHARE * round.expectedWork - round.work) / passes;
    if (work < Math.max(narrowestBeamWork(shop), BEAM_GROWTH * beam.lastWork)) return;
    beam.credit -= passes * work;
    beam.lastWork = work;
    const inputs = Array.from({ length: passes }, () => ({
      work,
      limit,
      emphasis: EMPHASES[beam.passes++ % EMPHASES.length],
    }));
    round.add("beam", shop, inputs, work, (schedules) => {
      const before = this.best;
      for (const schedule of schedules) this.offer(schedule);
      if (this.best !== before) this.walk = walkFrom(this.best as Candidate);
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
