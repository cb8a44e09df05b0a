// `hybrid` and `bnb` for a team.

import { StaffingBound } from "../exact/staffing-bound.ts";
import { nehOrder, nehWork } from "../heuristics/neh.ts";
import { withFewPasses } from "../heuristics/passes.ts";
import { StaffingMoves } from "../heuristics/staffing-moves.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import { type AnyCandidate, type AnySolution, type PassingCandidate, solutionOf } from "../model/solution.ts";
import { staffingKey } from "../model/staffing.ts";
import { Team } from "../model/team.ts";
import { parametersOf, type RaceContext, TIDY_SHARE } from "./hybrid.ts";
import { firstOrder } from "./large-shops.ts";
import { THIS_THREAD } from "./tasks.ts";
import { TeamRace } from "./team-race.ts";

/** The search for starts ends at this many, or once so many were there already. */
const STARTS = { most: 500, repeats: 40, patience: 2 };
/** The first staffing may take this much of the budget, since on a large shop it may stay the only one. */
const FIRST_STAFFING_SHARE = 0.25;

/** Staffings with balanced loads, each with a first job order. There is at least one. */
function startsOf(team: Team, context: RaceContext): AnyCandidate[] {
  const { random, budget } = context;
  const share = budget.slice(parametersOf(context).startShare);
  const found = new Map<string, AnyCandidate>();
  for (
    let count = 0;
    count === 0 || (count < Math.min(STARTS.most, found.size + STARTS.repeats) && !share.exhausted());
    count++
  ) {
    const moves = new StaffingMoves(team, random, count === 0 ? budget.slice(FIRST_STAFFING_SHARE) : share);
    const shop = team.shopWith(moves.balanced(STARTS.patience));
    if (count > 0 && nehWork(shop) > share.expectedWork) break;
    if (found.has(staffingKey(shop.staffing))) continue;
    const sequence = firstOrder(shop, budget) ?? nehOrder(evaluatorFor(shop, budget), budget);
    budget.recordImprovement(sequence.makespan);
    found.set(staffingKey(shop.staffing), sequence.toSchedule());
  }
  return [...found.values()];
}

/** Where jobs may pass, a second race starts from the schedules with one job order. `known` ones join the last race. */
export async function solveTeam(
  context: RaceContext,
  proofShare?: number,
  known: AnyCandidate[] = [],
): Promise<AnySolution> {
  const { budget, random, nonPermutation = false, threadPool = THIS_THREAD, onLeader } = context;
  const parameters = parametersOf(context);
  const team = new Team(context);
  const bound = new StaffingBound(team);
  const races: TeamRace[] = [];
  const race = async (passing: boolean, schedules: AnyCandidate[], share: number): Promise<TeamRace> => {
    const next = new TeamRace(team, bound, passing, parameters);
    races.push(next);
    for (const schedule of passing === nonPermutation ? [...schedules, ...known] : schedules) next.offer(schedule);
    await next.run({ budget: budget.slice(share), random, threadPool, onLeader }, proofShare);
    return next;
  };
  let last = await race(false, startsOf(team, context), nonPermutation ? parameters.oneOrderShare : 1);
  if (nonPermutation)
    last = await race(
      true,
      last.subproblems.flatMap(({ best }) => best ?? []),
      1 - TIDY_SHARE,
    );
  const { shop, best } = last.leader;
  const schedule = nonPermutation ? withFewPasses(shop, best as PassingCandidate, budget) : (best as AnyCandidate);
  budget.recordImprovement(schedule.makespan);
  const subproblems = races.flatMap((one) => one.subproblems);
  const iterations = [...races, ...subproblems].reduce((sum, one) => sum + one.iterations, 0);
  const nodes = subproblems.reduce((sum, one) => sum + one.nodes, 0);
  return { ...solutionOf(schedule, last.lowerBound, iterations), nodes };
}
