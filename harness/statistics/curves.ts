import { bisectRight } from "d3-array";
import { groupBy } from "../../instance-gen/group-by.ts";
import { range } from "../../instance-gen/instance.ts";
import { percentAbove } from "../common/percent.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { isBuiltIn, isProgram, problemOf } from "../experiment/plan/plan.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import type { Samples } from "./samples.ts";

const CURVE_POINTS = 60;

export interface Point {
  solver: string;
  x: number;
  y: number;
}

/** By solver and problem. */
export type RecordsBySolver = Map<string, SolvedRecord[][]>;

/**
 * Each solver's records, by problem, on the problems that all of them have solved. A solver with under half of the first
 * one's problems is left out, or else PD would narrow every plot to Carlier.
 */
export function onCommonProblems(records: SolvedRecord[]): RecordsBySolver {
  const all = [...groupBy(records, ({ solver }) => solver)];
  const coverage = all.map(([, own]) => new Set(own.map(problemOf)).size);
  const solvers = new Map(all.filter((_, index) => 2 * coverage[index] >= coverage[0]));
  const problems = [...groupBy([...solvers.values()].flat(), problemOf).values()]
    .map((group) => groupBy(group, ({ solver }) => solver))
    .filter(({ size }) => size === solvers.size);
  return new Map(
    problems.length > 0
      ? [...solvers.keys()].map((name) => [name, problems.map((problem) => problem.get(name) ?? [])])
      : [],
  );
}

/** A step this close to a run's end, as a share of the run, may only be its result. */
const AT_THE_END = 0.98;
/** In honest records that happens in a few runs of a hundred. */
const MOST_LATE_STEPS = 0.25;

/** The last step comes with the end of the run, and is either ours or follows half a run without a record. */
function endsWithLeap({ trace, elapsedMs, work }: SolvedRecord, byWork: boolean): boolean {
  const [before, last] = trace.slice(-2).map(([ms, spent]) => (byWork ? spent / work : ms / elapsedMs));
  return trace[trace.length - 1][0] >= elapsedMs || (last >= AT_THE_END && before < 0.5);
}

/** Whether the traces show when the runs improved. Those of a solver that records only its start lie flat to the end. */
function recordsProgress(records: SolvedRecord[], byWork: boolean): boolean {
  const improved = records.filter(({ trace }) => trace.length > 1);
  const silent = records.filter(({ trace, elapsedMs }) => trace.length === 1 && trace[0][0] >= elapsedMs);
  const leaps = improved.filter((record) => endsWithLeap(record, byWork));
  return leaps.length + silent.length <= MOST_LATE_STEPS * (improved.length + silent.length);
}

export interface Convergence {
  unit: "work" | "ms";
  points: Point[];
  /** Solvers whose records support no curve. Each has one point, for its result. */
  unrecorded: string[];
}

/**
 * The mean distance to the best-known makespan, against the effort per operation (jobs × machines).
 * A curve starts once every run has a schedule, and ends with the longest run.
 */
export function convergence(bySolver: RecordsBySolver, samples: Samples): Convergence {
  const planned = (name: string): PlannedSolver => samples.solvers.get(name) as PlannedSolver;
  // A program counts in a unit of its own.
  const byWork =
    [...bySolver.keys()].every((name) => !isProgram(planned(name))) &&
    [...bySolver.values()].flat(2).every(({ budget, work }) => "work" in budget && work > 0);
  const unrecorded = [...bySolver].flatMap(([name, problems]) =>
    isBuiltIn(planned(name)) || recordsProgress(problems.flat(), byWork) ? [] : name,
  );
  const points = [...bySolver].flatMap(([solver, problems]) => {
    const runs = problems.flat().map((record) => {
      const { jobs, machines } = samples.info(record.instance);
      const effort = (ms: number, work: number): number =>
        (byWork ? Math.max(work, 1) : Math.max(ms, 0.01)) / (jobs * machines);
      const best = samples.bestKnown(record);
      const steps = record.trace.map(([ms, work, makespan]) => ({
        x: effort(ms, work),
        y: percentAbove(makespan, best),
      }));
      return { steps, end: effort(record.elapsedMs, record.work) };
    });
    const from = runs.reduce((latest, { steps }) => Math.max(latest, steps[0].x), 0);
    const to = runs.reduce((latest, { end }) => Math.max(latest, end), from);
    const before = range(unrecorded.includes(solver) ? 0 : CURVE_POINTS);
    return [...before.map((index) => from * (to / from) ** (index / CURVE_POINTS)), to].map((x) => {
      const total = runs.reduce((sum, { steps }) => sum + (steps.findLast((step) => step.x <= x) ?? steps[0]).y, 0);
      return { solver, x, y: total / runs.length };
    });
  });
  return { unit: byWork ? "work" : "ms", points, unrecorded };
}

/** After Dolan and Moré (2002): the percentage of problems on which a solver's mean is within x% of the best solver's. */
export function performanceProfile(bySolver: RecordsBySolver): Point[] {
  const meanOf = (runs: SolvedRecord[]): number => runs.reduce((sum, { makespan }) => sum + makespan, 0) / runs.length;
  const means = [...bySolver].map(([solver, problems]) => ({ solver, values: problems.map(meanOf) }));
  const excesses = means.map(({ solver, values }) => ({
    solver,
    values: values.map((value, problem) =>
      percentAbove(value, Math.min(...means.map((other) => other.values[problem]))),
    ),
  }));
  const widest = excesses.flatMap(({ values }) => values).reduce((a, b) => Math.max(a, b), 0.1);
  return excesses.flatMap(({ solver, values }) => {
    const sorted = values.toSorted((a, b) => a - b);
    return [...new Set([0, ...sorted, widest])].map((x) => ({
      solver,
      x,
      y: (100 * bisectRight(sorted, x)) / sorted.length,
    }));
  });
}
