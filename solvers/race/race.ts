import type { Budget } from "../budget.ts";
import type { Shop } from "../shop.ts";
import type { AnyCandidate, Standing } from "../solution.ts";
import { solutionOf } from "../solution.ts";
import type { Contender } from "./contender.ts";
import { Proof } from "./proof.ts";
import type { Setting } from "./round.ts";
import { LONGEST_ROUND_WORK, Round, widthOf } from "./round.ts";
import { passWork } from "./walk.ts";

const GROWTH = 1.3;
/** The leader's first round: some passes of the local search, but never so much that only it gets a turn. */
const FIRST_ROUND = { passes: 10, share: 0.1 };
/** Each attempt to lift the lower bound aims at this much of the gap that there was at first. */
const LIFT_STEP = 1 / 32;

/** One machine for the workers, with its searches. */
export interface Runner {
  readonly shop: Shop;
  readonly makespan: number;
  readonly lowerBound: number;
  readonly iterations: number;
  readonly nodes: number;
  start(budget: Budget): void;
  improve(round: Round, work: number): void;
  prove(round: Round, work: number, incumbent: number): void;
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
    private readonly setting: Setting,
    /** Those that get any effort. The others only bring their schedules and bounds. */
    private readonly entrants: Entrant[] = contenders,
  ) {
    for (const contender of entrants.toSorted((a, b) => a.lowerBound - b.lowerBound)) {
      const { incumbent } = this;
      if (incumbent === Infinity || (contender.lowerBound < incumbent && !setting.budget.exhausted())) {
        contender.start(setting.budget);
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
  async run(proofShare: number, budget: Budget = this.setting.budget): Promise<void> {
    await this.inRounds(
      { ...this.setting, budget },
      () => this.open().sort((a, b) => a.makespan - b.makespan),
      (contender, round, work) => {
        contender.improve(round, (1 - proofShare) * work);
        contender.prove(round, proofShare * work, this.incumbent);
      },
    );
  }

  /** Raises the weakest bounds step by step, with smaller proofs, for when the budget does not reach the whole one. */
  async liftLowerBound(this: Race<Contender>): Promise<void> {
    const step = Math.ceil((this.incumbent - this.lowerBound) * LIFT_STEP);
    while (this.open().length > 0 && !this.setting.budget.exhausted()) {
      const bound = Math.min(...this.open().map(({ lowerBound }) => lowerBound)) + step;
      const proofs = new Map(this.open().map((contender) => [contender, new Proof(contender.shop)]));
      await this.inRounds(
        this.setting,
        () => this.open().filter(({ lowerBound }) => lowerBound < bound),
        (contender, round, work) =>
          contender.prove(round, work, Math.min(bound, this.incumbent), proofs.get(contender)),
      );
    }
  }

  private async inRounds(
    setting: Setting,
    ranking: () => Entrant[],
    plan: (contender: Entrant, round: Round, work: number) => void,
  ): Promise<void> {
    const { budget } = setting;
    const passes = FIRST_ROUND.passes * passWork(this.contenders[0].shop);
    const longest = widthOf(setting) * Math.max(LONGEST_ROUND_WORK, 4 * passes);
    let work = Math.max(1, Math.min(passes, FIRST_ROUND.share * budget.expectedWork));
    for (let ranked = ranking(); ranked.length > 0 && !budget.exhausted(); ranked = ranking()) {
      const shares = ranked.map((_, index) => work / skewOf(index + 1));
      const total = shares.reduce((sum, share) => sum + share);
      const round = new Round(setting, total);
      for (const [index, contender] of ranked.entries()) plan(contender, round, shares[index]);
      await round.run();
      work = Math.min(GROWTH * work, longest);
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

  private open(): Entrant[] {
    const { incumbent } = this;
    return this.entrants.filter(({ lowerBound }) => lowerBound < incumbent);
  }
}
