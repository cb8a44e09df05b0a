import { setImmediate as nextTurn } from "node:timers/promises";
import { InputError } from "../../instance-gen/input-error.ts";
import { sizeOf } from "../../instance-gen/instance.ts";
import { checkedInstance } from "../../instance-gen/readers/json.ts";
import { instanceData } from "../../instance-gen/skips.ts";
import type { WithWorkshop } from "../../instance-gen/workshop.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import type { OneOrderSolution, PassingSolution, Standing, StatedSchedule } from "../../solvers/model/stated.ts";
import type { ThreadPool } from "../../solvers/race/tasks.ts";
import { warnOfUnknownOptions, warnOnce } from "../common/warnings.ts";
import { orToolsProgram } from "../experiment/plan/or-tools.ts";
import { runBuiltIn } from "../experiment/run/built-in.ts";
import { threadCpuMs } from "../experiment/run/clocks.ts";
import { HelperPool } from "../experiment/threads/helper-pool.ts";
import type { Host, Planned } from "./request.ts";
import { type Request, type Solve, type SolveOptions, solvingWith } from "./request.ts";
import { posed } from "./task.ts";

/** Each thread holds a copy of the shop, at some hundred bytes for each operation. */
const OPERATIONS_IN_ALL_THREADS = 1_500_000;

const OPTIONS: (keyof PassingOptions)[] = [
  "workers",
  "staffing",
  "nonPermutation",
  "solver",
  "budget",
  "seed",
  "machine",
  "fixed",
  "concurrency",
];

/** Each machine may have a job order of its own, and the solution has `sequences`. */
export type PassingOptions = SolveOptions & { nonPermutation: true };
type Timed<Result> = Result & { elapsedMs: number };

/** Gives `work` a way to solve with so many threads, and ends them afterwards. */
export async function withThreads<Result>(
  request: Request,
  concurrency: number,
  work: (solve: Solve) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  if (!Number.isInteger(concurrency) || concurrency < 1) {
    throw new InputError(`the concurrency is a whole number from 1, not ${concurrency}.`);
  }
  const { jobs, machines } = sizeOf(request.instance);
  const tables = request.staffingRule ? Math.ceil(request.workers / 2) : 1;
  const fitting = Math.max(1, Math.floor(OPERATIONS_IN_ALL_THREADS / (jobs * machines * tables)));
  const pool = new HelperPool(Math.min(concurrency, fitting));
  const pause = signal && ((): Promise<unknown> => nextTurn());
  const runTasks: ThreadPool["run"] = async (tasks) => {
    const results = await pool.run(tasks);
    await pause?.();
    return results;
  };
  const threadPool = { threads: pool.threads, clockMs: pool.clockMs, run: runTasks };
  const run: Host["run"] = async (solver, input) => {
    const script = BUILT_IN.get(solver)?.script;
    if (!script) return runBuiltIn(solver, input, threadCpuMs, { threadPool, signal });
    const { runOnce } = await import("../experiment/run/external.ts");
    // With more threads, CP-SAT's result depends on their timing.
    const threads = "work" in input.budget ? 1 : concurrency;
    return runOnce(orToolsProgram(script).program, { ...input, parameters: { threads } });
  };
  try {
    return await work(solvingWith({ run, signal, pause }));
  } finally {
    await pool.close();
  }
}

/** A week has no bound: its aim is not the makespan alone. */
export function publicSolution({ work, cpuMs, stop, trace, ...solution }: Planned): Timed<StatedSchedule & Standing> {
  return solution.late ? ({ ...solution, lowerBound: undefined } as never) : solution;
}

/** The result has passed the checker, and is in the instance's unit. That of a week also has its `lateness` and its `late` jobs. */
export function solve(instance: WithWorkshop, options: PassingOptions): Promise<Timed<PassingSolution>>;
export function solve(
  instance: WithWorkshop,
  options?: SolveOptions & { nonPermutation?: false },
): Promise<Timed<OneOrderSolution> & Pick<Planned, "lateness" | "late">>;
export async function solve(
  given: WithWorkshop,
  options: SolveOptions & { nonPermutation?: boolean } = {},
): Promise<Timed<StatedSchedule & Standing>> {
  warnOfUnknownOptions("solve", options, OPTIONS);
  if (typeof options.nonPermutation === "string")
    throw new InputError(`nonPermutation is true or false, not the text "${options.nonPermutation}".`);
  const instance = checkedInstance(given?.skips ? instanceData(given) : given, "instance", (message) =>
    warnOnce(`instance: ${message}`),
  );
  const { workshop } = given;
  const { request, doubts } = posed({
    instance,
    workshop: workshop ?? {},
    options,
    placesEveryone: workshop !== undefined,
  });
  for (const doubt of doubts) warnOnce(doubt);
  return publicSolution(await withThreads(request, options.concurrency ?? 1, (solveOne) => solveOne(request)));
}
