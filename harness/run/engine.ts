import { Budget, type Improvement, type Limit } from "../../solvers/budget.ts";
import { Random } from "../../solvers/random.ts";
import type { Problem, SolverContext } from "../../solvers/solver.ts";
import { threadCpuMs } from "./clocks.ts";

/** One run, as it is sent to a thread or a process. */
export interface Task extends Problem {
  seed: number;
  budget: Limit;
  parameters: Record<string, unknown>;
}

/** What comes back. Nobody has checked `solution` yet. */
export interface Answer {
  solution: unknown;
  /** Set only by our own solvers: a bound from elsewhere cannot be checked, so it proves nothing here. */
  lowerBound?: number;
  elapsedMs: number;
  /** Processor time, with that of its threads and child processes. */
  cpuMs: number;
  work: number;
  budgetExhausted: boolean;
  trace: Improvement[];
  /** About a part of the answer that was not usable, though the run stands. */
  warning?: string;
}

/** Runs tasks somewhere that a fault cannot leave. */
export interface Engine {
  /** Rejects with a `RunFailure` when the solver gives no answer. */
  run(task: Task): Promise<Answer>;
  /** Does several tasks in turn, for less overhead than one call of `run` for each. */
  runBatch?(tasks: Task[]): Promise<Answer>[];
  /** Stops whatever still runs. */
  close(): Promise<void>;
}

export class RunFailure extends Error {
  constructor(
    readonly status: "error" | "timeout" | "invalid",
    message: string,
  ) {
    super(message);
  }
}

/** A hundredth of the kernel's speed. */
const SLOWEST_WORK_PER_MS = 50;

/** When to give up on a run: `graceMs` after the latest time at which it should have ended. */
export function deadlineMs(budget: Limit, graceMs: number): number {
  const longestMs = "timeMs" in budget ? 1.05 * budget.timeMs : budget.work / SLOWEST_WORK_PER_MS;
  return Math.ceil(longestMs + graceMs);
}

/** Starts the clock and calls a solver in this thread. */
export async function answerHere<T>(
  task: Task,
  solve: (context: SolverContext) => T | Promise<T>,
  cpuClock: () => number = threadCpuMs,
): Promise<Answer & { solution: T }> {
  const cpuAtStart = cpuClock();
  const budget = Budget.start(task.budget);
  const solution = await solve({ ...task, budget, random: new Random(task.seed) });
  const { elapsedMs, work, trace } = budget;
  return { solution, elapsedMs, cpuMs: cpuClock() - cpuAtStart, work, trace, budgetExhausted: budget.exhausted() };
}
