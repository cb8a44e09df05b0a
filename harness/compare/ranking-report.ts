import * as Plot from "@observablehq/plot";
import { capitalised, count, fixed, listed, pValue } from "../common/words.ts";
import { problemOf } from "../experiment/plan/plan.ts";
import type { Figure, Report, Table } from "../render/document.ts";
import { list, text, withCaveat } from "../render/document.ts";
import { plotSvg, seriesStyle } from "../render/plot.ts";
import { roomFor } from "../render/svg.ts";
import { deviationsTable } from "../statistics/deviation-tables.ts";
import {
  byRankOnlyText,
  COST_LABELS,
  costCells,
  inequalitySentences,
  setUpWarnings,
} from "../statistics/fairness-text.ts";
import { pCell, variantName, wholeCell } from "../statistics/names-text.ts";
import { checksSentence } from "../statistics/provenance-section.ts";
import { runsIn, splitByVariant } from "../statistics/scope.ts";
import { scopeText, shareSentences, shortBudgetWarnings } from "../statistics/scope-text.ts";
import { documentOf } from "./common-sections.ts";
import { compareSolvers, SIGNIFICANCE } from "./comparison.ts";
import type { Ranking } from "./ranking.ts";
import { rankSolvers } from "./ranking.ts";
import { targetsData } from "./target-report.ts";
import { type Compared, verdictBlocks } from "./verdict-text.ts";

const METHOD =
  "Each base instance ranks the solvers by their mean Rd, from 1 for the best; ties share their mean rank, and whoever failed more " +
  "often comes last. Two solvers differ if Friedman's test and Wilcoxon's two-sided signed-rank test, with Holm's correction over all " +
  `pairs, both give p < ${SIGNIFICANCE}. Work and processor time are means per run.`;

function standingsText({ ranking, bases, pairTests, friedman: { p }, fair }: Ranking): string {
  const [{ solver: first }] = ranking;
  const rivals = (beaten: boolean): string[] =>
    pairTests
      .filter(({ solvers, better }) => solvers[0] === first && (better === first) === beaten)
      .map(({ solvers }) => solvers[1]);
  const order = ranking.map(({ solver, meanRank }) => `${solver} ${fixed(meanRank, 2)}`).join(", ");
  const lead = [
    ...(rivals(true).length > 0 ? [`is significantly ahead of ${listed(rivals(true))}`] : []),
    ...(rivals(false).length > 0 ? [`is not significantly ahead of ${listed(rivals(false))}`] : []),
  ];
  return [
    `Mean ranks on ${count(bases, "base instance")}: ${order}.`,
    p < SIGNIFICANCE ? `${first} ${lead.join(", and ")}.` : `Friedman's test finds no difference (p = ${pValue(p)}).`,
    ...(fair ? [] : ["The ranking is not fair, since the terms were unequal."]),
  ].join(" ");
}

function disagreementsIn({ pairTests }: Ranking): string[] {
  return pairTests
    .filter(({ byRankOnly }) => byRankOnly)
    .map(({ solvers, better, meanRd }) => {
      const [winner, loser] = better === solvers[0] ? [0, 1] : [1, 0];
      return `${capitalised(byRankOnlyText(solvers[winner], solvers[loser], [meanRd[winner], meanRd[loser]]))}.`;
    });
}

/** The verdict on all problems, one on each if there are several, and what they rest on. */
function verdictOf(ranking: Ranking, { results, samples, origins, control }: Compared): string[] {
  const { scope } = ranking;
  const parts = splitByVariant(scope, results.runs);
  const textOf = (one: Ranking): string => [standingsText(one), ...disagreementsIn(one)].join(" ");
  const byProblem = (parts.length > 1 ? parts : []).flatMap(([variant, part]) => {
    const own = rankSolvers(samples, results.systems, scope.solvers, runsIn(part, results.runs));
    return own ? `With ${variantName(variant)}: ${textOf(own)}` : [];
  });
  return [
    [textOf(ranking), ...(control ? [control.text] : [])].join(" "),
    ...byProblem,
    ...shareSentences(samples, scope.solvers[0], scope),
    ...shortBudgetWarnings(samples, scope),
    `Scope: ${scopeText(samples, scope)}. ${origins}`,
  ];
}

function caveatsOf({ pairTests, leftOut, problems, scope }: Ranking, { results, samples }: Compared): string[] {
  const all = new Set(results.runs.map(problemOf)).size;
  return [
    ...inequalitySentences(pairTests),
    ...(leftOut.length > 0 ? [`Left out, for having run on under half the problems: ${listed(leftOut)}.`] : []),
    ...(problems < all
      ? [`The ranking covers the ${count(problems)} of ${count(all, "problem")} that all its solvers ran on.`]
      : []),
    ...setUpWarnings(results, samples, scope),
  ];
}

function ranksTable({ ranking, fair, friedman: { statistic, p } }: Ranking): Table {
  const rows = ranking.map(({ solver, meanRank, cost }) => ({
    cells: [solver, { value: meanRank, digits: 2 }, ...costCells(cost), fair ? "yes" : "no"],
  }));
  const columns = [
    { label: "solver", text: true },
    ...["mean rank", ...COST_LABELS, "fair"].map((label) => ({ label })),
  ];
  const notes = [`Friedman's statistic is ${fixed(statistic, 2)}, with p ${pValue(p).replace(/^\d/, "= $&")}.`];
  return { kind: "table", id: "ranking", title: "Ranking", columns, rows, notes };
}

function pairsTable({ pairTests }: Ranking): Table {
  const rows = pairTests.map(({ solvers, wins, ties, losses, adjustedP, better, byRankOnly, inequalities }) => ({
    cells: [
      ...solvers,
      ...[wins, ties, losses].map(wholeCell),
      pCell(adjustedP),
      byRankOnly ? `${better}, by rank only` : (better ?? "neither"),
      inequalities.length > 0 ? "no" : "yes",
    ],
  }));
  const columns = [
    ...["first", "second"].map((label) => ({ label, text: true })),
    ...["W", "T", "L", "p", "ahead", "fair"].map((label) => ({ label })),
  ];
  return { kind: "table", id: "pairs", formats: ["csv"], title: "Each pair of solvers", columns, rows, notes: [] };
}

/** Demšar's diagram: each solver hangs from its mean rank, and bars join those that do not differ. */
function criticalDifferenceFigure({ ranking, cliques, fair }: Ranking, scope: string): Figure {
  const last = ranking.length;
  const half = Math.ceil(last / 2);
  const rankOf = (name: string): number => ranking.find(({ solver }) => solver === name)?.meanRank as number;
  const bars = cliques.map((clique, index) => ({
    x1: rankOf(clique[0]),
    x2: rankOf(clique[clique.length - 1]),
    y: (index + 1) / 2,
  }));
  const labels = ranking.map(({ solver, meanRank }, index) => ({
    text: `${solver} (${fixed(meanRank, 2)})`,
    meanRank,
    edge: index < half ? 1 : last,
    y: bars.length / 2 + 1 + (index < half ? index : last - 1 - index),
  }));
  const depth = bars.length / 2 + half + 0.5;
  const margin = 16 + 7.5 * Math.max(...labels.map(({ text }) => roomFor(text)));
  const caption = `Critical-difference diagram. A bar joins solvers of which no two differ significantly.${fair ? "" : " The terms were unequal."} ${scope}.`;
  const svg = plotSvg(caption, [], "lines", {
    width: 300 + 2 * margin,
    height: 56 + 22 * depth,
    marginTop: 46,
    marginBottom: 10,
    marginLeft: margin,
    marginRight: margin,
    x: {
      axis: "top",
      domain: [1, last],
      line: true,
      ticks: Math.min(last - 1, 10),
      tickFormat: "d",
      label: fair ? "mean rank" : "mean rank, on unequal terms",
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { axis: null, domain: [depth, 0] },
    marks: [
      Plot.ruleX(labels, { x: "meanRank", y1: 0, y2: "y" }),
      Plot.ruleY(labels, { y: "y", x1: "meanRank", x2: "edge" }),
      Plot.ruleY(bars, {
        y: "y",
        x1: "x1",
        x2: "x2",
        stroke: seriesStyle(0).stroke,
        strokeWidth: 5,
        strokeLinecap: "round",
        inset: -3,
      }),
      Plot.text(labels.slice(0, half), { x: "edge", y: "y", text: "text", textAnchor: "end", dx: -6 }),
      Plot.text(labels.slice(half), { x: "edge", y: "y", text: "text", textAnchor: "start", dx: 6 }),
    ],
  });
  return { kind: "figure", id: "critical-difference", caption, svg };
}

/** For `--json`. */
export function rankingData(ranked: Ranking, compared: Compared): object {
  const { ranking, pairTests, scope, ...rest } = ranked;
  return {
    verdict: verdictOf(ranked, compared).join(" "),
    control: compared.control,
    warnings: caveatsOf(ranked, compared),
    checks: checksSentence(compared.results),
    ranking: ranking.map(({ solver, meanRank }) => ({ solver, meanRank })),
    costs: ranking.map(({ solver, cost }) => ({ solver, ...cost })),
    pairs: pairTests,
    timeToTarget: targetsData(compared, scope),
    ...rest,
  };
}

export function rankingReport(ranking: Ranking, compared: Compared): Report {
  const { results, samples } = compared;
  const { scope } = ranking;
  const verdict = verdictOf(ranking, compared);
  const caveats = caveatsOf(ranking, compared);
  const method = text(`${METHOD} ${checksSentence(results)}`);
  const covering = scopeText(samples, scope);
  const [ranks, pairTests] = [ranksTable(ranking), pairsTable(ranking)];
  const inFull = (table: Table): Table => withCaveat({ ...table, scope: covering }, caveats, verdict);
  const ofFirst = compareSolvers(
    samples,
    results.systems,
    scope.solvers[0],
    scope.solvers.slice(1),
    runsIn(scope, results.runs),
  );
  const sections = [
    {
      title: "Verdict",
      blocks: [...verdictBlocks(verdict), criticalDifferenceFigure(ranking, covering), inFull(ranks), method],
    },
    { title: "Pairs", blocks: [inFull(pairTests)] },
  ];
  const deviations = { ...deviationsTable(samples, scope), scope: undefined };
  const brief = [
    deviations,
    pairTests,
    ranks,
    method,
    ...verdictBlocks(verdict),
    ...list(caveats.filter((one) => !verdict.includes(one))),
  ];
  return {
    documents: {
      compare: documentOf("A ranking of the solvers", sections, { comparison: ofFirst, compared, scope, caveats }),
    },
    summary: [{ title: "Verdict", blocks: brief }],
  };
}
