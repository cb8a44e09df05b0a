import { range } from "../../instance-gen/instance.ts";
import { sweepWork } from "../heuristics/local-search.ts";
import type { Budget } from "../model/budget.ts";
import { isShort } from "./iga-task.ts";
import type { HybridParameters } from "./parameters.ts";
import { Proof } from "./proof.ts";
import { LONGEST_ROUND_WORK, leastTaskWork, parallelismOf, type Resources, Round } from "./round.ts";
import { byMakespan, incumbentOf, lowerBoundOf, type Subproblem } from "./subproblem.ts";

/** The leader's first round: some sweeps of the local search, but never so much of the budget that only it gets a turn. */
const FIRST_ROUND = { sweeps: 10, share: 0.1 };
/** Keeps the tolerance finite at the start of a budget, and positive at its end. */
const PROGRESS_MARGIN = 0.01;
/** Of a makespan. It is added to every gain, since a search that has gained nothing may just have begun. */
const LEAST_GAIN = 0.01;
/** Of the budget, divided by the number of subproblems: among many, the best is seldom one that starts far behind. */
const OPENING_SHARE = 0.2;
/** In a short shop, passes gain in rare leaps, so a machine that has had little effort may be better than it looks. */
const SHORT_SHOP_HOPE = 0.05;
/** Of the budget, divided by the square of the number of subproblems: among few, each can be given longer. */
const HOPE_FADES_AFTER = 8;
/** Each attempt to raise the lower bound aims at this much of the gap that there was at first. */
const BOUND_STEP = 1 / 32;

export interface RoundOptions {
  /** Of the leader's first round. */
  leastWork?: number;
  /**
   * Halfway through the budget, a subproblem's effort is halved if it lags behind the leader by this share of what it has
   * gained in the race: who has gained much may gain more. Without it, only the places count.
   */
  tolerance?: number;
  /** With a tolerance, a subproblem counts as if its makespan were lower: at first by this share, and then by ever less. */
  hope?: number;
}

function hopedMakespans(ranked: Subproblem[], hope: number, progress: number): number[] {
  const total = ranked.reduce((sum, { heuristicWork }) => sum + heuristicWork, 1);
  return ranked.map(({ makespan, heuristicWork }) => {
    const spent = (progress * heuristicWork * ranked.length * ranked.length) / total;
    return makespan * (1 - (hope * (1 - progress)) / Math.sqrt(1 + spent / HOPE_FADES_AFTER));
  });
}

/** Only square roots serve as powers: they are exact on every engine, and `**` is not. */
function sharesOf(
  ranked: Subproblem[],
  work: number,
  { tolerance, hope = 0 }: RoundOptions,
  progress: number,
): number[] {
  if (tolerance === undefined) return ranked.map((_, index) => work / ((index + 1) * Math.sqrt(index + 1)));
  // Early makespans say little, so at first all get their turn. In the end only those level with the leader do.
  const present = (tolerance * (1 - progress + PROGRESS_MARGIN)) / (progress + PROGRESS_MARGIN);
  const hoped = hopedMakespans(ranked, hope, progress);
  const byHope = range(ranked.length).sort((a, b) => hoped[a] - hoped[b]);
  return ranked.map(({ makespan, gain }, index) => {
    const lag = (hoped[index] - hoped[byHope[0]]) / (present * (gain + LEAST_GAIN * makespan));
    return work / ((byHope.indexOf(index) + 1) * (1 + lag * lag));
  });
}

/** Rounds of growing effort, until the budget ends or nothing is ranked. The better a subproblem ranks, the more it gets. */
export async function inRounds(
  resources: Resources,
  { roundGrowth }: HybridParameters,
  ranking: () => Subproblem[],
  plan: (subproblem: Subproblem, round: Round, work: number, place: number) => void,
  { leastWork = 1, ...options }: RoundOptions = {},
): Promise<void> {
  const { budget } = resources;
  let ranked = ranking();
  if (ranked.length === 0) return;
  const sweeps = FIRST_ROUND.sweeps * sweepWork(ranked[0].shop);
  const longest = parallelismOf(resources) * Math.max(LONGEST_ROUND_WORK, 4 * sweeps);
  let work = Math.max(1, Math.min(Math.max(sweeps, leastWork), FIRST_ROUND.share * budget.expectedWork));
  for (; ranked.length > 0 && !budget.exhausted(); ranked = ranking()) {
    if (ranked[0].best) resources.onLeader?.(ranked[0].best);
    const shares = sharesOf(ranked, work, options, budget.progress);
    const total = shares.reduce((sum, share) => sum + share);
    const round = new Round(resources, total);
    for (const [index, subproblem] of ranked.entries()) plan(subproblem, round, shares[index], index);
    await round.run();
    work = Math.min(roundGrowth * work, longest);
  }
}

/**
 * Shares a budget between subproblems. One leaves the race once its lower bound reaches the incumbent, and the race ends
 * with a proof when none is left.
 */
export class Race {
  constructor(
    private readonly all: Subproblem[],
    private readonly resources: Resources,
    private readonly parameters: HybridParameters,
    /** Those that get any effort. The others only bring their schedules and bounds. */
    private readonly active: Subproblem[] = all,
  ) {
    for (const subproblem of active.toSorted((a, b) => a.lowerBound - b.lowerBound)) {
      const incumbent = incumbentOf(all);
      if (incumbent === Infinity || (subproblem.lowerBound < incumbent && !resources.budget.exhausted())) {
        subproblem.start(resources.budget);
      }
    }
  }

  /** Gives `proofShare` of the effort to branch-and-bound, and the rest to the heuristics. */
  async run(proofShare: number, budget: Budget = this.resources.budget, tolerance?: number): Promise<void> {
    const ranking = (): Subproblem[] => byMakespan(this.open());
    const { parameters } = this;
    const resources = { ...this.resources, budget };
    const leastWork = tolerance === undefined || !parameters.openingRound ? 0 : await this.openingRound(resources);
    const plan = (subproblem: Subproblem, round: Round, work: number): void => {
      subproblem.improve(round, (1 - proofShare) * work, parameters, leastWork);
      subproblem.prove(round, proofShare * work, incumbentOf(this.all));
    };
    const [{ shop, nonPermutation }] = this.all;
    const hope = nonPermutation && isShort(shop) && parameters.explorationBonus ? SHORT_SHOP_HOPE : 0;
    await inRounds(resources, parameters, ranking, plan, {
      leastWork,
      tolerance: parameters.byLag ? tolerance : undefined,
      hope,
    });
  }

  /** Raises the weakest bounds step by step, with smaller proofs, for when the budget does not reach the whole one. */
  async raiseLowerBound(): Promise<void> {
    const step = Math.ceil((incumbentOf(this.all) - lowerBoundOf(this.all)) * BOUND_STEP);
    while (this.open().length > 0 && !this.resources.budget.exhausted()) {
      const bound = lowerBoundOf(this.open()) + step;
      const proofs = new Map(this.open().map((subproblem) => [subproblem, new Proof(subproblem.shop)]));
      const ranking = (): Subproblem[] => this.open().filter(({ lowerBound }) => lowerBound < bound);
      await inRounds(this.resources, this.parameters, ranking, (subproblem, round, work) =>
        subproblem.prove(round, work, Math.min(bound, incumbentOf(this.all)), proofs.get(subproblem)),
      );
    }
  }

  /** Shows what each can gain, however far behind it starts. Returns the work of one turn. */
  private async openingRound(resources: Resources): Promise<number> {
    const open = byMakespan(this.open());
    if (open.length === 0 || resources.budget.exhausted()) return 0;
    const work = leastTaskWork(resources.budget, OPENING_SHARE / (open.length * open.length));
    const round = new Round(resources, open.length * work);
    for (const subproblem of open) subproblem.improve(round, work, this.parameters);
    await round.run();
    return work;
  }

  private open(): Subproblem[] {
    const incumbent = incumbentOf(this.all);
    return this.active.filter(({ lowerBound }) => lowerBound < incumbent);
  }
}
