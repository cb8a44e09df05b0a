import { sizeOf } from "../../instance-gen/instance.ts";
import { shopsOf } from "../shop.ts";
import type { Candidate, Solution } from "../solution.ts";
import type { SolverContext } from "../solver.ts";
import { Contender } from "./contender.ts";
import type { Crew } from "./errands.ts";
import { THIS_THREAD } from "./errands.ts";
import { isLarge, screened } from "./large-shops.ts";
import { Race } from "./race.ts";
import type { Setting } from "./round.ts";
import { Screening } from "./screening.ts";

/** Of the budget of `bnb`, for raising the lower bound when there is no proof. */
export const LIFT_SHARE = 0.15;
/** A cautious rate for the last look at two workers' split, which comes after the race. */
const SCREENED_OPERATIONS_PER_MS = 10_000;

/** Without a crew, a race stays in the calling thread. */
export type RaceContext = SolverContext & { crew?: Crew };

export function settingOf({ budget, random, crew = THIS_THREAD }: RaceContext): Setting {
  return { budget, random, crew };
}

export function contendersOf(context: SolverContext): Contender[] {
  return shopsOf(context).map((shop) => new Contender(shop));
}

/** Under a time limit, the race ends early enough for `solutionFrom`. */
function withTimeToFinish(context: RaceContext): RaceContext {
  const { instance, workers, budget } = context;
  if (workers < 2 || budget.remainingMs === Infinity) return context;
  const { jobs, machines } = sizeOf(instance);
  const share = 1 - (jobs * machines) / SCREENED_OPERATIONS_PER_MS / budget.remainingMs;
  return { ...context, budget: budget.slice(Math.max(0.5, share)) };
}

function raceOf(context: RaceContext, contenders: Contender[]): Race<Contender> {
  const large = isLarge(
    contenders.map(({ shop }) => shop),
    context.budget,
  );
  return new Race(contenders, settingOf(context), large ? screened(context, contenders) : contenders);
}

function solutionFrom({ instance, budget }: SolverContext, race: Race<Contender>): Solution {
  const { leader } = race;
  const best = leader.best as Candidate;
  // A search that was cut short may have left a split that a simple rule beats.
  if (leader.shop.doubled) leader.offer(new Screening(instance.regular, best.sequence).on(leader.shop).toSchedule());
  budget.recordImprovement(leader.makespan);
  return race.solutionWith(leader.best as Candidate);
}

/** After the best schedule, with a little branch-and-bound to rule machines out and to stop at a proof. */
export async function hybrid(context: RaceContext, contenders: Contender[] = contendersOf(context)): Promise<Solution> {
  const race = raceOf(withTimeToFinish(context), contenders);
  // With two workers the bounds are weaker, and proofs rare.
  await race.run(context.workers === 2 ? 0.03 : 0.1);
  return solutionFrom(context, race);
}

/** After the proof, with a little of the heuristics for an incumbent. Failing that, it ends on the lower bound. */
export async function branchAndBound(
  context: RaceContext,
  contenders: Contender[] = contendersOf(context),
  liftShare: number = LIFT_SHARE,
): Promise<Solution> {
  const racing = withTimeToFinish(context);
  const race = raceOf(racing, contenders);
  await race.run(0.9, racing.budget.slice(1 - liftShare));
  await race.liftLowerBound();
  return solutionFrom(context, race);
}
