import { mean } from "simple-statistics";
import { groupBy, groupByValue } from "../../instance-gen/group-by.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import type { System } from "../store/manifest.ts";
import { isFailed } from "../store/record.ts";
import type { Run } from "../store/results.ts";
import { recordsOf, tallyOf } from "../store/results.ts";
import type { Cost, Inequality } from "./fairness.ts";
import { costOf, inequalitiesOf, spoilsClaimOf } from "./fairness.ts";
import type { Pair } from "./pairing.ts";
import { meansBy, pairsOf } from "./pairing.ts";
import type { Place } from "./rows.ts";
import { placeOf } from "./rows.ts";
import type { Samples } from "./samples.ts";
import type { Estimate } from "./statistics.ts";
import { estimateOf, holm, meanOf, wilcoxon, withoutNoise } from "./statistics.ts";

export const SIGNIFICANCE = 0.05;
/** Beyond any difference of Rd, so that failures take the highest ranks of a test. */
const FAILURE_PENALTY = 1e12;

/** The candidate against one baseline, on some problems. Everything but the costs counts base instances. */
export interface Contrast {
  /** Left out for all problems together. */
  place?: Place;
  bases: number;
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
  candidateCost: Cost;
  baselineCost: Cost;
}

export interface Matchup {
  baseline: string;
  outcome: "better" | "worse" | "not significantly different" | "too few instances";
  fair: boolean;
  inequalities: Inequality[];
  overall: Contrast;
  rows: Contrast[];
}

export interface Comparison {
  candidate: string;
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

function contrastOf(pairs: Pair[], samples: Samples, place?: Place): Contrast {
  const baseOf = ({ instance }: Pair): string => samples.info(instance).base;
  const rd = meansBy(pairs, baseOf, samples.rd);
  const gaps = meansBy(pairs, baseOf, samples.aboveBestKnown);
  const differences = differencesOf(pairs, samples);
  const p = wilcoxon(differences);
  return {
    place,
    bases: differences.length,
    candidateRd: estimateOf(rd.ours),
    baselineRd: estimateOf(rd.theirs),
    difference: estimateOf(rd.differences),
    candidateGap: meanOf(gaps.ours),
    baselineGap: meanOf(gaps.theirs),
    ...scoreOf(differences),
    p,
    adjustedP: p,
    candidateCost: costOf(pairs.flatMap(({ ours }) => ours)),
    baselineCost: costOf(pairs.flatMap(({ theirs }) => theirs)),
  };
}

export function adjusted<Test extends { p: number }>(tests: Test[]): (Test & { adjustedP: number })[] {
  return holm(tests.map(({ p }) => p)).map((adjustedP, index) => ({ ...tests[index], adjustedP }));
}

/** The ranks decide the direction, as they decide the test. One outlier can give the mean the other sign. */
export function oursIsBetter(differences: number[]): boolean {
  return wilcoxon(differences, "greater") >= 0.5;
}

export function compareSolvers(
  samples: Samples,
  systems: System[],
  candidate: string,
  baselines: string[],
): Comparison {
  const runsOf = groupBy(samples.results.runs, ({ solver }) => solver);
  const all = baselines.map((name): [string, Pair[]] => [
    name,
    pairsOf(runsOf.get(candidate) ?? [], runsOf.get(name) ?? []),
  ]);
  const pairs = new Map(all.filter(([, list]) => list.some(ranOnBothSides)));
  if (pairs.size === 0) throw new InputError(`${candidate} has no run on an instance that a baseline has run too.`);

  const overall = adjusted([...pairs.values()].map((list) => contrastOf(list, samples)));
  const matchups = [...pairs].map(([baseline, list], index): Matchup => {
    const byPlace = groupByValue(list, (pair) => placeOf(pair, samples.info(pair.instance)));
    const rows = adjusted(byPlace.map(([place, group]) => contrastOf(group, samples, place)));
    const { adjustedP, bases } = overall[index];
    const direction = oursIsBetter(differencesOf(list, samples)) ? "better" : "worse";
    const undecided =
      (2 * pairs.size) / 2 ** bases >= SIGNIFICANCE ? "too few instances" : "not significantly different";
    const inequalities = inequalitiesOf(list, samples, systems);
    const fair = !inequalities.some((inequality) => spoilsClaimOf(candidate, inequality));
    const outcome = adjustedP < SIGNIFICANCE ? direction : undecided;
    return { baseline, outcome, fair, inequalities, overall: overall[index], rows };
  });
  const unpaired = baselines.filter((name) => !pairs.has(name));
  const lapses = [candidate, ...unpaired].map((name) => tallyOf(runsOf.get(name) ?? []));
  const complete = lapses.every(({ failed, missing }) => failed + missing === 0);
  return { candidate, fair: complete && matchups.every(({ fair }) => fair), baselines: matchups, unpaired };
}
