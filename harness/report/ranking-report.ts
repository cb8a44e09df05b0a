import * as Plot from "@observablehq/plot";
import { SIGNIFICANCE } from "../analysis/comparison.ts";
import type { Ranking } from "../analysis/ranking.ts";
import type { Samples } from "../analysis/samples.ts";
import { count, fixed, listed, pValue } from "../common/words.ts";
import { problemOf } from "../plan/plan.ts";
import type { Block, Figure, Table } from "../render/document.ts";
import { list, text, withCaveat } from "../render/document.ts";
import { plotSvg, seriesStyle } from "../render/plot.ts";
import type { Verified } from "../store/verified.ts";
import { plotsOf } from "./comparison-report.ts";
import { COST_LABELS, costCells, inequalitySentences, setUpWarnings } from "./fairness.ts";
import { pCell, wholeCell } from "./names.ts";
import { deviationsTable } from "./other-tables.ts";
import { checksSentence, provenanceSection } from "./provenance.ts";
import type { Report } from "./report.ts";

const METHOD =
  "Each base instance ranks the solvers by their mean Rd, from 1 for the best; ties share their mean rank, and whoever failed more " +
  "often comes last. Two solvers differ if Friedman's test and Wilcoxon's two-sided signed-rank test, with Holm's correction over all " +
  `pairs, both give p < ${SIGNIFICANCE}. Work and processor time are means per run.`;

function verdictOf({ ranking, bases, duels, friedman: { p }, fair }: Ranking): string {
  const [{ solver: first }] = ranking;
  const rivals = (beaten: boolean): string[] =>
    duels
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

function caveatsOf({ duels, leftOut, problems }: Ranking, results: Verified, samples: Samples): string[] {
  const all = new Set(results.runs.map(problemOf)).size;
  return [
    ...inequalitySentences(duels),
    ...(leftOut.length > 0 ? [`Left out, for having run on under half the problems: ${listed(leftOut)}.`] : []),
    ...(problems < all
      ? [`The ranking covers the ${count(problems)} of ${count(all, "problem")} that all its solvers ran on.`]
      : []),
    ...setUpWarnings(results, samples),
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

function duelsTable({ duels }: Ranking): Table {
  const rows = duels.map(({ solvers, wins, ties, losses, adjustedP, better, inequalities }) => ({
    cells: [
      ...solvers,
      ...[wins, ties, losses].map(wholeCell),
      pCell(adjustedP),
      better ?? "neither",
      inequalities.length > 0 ? "no" : "yes",
    ],
  }));
  const columns = [
    ...["first", "second"].map((label) => ({ label, text: true })),
    ...["W", "T", "L", "p", "ahead", "fair"].map((label) => ({ label })),
  ];
  return { kind: "table", id: "pairs", title: "Each pair of solvers", columns, rows, notes: [] };
}

/** Demšar's diagram: each solver hangs from its mean rank, and bars join those that do not differ. */
function criticalDifferenceFigure({ ranking, cliques, fair }: Ranking): Figure {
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
  const margin = 16 + 7.5 * Math.max(...labels.map(({ text }) => text.length));
  const caption = `Critical-difference diagram. A bar joins solvers of which no two differ significantly.${fair ? "" : " The terms were unequal."}`;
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
export function rankingData(ranked: Ranking, results: Verified, samples: Samples): object {
  const { ranking, duels, ...rest } = ranked;
  return {
    verdict: verdictOf(ranked),
    warnings: caveatsOf(ranked, results, samples),
    checks: checksSentence(results),
    ranking: ranking.map(({ solver, meanRank }) => ({ solver, meanRank })),
    costs: ranking.map(({ solver, cost }) => ({ solver, ...cost })),
    pairs: duels,
    ...rest,
  };
}

export function rankingReport(ranking: Ranking, results: Verified, samples: Samples): Report {
  const names = ranking.ranking.map(({ solver }) => solver);
  const verdict = verdictOf(ranking);
  const lead: Block = { kind: "lead", text: verdict };
  const caveats = caveatsOf(ranking, results, samples);
  const method = text(`${METHOD} ${checksSentence(results)}`);
  const sections = [
    {
      title: "Verdict",
      blocks: [lead, criticalDifferenceFigure(ranking), withCaveat(ranksTable(ranking), caveats), method],
    },
    { title: "Pairs", blocks: [withCaveat(duelsTable(ranking), caveats)] },
    { title: "Deviations", blocks: [deviationsTable(samples, names, caveats)] },
    plotsOf(names, samples),
    provenanceSection(results),
  ];
  const brief = [
    deviationsTable(samples, names),
    duelsTable(ranking),
    ranksTable(ranking),
    method,
    lead,
    ...list(caveats),
  ];
  return { document: { title: "A ranking of the solvers", sections }, summary: [{ title: "Verdict", blocks: brief }] };
}
