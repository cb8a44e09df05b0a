import { groupBy } from "../../instance-gen/group-by.ts";
import type { Comparison, Contrast, Matchup } from "../analysis/comparison.ts";
import { spoilsClaimOf } from "../analysis/fairness.ts";
import type { Place } from "../analysis/rows.ts";
import type { Samples } from "../analysis/samples.ts";
import { listed } from "../common/words.ts";
import type { Block, Cell, Section, Table } from "../render/document.ts";
import { text, withCaveat } from "../render/document.ts";
import { solvedOf } from "../store/results.ts";
import type { Verified } from "../store/verified.ts";
import { COST_LABELS, costCells, inequalitySentences, inequalityText, setUpWarnings } from "./fairness.ts";
import { convergenceFigures, profileFigure } from "./figures.ts";
import { pCell, placeName, wholeCell } from "./names.ts";
import { deviationsTable } from "./other-tables.ts";
import { checksSentence, provenanceSection } from "./provenance.ts";
import type { Report } from "./report.ts";

const METHOD =
  "Each base instance is one observation: the mean over its variants, worker counts and replications. ± gives the 95% confidence " +
  "interval. A difference below zero favours the candidate, and W, T and L count its wins, ties and losses. The gap is the percentage " +
  "above the best-known makespan. p is that of Wilcoxon's two-sided signed-rank test, with Holm's correction within each table. " +
  "Work and processor time are means per run.";
const FAILURE_NOTE =
  "* The mean leaves out failed and missing runs. In W, T, L and p, whoever failed more often on a base has lost it.";

const PHRASES = {
  better: "is better than",
  worse: "is worse than",
  "not significantly different": "is not significantly different from",
  "too few instances": "has too few base instances for a test against",
};

function clausesOf(matchups: Matchup[], phrases: typeof PHRASES): string {
  const named = ({ baseline, inequalities, outcome, fair }: Matchup): string => {
    // A baseline's advantage takes nothing from the candidate's win.
    const excuses = fair && outcome !== "better" ? inequalities.map(inequalityText) : [];
    return excuses.length > 0 ? `${baseline} (but ${listed(excuses)})` : baseline;
  };
  const byOutcome = [...groupBy(matchups, ({ outcome }) => outcome)];
  return byOutcome.map(([outcome, group]) => `${phrases[outcome]} ${listed(group.map(named))}`).join(", and ");
}

function verdictOf({ candidate, baselines, fair }: Comparison): string {
  const [sound, spoilt] = [true, false].map((wanted) => baselines.filter((matchup) => matchup.fair === wanted));
  const reasons = spoilt.flatMap(({ inequalities }) => inequalities.filter((one) => spoilsClaimOf(candidate, one)));
  // The same kind of fault has other figures against each baseline; the warnings give them all.
  const causes = [...groupBy(reasons, (one) => `${one.kind}/${"solver" in one ? one.solver : ""}`).values()].map(
    ([first]) => inequalityText(first),
  );
  return [
    ...(sound.length > 0 ? [`${candidate} ${clausesOf(sound, PHRASES)}.`] : []),
    ...(spoilt.length > 0
      ? [
          `The comparison with ${listed(spoilt.map(({ baseline }) => baseline))} is not fair: ${causes.join("; ")}.`,
          `On these unequal terms, ${candidate} ${clausesOf(spoilt, { ...PHRASES, better: "ranks ahead of" })}.`,
        ]
      : []),
    ...(!fair && spoilt.length === 0 ? ["The comparison is not fair, since other runs failed or are missing."] : []),
  ].join(" ");
}

function unequalIn(candidate: string, matchups: Matchup[]): string[] {
  return inequalitySentences(
    matchups.map(({ baseline, inequalities }) => ({ solvers: [candidate, baseline], inequalities })),
  );
}

function warningsOf({ candidate, baselines, unpaired }: Comparison, results: Verified, samples: Samples): string[] {
  // A baseline's larger budget is in the verdict where it matters. As a warning, PL would always draw one.
  const grave = baselines.map((one) => ({
    ...one,
    inequalities: one.inequalities.filter(({ kind, favours }) => kind !== "budget" || favours === candidate),
  }));
  return [
    ...unequalIn(candidate, grave),
    ...unpaired.map((name) => `${name} has no run on the candidate's instances.`),
    ...setUpWarnings(results, samples),
  ];
}

function contrastTable(
  id: string,
  title: string,
  label: string,
  entries: [string, Contrast, Matchup][],
  notes: string[],
): Table {
  const lapsed = ({ candidateCost, baselineCost }: Contrast): boolean =>
    [candidateCost, baselineCost].some(({ failed, missing }) => failed + missing > 0);
  const rows = entries.map(([name, contrast, { fair }]) => {
    const marks = lapsed(contrast) ? "*" : "";
    const cells: Cell[] = [
      name,
      ...[contrast.candidateRd, contrast.baselineRd, contrast.difference].map(({ mean, margin }) => ({
        value: mean,
        margin,
        digits: 2,
        marks,
      })),
      ...[contrast.candidateGap, contrast.baselineGap].map((value) => ({ value, digits: 2, marks })),
      ...[contrast.wins, contrast.ties, contrast.losses].map(wholeCell),
      pCell(contrast.adjustedP),
      fair ? "yes" : "no",
      ...[contrast.candidateCost, contrast.baselineCost].flatMap(costCells),
    ];
    return { cells };
  });
  const columns = [
    { label, text: true },
    ...["candidate", "baseline", "difference"].map((name) => ({ label: name, group: "mean Rd" })),
    ...["candidate", "baseline"].map((name) => ({ label: name, group: "gap" })),
    ...["W", "T", "L", "p", "fair"].map((name) => ({ label: name, group: "test" })),
    ...["candidate", "baseline"].flatMap((group) =>
      COST_LABELS.map((name) => ({ label: name, group: `${group}'s runs` })),
    ),
  ];
  const own = entries.some(([, contrast]) => lapsed(contrast)) ? [FAILURE_NOTE] : [];
  return withCaveat({ kind: "table", id, title, columns, rows, notes: own }, notes);
}

/** For `--json`. */
export function comparisonData(
  comparison: Comparison,
  results: Verified,
  samples: Samples,
): { warnings: string[] } & Record<string, unknown> {
  const named = ({ place, ...contrast }: Contrast): object => ({
    row: place ? placeName(place) : "overall",
    ...contrast,
  });
  return {
    candidate: comparison.candidate,
    verdict: verdictOf(comparison),
    fair: comparison.fair,
    warnings: warningsOf(comparison, results, samples),
    checks: checksSentence(results),
    baselines: comparison.baselines.map((one) => ({ ...one, overall: named(one.overall), rows: one.rows.map(named) })),
  };
}

export function plotsOf(solvers: string[], samples: Samples): Section {
  const solved = solvedOf(samples.results.runs);
  const records = solvers.flatMap((name) => solved.filter(({ solver }) => solver === name));
  return { title: "Plots", blocks: [...profileFigure(records), ...convergenceFigures(records, samples)] };
}

export function comparisonReport(comparison: Comparison, results: Verified, samples: Samples): Report {
  const { candidate, baselines } = comparison;
  const names = [candidate, ...baselines.map(({ baseline }) => baseline)];
  const verdict = verdictOf(comparison);
  const lead: Block = { kind: "lead", text: verdict };
  const unequal = unequalIn(candidate, baselines);
  const overall = (notes: string[]): Table =>
    contrastTable(
      "overall",
      `${candidate} against each baseline`,
      "baseline",
      baselines.map((one) => [one.baseline, one.overall, one]),
      notes,
    );
  const byRow = baselines.map((one, index) =>
    contrastTable(
      `rows-${index + 1}`,
      `${candidate} against ${one.baseline}`,
      "row",
      one.rows.map((contrast) => [placeName(contrast.place as Place), contrast, one]),
      unequalIn(candidate, [one]),
    ),
  );
  const caveats = [verdict, ...unequal, ...setUpWarnings(results, samples)];
  const sections = [
    { title: "Verdict", blocks: [lead, overall(caveats), text(METHOD), text(checksSentence(results))] },
    { title: "Deviations", blocks: [deviationsTable(samples, names, unequal)] },
    plotsOf(names, samples),
    { title: "By row", blocks: byRow },
    provenanceSection(results),
  ];
  const brief = [deviationsTable(samples, names), overall(unequal), text(`${METHOD} ${checksSentence(results)}`), lead];
  return {
    document: { title: `${candidate} against the baselines`, sections },
    summary: [{ title: "Verdict", blocks: brief }],
  };
}
