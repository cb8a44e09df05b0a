import { Budget, type Improvement, type Limit } from "../../../solvers/model/budget.ts";
import type { Problem, SolverContext } from "../../../solvers/model/problem.ts";
import { Random } from "../../../solvers/model/random.ts";

/** One run, as it is sent to a thread or a process. */
export interface RunInput extends Problem {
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

/** Runs inputs somewhere that a fault cannot leave. */
export interface Engine {
  /** Rejects with a `RunFailure` when the solver gives no answer. */
  run(input: RunInput): Promise<Answer>;
  /** Does several inputs in turn, for less overhead than one call of `run` for each. */
  runBatch?(inputs: RunInput[]): Promise<Answer>[];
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
  input: RunInput,
  solve: (context: SolverContext) => T | Promise<T>,
  cpuClock: () => number,
): Promise<Answer & { solution: T }> {
  const cpuAtStart = cpuClock();
  const budget = Budget.start(input.budget);
  const solution = await solve({ ...input, budget, random: new Random(input.seed) });
  const { elapsedMs, work, trace } = budget;
  return { solution, elapsedMs, cpuMs: cpuClock() - cpuAtStart, work, trace, budgetExhausted: budget.exhausted() };
}
