import type { Sequence } from "../sequence.ts";
import { shopsOf } from "../shop.ts";
import type { Solution } from "../solution.ts";
import type { SolverContext } from "../solver.ts";
import { Contender } from "./contender.ts";
import { Race } from "./race.ts";

export function contendersOf(context: SolverContext): Contender[] {
  return shopsOf(context).map((shop) => new Contender(shop));
}

function solutionFrom(race: Race<Contender>): Solution {
  return race.solutionWith((race.leader.best as Sequence).toSchedule());
}

/** After the best schedule, with a little branch-and-bound to rule machines out and to stop at a proof. */
export function hybrid(context: SolverContext, contenders: Contender[] = contendersOf(context)): Solution {
  const race = new Race(contenders, context.budget, context.random);
  // With two workers the bounds are weaker, and proofs rare.
  race.run(context.workers === 2 ? 0.03 : 0.1);
  return solutionFrom(race);
}

/** After the proof, with a little of the heuristics for an incumbent. Failing that, it ends on the lower bound. */
export function branchAndBound(context: SolverContext, contenders: Contender[] = contendersOf(context)): Solution {
  const race = new Race(contenders, context.budget, context.random);
  race.run(0.9, context.budget.slice(0.85));
  race.liftLowerBound();
  return solutionFrom(race);
}
