import { evidenceFor } from "../analysis/evidence.ts";
import { type Document, type Section, text } from "../render/document.ts";
import type { Results } from "../store/results.ts";
import { budgetsTable, otherInstancesTable } from "./other-tables.ts";
import { paperTables } from "./paper-tables.ts";
import { plotSections } from "./plot-sections.ts";
import { provenanceSection } from "./provenance.ts";
import { bandsSection, verdictSection } from "./verdict.ts";

const KEY =
  "Rd is the percentage by which the makespan exceeds the best known of the same shop without workers. A worker takes up to f " +
  "times the regular time, and cannot operate the share inc. of the machines. The paper's value follows ours, in brackets or in " +
  "italics with the difference below. HiGHS stands where the paper has CPLEX, and B&B, our branch-and-bound, where it has LOMPEN. " +
  "hybrid is our own solver; the presets give it the budget of S and P, which is 1/m of PL's.";

/** The whole report, and the part of it for a terminal. */
export function reportOf(results: Results): { document: Document; summary: Section[] } {
  const evidence = evidenceFor(results);
  const verdict = verdictSection(evidence);
  const ofPaper = paperTables(evidence);
  const tables = {
    title: "Tables",
    blocks: [...(ofPaper.length > 0 ? [text(KEY)] : []), ...ofPaper, ...otherInstancesTable(evidence)],
  };
  const sections = [
    verdict,
    tables,
    ...bandsSection(evidence),
    ...plotSections(evidence),
    { title: "Scaled budgets", blocks: budgetsTable(evidence) },
    provenanceSection(evidence),
  ];
  const title = "Including workers with disabilities in flow shop scheduling: does the paper reproduce?";
  return {
    document: { title, sections: sections.filter(({ blocks }) => blocks.length > 0) },
    summary: [tables, verdict],
  };
}
