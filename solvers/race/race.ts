// The race shares a budget between subproblems, in rounds of growing effort.

import { sweepWork } from "../heuristics/local-search.ts";
import type { Problem } from "../model/problem.ts";
import type { HybridParameters } from "./parameters.ts";
import { LONGEST_ROUND_WORK, leastTaskWork, parallelismOf, type Resources, Round } from "./round.ts";
import type { Subproblem } from "./subproblem.ts";

/** The leader's first round: some sweeps of the local search, but never so much of the budget that only it gets a turn. */
const FIRST_ROUND = { sweeps: 10, share: 0.1 };
/** Of what is left of the budget: the most that a subproblem saves up where jobs may pass, since its tasks are dear to set up. */
const MOST_SAVED_SHARE = 0.01;

/** A problem, with all that a race on it draws on. */
export interface Race extends Problem, Resources {
  parameters: HybridParameters;
  /** Of the effort, for branch-and-bound. By default it follows the parameters. */
  proofShare?: number;
}

/** Who takes part in a race. */
export interface Entrants {
  /** Of the leader's first round. */
  readonly leastWork: number;
  /** Those that get effort in the next round, the best first. With none, the race is over. */
  ranking(): Subproblem[];
  /** Adds the tasks other than a subproblem's own heuristics, and returns the work that is left for those. */
  plan(round: Round, subproblem: Subproblem, work: number, place: number): number;
}

/** The staffings of a problem, each as a subproblem. */
export interface Staffings extends Entrants {
  readonly subproblems: Subproblem[];
  /** Of the whole problem. */
  readonly lowerBound: number;
  /** Of the searches that belong to no subproblem. */
  readonly iterations: number;
}

/** Goes on until the budget ends or nobody is ranked. The one in place r gets 1/r^1.5 of the leader's effort. */
export async function runRace(race: Race, entrants: Entrants): Promise<void> {
  const { budget, parameters, nonPermutation } = race;
  let ranked = entrants.ranking();
  if (ranked.length === 0) return;
  const sweeps = FIRST_ROUND.sweeps * sweepWork(ranked[0].shop);
  const longest = parallelismOf(race) * Math.max(LONGEST_ROUND_WORK, 4 * sweeps);
  let work = Math.max(1, Math.min(Math.max(sweeps, entrants.leastWork), FIRST_ROUND.share * budget.expectedWork));
  for (; ranked.length > 0 && !budget.exhausted(); ranked = entrants.ranking()) {
    if (ranked[0].best) race.onLeader?.(ranked[0].best);
    // A square root is exact on every engine, and `**` is not.
    const shares = ranked.map((_, index) => work / ((index + 1) * Math.sqrt(index + 1)));
    const round = new Round(
      race,
      shares.reduce((sum, share) => sum + share),
    );
    const leastWork = nonPermutation ? leastTaskWork(budget, MOST_SAVED_SHARE) : 0;
    for (const [place, subproblem] of ranked.entries()) {
      const left = entrants.plan(round, subproblem, shares[place], place);
      if (left > 0) subproblem.improve(round, left, parameters, leastWork);
    }
    await round.run();
    work = Math.min(parameters.roundGrowth * work, longest);
  }
}
