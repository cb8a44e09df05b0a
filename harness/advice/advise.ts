import { type Instance, operableMachines } from "../../instance-gen/instance.ts";
import { inTicks } from "../../instance-gen/ticks.ts";
import type { Limit } from "../../solvers/budget.ts";
import type { Problem } from "../../solvers/solver.ts";
import { builtInSolver } from "../plan/solvers.ts";
import { runBuiltIn } from "../run/built-in.ts";
import { checked, type Solved } from "../run/outcome.ts";

export interface Request extends Problem {
  solver: string;
  budget: Limit;
  seed: number;
  /** Where the workers must stand, if that is decided. */
  machine?: number;
}

/** What a planner wants to know. */
export interface Advice {
  chosen: Solved;
  /** The same shop without the workers. */
  regular?: Solved;
  /** For every machine that the workers can operate, the best first. */
  ranking: Solved[];
}

function onlyOn(instance: Instance, machine: number): Instance {
  const workers = instance.workers.map(({ name, times }) => ({
    name,
    times: times.map((row) => row.map((time, index) => (index === machine ? time : null))),
  }));
  return { ...instance, workers };
}

/** One checked run in this thread. */
export async function solveHere({ instance, workers, solver, budget, seed, machine }: Request): Promise<Solved> {
  const { parameters } = builtInSolver(solver);
  const restricted = machine === undefined ? instance : onlyOn(instance, machine);
  const ticks = inTicks(restricted);
  return checked(
    ticks,
    workers,
    await runBuiltIn(solver, { instance: ticks.instance, workers, seed, budget, parameters }),
  );
}

function withBound(solved: Solved, bound: number): Solved {
  const lowerBound = Math.max(solved.lowerBound, bound);
  return { ...solved, lowerBound, status: lowerBound >= solved.makespan ? "optimal" : "feasible" };
}

/** Adds to a solved request. The regular shop gets the budget once more, and the other machines share it a third time. */
export async function advise(request: Request, first: Solved): Promise<Advice> {
  const { instance, workers, budget, solver } = request;
  if (workers === 0) return { chosen: first, ranking: [] };
  const regular = await solveHere({
    ...request,
    workers: 0,
    machine: undefined,
    solver: solver === "PD" ? "P" : solver,
  });
  const others = operableMachines(instance, workers).filter((machine) => machine !== first.machine);
  const share = "work" in budget ? { work: budget.work / others.length } : { timeMs: budget.timeMs / others.length };
  const results = [first];
  for (const machine of others) results.push(await solveHere({ ...request, machine, budget: share }));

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
