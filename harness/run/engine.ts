import { Budget, type Improvement, type Limit } from "../../solvers/budget.ts";
import { Random } from "../../solvers/random.ts";
import type { Problem, SolverContext } from "../../solvers/solver.ts";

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
  work: number;
  budgetExhausted: boolean;
  trace: Improvement[];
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

/** Node's timers fire at once when they are set further ahead. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** A hundredth of the kernel's speed. */
const SLOWEST_WORK_PER_MS = 50;

/** When to give up on a run: `graceMs` after the latest time at which it should have ended. */
export function deadlineMs(budget: Limit, graceMs: number): number {
  const longestMs = "timeMs" in budget ? 1.05 * budget.timeMs : budget.work / SLOWEST_WORK_PER_MS;
  return Math.min(LONGEST_TIMER_MS, Math.ceil(longestMs + graceMs));
}

/** Starts the clock and calls a solver in this thread. */
export async function answerHere<T>(
  task: Task,
  solve: (context: SolverContext) => T | Promise<T>,
): Promise<Answer & { solution: T }> {
  const budget = Budget.start(task.budget);
  const solution = await solve({ ...task, budget, random: new Random(task.seed) });
  const { elapsedMs, work, trace } = budget;
  return { solution, elapsedMs, work, trace, budgetExhausted: budget.exhausted() };
}
