// What a comparison and a ranking both show after their verdicts, and which of it gets files of its own.

import type { SolvedRecord } from "../experiment/store/record.ts";
import { solvedOf } from "../experiment/store/results.ts";
import type { Block, Document, Section } from "../render/document.ts";
import { deviationsTable } from "../statistics/deviation-tables.ts";
import { variantSlug } from "../statistics/names-text.ts";
import { convergenceFigures, profileFigure } from "../statistics/plots.ts";
import { provenanceSection } from "../statistics/provenance-section.ts";
import type { Samples } from "../statistics/samples.ts";
import { runsIn, type Scope, splitByVariant } from "../statistics/scope.ts";
import { scopeText } from "../statistics/scope-text.ts";
import type { Comparison } from "./comparison.ts";
import { appendixTables, summaryTables } from "./journal-tables.ts";
import { targetsSection } from "./target-report.ts";
import { tracesCsv } from "./trace-tables.ts";
import type { Compared } from "./verdict-text.ts";

function curveSections(samples: Samples, scope: Scope): Section[] {
  const parts = splitByVariant(scope, samples.results.runs).map(([variant, part]) => ({
    variant,
    covering: scopeText(samples, part),
    records: part.solvers.flatMap((name): SolvedRecord[] =>
      solvedOf(runsIn({ ...part, solvers: [name] }, samples.results.runs)),
    ),
  }));
  const convergence = parts.flatMap(({ records, covering }) =>
    convergenceFigures(records, samples).map((figure) => ({ ...figure, caption: `${figure.caption} ${covering}.` })),
  );
  const profiles = parts.flatMap(({ variant, records, covering }) =>
    profileFigure(`profile-${variantSlug(variant)}`, records, covering),
  );
  return [
    { title: "Convergence", blocks: convergence },
    { title: "Performance profiles", blocks: profiles },
  ];
}

/** The page holds every figure, so a file is needed only for a paper. */
function withFewFiles(block: Block): Block {
  if (block.kind === "figure") return { ...block, formats: ["pdf"] };
  return block.kind === "table" && block.id === "solvers" ? { ...block, formats: [] } : block;
}

export function documentOf(
  title: string,
  [verdict, ...details]: Section[],
  {
    comparison,
    compared,
    scope,
    caveats,
  }: { comparison: Comparison; compared: Compared; scope: Scope; caveats: string[] },
): Document {
  const { samples, results, named = results, label } = compared;
  const sections: Section[] = [
    verdict,
    { title: "For a paper", blocks: summaryTables(samples, scope, comparison, caveats) },
    ...curveSections(samples, scope),
    targetsSection(compared, scope),
    ...details,
    { title: "Deviations", blocks: [{ ...deviationsTable(samples, scope, caveats), formats: ["csv"] }] },
    provenanceSection(named),
    { title: "Appendix", blocks: appendixTables(samples, scope, results, caveats) },
  ];
  return {
    title,
    label,
    sections: sections.map((section) => ({ ...section, blocks: section.blocks.map(withFewFiles) })),
    attachments: { "traces.csv": tracesCsv(samples, scope) },
  };
}
