// One shop to solve. Nothing here needs Node.

import { DEFAULT_SEED } from "../../instance-gen/draw-workers.ts";
import { at, InputError } from "../../instance-gen/input-error.ts";
import {
  canOperate,
  hasRegularTimes,
  type Instance,
  machineName,
  range,
  sizeOf,
  type WorkerCount,
} from "../../instance-gen/instance.ts";
import { inTicks } from "../../instance-gen/ticks.ts";
import { validated } from "../../instance-gen/validate.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import { Budget } from "../../solvers/model/budget.ts";
import type { Problem } from "../../solvers/model/problem.ts";
import type { Schedule } from "../../solvers/model/schedule.ts";
import type { Week, WeekPlan, WeekProblem, WeekResult } from "../../solvers/model/week.ts";
import type { WeekSolution } from "../../solvers/race/week.ts";
import { openingWorkOf, searchWeek } from "../../solvers/race/week.ts";
import { limitSchema } from "../experiment/plan/budget-rule.ts";
import { seedFrom } from "../experiment/plan/plan.ts";
import { requireSolvable } from "../experiment/plan/solvable.ts";
import { builtInSolver, refusalOf } from "../experiment/plan/solvers.ts";
import { type StaffingChoice, variantFor, variantOf } from "../experiment/plan/variants.ts";
import type { Answer, RunInput } from "../experiment/run/engine.ts";
import { RunFailure } from "../experiment/run/engine.ts";
import type { Solved } from "../experiment/run/outcome.ts";
import { checked, checkedSchedule } from "../experiment/run/outcome.ts";
import { checkWeek } from "../week-checker.ts";

export interface SolveOptions {
  /** The instance's first so many. By default up to two, or all if it has no regular times or `staffing` is for a team. */
  workers?: WorkerCount | "all";
  /** `shared` puts the workers at one machine, and is the default for up to two. `any` is that for more. */
  staffing?: StaffingChoice;
  /** By default `hybrid`. */
  solver?: string;
  budget?: Limit;
  seed?: string;
  /** Fixes the workers' machine, counting from 0. */
  machine?: number;
  /** Fixes single workers: from a worker's number to their machine's, both counting from 0. */
  fixed?: Record<number, number>;
  /** Threads for `hybrid` and `bnb`. By default they stay in the calling thread. */
  concurrency?: number;
}

export interface Request extends Problem {
  solver: string;
  budget: Limit;
  seed: number;
  /** By worker: where they must stand, if that is decided. */
  fixed: (number | undefined)[];
  /** With this, the plan is that of a week. A trial ends after the search's opening. */
  ofWeek?: { week: Week; openingWork: number; isTrial?: boolean };
}

/** A week's also has its total lateness, and its late jobs. */
export type Planned = Solved & { lateness?: number; late?: number[] };

const LEAST_WEEK_MS = 5000;

function defaultBudget(instance: Instance, solver: string): Limit {
  const { jobs, machines } = sizeOf(instance);
  return { timeMs: BUILT_IN.get(solver)?.exact ? 60_000 : Math.min(10_000, Math.max(1000, jobs * machines)) };
}

/** So many workers are taken where the user names no count. */
export function defaultWorkers(instance: Instance, staffing: StaffingChoice | undefined): number | "all" {
  const isTeam = staffing ? staffing !== "shared" : !hasRegularTimes(instance);
  return isTeam ? "all" : Math.min(2, instance.workers.length);
}

function placesFixedBy(
  { machine, fixed = {} }: SolveOptions,
  { instance, workers, staffingRule }: Problem,
): Request["fixed"] {
  if (machine !== undefined && workers === 0) throw new InputError("with no worker, there is no machine to fix.");
  const word = Object.keys(fixed).find((worker) => Number.isNaN(Number(worker)));
  if (word !== undefined) throw new InputError(`in fixed, a worker is a number from 0, not "${word}".`);
  const absent = Object.keys(fixed)
    .map(Number)
    .find((worker) => !range(workers).includes(worker));
  if (absent !== undefined) {
    const name = instance.workers[absent]?.name ?? `worker ${absent}`;
    throw new InputError(
      `${name} is fixed to a machine, but is not among the ${workers} placed.`,
      "Pass --workers all.",
    );
  }
  const places = range(workers).map((worker) => fixed[worker] ?? machine);
  const named = [...new Set(places.filter((place) => place !== undefined))];
  const { machines } = sizeOf(instance);
  const unknown = named.find((place) => !range(machines).includes(place));
  if (unknown !== undefined)
    throw new InputError(`a machine is a number from 0 to ${machines - 1}, not ${JSON.stringify(unknown)}.`);
  if (!staffingRule && named.length > 1) {
    throw new InputError("the two workers share one machine here, but are fixed to two.", "Pass --staffing separate.");
  }
  return places.map((own, index) => {
    const [worker, place] = [instance.workers[index], staffingRule ? own : named[0]];
    if (place === undefined || canOperate(worker, place)) return place;
    const advice = own === undefined ? "With --staffing separate, they go to another machine." : "";
    throw new InputError(`${worker.name} cannot operate ${machineName(instance, place)}.`, advice);
  });
}

/** The instance in which a fixed worker can operate no other machine. */
export function withFixedPlaces({ instance, fixed }: Pick<Request, "instance" | "fixed">): Instance {
  const workers = instance.workers.map((worker, index) => {
    const keptOn = (row: (number | null)[]): (number | null)[] =>
      row.map((time, at) => (at === fixed[index] ? time : null));
    return fixed[index] === undefined ? worker : { ...worker, times: worker.times.map(keptOn) };
  });
  return { ...instance, workers };
}

/** Fills in the defaults, and refuses what cannot be solved. */
export function requestFor(instance: Instance, options: SolveOptions & { nonPermutation?: boolean }): Request {
  const { workers = defaultWorkers(instance, options.staffing), solver = "hybrid", seed = DEFAULT_SEED } = options;
  const problem = { instance, ...variantFor(instance, { ...options, workers }) };
  requireSolvable(problem);
  const refusal = refusalOf(builtInSolver(solver), problem);
  if (refusal) throw new InputError(`${solver} ${refusal}.`);
  const fixed = placesFixedBy(options, problem);
  at("with the fixed places", () => requireSolvable({ ...problem, instance: withFixedPlaces({ instance, fixed }) }));
  const budget = validated(limitSchema, options.budget ?? defaultBudget(instance, solver));
  return { ...problem, solver, budget, seed: seedFrom(seed), fixed };
}

export function weekRequestFor(instance: Instance, workers: number, week: Week, options: SolveOptions): Request {
  const { timeMs } = defaultBudget(instance, "hybrid") as { timeMs: number };
  const budget = validated(limitSchema, options.budget ?? { timeMs: Math.max(LEAST_WEEK_MS, timeMs) });
  const [seed, fixed] = [seedFrom(options.seed ?? DEFAULT_SEED), week.people.map(({ station }) => station)];
  return {
    instance,
    workers,
    staffingRule: "any",
    solver: "hybrid",
    budget,
    seed,
    fixed,
    ofWeek: { week, openingWork: openingWorkOf(budget) },
  };
}

/** Has the checker recompute a week's plan, and gives it back in the user's unit. */
export function checkedWeek(
  problem: WeekProblem,
  found: WeekPlan & Partial<WeekSolution>,
  elapsedMs: number = 0,
): Planned {
  const { staffing, sequence, assignments, isProved, isCutShort, iterations = 0 } = found;
  const [makespan, lateness] = [found.makespan, found.lateness].map((ticks) => ticks && ticks / problem.week.perUnit);
  const verdict = checkWeek(problem, { staffing, sequence, assignments, makespan, lateness });
  if (!verdict.valid) throw new RunFailure("invalid", verdict.reason);
  return {
    status: isProved ? "optimal" : "feasible",
    ...{ makespan: verdict.makespan, lateness: verdict.lateness, late: verdict.late, staffing, sequence, assignments },
    ...{ lowerBound: 0, iterations, elapsedMs, cpuMs: 0, work: 0, trace: [], stop: isCutShort ? "budget" : "finished" },
  };
}

/** Gives a checked result. `onPlan` hears now and then of a good plan, which is checked only if it asks for it. */
export type Solve = (request: Request, onPlan?: (plan: () => Planned) => void) => Promise<Planned>;

/** How solvers run where we are. */
export interface Host {
  run(solver: string, input: RunInput, onLeader?: (schedule: Schedule) => void): Promise<Answer>;
  /** Ends a search early. */
  signal?: AbortSignal;
  /** Lets that signal arrive. */
  pause?(): Promise<unknown>;
}

export function solvingWith({ run, signal, pause }: Host): Solve {
  return async (request, onPlan) => {
    const { solver, seed, ofWeek } = request;
    if (ofWeek) {
      const [problem, budget] = [{ instance: request.instance, week: ofWeek.week }, Budget.start(request.budget)];
      const onPause = async (best: () => WeekResult): Promise<void> => {
        onPlan?.(() => checkedWeek(problem, best()));
        await pause?.();
        if (signal?.aborted) budget.stop();
      };
      const found = await searchWeek(
        { ...problem, budget, seed, openingWork: ofWeek.openingWork, pause: onPause },
        ofWeek.isTrial,
      );
      return checkedWeek(problem, found, Math.round(budget.elapsedMs));
    }
    const { parameters } = builtInSolver(solver);
    // Fixed places hide times, which may change the size of a tick.
    const ticks = inTicks(withFixedPlaces(request));
    const input = { instance: ticks.instance, ...variantOf(request), seed, budget: request.budget, parameters };
    const onLeader = onPlan && ((schedule: Schedule): void => onPlan(() => checkedSchedule(ticks, request, schedule)));
    return checked(ticks, request, await run(solver, input, onLeader));
  };
}
