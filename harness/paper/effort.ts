// How the strategies depend on the effort: the units of work for each millisecond of the paper's budgets.

import { mean } from "simple-statistics";
import { TAILLARD_GROUPS, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { range } from "../../instance-gen/instance.ts";
import type { Row, Team } from "../statistics/rows.ts";
import { GROUPS, paperMean, TAILLARD, TEAMS } from "../statistics/rows.ts";
import type { Samples } from "../statistics/samples.ts";

export const SWEPT = ["S", "P", "PL"];
const FIT_STEPS = 100;

export interface Level {
  effort: number;
  samples: Samples;
}

/** One strategy on one size group. */
export interface EffortSeries {
  group: Row;
  workers: Team;
  solver: string;
  /** By level. `abovePl` is in points of Rd. Both sides' PL ran on their own draws, so the draws' effect cancels. */
  levels: { effort: number; rd: number; abovePl: number }[];
  paper: { rd: number; abovePl: number };
}

export interface Fit {
  effort: number;
  /** The root mean square of the differences between our gaps and the paper's, in points. */
  error: number;
  /** The same at each level. */
  errors: number[];
  gaps: number;
}

function meanRd({ samples }: Level, solver: string, row: Row, workers: Team): number {
  return samples.ofRow(solver, row, workers).mean(samples.rd) as number;
}

export function seriesByEffort(levels: Level[]): EffortSeries[] {
  const seriesOf = (workers: Team, group: Row, solver: string): EffortSeries => {
    const figures = (rdOf: (name: string) => number): EffortSeries["paper"] => ({
      rd: rdOf(solver),
      abovePl: rdOf(solver) - rdOf("PL"),
    });
    const ours = levels.map((level) => ({
      effort: level.effort,
      ...figures((name) => meanRd(level, name, group, workers)),
    }));
    return { group, workers, solver, levels: ours, paper: figures((name) => paperMean(name, group, workers)) };
  };
  return TEAMS.flatMap((workers) => GROUPS.flatMap((group) => SWEPT.map((solver) => seriesOf(workers, group, solver))));
}

/** S − P and P − PL, for each of Taillard's groups, f and team. Draws move the three together, so gaps hardly feel them. */
function gapsOf(rd: (solver: string, row: Row, workers: Team) => number): number[] {
  const rows = VARIATIONS.flatMap((variation) => TAILLARD_GROUPS.map((group) => ({ ...TAILLARD, group, variation })));
  return TEAMS.flatMap((workers) =>
    rows.flatMap((row) => {
      const [ofS, ofP, ofPl] = SWEPT.map((solver) => rd(solver, row, workers));
      return [ofS - ofP, ofP - ofPl];
    }),
  );
}

/** Least squares, with the gaps taken as linear in the logarithm of the effort between two levels. */
export function fitGaps(target: number[], levels: { effort: number; gaps: number[] }[]): Fit {
  const errorOf = (gaps: number[]): number => Math.sqrt(mean(gaps.map((gap, index) => (gap - target[index]) ** 2)));
  const trials = levels.slice(1).flatMap((upper, index) =>
    range(FIT_STEPS + 1).map((step) => {
      const [lower, share] = [levels[index], step / FIT_STEPS];
      const gaps = lower.gaps.map((gap, at) => gap + share * (upper.gaps[at] - gap));
      return { effort: lower.effort * (upper.effort / lower.effort) ** share, error: errorOf(gaps) };
    }),
  );
  const best = trials.reduce((a, b) => (b.error < a.error ? b : a));
  return { ...best, errors: levels.map(({ gaps }) => errorOf(gaps)), gaps: target.length };
}

export function fitToPaper(levels: Level[]): Fit {
  const measured = levels.map((level) => ({ ...level, gaps: gapsOf((...cell) => meanRd(level, ...cell)) }));
  return fitGaps(gapsOf(paperMean), measured);
}
