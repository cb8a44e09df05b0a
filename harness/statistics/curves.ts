import { bisectRight, quantile } from "d3-array";
import { mean } from "simple-statistics";
import { groupBy, groupByValue } from "../../instance-gen/group-by.ts";
import { range } from "../../instance-gen/instance.ts";
import { percentAbove } from "../common/percent.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { isBuiltIn, isProgram, problemOf } from "../experiment/plan/plan.ts";
import type { RunRecord, SolvedRecord } from "../experiment/store/record.ts";
import type { Place } from "./rows.ts";
import { byVariantAndSize, sizePlaceOf } from "./rows.ts";
import type { Samples } from "./samples.ts";

const CURVE_POINTS = 30;

export interface Point {
  solver: string;
  x: number;
  y: number;
  /** From and to. */
  band?: number[];
}

/** By solver and problem. */
export type RecordsBySolver<Record = SolvedRecord> = Map<string, Record[][]>;

/**
 * Each solver's records, by problem, on the problems that all of them have records of. A solver with under half of the first
 * one's problems is left out, or else PD would narrow every plot to Carlier.
 */
export function onCommonProblems<Record extends RunRecord>(records: Record[]): RecordsBySolver<Record> {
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

/** Solvers whose records support no curve. */
export function withoutProgress(bySolver: RecordsBySolver, samples: Samples, byWork: boolean): string[] {
  return [...bySolver].flatMap(([name, problems]) =>
    isBuiltIn(samples.solvers.get(name) as PlannedSolver) || recordsProgress(problems.flat(), byWork) ? [] : name,
  );
}

/** A program counts in a unit of its own, and a plug-in may count nothing. */
export function countsOurWork(solver: PlannedSolver, records: SolvedRecord[]): boolean {
  return !isProgram(solver) && records.some(({ work }) => work > 0);
}

/** From one value to another, evenly on a logarithmic axis. */
export function logSteps(from: number, to: number, steps: number): number[] {
  return [...range(steps).map((index) => from * (to / from) ** (index / steps)), to];
}

export interface Convergence {
  unit: "work" | "ms";
  points: (Point & { place: Place })[];
  /** Each of these has one point for each size, for its result. */
  unrecorded: string[];
}

/**
 * By size, the mean distance to the best-known makespan against the effort per operation (jobs × machines), with the
 * quartiles of the base instances. A curve starts once every run has a schedule, and ends with the longest run.
 */
export function convergence(bySolver: RecordsBySolver, samples: Samples): Convergence {
  const byWork = [...bySolver].every(
    ([name, problems]) =>
      countsOurWork(samples.solvers.get(name) as PlannedSolver, problems.flat()) &&
      problems.flat().every(({ budget }) => "work" in budget),
  );
  const unrecorded = withoutProgress(bySolver, samples, byWork);
  const curveOf = (solver: string, records: SolvedRecord[]): Point[] => {
    const runs = records.map((record) => {
      const { jobs, machines, base } = samples.info(record.instance);
      const effort = (ms: number, work: number): number =>
        (byWork ? Math.max(work, 1) : Math.max(ms, 0.01)) / (jobs * machines);
      const best = samples.bestKnown(record);
      const at = (x: number): number =>
        percentAbove((record.trace.findLast(([ms, work]) => effort(ms, work) <= x) ?? record.trace[0])[2], best);
      const [[firstMs, firstWork], [lastMs, lastWork]] = [record.trace[0], record.trace[record.trace.length - 1]];
      const end = effort(Math.max(lastMs, record.elapsedMs), Math.max(lastWork, record.work));
      return { base, at, start: effort(firstMs, firstWork), end };
    });
    const from = runs.reduce((latest, { start }) => Math.max(latest, start), 0);
    const to = runs.reduce((latest, { end }) => Math.max(latest, end), from);
    const bases = [...groupBy(runs, ({ base }) => base).values()];
    return logSteps(from, to, unrecorded.includes(solver) ? 0 : CURVE_POINTS).map((x) => {
      const values = bases.map((own) => mean(own.map(({ at }) => at(x))));
      return { solver, x, y: mean(values), band: [0.25, 0.75].map((share) => quantile(values, share) as number) };
    });
  };
  const points = [...bySolver].flatMap(([solver, problems]) =>
    groupByValue(problems, ([record]) => sizePlaceOf(record, samples.info(record.instance)))
      .sort(([a], [b]) => byVariantAndSize(a, b))
      .flatMap(([place, own]) => curveOf(solver, own.flat()).map((point) => ({ ...point, place }))),
  );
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
