import type { Program } from "../plan/program.ts";
import { type Answer, deadlineMs, type Engine, type Task } from "./engine.ts";
import { GRACE_MS, GuardedProcess } from "./process/guarded-process.ts";

function lastLineOf({ stdout }: GuardedProcess): string {
  return stdout.trimEnd().split("\n").at(-1) ?? "";
}

function printedSchedule({ stdout }: GuardedProcess): boolean {
  return /"sequences?"\s*:/.test(stdout);
}

async function converse(process: GuardedProcess, { budget, ...task }: Task): Promise<Answer> {
  const startedAt = performance.now();
  const timeMs = "timeMs" in budget ? budget.timeMs : undefined;
  process.child.stdin?.end(`${JSON.stringify({ ...task, timeMs })}\n`);
  const failure = await process.within(deadlineMs(budget, GRACE_MS), process.ended);
  if (failure && printedSchedule(process)) {
    failure.message += ". It had printed a schedule, which counts only if the program then ends in time, with code 0";
  }
  if (failure) throw failure;
  const elapsedMs = performance.now() - startedAt;
  const cpuMs = process.childrenCpuMs(Infinity);
  const lastLine = lastLineOf(process);
  try {
    const solution: unknown = JSON.parse(lastLine);
    return { solution, elapsedMs, cpuMs, work: 0, trace: [], budgetExhausted: elapsedMs >= (timeMs ?? Infinity) };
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
      const process = new GuardedProcess({ command, cwd }, memoryMb);
      running.add(process);
      return converse(process, task).finally(() => running.delete(process));
    },
    close: async () => {
      await Promise.all([...running].map((process) => process.stop()));
    },
  };
}
