import { bisectRight } from "d3-array";
import { groupBy } from "../../instance-gen/group-by.ts";
import { range } from "../../instance-gen/instance.ts";
import { percentAbove } from "../common/percent.ts";
import type { PlannedSolver } from "../plan/plan.ts";
import { isProgram, problemOf } from "../plan/plan.ts";
import type { SolvedRecord } from "../store/record.ts";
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

/**
 * The mean distance to the best-known makespan, against the effort per operation (jobs × machines).
 * A curve starts once every run has a schedule, and ends with the longest run.
 */
export function convergence(bySolver: RecordsBySolver, samples: Samples): { unit: "work" | "ms"; points: Point[] } {
  // A program counts in a unit of its own.
  const byWork =
    [...bySolver.keys()].every((name) => !isProgram(samples.solvers.get(name) as PlannedSolver)) &&
    [...bySolver.values()].flat(2).every(({ budget, work }) => "work" in budget && work > 0);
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
    return range(CURVE_POINTS + 1).map((index) => {
      const x = index === CURVE_POINTS ? to : from * (to / from) ** (index / CURVE_POINTS);
      const total = runs.reduce((sum, { steps }) => sum + (steps.findLast((step) => step.x <= x) ?? steps[0]).y, 0);
      return { solver, x, y: total / runs.length };
    });
  });
  return { unit: byWork ? "work" : "ms", points };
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
