import type { Comparison, Contrast } from "../analysis/comparison.ts";
import type { Samples } from "../analysis/samples.ts";
import type { Estimate } from "../analysis/statistics.ts";
import { fixed, pValue, team } from "../common/words.ts";
import { type Block, type Cell, type Document, type Section, type Table, text } from "../render/document.ts";
import { isSolved } from "../store/record.ts";
import { type Results, recordsOf } from "../store/results.ts";
import { convergenceFigure, profileFigure } from "./figures.ts";
import { provenanceSection } from "./provenance.ts";

const METHOD =
  "Each base instance is one observation: the mean over its variants, worker counts and replications. ± gives the 95% confidence " +
  "interval. A difference below zero favours the candidate, and W/T/L counts its wins, ties and losses. The gap is the percentage " +
  "above the best-known makespan. p is that of Wilcoxon's two-sided signed-rank test, with Holm's correction within each table.";

function estimateText({ mean, margin }: Estimate): string {
  return margin === null ? fixed(mean, 2) : `${fixed(mean, 2)} ± ${fixed(margin, 2)}`;
}

function contrastTable(id: string, title: string, label: string, contrasts: Contrast[]): Table {
  const cellsOf = (contrast: Contrast): Cell[] => [
    contrast.row,
    ...[contrast.candidateRd, contrast.baselineRd, contrast.difference].map(estimateText),
    ...[contrast.candidateGap, contrast.baselineGap].map((value) => ({ value, digits: 2 })),
    `${contrast.wins}/${contrast.ties}/${contrast.losses}`,
    pValue(contrast.adjustedP),
  ];
  const columns = [
    { label, text: true },
    ...["candidate", "baseline", "difference"].map((name) => ({ label: name, group: "mean Rd" })),
    ...["candidate", "baseline"].map((name) => ({ label: name, group: "gap" })),
    ...["W/T/L", "p"].map((name) => ({ label: name, group: "test" })),
  ];
  return {
    kind: "table",
    id,
    title,
    columns,
    rows: contrasts.map((contrast) => ({ cells: cellsOf(contrast) })),
    notes: [],
  };
}

export function comparisonReport(
  comparison: Comparison,
  results: Results,
  samples: Samples,
): { document: Document; summary: Section[] } {
  const { candidate, verdict, warnings, baselines } = comparison;
  const overall = baselines.map((matchup) => ({ ...matchup.overall, row: matchup.baseline }));
  const lead: Block = { kind: "lead", text: verdict };
  const table = [contrastTable("overall", `${candidate} against each baseline`, "baseline", overall), text(METHOD)];
  const warned: Block[] =
    warnings.length > 0 ? [{ kind: "list", items: warnings.map((warning) => `Warning: ${warning}`) }] : [];
  const byRow = {
    title: "By row",
    blocks: baselines.map(({ baseline, rows }, index) =>
      contrastTable(`rows-${index + 1}`, `${candidate} against ${baseline}`, "row", rows),
    ),
  };
  const names = [candidate, ...baselines.map(({ baseline }) => baseline)];
  const solved = recordsOf(results.runs).filter(isSolved);
  const records = names.flatMap((name) => solved.filter(({ solver }) => solver === name));
  const curves = [0, 1, 2].flatMap((workers) =>
    convergenceFigure(
      `convergence-${workers}`,
      `with ${team(workers)}`,
      records.filter((record) => record.workers === workers),
      samples,
    ),
  );
  const sections = [
    { title: "Verdict", blocks: [lead, ...warned, ...table] },
    { title: "Plots", blocks: [...profileFigure(records), ...curves] },
    byRow,
    provenanceSection({ results }),
  ];
  return {
    document: { title: `${candidate} against the baselines`, sections },
    summary: [byRow, { title: "Verdict", blocks: [...table, lead] }],
  };
}
