import { evidenceFor, PAPER_STRATEGIES } from "../analysis/evidence.ts";
import { isPapersExperiment, judgementFor } from "../analysis/judgement.ts";
import { scopeOf } from "../analysis/scope.ts";
import type { Block, Column, Document, Section, Table } from "../render/document.ts";
import { text, withCaveat, withColumns } from "../render/document.ts";
import type { Verified } from "../store/verified.ts";
import { bandsSections } from "./bands-section.ts";
import { catalogueSection } from "./catalogue-section.ts";
import { deviationsTable } from "./deviation-tables.ts";
import { effortSections } from "./effort-section.ts";
import { gainsSections } from "./gains-section.ts";
import { describeBudget } from "./names.ts";
import { otherInstancesTable } from "./other-tables.ts";
import { markNotes, paperTables } from "./paper-tables.ts";
import { plotSections } from "./plot-sections.ts";
import { checksSentence, provenanceSection } from "./provenance.ts";
import { shortBudgetWarnings } from "./scope.ts";
import { teamsSections } from "./teams-section.ts";
import { rulesSection, verdictSection } from "./verdict.ts";

const KEY =
  "Rd is the percentage by which the makespan exceeds the best known of the same shop without workers. A worker takes up to f " +
  "times the regular time, and cannot operate the share inc. of the machines. The paper's value follows ours, in brackets or in " +
  "italics with the difference below. HiGHS stands where the paper has CPLEX, and B&B, our branch-and-bound, where it has LOMPEN.";
const SHORT_KEY = "Rd is the percentage above the shop without workers. The paper's values are in brackets.";

export interface Report {
  document: Document;
  /** The part of it for a terminal. */
  summary: Section[];
}

export interface ReportOptions {
  bestKnown?: ReadonlyMap<string, number>;
  /** The outcome of repeating some of the stored runs at full effort. With it, any folder gets their verdict. */
  repeated?: { runs: number; identical: number };
}

/** Only the paper's strategies, if it has any, so that a table fits a terminal. The deviations show all solvers. */
function briefly(table: Table): Table {
  const isStrategy = ({ label, group }: Column): boolean =>
    Boolean(group?.startsWith("Rd")) && PAPER_STRATEGIES.includes(label);
  if (!table.columns.some(isStrategy)) return table;
  const brief = withColumns(table, (column) => Boolean(column.text) || isStrategy(column));
  const rows = brief.rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell) => (typeof cell === "string" ? cell.replace(/^\d \((.*)\)$/, "$1") : cell)),
  }));
  return { ...brief, rows, notes: markNotes(rows) };
}

function repetitionSentence({ runs, identical }: NonNullable<ReportOptions["repeated"]>): string {
  if (identical === runs) return `${runs} of them were repeated just now, and gave the same schedules.`;
  return `${runs} of them were repeated just now, and ${runs - identical} GAVE OTHER RESULTS: this code does not reproduce them.`;
}

export function reportOf(results: Verified, { bestKnown, repeated }: ReportOptions = {}): Report {
  const evidence = evidenceFor(results, bestKnown);
  const judgement = repeated || isPapersExperiment(evidence) ? judgementFor(evidence) : undefined;
  const origin = text(
    [
      `The tables are from this folder's ${repeated ? "fresh" : "own"} runs, with a budget of ${describeBudget(results.experiment.budget)}.`,
      checksSentence(results),
      ...(judgement ? [] : ["They are not the paper's whole experiment, so they give no verdict on it."]),
    ].join(" "),
  );
  const scope = scopeOf([...evidence.own.solvers.keys()], results.runs);
  const caveats = shortBudgetWarnings(evidence.own, scope);
  const ofPaper = paperTables(evidence).map((table) => withCaveat(table, caveats));
  const others = [...otherInstancesTable(evidence), deviationsTable(evidence.own, scope, caveats)];
  const keyed = (key: string, tables: Table[]): Block[] => (tables.length > 0 ? [text(key), ...tables] : []);
  const verdict = judgement ? [verdictSection(judgement, repeated ? [repetitionSentence(repeated)] : [])] : [];
  const evidenceSections = judgement ? [effortSections(judgement), bandsSections(judgement)] : [];
  const gains = gainsSections(evidence, judgement !== undefined);
  const teams = teamsSections(evidence, judgement !== undefined);
  const sections = [
    ...verdict,
    ...evidenceSections.flatMap(({ overview }) => overview),
    { title: "Tables", blocks: [origin, ...keyed(KEY, ofPaper), ...others] },
    ...gains,
    ...teams,
    ...plotSections(evidence),
    ...(judgement ? [rulesSection(judgement)] : []),
    ...evidenceSections.flatMap(({ details }) => details),
    provenanceSection(results, {
      "Stored exact runs": evidence.exact?.results,
      "Stored runs at full effort": judgement?.stored ? judgement.basis.results : undefined,
    }),
    ...(judgement ? [catalogueSection()] : []),
  ];
  const title = judgement
    ? "Including workers with disabilities in flow shop scheduling: does the paper reproduce?"
    : `Results of ${results.experiment.name}`;
  return {
    document: { title, sections: sections.filter(({ blocks }) => blocks.length > 0) },
    summary: [
      { title: "Tables", blocks: [...keyed(SHORT_KEY, ofPaper.map(briefly)), ...others, origin] },
      ...gains,
      // The stored runs of teams are no part of a reproduction's summary.
      ...(judgement ? [] : teams),
      ...verdict,
    ],
  };
}
