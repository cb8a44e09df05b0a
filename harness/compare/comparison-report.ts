import { variantPlace, variantsIn } from "../experiment/plan/variants.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import { solvedOf } from "../experiment/store/results.ts";
import type { Block, Cell, Report, Section, Table } from "../render/document.ts";
import { list, text, withCaveat } from "../render/document.ts";
import { deviationsTable } from "../statistics/deviation-tables.ts";
import { costOf, hardwareOf } from "../statistics/fairness.ts";
import { COST_LABELS, costCells, setUpWarnings } from "../statistics/fairness-text.ts";
import { pCell, placeName, wholeCell } from "../statistics/names-text.ts";
import { convergenceFigures, profileFigure } from "../statistics/plots.ts";
import { checksSentence, provenanceSection } from "../statistics/provenance-section.ts";
import type { Place } from "../statistics/rows.ts";
import type { Samples } from "../statistics/samples.ts";
import type { Scope } from "../statistics/scope.ts";
import { runsIn, scopeOf, splitByVariant } from "../statistics/scope.ts";
import { scopeText, shortBudgetWarnings } from "../statistics/scope-text.ts";
import type { Comparison, Contrast, Matchup } from "./comparison.ts";
import { appendixTables, summaryTables } from "./journal-tables.ts";
import { type Compared, unequalIn, verdictBlocks, verdictOf, warningsOf } from "./verdict-text.ts";

const METHOD =
  "Each base instance is one observation: the mean over its variants and replications. ± gives the 95% confidence interval. " +
  "A difference below zero favours the candidate, and W, T and L count its wins, ties and losses. p is that of Wilcoxon's " +
  "two-sided signed-rank test, with Holm's correction within each table, and by size within each problem.";
const FAILURE_NOTE =
  "* The mean leaves out failed and missing runs. In W, T, L and p, whoever failed more often on a base has lost it.";
const TOO_FEW_NOTE = "‡ With so few base instances, no result could be significant.";

/** People get the columns of the test. CSV also has the gaps and each side's costs. */
function contrastTable(
  heading: Pick<Table, "id" | "title" | "scope">,
  label: string,
  entries: [string, Contrast, Matchup][],
): Table {
  const lapsed = ({ candidateCost, baselineCost }: Contrast): boolean =>
    [candidateCost, baselineCost].some(({ failed, missing }) => failed + missing > 0);
  const tooFew = ({ outcome }: Contrast): boolean => outcome === "too few instances";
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
      { ...pCell(contrast.adjustedP), marks: tooFew(contrast) ? "‡" : "" },
      fair ? "yes" : "no",
      ...[contrast.candidateCost, contrast.baselineCost].flatMap(costCells),
    ];
    return { cells };
  });
  const columns = [
    { label, text: true },
    ...["candidate", "baseline", "difference"].map((name) => ({ label: name, group: "mean Rd" })),
    ...["candidate", "baseline"].map((name) => ({ label: name, group: "gap", csvOnly: true })),
    ...["W", "T", "L", "p", "fair"].map((name) => ({ label: name, group: "test" })),
    ...["candidate", "baseline"].flatMap((group) =>
      COST_LABELS.map((name) => ({ label: name, group: `${group}'s runs`, csvOnly: true })),
    ),
  ];
  const contrasts = entries.map(([, contrast]) => contrast);
  const notes = [...(contrasts.some(lapsed) ? [FAILURE_NOTE] : []), ...(contrasts.some(tooFew) ? [TOO_FEW_NOTE] : [])];
  return { kind: "table", ...heading, columns, rows, notes };
}

function costsTable({ samples, results }: Compared, scope: Scope): Table {
  const rows = scope.solvers.map((name) => {
    const cost = costOf(runsIn({ ...scope, solvers: [name] }, samples.results.runs));
    return { cells: [name, wholeCell(cost.runs), ...costCells(cost)] };
  });
  const columns = [{ label: "solver", text: true }, ...["runs", ...COST_LABELS].map((label) => ({ label }))];
  const notes = [
    `Work and processor time are means per run.${hardwareOf(results.systems).length > 1 ? " The hardware differs between runs, and so do the times." : ""}`,
  ];
  return {
    kind: "table",
    id: "costs",
    title: "What the runs took",
    scope: scopeText(samples, scope),
    columns,
    rows,
    notes,
  };
}

/** For `--json`. */
export function comparisonData(
  comparison: Comparison,
  compared: Compared,
): { warnings: string[] } & Record<string, unknown> {
  const named = ({ place, ...contrast }: Contrast): object => ({
    row: place ? placeName(place) : "overall",
    ...contrast,
  });
  return {
    candidate: comparison.candidate,
    verdict: verdictOf(comparison, compared).join(" "),
    fair: comparison.fair,
    control: compared.control,
    warnings: warningsOf(comparison, compared),
    checks: checksSentence(compared.results),
    baselines: comparison.baselines.map((one) => ({
      ...one,
      overall: named(one.overall),
      problems: one.problems.map(named),
      sizes: one.sizes.map(named),
      rows: one.rows.map(named),
    })),
  };
}

export function plotsOf(samples: Samples, scope: Scope): Section {
  const recordsIn = (part: Scope): SolvedRecord[] =>
    part.solvers.flatMap((name) => solvedOf(runsIn({ ...part, solvers: [name] }, samples.results.runs)));
  const profileOf = (id: string, part: Scope): Block[] => profileFigure(id, recordsIn(part), scopeText(samples, part));
  const parts = splitByVariant(scope, samples.results.runs);
  // A solver of one problem alone would narrow the profile of all to that one.
  const everywhere = scope.solvers.filter((name) => parts.every(([, { solvers }]) => solvers.includes(name)));
  const blocks = [
    ...profileOf("profile", everywhere.length > 1 ? { ...scope, solvers: everywhere } : scope),
    ...(parts.length > 1
      ? parts.flatMap(([variant, part]) => profileOf(`profile-${variantPlace(variant)}`, part))
      : []),
    ...parts.flatMap(([, part]) =>
      convergenceFigures(recordsIn(part), samples).map((figure) => ({
        ...figure,
        caption: `${figure.caption} ${scopeText(samples, part)}.`,
      })),
    ),
  ];
  return { title: "Plots", blocks };
}

export function comparisonReport(comparison: Comparison, compared: Compared, label: string): Report {
  const { candidate, baselines, scope } = comparison;
  const { results, samples } = compared;
  const verdict = verdictOf(comparison, compared);
  const caveats = [...unequalIn(candidate, baselines), ...setUpWarnings(results, samples, scope)];
  const covering = scopeText(samples, scope);
  const overall = contrastTable(
    { id: "overall", title: `${candidate} against each baseline`, scope: covering },
    "baseline",
    baselines.map((one) => [one.baseline, one.overall, one]),
  );
  const byProblem = contrastTable(
    { id: "problems", title: `${candidate} on each problem`, scope: covering },
    "baseline and problem",
    baselines.flatMap((one) =>
      one.problems.map((contrast): [string, Contrast, Matchup] => [
        `${one.baseline}, ${placeName(contrast.place as Place)}`,
        contrast,
        one,
      ]),
    ),
  );
  const tests = variantsIn(scope.problems).length > 1 ? [overall, byProblem] : [overall];
  const bySize = baselines.map((one, index) => {
    const own = scopeOf([candidate, one.baseline], runsIn({ ...scope, solvers: [one.baseline] }, results.runs));
    const heading = {
      id: `rows-${index + 1}`,
      title: `${candidate} against ${one.baseline}`,
      scope: scopeText(samples, own),
    };
    const table = contrastTable(
      heading,
      "row",
      one.sizes.map((contrast) => [placeName(contrast.place as Place), contrast, one]),
    );
    return withCaveat(table, [...unequalIn(candidate, [one]), ...shortBudgetWarnings(samples, own)]);
  });
  const method = text(`${METHOD} ${checksSentence(results)}`);
  const costs = costsTable(compared, scope);
  const sections = [
    {
      title: "Verdict",
      blocks: [...verdictBlocks(verdict), ...tests.map((table) => withCaveat(table, caveats, verdict)), method, costs],
    },
    { title: "For a paper", blocks: summaryTables(samples, scope, comparison, caveats) },
    { title: "Deviations", blocks: [deviationsTable(samples, scope, caveats)] },
    plotsOf(samples, scope),
    { title: "By size", blocks: bySize },
    provenanceSection(results),
    { title: "Appendix", blocks: appendixTables(samples, scope, results, caveats) },
  ];
  const brief = [deviationsTable(samples, scope), costs, ...tests].map((table) => ({ ...table, scope: undefined }));
  return {
    documents: { compare: { title: `${candidate} against the baselines`, label, sections } },
    summary: [
      {
        title: "Verdict",
        blocks: [...brief, ...list(unequalIn(candidate, baselines)), method, ...verdictBlocks(verdict)],
      },
    ],
  };
}
