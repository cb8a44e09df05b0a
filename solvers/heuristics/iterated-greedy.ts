import type { Evaluator } from "../kernel/evaluator.ts";
import type { Budget } from "../model/budget.ts";
import { defaultsOf, type Parameter } from "../model/parameters.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import { accepts } from "./acceptance.ts";
import { LocalSearch } from "./local-search.ts";

export interface IgaParameters {
  /** How many jobs each iteration removes. */
  d: number;
  /** Scales the temperature. */
  alpha: number;
  localSearch: boolean;
}

export const IGA_PARAMETERS = {
  d: { value: 4, valid: [1, Infinity], tuned: [1, 8], whole: true },
  alpha: { value: 0.4, valid: [0, Infinity], tuned: [0, 2] },
  localSearch: { value: true },
} satisfies Record<string, Parameter>;
export const PAPER_PARAMETERS: IgaParameters = defaultsOf(IGA_PARAMETERS);

/** See `Random.startOfRun`. */
export const SPAN_OVERHANG = 2;

/** Steps that the paper's algorithm does not have. */
export interface Extensions {
  /** The removed jobs come from a run of this many neighbours. They then seldom all return to where they were. */
  span?: number;
  /** A candidate with the current makespan is nearly always the current sequence again, and gets no local search. */
  skipTies?: boolean;
  onLocalOptimum?(candidate: Sequence): void;
  /** May change the current sequence in its own way. If it does, the iteration removes no jobs. */
  perturb?(candidate: Sequence): boolean;
}

/** The iterated greedy algorithm of Ruiz and Stützle (2007). Each call to `run` goes on where the last one stopped. */
export class IteratedGreedy {
  readonly best: Sequence;
  iterations = 0;
  /** Since `best` last improved. */
  idleIterations = 0;
  /** The sequence that the next iteration starts from. */
  readonly current: Sequence;
  /** The sequence that the local search is working on. */
  readonly candidate: Sequence;
  private readonly removed: Int32Array;
  private readonly search: LocalSearch;
  private readonly temperature: number;

  constructor(
    start: Sequence,
    private readonly evaluator: Evaluator,
    private readonly random: Random,
    private readonly options: IgaParameters & Extensions = PAPER_PARAMETERS,
  ) {
    const { shop } = start;
    this.best = start.clone();
    this.current = start.clone();
    this.candidate = start.clone();
    this.removed = new Int32Array(Math.min(options.d, shop.jobs));
    this.temperature = (options.alpha * shop.meanTime()) / 10;
    this.search = new LocalSearch(evaluator, random);
    this.search.start(start);
  }

  /** Goes on from another sequence, which counts as a local optimum. */
  restartFrom(start: Sequence): void {
    for (const sequence of [this.best, this.current, this.candidate]) sequence.copyFrom(start);
    this.idleIterations = 0;
    this.search.stop();
  }

  /** Searches until the budget ends, the best makespan is down to `target`, or `patience` iterations were in vain. */
  run(budget: Budget, target: number = this.best.shop.lowerBound, patience: number = Infinity): void {
    while (this.best.makespan > target && this.idleIterations < patience) {
      const atLocalOptimum = !this.options.localSearch || this.search.resume(this.candidate, budget);
      this.keepIfBest(budget);
      if (!atLocalOptimum || budget.grant() === 0) return;
      this.options.onLocalOptimum?.(this.candidate);
      this.acceptOrReject();
      if (!this.options.perturb?.(this.candidate)) this.removeAndRebuild();
      this.iterations++;
      this.idleIterations++;
      if (!this.options.skipTies || this.candidate.makespan !== this.current.makespan)
        this.search.start(this.candidate);
    }
  }

  private keepIfBest(budget: Budget): void {
    if (this.candidate.makespan >= this.best.makespan) return;
    this.best.copyFrom(this.candidate);
    this.idleIterations = 0;
    budget.recordImprovement(this.best.makespan);
  }

  private acceptOrReject(): void {
    const loss = this.candidate.makespan - this.current.makespan;
    // Only where jobs pass can a makespan exceed the horizon, and more would overflow the kernel's lanes.
    const fits = this.candidate.makespan <= this.candidate.shop.horizon;
    if (fits && accepts(loss, this.temperature, this.random)) this.current.copyFrom(this.candidate);
    else this.candidate.copyFrom(this.current);
  }

  private removeAndRebuild(): void {
    const { candidate, removed, evaluator } = this;
    const { length } = candidate;
    const count = Math.min(removed.length, length);
    const span = Math.min(length, Math.max(count, this.options.span ?? length));
    if (span < length) candidate.restoreOrder();
    const from = span < length ? this.random.startOfRun(span, length, SPAN_OVERHANG) : 0;
    for (let index = 0; index < count; index++)
      removed[index] = candidate.removeAt(from + this.random.below(span - index));
    for (let index = 0; index < count; index++) evaluator.insert(candidate, removed[index]);
  }
}
