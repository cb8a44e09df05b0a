import { sizeOf } from "../../../instance-gen/instance.ts";
import type { Ticks } from "../../../instance-gen/ticks.ts";
import type { Improvement } from "../../../solvers/model/budget.ts";
import type { Variant } from "../../../solvers/model/problem.ts";
import type { Schedule } from "../../../solvers/model/schedule.ts";
import { stated } from "../../../solvers/model/stated.ts";
import { checkSolution } from "../../checker.ts";
import type { PlannedRun } from "../plan/plan.ts";
import type { FailedRecord, SolvedRecord } from "../store/record.ts";
import { type Answer, RunFailure } from "./engine.ts";

export type Solved = Omit<SolvedRecord, keyof PlannedRun>;
export type RunOutcome = Solved | Omit<FailedRecord, keyof PlannedRun>;

function countOrZero(value: unknown): number {
  return Number.isSafeInteger(value) && (value as number) >= 0 ? (value as number) : 0;
}

function hundredths(ms: number): number {
  return Math.round(ms * 100) / 100;
}

/** Ends the trace at the checked makespan, and drops any point that claims a better one. */
function traceTo(makespan: number, { trace, work }: Answer, elapsedMs: number): Improvement[] {
  const credible = trace.filter(([, , value]) => value >= makespan);
  return credible.at(-1)?.[2] === makespan ? credible : [...credible, [elapsedMs, work, makespan]];
}

/** Has the checker recompute an answer, and gives it back in the user's unit. Throws a `RunFailure` if it is invalid. */
export function checked({ instance, perUnit }: Ticks, variant: Variant, answer: Answer): Solved {
  const { workers, staffingRule, nonPermutation } = variant;
  const verdict = checkSolution(instance, workers, answer.solution, variant);
  if (!verdict.valid) throw new RunFailure("invalid", verdict.reason);

  const { machine, sequence, sequences, assignment, staffing, assignments, iterations, nodes } =
    answer.solution as Solved;
  const orders = nonPermutation
    ? { sequences: sequences ?? Array(sizeOf(instance).machines).fill(sequence) }
    : { sequence };
  const lowerBound = answer.lowerBound ?? 0;
  const proved = answer.lowerBound === verdict.makespan;
  const elapsedMs = hundredths(answer.elapsedMs);
  const otherStop = answer.budgetExhausted ? "budget" : "finished";
  return {
    status: proved ? "optimal" : "feasible",
    makespan: verdict.makespan / perUnit,
    ...(staffingRule ? { staffing } : { machine: machine ?? null }),
    ...orders,
    ...(staffingRule
      ? { assignments: staffing?.map((staff, index) => (staff.length > 1 ? (assignments?.[index] ?? null) : null)) }
      : workers === 2 && { assignment }),
    lowerBound: lowerBound / perUnit,
    iterations: countOrZero(iterations),
    ...(nodes !== undefined && { nodes: countOrZero(nodes) }),
    elapsedMs,
    cpuMs: hundredths(answer.cpuMs),
    work: countOrZero(answer.work),
    stop: proved ? "proof" : otherStop,
    trace: traceTo(verdict.makespan, answer, elapsedMs).map(([ms, work, value]) => [ms, work, value / perUnit]),
  };
}

/** The same for a schedule that no run gave. */
export function checkedSchedule(ticks: Ticks, variant: Variant, schedule: Schedule): Solved {
  const costs = { elapsedMs: 0, cpuMs: 0, work: 0, budgetExhausted: false, trace: [] };
  return checked(ticks, variant, { solution: stated(variant, schedule), ...costs });
}
