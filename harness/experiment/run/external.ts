import { z } from "zod";
import { InputError } from "../../../instance-gen/input-error.ts";
import { instanceData } from "../../../instance-gen/skips.ts";
import type { Improvement, Limit } from "../../../solvers/model/budget.ts";
import type { Program } from "../plan/program.ts";
import { type Answer, deadlineMs, type Engine, RunFailure, type RunInput } from "./engine.ts";
import { DEFAULT_MEMORY_MB, GRACE_MS, GuardedProcess } from "./process/guarded-process.ts";

/** A program's unit of work may be a slow iteration, so under a work budget only a hang should meet the deadline. */
const WORK_DEADLINE_MS = { toStart: 10_000, perUnit: 1000, most: 3_600_000 };

const amount = z.number().nonnegative();
const traceSchema = z.array(z.union([z.tuple([amount, amount, amount]), z.tuple([amount, amount])]));

function programDeadlineMs(budget: Limit): number {
  const { toStart, perUnit, most } = WORK_DEADLINE_MS;
  return "work" in budget ? Math.min(most, toStart + perUnit * budget.work) : deadlineMs(budget, GRACE_MS);
}

/** Keeps the points that improve, within the run's time and work. A point of two numbers leaves the work out. */
function traceFrom(stated: unknown, elapsedMs: number, work: number): Pick<Answer, "trace" | "warning"> {
  const { data } = traceSchema.safeParse(stated ?? []);
  if (!data) return { trace: [], warning: "its trace is left out: each point must be [elapsedMs, work, makespan]" };
  const trace: Improvement[] = [];
  for (const point of data.toSorted(([a], [b]) => a - b)) {
    const [atMs, spent, makespan] = point.length === 3 ? point : [point[0], 0, point[1]];
    if (makespan < (trace.at(-1)?.[2] ?? Infinity))
      trace.push([Math.min(atMs, elapsedMs), Math.min(spent, work), makespan]);
  }
  return { trace };
}

function answerFrom(solution: unknown, budget: Limit, elapsedMs: number, cpuMs: number): Answer {
  const stated: { work?: unknown; iterations?: unknown; trace?: unknown } = Object(solution);
  const work = Math.ceil(amount.safeParse(stated.work ?? stated.iterations).data ?? 0);
  const budgetExhausted = "work" in budget ? work >= budget.work : elapsedMs >= budget.timeMs;
  return { solution, elapsedMs, cpuMs, work, budgetExhausted, ...traceFrom(stated.trace, elapsedMs, work) };
}

function lastLineOf({ stdout }: GuardedProcess): string {
  return stdout.trimEnd().split("\n").at(-1) ?? "";
}

function printedSchedule({ stdout }: GuardedProcess): boolean {
  return /"sequences?"\s*:/.test(stdout);
}

async function converse(process: GuardedProcess, { budget, ...input }: RunInput): Promise<Answer> {
  const startedAt = performance.now();
  process.child.stdin?.end(`${JSON.stringify({ ...input, instance: instanceData(input.instance), ...budget })}\n`);
  const failure = await process.within(programDeadlineMs(budget), process.ended);
  if (failure && printedSchedule(process)) {
    failure.message += ". It had printed a schedule, which counts only if the program then ends in time, with code 0";
  }
  if (failure && "work" in budget) failure.message += '. Under a work budget, its input has "work" and no "timeMs"';
  if (failure) throw failure;
  const elapsedMs = performance.now() - startedAt;
  const cpuMs = process.childrenCpuMs(Infinity);
  const lastLine = lastLineOf(process);
  try {
    return answerFrom(JSON.parse(lastLine), budget, elapsedMs, cpuMs);
  } catch {
    const shown = JSON.stringify(lastLine.slice(-200));
    throw process.failure("invalid", lastLine ? `its last line is not JSON: ${shown}` : "it printed no solution");
  }
}

function withStatedBound(answer: Answer): Answer {
  const { lowerBound, elapsedMs } = answer.solution as Answer;
  return { ...answer, lowerBound, elapsedMs };
}

/** Starts the program once for each run. */
export function externalEngine({ command, cwd, isOurs }: Program, memoryMb: number): Engine {
  const running = new Set<GuardedProcess>();
  return {
    run: (input) => {
      const process = new GuardedProcess({ command, cwd }, memoryMb);
      running.add(process);
      const answer = converse(process, input).finally(() => running.delete(process));
      return isOurs ? answer.then(withStatedBound) : answer;
    },
    close: async () => {
      await Promise.all([...running].map((process) => process.stop()));
    },
  };
}

/** Outside an experiment, where a failure ends the command. */
export async function runOnce(program: Program, input: RunInput): Promise<Answer> {
  try {
    return await externalEngine(program, DEFAULT_MEMORY_MB).run(input);
  } catch (error) {
    throw error instanceof RunFailure ? new InputError(`${input.instance.name}: the solver ${error.message}`) : error;
  }
}
