import { type Budget, STEPS_PER_WORK } from "../budget.ts";
import type { Random } from "../random.ts";
import type { Shop } from "../shop.ts";
import type { AnyCandidate, Standing } from "../solution.ts";
import { solutionOf } from "../solution.ts";
import type { Contender } from "./contender.ts";

const GROWTH = 1.3;
const FIRST_ROUND_SHARE = 0.1;
/** Each attempt to lift the lower bound aims at this much of the gap that there was at first. */
const LIFT_STEP = 1 / 32;

/** One machine for the workers, with its searches. */
export interface Runner {
  readonly shop: Shop;
  readonly makespan: number;
  readonly lowerBound: number;
  readonly iterations: number;
  readonly nodes: number;
  start(budget: Budget, random: Random): void;
  improve(slice: Budget, incumbent: number): void;
  prove(slice: Budget, incumbent: number): void;
}

/**
 * The machine in place r gets 1/r^1.5 of the leader's effort; halving the pool each round is like 1/r.
 * A square root is exact on every engine, and `**` is not.
 */
function skewOf(place: number): number {
  return place * Math.sqrt(place);
}

/**
 * Shares a budget between the machines in rounds of growing effort. The better a machine ranks, the more it gets, and
 * it leaves the race once its lower bound reaches the incumbent. The race ends with a proof when none is left.
 */
export class Race<Entrant extends Runner> {
  constructor(
    private readonly contenders: Entrant[],
    private readonly budget: Budget,
    random: Random,
    /** Those that get any effort. The others only bring their schedules and bounds. */
    private readonly entrants: Entrant[] = contenders,
  ) {
    for (const contender of entrants.toSorted((a, b) => a.lowerBound - b.lowerBound)) {
      const { incumbent } = this;
      if (incumbent === Infinity || (contender.lowerBound < incumbent && !budget.exhausted())) {
        contender.start(budget, random);
      }
    }
  }

  get incumbent(): number {
    return Math.min(...this.contenders.map(({ makespan }) => makespan));
  }

  private get lowerBound(): number {
    return Math.min(...this.contenders.map(({ lowerBound }) => lowerBound));
  }

  /** Gives `proofShare` of the effort to branch-and-bound, and the rest to the heuristics. */
  run(proofShare: number, budget: Budget = this.budget): void {
    const { jobs, machines } = this.contenders[0].shop;
    // About ten passes of the local search, but never so much that only the leader gets a turn.
    let work = Math.max(
      1,
      Math.min((30 * jobs * jobs * machines) / STEPS_PER_WORK, FIRST_ROUND_SHARE * budget.expectedWork),
    );
    for (; this.open().length > 0 && !budget.exhausted(); work *= GROWTH) {
      const ranked = this.open().sort((a, b) => a.makespan - b.makespan);
      for (const [index, contender] of ranked.entries()) {
        const share = work / skewOf(index + 1);
        if (this.isOpen(contender)) contender.improve(budget.slice(1, (1 - proofShare) * share), this.incumbent);
        if (this.isOpen(contender)) contender.prove(budget.slice(1, proofShare * share), this.incumbent);
      }
    }
  }

  /** Raises the weakest bounds step by step, for when the budget does not reach a proof. */
  liftLowerBound(this: Race<Contender>): void {
    const step = Math.ceil((this.incumbent - this.lowerBound) * LIFT_STEP);
    while (this.open().length > 0) {
      const bound = Math.min(...this.open().map(({ lowerBound }) => lowerBound)) + step;
      for (const contender of this.open().filter(({ lowerBound }) => lowerBound < bound)) {
        if (!contender.probe(this.budget, Math.min(bound, this.incumbent))) return;
      }
    }
  }

  get leader(): Entrant {
    const { incumbent } = this;
    return this.contenders.find(({ makespan }) => makespan === incumbent) as Entrant;
  }

  solutionWith<Best extends AnyCandidate>(best: Best): Best & Standing {
    const iterations = this.contenders.reduce((sum, contender) => sum + contender.iterations, 0);
    const nodes = this.contenders.reduce((sum, contender) => sum + contender.nodes, 0);
    return { ...solutionOf(best, this.lowerBound, iterations), nodes };
  }

  private isOpen(contender: Entrant): boolean {
    return contender.lowerBound < this.incumbent;
  }

  private open(): Entrant[] {
    const { incumbent } = this;
    return this.entrants.filter(({ lowerBound }) => lowerBound < incumbent);
  }
}
