import { operableMachines, sizeOf } from "../../instance-gen/instance.ts";
import { ordersOf } from "../../solvers/solution.ts";
import type { Solved } from "../run/outcome.ts";
import { scheduleIn } from "../store/record.ts";
import type { Request } from "./solve.ts";
import { solveHere } from "./solve.ts";

/** What a planner wants to know. */
export interface Advice {
  chosen: Solved;
  /** The same shop without the workers. */
  regular?: Solved;
  /** Where jobs may pass, the best schedule in which none does. */
  permutation?: Solved;
  /** For every machine that the workers can operate, the best first. */
  ranking: Solved[];
}

/** For the runs beside the main one: PD needs two workers, and milp may find nothing in a share of the budget. */
const STAND_INS: Record<string, string> = { PD: "P", milp: "hybrid" };

function withBound(solved: Solved, bound: number): Solved {
  const lowerBound = Math.max(solved.lowerBound, bound);
  return { ...solved, lowerBound, status: lowerBound >= solved.makespan ? "optimal" : "feasible" };
}

/** Adds to a solved request. The regular shop gets the budget once more, and the other machines share it a third time. */
async function rank(request: Request, first: Solved): Promise<Advice> {
  const { instance, workers, budget, solver } = request;
  if (workers === 0) return { chosen: first, ranking: [] };
  const regular = await solveHere({
    ...request,
    workers: 0,
    machine: undefined,
    solver: STAND_INS[solver] ?? solver,
  });
  const others = operableMachines(instance, workers).filter((machine) => machine !== first.machine);
  const share = "work" in budget ? { work: budget.work / others.length } : { timeMs: budget.timeMs / others.length };
  const results = [first];
  for (const machine of others)
    results.push(
      await solveHere({ ...request, solver: solver === "milp" ? "hybrid" : solver, machine, budget: share }),
    );

  const free = request.machine === undefined;
  // The first run's bound holds for all the machines that it could choose from.
  const ranking = results
    .map((result) => withBound(result, free ? first.lowerBound : 0))
    .sort((a, b) => a.makespan - b.makespan);
  const chosen =
    free && ranking[0].makespan < first.makespan
      ? withBound({ ...ranking[0], lowerBound: 0 }, first.lowerBound)
      : first;
  return { chosen, regular, ranking };
}

export async function advise(request: Request, first: Solved): Promise<Advice> {
  const advice = await rank(request, first);
  if (!request.nonPermutation) return advice;
  const permutation = await solveHere({ ...request, nonPermutation: false, solver: "hybrid" });
  if (permutation.makespan > advice.chosen.makespan) return { ...advice, permutation };
  // Its proof is one of the other problem.
  const sequences = ordersOf(scheduleIn(permutation), sizeOf(request.instance).machines);
  const chosen = withBound({ ...permutation, sequence: undefined, sequences, lowerBound: 0 }, first.lowerBound);
  return { ...advice, chosen, permutation };
}
