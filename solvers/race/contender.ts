import type { Budget } from "../budget.ts";
import { TreeSearch } from "../exact/tree-search.ts";
import { beamSearch, narrowestBeamWork, suitsBeam } from "../heuristics/beam-search.ts";
import type { Extensions, IgaParameters } from "../heuristics/iterated-greedy.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { neh } from "../heuristics/neh.ts";
import type { Evaluator } from "../kernel/evaluator.ts";
import { KernelEvaluator } from "../kernel/kernel-evaluator.ts";
import { SplitEvaluator } from "../kernel/split-evaluator.ts";
import type { Random } from "../random.ts";
import type { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";

/** Tuned, like the constants of the race, on the master seeds tune-0 to tune-9. */
const SEARCH = {
  d: 2,
  alpha: 0.7,
  localSearch: true,
  searchPartial: true,
};
/** A better split rarely makes up for more than this. */
const POLISH_WITHIN = 1.003;

/** With fewer jobs, or a budget for a narrower beam, the IGA makes better use of the effort. */
const BEAM_FROM = { jobs: 60, jobsPerMachine: 4, width: 128 };
const BEAM_SHARE = 0.7;
const BEAM_GROWTH = 1.5;
/** The best weight of idle time differs between shops, so the passes take turns. */
const EMPHASES = [1, 0.4, 2.5];
/** The most of what is left that one pass may take, so that it ends in time and the IGA can polish its result. */
const LAST_BEAM_SHARE = 0.8;

interface Started {
  budget: Budget;
  random: Random;
  evaluator: Evaluator;
  options: IgaParameters & Extensions;
  beamShare: number;
}

function beamShareOf(shop: Shop, budget: Budget): number {
  const enoughJobs = shop.jobs >= Math.max(BEAM_FROM.jobs, BEAM_FROM.jobsPerMachine * shop.machines);
  return suitsBeam(shop) && enoughJobs && budget.expectedWork >= BEAM_FROM.width * narrowestBeamWork(shop)
    ? BEAM_SHARE
    : 0;
}

/** One machine for the workers: its best schedule, its lower bound, and the searches that improve them. */
export class Contender {
  best: Sequence | undefined;
  lowerBound: number;
  private iga: IteratedGreedy | undefined;
  private readonly tree: TreeSearch;
  private started: Started | undefined;
  private earlierIterations = 0;
  private probeNodes = 0;
  private beamCredit = 0;
  private lastBeamWork = 0;
  private beamPasses = 0;

  constructor(readonly shop: Shop) {
    this.lowerBound = shop.lowerBound;
    this.tree = new TreeSearch(shop);
  }

  get makespan(): number {
    return this.best?.makespan ?? Infinity;
  }

  get iterations(): number {
    return this.earlierIterations + (this.iga?.iterations ?? 0);
  }

  get nodes(): number {
    return this.tree.nodes + this.probeNodes;
  }

  /** Starts the heuristic from the best schedule so far, or from NEH. `budget` is that of the whole race. */
  start(budget: Budget, random: Random): void {
    const evaluator = new KernelEvaluator(this.shop, budget, "kept");
    const splitter = this.shop.doubled ? new SplitEvaluator(this.shop, budget) : undefined;
    // With the current makespan, it is nearly always the current sequence again.
    const polish = (candidate: Sequence, current: number): boolean =>
      candidate.makespan !== current &&
      candidate.makespan <= POLISH_WITHIN * current &&
      splitter?.polish(candidate) === true;
    this.started = {
      budget,
      random,
      evaluator,
      options: { ...SEARCH, polish },
      beamShare: beamShareOf(this.shop, budget),
    };
    this.searchFrom(this.best ?? neh(evaluator, budget));
  }

  improve(slice: Budget, incumbent: number): void {
    if (!this.started) return;
    const { beamShare } = this.started;
    this.beamCredit += beamShare * slice.expectedWork;
    this.iga?.run(slice.slice(1 - beamShare), this.lowerBound);
    this.offer(this.iga?.best);
    if (this.makespan > this.lowerBound) this.widenBeam(this.started.budget, Math.min(incumbent, this.makespan));
  }

  /** Runs a pass once it has saved up for one that is wider than the last. */
  private widenBeam(budget: Budget, limit: number): void {
    const work = Math.min(this.beamCredit, LAST_BEAM_SHARE * budget.expectedWork);
    if (work < Math.max(narrowestBeamWork(this.shop), BEAM_GROWTH * this.lastBeamWork)) return;
    this.beamCredit -= work;
    this.lastBeamWork = work;
    const found = beamSearch(this.shop, work, limit, budget, EMPHASES[this.beamPasses++ % EMPHASES.length]);
    if (!found) return;
    budget.recordImprovement(found.makespan);
    this.searchFrom(found);
  }

  private searchFrom(start: Sequence): void {
    const { evaluator, random, options } = this.started as Started;
    this.earlierIterations = this.iterations;
    this.iga = new IteratedGreedy(start, evaluator, random, options);
    this.offer(start);
  }

  /** Works on the proof that this machine cannot beat the incumbent, and may beat it on the way. */
  prove(slice: Budget, incumbent: number): void {
    this.tree.run(slice, incumbent);
    this.learnFrom(this.tree);
  }

  /** Tries a smaller proof: that no schedule here is shorter than `bound`. Tells whether it came to an end. */
  probe(slice: Budget, bound: number): boolean {
    const search = new TreeSearch(this.shop, bound);
    search.run(slice);
    this.probeNodes += search.nodes;
    this.learnFrom(search);
    return search.finished;
  }

  private learnFrom(search: TreeSearch): void {
    this.offer(search.best);
    if (search.finished) this.lowerBound = Math.max(this.lowerBound, search.limit);
  }

  offer(sequence: Sequence | undefined): void {
    if (sequence && sequence.makespan < this.makespan) this.best = sequence.clone();
  }
}
