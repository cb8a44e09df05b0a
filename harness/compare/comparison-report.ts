import { variantsIn } from "../experiment/plan/variants.ts";
import type { Cell, Report, Table } from "../render/document.ts";
import { list, text, withCaveat } from "../render/document.ts";
import { deviationsTable } from "../statistics/deviation-tables.ts";
import { costOf, hardwareOf } from "../statistics/fairness.ts";
import { COST_LABELS, costCells, setUpWarnings } from "../statistics/fairness-text.ts";
import { pCell, placeName, wholeCell } from "../statistics/names-text.ts";
import { checksSentence } from "../statistics/provenance-section.ts";
import type { Place } from "../statistics/rows.ts";
import type { Scope } from "../statistics/scope.ts";
import { runsIn } from "../statistics/scope.ts";
import { scopeText } from "../statistics/scope-text.ts";
import { documentOf } from "./common-sections.ts";
import type { Comparison, Contrast, Matchup } from "./comparison.ts";
import { targetsData } from "./target-report.ts";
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
  heading: Pick<Table, "id" | "title" | "scope" | "formats">,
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
    formats: [],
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
    timeToTarget: targetsData(compared, comparison.scope),
    baselines: comparison.baselines.map((one) => ({
      ...one,
      overall: named(one.overall),
      problems: one.problems.map(named),
      sizes: one.sizes.map(named),
      rows: one.rows.map(named),
    })),
  };
}

export function comparisonReport(comparison: Comparison, compared: Compared): Report {
  const { candidate, baselines, scope } = comparison;
  const { results, samples } = compared;
  const verdict = verdictOf(comparison, compared);
  const caveats = [...unequalIn(candidate, baselines), ...setUpWarnings(results, samples, scope)];
  const covering = scopeText(samples, scope);
  const placed = (one: Matchup, contrasts: Contrast[]): [string, Contrast, Matchup][] =>
    contrasts.map((contrast) => [`${one.baseline}, ${placeName(contrast.place as Place)}`, contrast, one]);
  const overall = contrastTable(
    { id: "tests", title: `${candidate} against each baseline`, scope: covering },
    "baseline",
    baselines.map((one) => [one.baseline, one.overall, one]),
  );
  const byProblem = contrastTable(
    { id: "tests-by-problem", formats: ["csv"], title: `${candidate} on each problem`, scope: covering },
    "baseline and problem",
    baselines.flatMap((one) => placed(one, one.problems)),
  );
  const tests = variantsIn(scope.problems).length > 1 ? [overall, byProblem] : [overall];
  const bySize = contrastTable(
    { id: "tests-by-size", formats: ["csv"], title: `${candidate} on each size`, scope: covering },
    "baseline, size and problem",
    baselines.flatMap((one) => placed(one, one.sizes)),
  );
  const method = text(`${METHOD} ${checksSentence(results)}`);
  const costs = costsTable(compared, scope);
  const sections = [
    {
      title: "Verdict",
      blocks: [...verdictBlocks(verdict), ...tests.map((table) => withCaveat(table, caveats, verdict)), method, costs],
    },
    { title: "By size", blocks: [withCaveat(bySize, caveats)] },
  ];
  const brief = [deviationsTable(samples, scope), costs, ...tests].map((table) => ({ ...table, scope: undefined }));
  return {
    documents: {
      compare: documentOf(`${candidate} against the baselines`, sections, { comparison, compared, scope, caveats }),
    },
    summary: [
      {
        title: "Verdict",
        blocks: [...brief, ...list(unequalIn(candidate, baselines)), method, ...verdictBlocks(verdict)],
      },
    ],
  };
}
