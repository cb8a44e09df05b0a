import type { Program } from "../plan/program.ts";
import { type Answer, deadlineMs, type Engine, type Task } from "./engine.ts";
import { GRACE_MS, GuardedProcess } from "./guarded-process.ts";

async function converse(
  process: GuardedProcess,
  { instance, workers, seed, budget, parameters }: Task,
): Promise<Answer> {
  const startedAt = performance.now();
  const timeMs = "timeMs" in budget ? budget.timeMs : undefined;
  process.child.stdin?.end(`${JSON.stringify({ instance, workers, seed, timeMs, parameters })}\n`);
  const failure = await process.within(deadlineMs(budget, GRACE_MS), process.ended);
  if (failure) throw failure;
  const elapsedMs = performance.now() - startedAt;
  const lastLine = process.stdout.trimEnd().split("\n").at(-1) ?? "";
  try {
    const solution: unknown = JSON.parse(lastLine);
    return { solution, elapsedMs, work: 0, trace: [], budgetExhausted: elapsedMs >= (timeMs ?? Infinity) };
  } catch {
    const shown = JSON.stringify(lastLine.slice(-200));
    throw process.failure("invalid", lastLine ? `its last line is not JSON: ${shown}` : "it printed no solution");
  }
}

/** Starts the program once for each run. */
export function externalEngine({ command, cwd }: Program, memoryMb: number): Engine {
  const running = new Set<GuardedProcess>();
  return {
    run: (task) => {
      const process = new GuardedProcess(["sh", "-c", command], { cwd, memoryMb });
      running.add(process);
      return converse(process, task).finally(() => running.delete(process));
    },
    close: async () => {
      await Promise.all([...running].map((process) => process.stop()));
    },
  };
}
