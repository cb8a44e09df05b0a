// How soon the runs come within some percent of the best known (Aiex, Resende and Ribeiro, 2007).

import { bisectRight } from "d3-array";
import { groupBy } from "../../instance-gen/group-by.ts";
import { percentAbove } from "../common/percent.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { isSolved, type RunRecord } from "../experiment/store/record.ts";
import { recordsOf } from "../experiment/store/results.ts";
import { countsOurWork, logSteps, onCommonProblems, type Point } from "../statistics/curves.ts";
import { withoutNoise } from "../statistics/inference.ts";
import type { Samples } from "../statistics/samples.ts";
import { runsIn, type Scope } from "../statistics/scope.ts";

export const DEFAULT_TARGETS = [2, 1, 0.5];
export const EFFORTS = ["work", "ms"] as const;
export type Effort = (typeof EFFORTS)[number];

const CURVE_POINTS = 100;
/** A logarithmic axis has no zero. */
const LEAST = { work: 1, ms: 0.01 };

/** One solver's runs against one target. */
export interface Attainment {
  solver: string;
  /** In percent above the best known. */
  target: number;
  runs: number;
  /** What each run that reached it had spent by then, in rising order. No work for a solver that does not count ours. */
  hits: { work?: number[]; ms: number[] };
  /** The most that any run spent. */
  longest: Record<Effort, number>;
}

/** On the problems that all solvers ran on. A failed run reaches nothing. */
export function attainmentsOf(samples: Samples, scope: Scope, targets: number[]): Attainment[] {
  const runs = groupBy(runsIn(scope, samples.results.runs), ({ solver }) => solver);
  const records = scope.solvers.flatMap((solver) => recordsOf(runs.get(solver) ?? []));
  return [...onCommonProblems<RunRecord>(records)].flatMap(([solver, problems]) => {
    const all = problems.flat();
    const solved = all.filter(isSolved);
    const hasWork = countsOurWork(samples.solvers.get(solver) as PlannedSolver, solved);
    const longest = {
      work: solved.reduce((most, { work }) => Math.max(most, work), LEAST.work),
      ms: solved.reduce((most, { elapsedMs }) => Math.max(most, elapsedMs), LEAST.ms),
    };
    const bests = solved.map((record) => samples.bestKnown(record));
    return targets.map((target) => {
      const steps = solved
        .map(({ trace }, run) =>
          trace.find(([, , value]) => withoutNoise(percentAbove(value, bests[run]) - target) <= 0),
        )
        .filter((step) => step !== undefined);
      const [ms, work] = [0, 1].map((at) => steps.map((step) => step[at]).sort((a, b) => a - b));
      return { solver, target, runs: all.length, hits: { ms, ...(hasWork && { work }) }, longest };
    });
  });
}

/** The effort by which half of all runs had reached the target, if that many did. */
export function medianEffort({ runs, hits }: Attainment, effort: Effort): number | null {
  return hits[effort]?.[Math.ceil(runs / 2) - 1] ?? null;
}

/** The percentage of all runs that have reached the target, from `from` to the end of the longest run. */
export function distributionOf({ solver, runs, hits, longest }: Attainment, effort: Effort, from: number): Point[] {
  const sorted = hits[effort];
  if (!sorted) return [];
  const to = Math.max(longest[effort], sorted.at(-1) ?? 0, from);
  return logSteps(from, to, CURVE_POINTS).map((x) => ({ solver, x, y: (100 * bisectRight(sorted, x)) / runs }));
}

/** Where all curves start: a little before the first run reaches a target. */
export function earliestEffort(attainments: Attainment[], effort: Effort): number {
  const firsts = attainments.map(({ hits, longest }) => hits[effort]?.[0] ?? longest[effort] / 10);
  return Math.max(LEAST[effort], Math.min(...firsts)) / 1.5;
}
