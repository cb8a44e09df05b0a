import { mean } from "simple-statistics";
import { groupBy, groupByValue } from "../../instance-gen/group-by.ts";
import { variantKey, variantOf } from "../experiment/plan/variants.ts";
import type { System } from "../experiment/store/manifest.ts";
import { isFailed } from "../experiment/store/record.ts";
import type { Run } from "../experiment/store/results.ts";
import { recordsOf, tallyOf } from "../experiment/store/results.ts";
import type { Cost, Inequality } from "../statistics/fairness.ts";
import { costOf, inequalitiesOf, spoilsClaimOf } from "../statistics/fairness.ts";
import type { Estimate } from "../statistics/inference.ts";
import { estimateOf, holm, leastAdjustedP, meanOf, wilcoxon, withoutNoise } from "../statistics/inference.ts";
import type { Pair } from "../statistics/pairing.ts";
import { meansBy, pairsOf } from "../statistics/pairing.ts";
import type { Place } from "../statistics/rows.ts";
import { byVariantAndSize, placeOf, sizePlaceOf } from "../statistics/rows.ts";
import type { Samples } from "../statistics/samples.ts";
import type { Scope } from "../statistics/scope.ts";
import { scopeOf } from "../statistics/scope.ts";

export const SIGNIFICANCE = 0.05;
/** Beyond any difference of Rd, so that failures take the highest ranks of a test. */
const FAILURE_PENALTY = 1e12;

/** "By rank only": the test is significant, but the mean Rd favours the other side. */
export type TestOutcome =
  `${"better" | "worse"}${"" | " by rank only"}` | "not significantly different" | "too few instances";

/** The candidate against one baseline, on some problems. Everything but the costs counts base instances. */
export interface Contrast {
  /** Left out for all problems together. */
  place?: Place;
  bases: number;
  instances: number;
  /** The means cover the problems that both have solved. */
  candidateRd: Estimate;
  baselineRd: Estimate;
  /** Candidate minus baseline: below zero, the candidate is better. */
  difference: Estimate;
  candidateGap: number | null;
  baselineGap: number | null;
  wins: number;
  ties: number;
  losses: number;
  p: number;
  adjustedP: number;
  outcome: TestOutcome;
  candidateCost: Cost;
  baselineCost: Cost;
}

export interface Matchup {
  baseline: string;
  outcome: TestOutcome | "depends on the problem";
  fair: boolean;
  inequalities: Inequality[];
  overall: Contrast;
  /** By variant, and by variant and size. */
  problems: Contrast[];
  sizes: Contrast[];
  /** By the rows of the paper's tables, which are mostly too many and too small for a significant result. */
  rows: Contrast[];
}

export interface Comparison {
  candidate: string;
  scope: Scope;
  fair: boolean;
  baselines: Matchup[];
  /** Baselines that have no run on the candidate's problems. */
  unpaired: string[];
}

export function failureShare(runs: Run[]): number {
  const records = recordsOf(runs);
  return records.filter(isFailed).length / records.length;
}

function ranOnBothSides({ ours, theirs }: Pair): boolean {
  return recordsOf(ours).length > 0 && recordsOf(theirs).length > 0;
}

/**
 * Ours minus theirs for each base instance, whose variants and replications share their regular times and so count as
 * one observation. Whoever failed more often there has lost it, whatever the makespans.
 */
export function differencesOf(pairs: Pair[], samples: Samples): number[] {
  const byBase = groupBy(pairs.filter(ranOnBothSides), ({ instance }) => samples.info(instance).base);
  return [...byBase.values()].map((group) => {
    const failures = withoutNoise(mean(group.map(({ ours, theirs }) => failureShare(ours) - failureShare(theirs))));
    if (failures !== 0) return Math.sign(failures) * FAILURE_PENALTY;
    return withoutNoise(meansBy(group, () => "", samples.rd).differences[0] ?? 0);
  });
}

export function scoreOf(differences: number[]): Pick<Contrast, "wins" | "ties" | "losses"> {
  const withSign = (sign: number): number => differences.filter((value) => Math.sign(value) === sign).length;
  return { wins: withSign(-1), ties: withSign(0), losses: withSign(1) };
}

/** Its test is not corrected yet, and its outcome is only the direction. */
function contrastOf(pairs: Pair[], samples: Samples, place?: Place): Contrast {
  const baseOf = ({ instance }: Pair): string => samples.info(instance).base;
  const rd = meansBy(pairs, baseOf, samples.rd);
  const gaps = meansBy(pairs, baseOf, samples.aboveBestKnown);
  const differences = differencesOf(pairs, samples);
  const p = wilcoxon(differences);
  return {
    place,
    bases: differences.length,
    instances: new Set(pairs.map(({ instance }) => instance)).size,
    candidateRd: estimateOf(rd.ours),
    baselineRd: estimateOf(rd.theirs),
    difference: estimateOf(rd.differences),
    candidateGap: meanOf(gaps.ours),
    baselineGap: meanOf(gaps.theirs),
    ...scoreOf(differences),
    p,
    adjustedP: p,
    outcome: directionOf(differences, meanOf(rd.differences)),
    candidateCost: costOf(pairs.flatMap(({ ours }) => ours)),
    baselineCost: costOf(pairs.flatMap(({ theirs }) => theirs)),
  };
}

export function adjusted<Test extends { p: number }>(tests: Test[]): (Test & { adjustedP: number })[] {
  return holm(tests.map(({ p }) => p)).map((adjustedP, index) => ({ ...tests[index], adjustedP }));
}

/** The ranks decide the direction, as they decide the test. A few large losses can give the mean the other sign. */
export function directionOf(differences: number[], meanDifference: number | null): TestOutcome {
  const [direction, sign] =
    wilcoxon(differences, "greater") >= 0.5 ? (["better", -1] as const) : (["worse", 1] as const);
  return sign * withoutNoise(meanDifference ?? 0) < 0 ? `${direction} by rank only` : direction;
}

/** Corrects a family of tests together, and keeps the direction only of those that are then significant. */
function judged(family: Contrast[]): Contrast[] {
  const pValues = family.map(({ p }) => p);
  return adjusted(family).map((contrast, index) => {
    if (contrast.adjustedP < SIGNIFICANCE) return contrast;
    const possible = leastAdjustedP(pValues, index, contrast.bases, 2) < SIGNIFICANCE;
    return { ...contrast, outcome: possible ? "not significantly different" : "too few instances" };
  });
}

function contrastsBy(pairs: Pair[], samples: Samples, groupOf: (pair: Pair) => Place): Contrast[] {
  const groups = groupByValue(pairs, groupOf).sort(([a], [b]) => byVariantAndSize(a, b));
  return groups.map(([place, group]) => contrastOf(group, samples, place));
}

/** The sizes of one variant are a family. In a larger one, ten base instances could never be significant. */
function contrastsBySize(pairs: Pair[], samples: Samples): Contrast[] {
  const all = contrastsBy(pairs, samples, (pair) => sizePlaceOf(pair, samples.info(pair.instance)));
  return [...groupBy(all, ({ place }) => variantKey(place as Place)).values()].flatMap(judged);
}

/** A baseline that shares no problem with the candidate is listed as unpaired. */
export function compareSolvers(
  samples: Samples,
  systems: System[],
  candidate: string,
  baselines: string[],
  runs: Run[] = samples.results.runs,
): Comparison {
  const runsOf = groupBy(runs, ({ solver }) => solver);
  const paired = baselines
    .map((baseline) => ({ baseline, pairs: pairsOf(runsOf.get(candidate) ?? [], runsOf.get(baseline) ?? []) }))
    .filter(({ pairs }) => pairs.some(ranOnBothSides));
  const overall = judged(paired.map(({ pairs }) => contrastOf(pairs, samples)));
  const byVariant = paired.map(({ pairs }) => contrastsBy(pairs, samples, variantOf));
  const judgedByVariant = judged(byVariant.flat());
  const matchups = paired.map(({ baseline, pairs }, index): Matchup => {
    const problems = judgedByVariant.splice(0, byVariant[index].length);
    const split = ["better", "worse"].every((direction) =>
      problems.some(({ outcome }) => outcome.startsWith(direction)),
    );
    const inequalities = inequalitiesOf(pairs, samples, systems);
    return {
      baseline,
      outcome: split ? "depends on the problem" : overall[index].outcome,
      fair: !inequalities.some((inequality) => spoilsClaimOf(candidate, inequality)),
      inequalities,
      overall: overall[index],
      problems,
      sizes: contrastsBySize(pairs, samples),
      rows: judged(contrastsBy(pairs, samples, (pair) => placeOf(pair, samples.info(pair.instance)))),
    };
  });
  const names = paired.map(({ baseline }) => baseline);
  const unpaired = baselines.filter((name) => !names.includes(name));
  const lapses = [candidate, ...unpaired].map((name) => tallyOf(runsOf.get(name) ?? []));
  const complete = lapses.every(({ failed, missing }) => failed + missing === 0);
  const scope = scopeOf(
    [candidate, ...names],
    paired.flatMap(({ pairs }) => pairs),
  );
  return { candidate, scope, fair: complete && matchups.every(({ fair }) => fair), baselines: matchups, unpaired };
}
