import type { Sequence } from "../sequence.ts";
import { shopsOf } from "../shop.ts";
import type { Solution } from "../solution.ts";
import type { SolverContext } from "../solver.ts";
import { Contender } from "./contender.ts";
import { isLarge, screened } from "./large-shops.ts";
import { Race } from "./race.ts";
import { Screening } from "./screening.ts";

export function contendersOf(context: SolverContext): Contender[] {
  return shopsOf(context).map((shop) => new Contender(shop));
}

function raceOf(context: SolverContext, contenders: Contender[]): Race<Contender> {
  const large = isLarge(
    contenders.map(({ shop }) => shop),
    context.budget,
  );
  return new Race(contenders, context.budget, context.random, large ? screened(context, contenders) : contenders);
}

function solutionFrom({ instance, budget }: SolverContext, race: Race<Contender>): Solution {
  const { leader } = race;
  const best = leader.best as Sequence;
  // A search that was cut short may have left a split that a simple rule beats.
  if (leader.shop.doubled) leader.offer(new Screening(instance.regular, [...best.jobs]).on(leader.shop));
  budget.recordImprovement(leader.makespan);
  return race.solutionWith((leader.best as Sequence).toSchedule());
}

/** After the best schedule, with a little branch-and-bound to rule machines out and to stop at a proof. */
export function hybrid(context: SolverContext, contenders: Contender[] = contendersOf(context)): Solution {
  const race = raceOf(context, contenders);
  // With two workers the bounds are weaker, and proofs rare.
  race.run(context.workers === 2 ? 0.03 : 0.1);
  return solutionFrom(context, race);
}

/** After the proof, with a little of the heuristics for an incumbent. Failing that, it ends on the lower bound. */
export function branchAndBound(context: SolverContext, contenders: Contender[] = contendersOf(context)): Solution {
  const race = raceOf(context, contenders);
  race.run(0.9, context.budget.slice(0.85));
  race.liftLowerBound();
  return solutionFrom(context, race);
}
