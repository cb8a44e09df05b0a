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
import { BUILT_IN } from "../../solvers/built-in.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import type { Problem } from "../../solvers/model/problem.ts";
import type { PassingSolution, Solution } from "../../solvers/model/solution.ts";
import type { ThreadPool } from "../../solvers/race/tasks.ts";
import { limitSchema } from "../plan/budget-rule.ts";
import { seedFrom, WORKER_COUNTS } from "../plan/plan.ts";
import { builtInSolver, refusalOf } from "../plan/solvers.ts";
import { variantOf } from "../plan/variants.ts";
import { runBuiltIn } from "../run/built-in.ts";
import type { Solved } from "../run/outcome.ts";
import { checked } from "../run/outcome.ts";
import { scheduleIn } from "../store/record.ts";
import { HelperPool } from "../threads/helper-pool.ts";

/** Each thread holds a copy of the shop, at some hundred bytes for each operation. */
const OPERATIONS_IN_ALL_THREADS = 1_500_000;

export interface SolveOptions {
  /** By default as many as the instance has, up to two. */
  workers?: WorkerCount;
  /** By default `hybrid`. */
  solver?: string;
  budget?: Limit;
  seed?: string;
  /** Fixes the workers' machine, counting from 0. */
  machine?: number;
  /** Threads for `hybrid` and `bnb`. By default they stay in the calling thread. */
  concurrency?: number;
}

/** Each machine may have a job order of its own, and the solution has `sequences`. */
export type PassingOptions = SolveOptions & { nonPermutation: true };
type Timed<Result> = Result & { elapsedMs: number };

export interface Request extends Problem {
  solver: string;
  budget: Limit;
  seed: number;
  /** Where the workers must stand, if that is decided. */
  machine?: number;
  threadPool?: ThreadPool;
}

function defaultBudget(instance: Instance, solver: string): Limit {
  const { jobs, machines } = sizeOf(instance);
  return { timeMs: BUILT_IN.get(solver)?.exact ? 60_000 : Math.min(10_000, Math.max(1000, jobs * machines)) };
}

/** Fills in the defaults, and refuses what cannot be solved. */
export function requestFor(instance: Instance, options: SolveOptions & { nonPermutation?: boolean }): Request {
  const {
    workers = Math.min(2, instance.workers.length) as WorkerCount,
    solver = "hybrid",
    seed = DEFAULT_SEED,
    machine,
  } = options;
  if (!WORKER_COUNTS.includes(workers)) throw new InputError(`the number of workers is 0, 1 or 2, not ${workers}.`);
  requireSolvable(instance, workers);
  const variant = variantOf({ workers, nonPermutation: options.nonPermutation });
  const refusal = refusalOf(builtInSolver(solver), variant);
  if (refusal) throw new InputError(`${solver} ${refusal}.`);
  if (machine !== undefined && workers === 0) throw new InputError("with no worker, there is no machine to fix.");
  if (machine !== undefined && !operableMachines(instance, workers).includes(machine)) {
    throw new InputError(
      `${workers === 1 ? "the worker" : "one of the workers"} cannot operate ${machineName(instance, machine)}.`,
    );
  }
  const budget = validated(limitSchema, options.budget ?? defaultBudget(instance, solver));
  return { instance, ...variant, solver, budget, seed: seedFrom(seed), machine };
}

function onlyOn(instance: Instance, machine: number): Instance {
  const workers = instance.workers.map(({ name, times }) => ({
    name,
    times: times.map((row) => row.map((time, index) => (index === machine ? time : null))),
  }));
  return { ...instance, workers };
}

/** One checked run, in this thread unless the request has a thread pool. */
export async function solveHere(request: Request): Promise<Solved> {
  const { instance, solver, budget, seed, machine } = request;
  const { parameters } = builtInSolver(solver);
  const ticks = inTicks(machine === undefined ? instance : onlyOn(instance, machine));
  const input = { instance: ticks.instance, ...variantOf(request), seed, budget, parameters };
  return checked(ticks, request, await runBuiltIn(solver, input, request.threadPool));
}

/** Gives `work` the request with a thread pool, and closes it afterwards. */
export async function withThreads<Result>(
  request: Request,
  concurrency: number,
  work: (request: Request) => Promise<Result>,
): Promise<Result> {
  if (!Number.isInteger(concurrency) || concurrency < 1) {
    throw new InputError(`the concurrency is a whole number from 1, not ${concurrency}.`);
  }
  const { jobs, machines } = sizeOf(request.instance);
  const fitting = Math.max(1, Math.floor(OPERATIONS_IN_ALL_THREADS / (jobs * machines)));
  const threadPool = new HelperPool(Math.min(concurrency, fitting));
  try {
    return await work({ ...request, threadPool });
  } finally {
    await threadPool.close();
  }
}

export function publicSolution({ work, cpuMs, stop, trace, ...solution }: Solved): Timed<Solution | PassingSolution> {
  return scheduleIn(solution);
}

/** The result has passed the checker, and is in the instance's unit. */
export function solve(instance: Instance, options: PassingOptions): Promise<Timed<PassingSolution>>;
export function solve(
  instance: Instance,
  options?: SolveOptions & { nonPermutation?: false },
): Promise<Timed<Solution>>;
export async function solve(
  instance: Instance,
  options: SolveOptions = {},
): Promise<Timed<Solution | PassingSolution>> {
  const request = requestFor(checkedInstance(instance, "instance"), options);
  return publicSolution(await withThreads(request, options.concurrency ?? 1, solveHere));
}
