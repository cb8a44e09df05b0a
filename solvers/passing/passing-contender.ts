import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../budget.ts";
import type { IgaParameters } from "../heuristics/iterated-greedy.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { neh } from "../heuristics/neh.ts";
import { KernelEvaluator } from "../kernel/kernel-evaluator.ts";
import { PassingEvaluator } from "../kernel/passing-evaluator.ts";
import type { Runner } from "../race/race.ts";
import type { Random } from "../random.ts";
import type { Shop } from "../shop.ts";
import type { AnyCandidate, PassingCandidate } from "../solution.ts";
import { ordersOf } from "../solution.ts";
import { withFewPasses } from "./passes.ts";
import { PassingSequence } from "./passing-sequence.ts";
import { TabuSearch } from "./tabu-search.ts";

/** Tuned on the master seeds tune-0 to tune-9. */
const SEARCH = { d: 3, alpha: 0.8, localSearch: true };
/** A search that has stalled once needs to be shaken harder. */
const AFTER_RESTART = { ...SEARCH, d: 4, searchPartial: true };
const TABU = { share: 0.05, patience: 200 };
/** Iterations without a better schedule, for each pair of jobs, after which the search starts afresh. */
const RESTART_AFTER = 5;

type Search = { evaluator: PassingEvaluator; random: Random };

/** One machine for the workers, where jobs may pass. It goes on from that machine's best permutation schedule. */
export class PassingContender implements Runner {
  readonly nodes = 0;
  best: PassingCandidate | undefined;
  private iga: IteratedGreedy | undefined;
  private earlierIterations = 0;
  private search: Search | undefined;

  constructor(
    readonly shop: Shop,
    public lowerBound: number,
  ) {}

  get makespan(): number {
    return this.best?.makespan ?? Infinity;
  }

  get iterations(): number {
    return this.earlierIterations + (this.iga?.iterations ?? 0);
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

  start(budget: Budget, random: Random): void {
    if (!this.best) this.offer(neh(new KernelEvaluator(this.shop, budget, "kept"), budget).toSchedule());
    this.search = { evaluator: new PassingEvaluator(this.shop, budget, random), random };
    this.goOnFrom(PassingSequence.from(this.shop, this.best as PassingCandidate));
  }

  improve(slice: Budget): void {
    if (!this.iga || !this.search) return;
    this.iterate(slice.slice(1 - TABU.share));
    const { random } = this.search;
    const start = (this.iga.current as PassingSequence).toPassingSchedule();
    const found = new TabuSearch(this.shop, start, random).run(slice, TABU.patience);
    if (found.makespan >= this.makespan) return;
    slice.recordImprovement(found.makespan);
    this.offer(withFewPasses(this.shop, found, slice));
    this.goOnFrom(PassingSequence.from(this.shop, this.best as PassingCandidate));
  }

  prove(): void {}

  private iterate(budget: Budget): void {
    const { jobs } = this.shop;
    do {
      const iga = this.iga as IteratedGreedy;
      iga.run(budget, this.lowerBound, RESTART_AFTER * jobs * jobs);
      if (iga.best.makespan < this.makespan) this.offer((iga.best as PassingSequence).toPassingSchedule());
      if (iga.idleIterations >= RESTART_AFTER * jobs * jobs) this.goOnFrom(this.drawnStart(), AFTER_RESTART);
    } while (this.makespan > this.lowerBound && !budget.exhausted());
  }

  /** A random permutation schedule. */
  private drawnStart(): PassingSequence {
    const { evaluator, random } = this.search as Search;
    const sequence = range(this.shop.jobs);
    random.shuffle(sequence);
    const assignment = sequence.map(() => (this.shop.doubled ? random.below(2) : 0));
    const start = PassingSequence.from(this.shop, {
      machine: null,
      sequence,
      assignment,
      makespan: 0,
    }) as PassingSequence;
    evaluator.evaluate(start);
    return start;
  }

  private goOnFrom(start: PassingSequence | undefined, options: IgaParameters = SEARCH): void {
    // The kernel's lanes are chosen for schedules within the horizon.
    if (!start || !this.search || start.makespan > this.shop.horizon) return;
    this.earlierIterations = this.iterations;
    this.iga = new IteratedGreedy(start, this.search.evaluator, this.search.random, options);
  }
}
