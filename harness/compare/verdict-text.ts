// The sentences of a comparison: its verdict and its warnings.

import { groupBy } from "../../instance-gen/group-by.ts";
import { count, listed } from "../common/words.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { lacksLongBudget } from "../experiment/plan/plan.ts";
import { variantKey, variantsIn } from "../experiment/plan/variants.ts";
import type { Verified } from "../experiment/store/verified.ts";
import type { Block } from "../render/document.ts";
import { list } from "../render/document.ts";
import { spoilsClaimOf } from "../statistics/fairness.ts";
import { byRankOnlyText, inequalitySentences, inequalityText, setUpWarnings } from "../statistics/fairness-text.ts";
import { variantName } from "../statistics/names-text.ts";
import type { Place } from "../statistics/rows.ts";
import type { Samples } from "../statistics/samples.ts";
import { mismatchText, scopeText, shareSentences } from "../statistics/scope-text.ts";
import type { Comparison, Contrast, Matchup } from "./comparison.ts";
import type { Control } from "./control.ts";

/** The runs that `compare` works on. */
export interface Compared {
  results: Verified;
  samples: Samples;
  /** A sentence on whose runs they are. */
  origins: string;
  /** In percent above the best known. */
  targets: number[];
  /** Sets its LaTeX labels apart. */
  label: string;
  /** The same under the solvers' names, where `results` has their labels. */
  named?: Verified;
  control?: Control & { text: string };
}

const PHRASES: Record<Matchup["outcome"], string> = {
  better: "is better than",
  worse: "is worse than",
  "better by rank only": "wins by rank but loses on the mean against",
  "worse by rank only": "loses by rank but wins on the mean against",
  "depends on the problem": "wins one problem and loses another against",
  "not significantly different": "is not significantly different from",
  "too few instances": "has too few base instances for a test against",
};
const UNFAIR_PHRASES = { ...PHRASES, better: "ranks ahead of" };

/** How the candidate did against a baseline, on all problems or on one. */
interface Result {
  matchup: Matchup;
  contrast: Contrast;
  outcome: Matchup["outcome"];
}

function remarksOn(
  { matchup, contrast, outcome }: Result,
  { candidate, scope }: Comparison,
  samples: Samples,
): string[] {
  const { baseline, inequalities, fair } = matchup;
  const means = [contrast.candidateRd.mean, contrast.baselineRd.mean];
  const instances = new Set(scope.problems.map(({ instance }) => instance)).size;
  // A baseline's advantage takes nothing from the candidate's win.
  const excuses = fair && outcome !== "better" && !contrast.place ? inequalities.map(inequalityText) : [];
  return [
    ...(lacksLongBudget(samples.solvers.get(baseline) as PlannedSolver) ? ["which under this budget is merely P"] : []),
    ...(!contrast.place && matchup.problems.length < variantsIn(scope.problems).length
      ? [`with ${listed(matchup.problems.map(({ place }) => variantName(place as Place)))}`]
      : []),
    ...(contrast.instances < instances ? [`on ${count(contrast.instances)} of the instances`] : []),
    ...(outcome === "better by rank only" ? [byRankOnlyText(candidate, baseline, means)] : []),
    ...(outcome === "worse by rank only" ? [byRankOnlyText(baseline, candidate, means.toReversed())] : []),
    ...(excuses.length > 0 ? [`but ${listed(excuses)}`] : []),
  ];
}

function clausesOf(results: Result[], comparison: Comparison, samples: Samples): string {
  const named = (result: Result): string => {
    const remarks = remarksOn(result, comparison, samples);
    return result.matchup.baseline + (remarks.length > 0 ? ` (${remarks.join("; ")})` : "");
  };
  const byPhrase = groupBy(results, ({ matchup, outcome }) => (matchup.fair ? PHRASES : UNFAIR_PHRASES)[outcome]);
  return [...byPhrase].map(([phrase, group]) => `${phrase} ${listed(group.map(named))}`).join(", and ");
}

function overallVerdict(comparison: Comparison, samples: Samples): string {
  const { candidate, baselines, fair } = comparison;
  const [sound, spoilt] = [true, false].map((wanted) => baselines.filter((matchup) => matchup.fair === wanted));
  const clauses = (matchups: Matchup[]): string =>
    clausesOf(
      matchups.map((matchup) => ({ matchup, contrast: matchup.overall, outcome: matchup.outcome })),
      comparison,
      samples,
    );
  const reasons = spoilt.flatMap(({ inequalities }) => inequalities.filter((one) => spoilsClaimOf(candidate, one)));
  // The same kind of fault has other figures against each baseline; the warnings give them all.
  const causes = [...groupBy(reasons, (one) => `${one.kind}/${"solver" in one ? one.solver : ""}`).values()].map(
    ([first]) => inequalityText(first),
  );
  return [
    ...(sound.length > 0 ? [`${candidate} ${clauses(sound)}.`] : []),
    ...(spoilt.length > 0
      ? [
          `The comparison with ${listed(spoilt.map(({ baseline }) => baseline))} is not fair: ${causes.join("; ")}.`,
          `On these unequal terms, ${candidate} ${clauses(spoilt)}.`,
        ]
      : []),
    ...(!fair && spoilt.length === 0 ? ["The comparison is not fair, since other runs failed or are missing."] : []),
  ].join(" ");
}

/** The verdict on all problems, one on each if there are several, and what they rest on. */
export function verdictOf(comparison: Comparison, { samples, origins, control }: Compared): string[] {
  const { candidate, baselines, scope } = comparison;
  const variants = variantsIn(scope.problems);
  const byProblem = variants.map((variant) => {
    const results = baselines.flatMap((matchup) =>
      matchup.problems
        .filter(({ place }) => variantKey(place as Place) === variantKey(variant))
        .map((contrast) => ({ matchup, contrast, outcome: contrast.outcome })),
    );
    return `With ${variantName(variant)}: ${candidate} ${clausesOf(results, comparison, samples)}.`;
  });
  return [
    [overallVerdict(comparison, samples), ...(control ? [control.text] : [])].join(" "),
    ...(variants.length > 1 ? byProblem : []),
    ...shareSentences(samples, candidate, scope),
    `Scope: ${scopeText(samples, scope)}. ${origins}`,
  ];
}

export function verdictBlocks([lead, ...rest]: string[]): Block[] {
  return [{ kind: "lead", text: lead }, ...list(rest)];
}

export function unequalIn(candidate: string, matchups: Matchup[]): string[] {
  return inequalitySentences(
    matchups.map(({ baseline, inequalities }) => ({ solvers: [candidate, baseline], inequalities })),
  );
}

export function unpairedText({ candidate, unpaired }: Comparison, { runs }: Verified): string[] {
  const side = (name: string): Parameters<typeof mismatchText>[0] => [
    name,
    runs.filter(({ solver }) => solver === name),
  ];
  return unpaired.map((name) => `${mismatchText(side(candidate), side(name))}.`);
}

export function warningsOf(comparison: Comparison, { results, samples }: Compared): string[] {
  const { candidate, baselines, scope } = comparison;
  // A baseline's larger budget is in the verdict where it matters. As a warning, PL would always draw one.
  const grave = baselines.map((one) => ({
    ...one,
    inequalities: one.inequalities.filter(({ kind, favours }) => kind !== "budget" || favours === candidate),
  }));
  return [
    ...unequalIn(candidate, grave),
    ...unpairedText(comparison, results),
    ...setUpWarnings(results, samples, scope),
  ];
}
