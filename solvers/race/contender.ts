import type { Budget } from "../budget.ts";
import { TreeSearch } from "../exact/tree-search.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { neh } from "../heuristics/neh.ts";
import { KernelEvaluator } from "../kernel/kernel-evaluator.ts";
import { SplitEvaluator } from "../kernel/split-evaluator.ts";
import type { Random } from "../random.ts";
import type { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";

/** Tuned, like the constants of the race, on the master seeds tune-0 to tune-9. */
const SEARCH = { d: 2, alpha: 0.7, localSearch: true, searchPartial: true };
/** A better split rarely makes up for more than this. */
const POLISH_WITHIN = 1.003;

/** One machine for the workers: its best schedule, its lower bound, and the searches that improve them. */
export class Contender {
  best: Sequence | undefined;
  lowerBound: number;
  private iga: IteratedGreedy | undefined;
  private readonly tree: TreeSearch;
  private probeNodes = 0;

  constructor(readonly shop: Shop) {
    this.lowerBound = shop.lowerBound;
    this.tree = new TreeSearch(shop);
  }

  get makespan(): number {
    return this.best?.makespan ?? Infinity;
  }

  get iterations(): number {
    return this.iga?.iterations ?? 0;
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
    this.iga = new IteratedGreedy(this.best ?? neh(evaluator, budget), evaluator, random, { ...SEARCH, polish });
    this.offer(this.iga.best);
  }

  improve(slice: Budget): void {
    this.iga?.run(slice, this.lowerBound);
    this.offer(this.iga?.best);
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
