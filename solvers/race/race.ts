import { sweepWork } from "../heuristics/local-search.ts";
import type { Budget } from "../model/budget.ts";
import type { HybridParameters } from "./parameters.ts";
import { Proof } from "./proof.ts";
import { LONGEST_ROUND_WORK, parallelismOf, type Resources, Round } from "./round.ts";
import { byMakespan, incumbentOf, lowerBoundOf, type Subproblem } from "./subproblem.ts";

/** The leader's first round: some sweeps of the local search, but never so much of the budget that only it gets a turn. */
const FIRST_ROUND = { sweeps: 10, share: 0.1 };
/** Each attempt to raise the lower bound aims at this much of the gap that there was at first. */
const BOUND_STEP = 1 / 32;

/** Rounds of growing effort, until the budget ends or nothing is ranked. The better a subproblem ranks, the more it gets. */
export async function inRounds(
  resources: Resources,
  { roundGrowth }: HybridParameters,
  ranking: () => Subproblem[],
  plan: (subproblem: Subproblem, round: Round, work: number, place: number) => void,
  leastWork: number = 1,
): Promise<void> {
  const { budget } = resources;
  let ranked = ranking();
  if (ranked.length === 0) return;
  const sweeps = FIRST_ROUND.sweeps * sweepWork(ranked[0].shop);
  const longest = parallelismOf(resources) * Math.max(LONGEST_ROUND_WORK, 4 * sweeps);
  let work = Math.max(1, Math.min(Math.max(sweeps, leastWork), FIRST_ROUND.share * budget.expectedWork));
  for (; ranked.length > 0 && !budget.exhausted(); ranked = ranking()) {
    if (ranked[0].best) resources.onLeader?.(ranked[0].best);
    // Place r gets 1/r^1.5 of the leader's effort. A square root is exact on every engine, and `**` is not.
    const shares = ranked.map((_, index) => work / ((index + 1) * Math.sqrt(index + 1)));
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
  async run(proofShare: number, budget: Budget = this.resources.budget): Promise<void> {
    const ranking = (): Subproblem[] => byMakespan(this.open());
    await inRounds({ ...this.resources, budget }, this.parameters, ranking, (subproblem, round, work) => {
      subproblem.improve(round, (1 - proofShare) * work, this.parameters);
      subproblem.prove(round, proofShare * work, incumbentOf(this.all));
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

  private open(): Subproblem[] {
    const incumbent = incumbentOf(this.all);
    return this.active.filter(({ lowerBound }) => lowerBound < incumbent);
  }
}
