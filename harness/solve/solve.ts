import { DEFAULT_SEED } from "../../instance-gen/draw-workers.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import {
  type Instance,
  machineName,
  operableMachines,
  requireSolvable,
  sizeOf,
  type WorkerCount,
} from "../../instance-gen/instance.ts";
import { checkedInstance } from "../../instance-gen/readers/json.ts";
import { inTicks } from "../../instance-gen/ticks.ts";
import { validated } from "../../instance-gen/validate.ts";
import type { Limit } from "../../solvers/budget.ts";
import type { Solution } from "../../solvers/solution.ts";
import type { Problem } from "../../solvers/solver.ts";
import { limitSchema } from "../plan/budget-rule.ts";
import { seedFrom, WORKER_COUNTS } from "../plan/plan.ts";
import { builtInSolver } from "../plan/solvers.ts";
import { runBuiltIn } from "../run/built-in.ts";
import type { Solved } from "../run/outcome.ts";
import { checked } from "../run/outcome.ts";

export interface SolveOptions {
  /** By default as many as the instance has, up to two. */
  workers?: WorkerCount;
  /** By default `hybrid`. */
  solver?: string;
  budget?: Limit;
  seed?: string;
  /** Fixes the workers' machine, counting from 0. */
  machine?: number;
}

export interface Request extends Problem {
  solver: string;
  budget: Limit;
  seed: number;
  /** Where the workers must stand, if that is decided. */
  machine?: number;
}

function defaultBudget(instance: Instance, solver: string): Limit {
  const { jobs, machines } = sizeOf(instance);
  return { timeMs: ["bnb", "milp"].includes(solver) ? 60_000 : Math.min(10_000, Math.max(1000, jobs * machines)) };
}

/** Fills in the defaults, and refuses what cannot be solved. */
export function requestFor(instance: Instance, options: SolveOptions): Request {
  const {
    workers = Math.min(2, instance.workers.length) as WorkerCount,
    solver = "hybrid",
    seed = DEFAULT_SEED,
    machine,
  } = options;
  if (!WORKER_COUNTS.includes(workers)) throw new InputError(`the number of workers is 0, 1 or 2, not ${workers}.`);
  requireSolvable(instance, workers);
  const handled = builtInSolver(solver).workers;
  if (!handled.includes(workers)) throw new InputError(`${solver} needs ${handled.join(" or ")} workers.`);
  if (machine !== undefined && workers === 0) throw new InputError("with no worker, there is no machine to fix.");
  if (machine !== undefined && !operableMachines(instance, workers).includes(machine)) {
    throw new InputError(
      `${workers === 1 ? "the worker" : "one of the workers"} cannot operate ${machineName(instance, machine)}.`,
    );
  }
  const budget = validated(limitSchema, options.budget ?? defaultBudget(instance, solver));
  return { instance, workers, solver, budget, seed: seedFrom(seed), machine };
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

export function publicSolution({ work, cpuMs, stop, trace, ...solution }: Solved): Solution & { elapsedMs: number } {
  return solution;
}

/** Solves in the calling thread. The result has passed the checker, and is in the instance's unit. */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Solution & { elapsedMs: number }> {
  return publicSolution(await solveHere(requestFor(checkedInstance(instance, "instance"), options)));
}
