import { isLarge } from "../race/large-shops.ts";
import { Race } from "../race/race.ts";
import type { RaceContext } from "../race/solvers.ts";
import { contendersOf, hybrid, settingOf } from "../race/solvers.ts";
import type { Shop } from "../shop.ts";
import type { PassingCandidate, PassingSolution } from "../solution.ts";
import { passingLowerBound } from "./bounds.ts";
import { withFewPasses } from "./passes.ts";
import { PassingContender } from "./passing-contender.ts";

/** Of the budget, for the permutation schedule to start from, and for undoing needless passes at the end. */
const PERMUTATION_SHARE = 0.3;
const TIDY_SHARE = 0.02;
/** With up to three plain machines, some optimal schedule has one job order (Conway, Maxwell and Miller 1967). */
const PASSING_GAINS_FROM = 4;

export function passingGainsNothing({ machines, doubled }: Shop): boolean {
  return machines < PASSING_GAINS_FROM && !doubled;
}

/** Lets the machines race with what they are given. A contender without a schedule starts from NEH. */
export async function racePassing(context: RaceContext, contenders: PassingContender[]): Promise<PassingSolution> {
  const { budget } = context;
  const searching = budget.slice(1 - TIDY_SHARE);
  for (const contender of contenders.toSorted((a, b) => a.makespan - b.makespan)) {
    const incumbent = Math.min(...contenders.map(({ makespan }) => makespan));
    contender.lowerBound = Math.max(contender.lowerBound, passingLowerBound(contender.shop, incumbent, searching));
  }
  const byPromise = contenders.toSorted((a, b) => a.makespan - b.makespan);
  const large = isLarge(
    contenders.map(({ shop }) => shop),
    searching,
  );
  const race = new Race(
    contenders,
    { ...settingOf(context), budget: searching },
    large ? byPromise.slice(0, 1) : contenders,
  );
  await race.run(0);
  const { leader } = race;
  leader.best = withFewPasses(leader.shop, leader.best as PassingCandidate, budget);
  budget.recordImprovement(leader.makespan);
  return race.solutionWith(leader.best);
}

/** `hybrid` where jobs may pass: first the permutation problem, and then a second race from its schedules. */
export async function passingHybrid(context: RaceContext): Promise<PassingSolution> {
  const permutations = contendersOf(context);
  const share = passingGainsNothing(permutations[0].shop) ? 1 : PERMUTATION_SHARE;
  const first = await hybrid({ ...context, budget: context.budget.slice(share) }, permutations);
  const contenders = permutations.map(({ shop, best, lowerBound }) => {
    const contender = new PassingContender(shop, passingGainsNothing(shop) ? lowerBound : shop.lowerBound);
    if (best) contender.offer(best);
    return contender;
  });
  const second = await racePassing(context, contenders);
  return { ...second, iterations: first.iterations + second.iterations, nodes: first.nodes };
}
