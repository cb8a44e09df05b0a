import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { digest } from "../../instance-gen/instance.ts";
import { type Answer, deadlineMs, type Engine, type Task } from "./engine.ts";
import { GRACE_MS, GuardedProcess } from "./guarded-process.ts";

export interface Program {
  /** For the shell. */
  command: string;
  cwd: string;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Changes with the command, and with any file that it names to read or run. */
export function externalVersion({ command, cwd }: Program): string {
  const withoutRedirections = command.replace(/>+\s*\S+/g, "");
  const words = [...withoutRedirections.matchAll(/"([^"]*)"|'([^']*)'|([^\s;&|<]+)/g)].map((match) =>
    match.slice(1).join(""),
  );
  const files = words.map((word) => resolve(cwd, word)).filter(isFile);
  return digest([command, files.map((file) => createHash("sha256").update(readFileSync(file)).digest("hex"))]);
}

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
