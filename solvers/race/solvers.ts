import { shopsOf } from "../shop.ts";
import type { Solution } from "../solution.ts";
import type { SolverContext } from "../solver.ts";
import { Contender, T } from "./contender.ts";
import { Race } from "./race.ts";

function raceOf(context: SolverContext): Race {
  const contenders = shopsOf(context).map((shop) => new Contender(shop));
  return new Race(contenders, context.budget, context.random);
}

/** After the best schedule, with a little branch-and-bound to rule machines out and to stop at a proof. */
export function hybrid(context: SolverContext): Solution {
  const race = raceOf(context);
  race.run(T.proof);
  return race.solution();
}

/** After the proof, with a little of the heuristics for an incumbent. If it fails, the rest goes into the bound. */
export function branchAndBound(context: SolverContext): Solution {
  const race = raceOf(context);
  race.run(0.85, context.budget.slice(0.85));
  race.liftLowerBound();
  return race.solution();
}
