// `hybrid` and `bnb`: the same race, with most of the effort on the heuristics or on the proof.

import { passingLowerBound } from "../exact/one-machine-bound.ts";
import { withFewPasses } from "../heuristics/passes.ts";
import { regularScreening } from "../heuristics/screening.ts";
import type { Budget } from "../model/budget.ts";
import { defaultsOf } from "../model/parameters.ts";
import type { SolverContext } from "../model/problem.ts";
import { type Shop, shopsOf } from "../model/shop.ts";
import type { AnyCandidate, AnySolution, Candidate, PassingCandidate } from "../model/solution.ts";
import { solutionOf } from "../model/solution.ts";
import { isLarge, screened } from "./large-shops.ts";
import { HYBRID_PARAMETERS, type HybridParameters, PASSING_DEFAULTS, TEAM_DEFAULTS } from "./parameters.ts";
import { Race } from "./race.ts";
import type { Resources } from "./round.ts";
import { byMakespan, incumbentOf, lowerBoundOf, passingGainsNothing, Subproblem } from "./subproblem.ts";
import { THIS_THREAD } from "./tasks.ts";

/** Of the effort of `bnb`: for the trees, and at the end, if there is no proof, for raising the lower bound. */
export const BNB_SHARES = { proof: 0.9, bound: 0.15 };
/** Of the budget, for undoing needless passes at the end. */
export const TIDY_SHARE = 0.02;
/** In a shorter shop the best single order is soon found, so its race gets less than its share. */
const FULL_ONE_ORDER_JOBS = 50;
/** Of a time limit. The bounds with passing take one step for each shop and machine, so in a long line they could use it all. */
const PASSING_BOUNDS_TIME_SHARE = 0.25;
/** A cautious rate for the last look at two workers' split, which comes after the race. */
const SCREENED_OPERATIONS_PER_MS = 10_000;

/** Without a thread pool, a race stays in the calling thread. */
export type RaceContext = SolverContext & Partial<Pick<Resources, "threadPool" | "onLeader">>;

export interface Shares {
  /** By default that of `hybrid`. */
  proof?: number;
  bound: number;
  /** Favours the machines whose makespans lie near the leader's. See `RoundOptions`. */
  tolerance?: number;
}

export function parametersOf({ parameters, staffingRule, nonPermutation }: SolverContext): HybridParameters {
  const own = staffingRule ? TEAM_DEFAULTS : nonPermutation && PASSING_DEFAULTS;
  return { ...defaultsOf(HYBRID_PARAMETERS), ...own, ...parameters };
}

function raceOf(context: RaceContext, all: Subproblem[], budget: Budget, ifLarge: () => Subproblem[]): Race {
  const { random, threadPool = THIS_THREAD, onLeader } = context;
  const parameters = parametersOf(context);
  const active = isLarge(all, budget, parameters.nehShare) ? ifLarge() : all;
  return new Race(all, { budget, random, threadPool, onLeader }, parameters, active);
}

/** Under a time limit, a race with a doubled machine ends early enough for the last look at its split. */
function withTimeToFinish({ jobs, machines, doubled }: Shop, budget: Budget): Budget {
  if (!doubled || budget.remainingMs === Infinity) return budget;
  return budget.slice(Math.max(0.5, 1 - (jobs * machines) / SCREENED_OPERATIONS_PER_MS / budget.remainingMs));
}

function raisePassingBounds(all: Subproblem[], budget: Budget): void {
  const forBounds = budget.remainingMs === Infinity ? budget : budget.slice(PASSING_BOUNDS_TIME_SHARE);
  for (const subproblem of byMakespan(all)) {
    if (forBounds.exhausted()) return;
    subproblem.raiseBound(passingLowerBound(subproblem.shop, incumbentOf(all), budget));
  }
}

async function raceOneOrder(context: RaceContext, all: Subproblem[], shares: Shares): Promise<void> {
  const budget = withTimeToFinish(all[0].shop, context.budget);
  const race = raceOf(context, all, budget, () => screened({ ...context, budget }, all));
  // There is no tree for jobs that skip a machine, but the bounds with passing hold for one order too.
  if (all[0].shop.skips) raisePassingBounds(all, budget);
  const proofShare = shares.proof ?? parametersOf(context)[all[0].shop.doubled ? "doubledProofShare" : "proofShare"];
  await race.run(proofShare, budget.slice(1 - shares.bound), shares.tolerance);
  if (shares.bound > 0) await race.raiseLowerBound();
  // A search that was cut short may have left a split that a simple rule beats.
  const [leader] = byMakespan(all);
  const { sequence } = leader.best as Candidate;
  if (leader.shop.doubled) leader.offer(regularScreening(leader.shop, sequence).on(leader.shop));
}

async function racePassing(context: RaceContext, all: Subproblem[]): Promise<void> {
  const budget = context.budget.slice(1 - TIDY_SHARE);
  raisePassingBounds(all, budget);
  await raceOf(context, all, budget, () => byMakespan(all).slice(0, 1)).run(
    0,
    budget,
    parametersOf(context).passingTolerance,
  );
  const [leader] = byMakespan(all);
  leader.best = withFewPasses(leader.shop, leader.best as PassingCandidate, context.budget);
}

/** Races subproblems with whatever they know already. One without a schedule starts from NEH. */
export async function solveFrom(
  context: RaceContext,
  all: Subproblem[],
  shares: Shares = { bound: 0 },
): Promise<AnySolution> {
  await (all[0].nonPermutation ? racePassing(context, all) : raceOneOrder(context, all, shares));
  context.budget.recordImprovement(incumbentOf(all));
  const total = (count: "iterations" | "nodes"): number => all.reduce((sum, subproblem) => sum + subproblem[count], 0);
  const best = byMakespan(all)[0].best as AnyCandidate;
  return { ...solutionOf(best, lowerBoundOf(all), total("iterations")), nodes: total("nodes") };
}

function subproblemsOf(context: SolverContext): Subproblem[] {
  return shopsOf(context).map((shop) => new Subproblem(shop));
}

/** After the best schedule. Where jobs may pass, a second race starts from the schedules with one job order. */
export async function hybrid(context: RaceContext): Promise<AnySolution> {
  const first = subproblemsOf(context);
  if (!context.nonPermutation) return solveFrom(context, first);
  const { shop } = first[0];
  const { oneOrderShare, oneOrderTolerance: tolerance } = parametersOf(context);
  const budget = context.budget.slice(oneOrderShare * Math.min(1, shop.jobs / FULL_ONE_ORDER_JOBS));
  await (passingGainsNothing(shop)
    ? solveFrom(context, first)
    : solveFrom({ ...context, budget }, first, { bound: 0, tolerance }));
  const second = first.map(({ shop, best, lowerBound, iterations, nodes }) => {
    const subproblem = Object.assign(new Subproblem(shop, true), { iterations, nodes });
    // In general, a bound for one job order does not hold with passing.
    if (passingGainsNothing(shop)) subproblem.raiseBound(lowerBound);
    subproblem.offer(best);
    return subproblem;
  });
  return solveFrom(context, second);
}

/** After the proof, with a little of the heuristics for an incumbent. */
export function branchAndBound(context: RaceContext): Promise<AnySolution> {
  return solveFrom(context, subproblemsOf(context), BNB_SHARES);
}
