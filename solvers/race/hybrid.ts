// `hybrid` and `bnb`: the same race, with most of the effort on the heuristics or on the proof.

import { sizeOf } from "../../instance-gen/instance.ts";
import { hasSkips } from "../../instance-gen/skips.ts";
import { StaffingBound } from "../exact/staffing-bound.ts";
import { withFewPasses } from "../heuristics/passes.ts";
import { regularScreening } from "../heuristics/screening.ts";
import type { Budget } from "../model/budget.ts";
import { InstanceColumns } from "../model/instance-columns.ts";
import { defaultsOf } from "../model/parameters.ts";
import { makespanOf } from "../model/plain-makespan.ts";
import type { Problem, SolverContext } from "../model/problem.ts";
import type { Schedule } from "../model/schedule.ts";
import { Shop, shopsOf } from "../model/shop.ts";
import type { Solution } from "../model/solution.ts";
import { Team } from "../model/team.ts";
import { ListedStaffings } from "./listed-staffings.ts";
import { HYBRID_PARAMETERS } from "./parameters.ts";
import type { Race, Staffings } from "./race.ts";
import { runRace } from "./race.ts";
import type { Resources } from "./round.ts";
import { SearchedStaffings } from "./searched-staffings.ts";
import { byMakespan, passingGainsNothing, Subproblem } from "./subproblem.ts";
import { THIS_THREAD } from "./tasks.ts";

/** Of the effort of `bnb`: for the trees, and at the end, if there is no proof, for raising the lower bound. */
export const BNB_SHARES = { proof: 0.9, bound: 0.15 };
/** Of the budget, for undoing needless passes at the end. */
const TIDY_SHARE = 0.02;
/** In a shorter shop the best single order is soon found, so its race gets less than its share. */
const FULL_ONE_ORDER_JOBS = 50;
/** A cautious rate for the last look at two workers' split, which comes after the race. */
const SCREENED_OPERATIONS_PER_MS = 10_000;

/** Without a thread pool, a race stays in the calling thread. */
export type RaceContext = SolverContext & Partial<Pick<Resources, "threadPool" | "onLeader">>;

export interface Shares {
  /** By default that of `hybrid`. */
  proof?: number;
  bound: number;
}

/** Gives a race its staffings, which start from these schedules. */
type Enter = (race: Race, schedules: Schedule[]) => Staffings;

function raceOf(context: RaceContext, { proof }: Shares): Race {
  const parameters = { ...defaultsOf(HYBRID_PARAMETERS), ...context.parameters };
  return { ...context, threadPool: context.threadPool ?? THIS_THREAD, parameters, proofShare: proof };
}

/** The shops and their bounds are made once, for one order and for passing. */
function staffingsFor(problem: Problem): Enter {
  if (problem.staffingRule) {
    const team = new Team(problem);
    const bound = new StaffingBound(team);
    return (race, schedules) => new SearchedStaffings(race, team, bound, schedules);
  }
  const shops = shopsOf(problem);
  return (race, schedules) => {
    const subproblems = shops.map((shop) => new Subproblem(shop, race.nonPermutation));
    for (const schedule of schedules) subproblems.find((one) => one.hasStaffingOf(schedule))?.offer(schedule);
    return new ListedStaffings(race, subproblems);
  };
}

/** Under a time limit, a race with two workers at one machine ends early enough for the last look at their split. */
function withTimeToFinish({ instance, workers, staffingRule, nonPermutation, budget }: Race): Budget {
  if (nonPermutation) return budget.slice(1 - TIDY_SHARE);
  if (workers < 2 || staffingRule || budget.remainingMs === Infinity) return budget;
  const { jobs, machines } = sizeOf(instance);
  return budget.slice(Math.max(0.5, 1 - (jobs * machines) / SCREENED_OPERATIONS_PER_MS / budget.remainingMs));
}

async function raced(whole: Race, enter: (race: Race) => Staffings, boundShare: number): Promise<Staffings> {
  const race = { ...whole, budget: withTimeToFinish(whole) };
  const staffings = enter(race);
  const raisesBound = boundShare > 0 && staffings instanceof ListedStaffings && !race.nonPermutation;
  await runRace({ ...race, budget: race.budget.slice(raisesBound ? 1 - boundShare : 1) }, staffings);
  if (raisesBound) await staffings.raiseLowerBound();

  const [leader] = byMakespan(staffings.subproblems);
  const [shop, best] = [leader.shop, leader.best as Schedule];
  if (race.nonPermutation) leader.best = withFewPasses(shop, best, whole.budget);
  // A search that was cut short may have left a split that a simple rule beats.
  else if (shop.doubled && !race.staffingRule) leader.offer(regularScreening(shop, best.orders[0]).on(shop));
  race.budget.recordImprovement(leader.makespan);
  return staffings;
}

/** The same problem with one more rule, and how its schedules become ours. Passing and skipping can only shorten them. */
function tighterThan(race: Race): { race: Race; relaxed(schedule: Schedule): Schedule } | undefined {
  const { instance, budget, parameters, onLeader } = race;
  if (race.nonPermutation) {
    const jobs = race.staffingRule ? Infinity : sizeOf(instance).jobs;
    const share = parameters.oneOrderShare * Math.min(1, jobs / FULL_ONE_ORDER_JOBS);
    return { race: { ...race, nonPermutation: false, budget: budget.slice(share) }, relaxed: (schedule) => schedule };
  }
  if (!hasSkips(instance)) return undefined;
  const source = new InstanceColumns(instance);
  const relaxed = (schedule: Schedule): Schedule => ({
    ...schedule,
    makespan: makespanOf(new Shop(race, schedule.staffing, source), schedule),
  });
  // The more is skipped, the less the best schedules of the two problems have in common.
  const { jobs, machines } = sizeOf(instance);
  const share = parameters.zerosShare * (1 - (instance.skips?.flat().length ?? 0) / (jobs * machines));
  const withZeros = { instance: { ...instance, skips: undefined }, budget: budget.slice(share) };
  return { race: { ...race, ...withZeros, onLeader: onLeader && ((one) => onLeader(relaxed(one))) }, relaxed };
}

/** Races the tighter problems first, each from the schedules of the last. Returns all races, and this one last. */
async function racesUpTo(race: Race, enter: Enter, known: Schedule[], boundShare: number): Promise<Staffings[]> {
  const tighter = tighterThan(race);
  if (!tighter) return [await raced(race, (own) => enter(own, known), boundShare)];
  const enterTighter = tighter.race.instance === race.instance ? enter : staffingsFor(tighter.race);
  const earlier = await racesUpTo(tighter.race, enterTighter, [], 0);
  const schedules = earlier[earlier.length - 1].subproblems.flatMap(({ best }) => (best ? tighter.relaxed(best) : []));
  return [...earlier, await raced(race, (own) => enter(own, [...schedules, ...known]), boundShare)];
}

/** Only the last race's bound holds: one for a tighter problem does not. */
function solutionOf(races: Staffings[]): Solution {
  const { subproblems, lowerBound } = races[races.length - 1];
  const all = races.flatMap((one) => one.subproblems);
  return {
    schedule: byMakespan(subproblems)[0].best as Schedule,
    lowerBound,
    iterations: [...races, ...all].reduce((sum, one) => sum + one.iterations, 0),
    nodes: all.reduce((sum, one) => sum + one.nodes, 0),
  };
}

/** `known` are schedules of this problem to start from. */
export async function hybrid(
  context: RaceContext,
  shares: Shares = { bound: 0 },
  known: Schedule[] = [],
): Promise<Solution> {
  const { instance, workers, staffingRule } = context;
  const { machines } = sizeOf(instance);
  // Then one order gets the whole budget, and its proofs count.
  const needsNoPass = !staffingRule && passingGainsNothing({ machines, doubled: workers > 1 }, hasSkips(instance));
  const race = raceOf({ ...context, nonPermutation: context.nonPermutation && !needsNoPass }, shares);
  return solutionOf(await racesUpTo(race, staffingsFor(race), known, shares.bound));
}

/** Goes on with listed subproblems, with whatever they know already. */
export async function solveFrom(context: RaceContext, subproblems: Subproblem[], shares: Shares): Promise<void> {
  await raced(raceOf(context, shares), (race) => new ListedStaffings(race, subproblems), shares.bound);
}
