import { hasRegularTimes, type Instance, operableMachines, range, sizeOf } from "../../instance-gen/instance.ts";
import { inTicks } from "../../instance-gen/ticks.ts";
import type { BuiltInSolver } from "../../solvers/built-in.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { nehWork } from "../../solvers/heuristics/neh.ts";
import { regularScreening } from "../../solvers/heuristics/screening.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Shop, shopsOf } from "../../solvers/model/shop.ts";
import { scheduleIn } from "../../solvers/model/stated.ts";
import { hasStaffing } from "../experiment/plan/solvable.ts";
import type { Solved } from "../experiment/run/outcome.ts";
import { checkedSchedule } from "../experiment/run/outcome.ts";
import type { TriedChange } from "./changes.ts";
import type { Planned, Request, Solve } from "./request.ts";

/** A search says something about a machine only with this many times NEH's work. */
const NEHS_PER_MACHINE = 10;

export type Placing = Pick<Solved, "machine" | "makespan" | "lowerBound">;

/** What a planner wants to know. */
export interface Advice {
  chosen: Planned;
  /** For a week, the one change that helps most. `null` if none of those that were tried helps. */
  change?: TriedChange | null;
  /** The best plan if people need not stay where they stood. */
  free?: Planned;
  /** The search ended early, at the user's wish. */
  wasStopped?: boolean;
  /** The same shop without the workers. */
  regular?: Solved;
  /** Where jobs may pass, the best schedule in which none does. */
  permutation?: Solved;
  /** Where two workers share a machine, the best schedule in which each has their own. */
  separate?: Solved;
  /** The makespan with the jobs in the order of the file, and the workers where `chosen` has them. */
  ownOrder?: number;
  /** The best schedule if the jobs skipped the machines on which they take no time. */
  skipping?: Solved;
  /** For every machine that the workers can operate, the best first. All had the same effort. */
  ranking: Placing[];
  /** The budget allowed no search on each machine, so the ranking puts the workers into one and the same job order. */
  estimated?: boolean;
}

export type Step = "main" | "regular" | "ranking" | "separate" | "skipping" | "permutation" | "free" | "change";

export interface Adviser {
  solve: Solve;
  /** Hears when a step begins. */
  onStep(step: Step): void;
}

/** For the runs beside the main one, which may have no workers or a small share of the budget. */
function solverBeside({ solver, workers }: Request): string {
  const { standIn = solver, ignoresShortBudgets, workers: counts } = BUILT_IN.get(solver) as BuiltInSolver;
  return ignoresShortBudgets || counts?.includes(workers) === false ? standIn : solver;
}

function withBound(solved: Solved, bound: number): Solved {
  const lowerBound = Math.max(solved.lowerBound, bound);
  return { ...solved, lowerBound, status: lowerBound >= solved.makespan ? "optimal" : "feasible" };
}

/** Each machine from nothing, with an equal share of the budget. */
async function searchEach(request: Request, machines: number[], solve: Solve): Promise<Solved[]> {
  const { budget } = request;
  const share =
    "work" in budget ? { work: budget.work / machines.length } : { timeMs: budget.timeMs / machines.length };
  const results: Solved[] = [];
  for (const machine of machines) {
    results.push(await solve({ ...request, solver: solverBeside(request), fixed: [machine, machine], budget: share }));
  }
  return results;
}

/** Each machine with the job order of the shop without workers. Only the best is worth the checker's time. */
function estimateEach(request: Request, regular: Solved): { placings: Placing[]; best: Solved } {
  const ticks = inTicks(request.instance);
  const shops = shopsOf({ ...request, instance: ticks.instance });
  const screening = regularScreening(shops[0], scheduleIn({ ...request, workers: 0 }, regular).orders[0]);
  const schedules = shops.map((shop) => screening.on(shop));
  const placings = shops.map((shop, index) => ({
    machine: shop.machine,
    makespan: schedules[index].makespan / ticks.perUnit,
    lowerBound: shop.lowerBound / ticks.perUnit,
  }));
  const best = schedules.reduce((a, b) => (b.makespan < a.makespan ? b : a));
  return { placings, best: checkedSchedule(ticks, request, best) };
}

async function rank(request: Request, first: Solved, regular: Solved, solve: Solve): Promise<Advice> {
  const { instance, workers, budget } = request;
  const machines = operableMachines(instance, workers);
  const free = request.fixed[0] === undefined;
  const estimated =
    machines.length > 1 &&
    Budget.start(budget).expectedWork < NEHS_PER_MACHINE * machines.length * nehWork(sizeOf(instance));
  // No further effort changes a proved optimum, and one machine has no rival.
  const settled = first.status === "optimal" || machines.length === 1;
  let placings: Placing[];
  let best: Solved;
  if (estimated) ({ placings, best } = estimateEach(request, regular));
  else {
    const searched = await searchEach(
      request,
      machines.filter((machine) => !settled || machine !== first.machine),
      solve,
    );
    const results = settled ? [first, ...searched] : searched;
    [placings, best] = [results, results.reduce((a, b) => (b.makespan < a.makespan ? b : a))];
  }
  // The first run's bound holds for all the machines that it could choose from.
  const ranking = placings
    .map(({ machine, makespan, lowerBound }) => ({
      machine,
      makespan,
      lowerBound: Math.max(lowerBound, free || machine === first.machine ? first.lowerBound : 0),
    }))
    .sort((a, b) => a.makespan - b.makespan);
  const better = best.makespan < first.makespan && (free || best.machine === first.machine);
  return {
    chosen: better ? withBound({ ...best, lowerBound: 0 }, first.lowerBound) : first,
    regular,
    ranking,
    estimated,
  };
}

export function makespanInOwnOrder(request: Request, chosen: Solved): number {
  const { instance, perUnit } = inTicks(request.instance);
  const shop = new Shop({ ...request, instance }, scheduleIn(request, chosen).staffing);
  return regularScreening(shop, range(shop.jobs)).on(shop).makespan / perUnit;
}

/** The instance in which a job skips a machine where nobody needs time for it, if that is another. */
function withZerosSkipped({ instance, workers }: Request): Instance | undefined {
  const team = instance.workers.slice(0, workers);
  const skips = instance.regular.map((row, job) =>
    [...row.keys()].filter((at) => row[at] === 0 && team.every(({ times }) => !times[job][at])),
  );
  return skips.flat().length > (instance.skips?.flat().length ?? 0) ? { ...instance, skips } : undefined;
}

/** What every written plan says beside its makespan. It leaves the chosen schedule as it is. */
export async function withContext(request: Request, advice: Advice, { solve, onStep }: Adviser): Promise<Advice> {
  const instance = withZerosSkipped(request);
  if (instance) onStep("skipping");
  const skipping = instance && (await solve({ ...request, instance, solver: "hybrid" }));
  return { ...advice, skipping, ownOrder: makespanInOwnOrder(request, advice.chosen) };
}

/** Adds to a solved request. Each step gets the budget once more. */
export async function withAlternatives(request: Request, first: Solved, { solve, onStep }: Adviser): Promise<Advice> {
  let advice: Advice = { chosen: first, ranking: [] };
  if (request.workers > 0 && hasRegularTimes(request.instance)) {
    onStep("regular");
    const without = { ...request, workers: 0, staffingRule: undefined, fixed: [] };
    advice.regular = await solve({ ...without, solver: solverBeside(without) });
  }
  if (advice.regular && !request.staffingRule) {
    onStep("ranking");
    advice = await rank(request, first, advice.regular, solve);
    const apart: Request = { ...request, staffingRule: "separate", solver: "hybrid", fixed: [] };
    if (request.workers === 2 && hasStaffing(apart)) {
      onStep("separate");
      advice.separate = await solve(apart);
    }
  }
  if (!request.nonPermutation) return advice;
  onStep("permutation");
  const permutation = await solve({ ...request, nonPermutation: false, solver: "hybrid" });
  if (permutation.makespan > advice.chosen.makespan) return { ...advice, permutation };
  // Its proof is one of the other problem.
  const sequences = scheduleIn(request, permutation).orders;
  const chosen = withBound({ ...permutation, sequence: undefined, sequences, lowerBound: 0 }, first.lowerBound);
  return { ...advice, chosen, permutation };
}
