import { BUILT_IN } from "../../solvers/built-in.ts";
import type { Verified } from "../experiment/store/verified.ts";
import type { Block, Column, Document, Report, Section, Table } from "../render/document.ts";
import { text, withCaveat, withColumns } from "../render/document.ts";
import type { OwnLists } from "../statistics/best-known.ts";
import { deviationsTable } from "../statistics/deviation-tables.ts";
import { labelOf, renamed } from "../statistics/labels.ts";
import { markNotes } from "../statistics/marks-text.ts";
import { checksSentence, provenanceSection } from "../statistics/provenance-section.ts";
import { Samples } from "../statistics/samples.ts";
import { scopeOf } from "../statistics/scope.ts";
import { budgetsText, shareText, shortBudgetWarnings } from "../statistics/scope-text.ts";
import { bandsSections } from "./bands-section.ts";
import { catalogueSection } from "./catalogue-section.ts";
import { effortSections } from "./effort-section.ts";
import { evidenceFor, PAPER_STRATEGIES } from "./evidence.ts";
import { factorSections } from "./factors-section.ts";
import { gainsSections } from "./gains-section.ts";
import { isPapersExperiment, judgementFor } from "./judgement.ts";
import { otherInstancesTable } from "./other-tables.ts";
import { paperTables } from "./paper-tables.ts";
import { plotSections } from "./plot-sections.ts";
import { teamsSections } from "./teams-section.ts";
import { claimsSection, headlineOf, rulesSection } from "./verdict-section.ts";

const SHORT_KEY = "Rd is the percentage above the shop without workers. The paper's values are in brackets.";
const KEY =
  "Rd is the percentage by which the makespan exceeds the best known of the same shop without workers. A worker takes up to f " +
  "times the regular time, and cannot operate the share inc. of the machines. HiGHS stands where the paper has CPLEX, and B&B, " +
  "our branch-and-bound, where it has LOMPEN. Each table's CSV file has more digits, and more on the exact solvers.";
const SECOND_REPORT = "beyond";
/** A longer list is left to its own files. */
const MOST_ROWS = 40;

export interface ReportOptions {
  ownLists?: OwnLists;
  /** The outcome of repeating some of the stored runs at full effort. With it, any folder gets their verdict. */
  repeated?: { runs: number; identical: number };
}

/** Only the paper's strategies, if it has any, so that a table fits a terminal. The deviations show all solvers. */
function briefly(table: Table): Table {
  const isStrategy = ({ label, group, csvOnly }: Column): boolean =>
    Boolean(group?.startsWith("Rd")) && PAPER_STRATEGIES.includes(label) && !csvOnly;
  if (!table.columns.some(isStrategy)) return table;
  const brief = withColumns(table, (column) => Boolean(column.text) || isStrategy(column));
  const rows = brief.rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell) => (typeof cell === "string" ? cell.replace(/^\d \((.*)\)$/, "$1") : cell)),
  }));
  return { ...brief, rows, notes: markNotes(rows) };
}

function repetitionSentence({ runs, identical }: NonNullable<ReportOptions["repeated"]>): string {
  if (identical === runs) return `${runs} of those runs were repeated just now, and gave the same schedules.`;
  return `${runs} of those runs were repeated just now, and ${runs - identical} GAVE OTHER RESULTS: this code does not reproduce them.`;
}

function documentOf(title: string, sections: Section[]): Document {
  const shortened = (block: Block): Block =>
    block.kind === "table" && block.rows.length > MOST_ROWS ? { ...block, linkOnly: true } : block;
  const filled = sections.filter(({ blocks }) => blocks.length > 0);
  return { title, sections: filled.map((section) => ({ ...section, blocks: section.blocks.map(shortened) })) };
}

function originSentences(results: Verified, samples: Samples, isFresh: boolean): string[] {
  const shares = new Set(results.plan.solvers.map((solver) => shareText(samples, solver, results.runs)));
  const [share] = shares.size === 1 ? shares : [];
  const budget = share ? `${share} budget` : `a budget of ${budgetsText(results.plan.solvers)}`;
  return [
    `The tables are from this folder's ${isFresh ? "fresh" : "own"} runs, with ${budget}.`,
    checksSentence(results),
  ];
}

export function reportOf(results: Verified, { ownLists, repeated }: ReportOptions = {}): Report {
  // The paper's tables find their solvers by name.
  const evidence = evidenceFor(
    renamed(results, (name) => (BUILT_IN.has(name) ? name : labelOf(results, name))),
    ownLists,
  );
  const labelled = new Samples(
    renamed(results, (name) => labelOf(results, name)),
    evidence.catalogue,
    ownLists,
  );
  const judgement = repeated || isPapersExperiment(evidence) ? judgementFor(evidence) : undefined;
  const scope = scopeOf([...labelled.solvers.keys()], results.runs);
  const factors = factorSections(results, labelled);
  const caveats = shortBudgetWarnings(labelled, scope);
  const byRows = paperTables(evidence);
  const ofPaper = byRows.map(({ asInPaper }) => withCaveat(asInPaper, caveats));
  const further = byRows.flatMap((tables) => (tables.further ? withCaveat(tables.further, caveats) : []));
  const others = [...otherInstancesTable(evidence), deviationsTable(labelled, scope, caveats)];
  const keyed = (tables: Table[]): Block[] => (tables.length > 0 ? [text(SHORT_KEY), ...tables] : []);
  const key = ofPaper.length > 0 ? [text(KEY)] : [];
  const beyond = [...gainsSections(evidence, Boolean(judgement)), ...teamsSections(evidence, Boolean(judgement))];
  const origin = originSentences(results, evidence.own, Boolean(repeated));
  const provenance = provenanceSection(results, {
    "Stored exact runs": evidence.exact?.results,
    "Stored runs at full effort": judgement?.stored ? judgement.basis.results : undefined,
  });

  if (!judgement) {
    const noVerdict = text(
      [...origin, "They are not the paper's whole experiment, so they give no verdict on it."].join(" "),
    );
    const tables = { title: "Tables", blocks: [noVerdict, ...keyed(ofPaper), ...further, ...key, ...others] };
    const sections = [...factors, tables, ...beyond, ...plotSections(evidence), provenance];
    return {
      documents: { report: documentOf(`Results of ${results.experiment.name}`, sections) },
      summary:
        factors.length > 0
          ? factors
          : [{ title: "Tables", blocks: [...keyed(ofPaper.map(briefly)), ...others, noVerdict] }, ...beyond],
    };
  }

  const claims = claimsSection(judgement, repeated ? [repetitionSentence(repeated)] : []);
  const headline: Block = { kind: "lead", text: headlineOf(judgement) };
  const alarm = repeated && repeated.identical < repeated.runs ? [repetitionSentence(repeated)] : [];
  const basis = judgement.stored ? ["This verdict rests on the stored runs at full effort.", ...alarm] : [];
  const [bands, effort] = [bandsSections(judgement), effortSections(judgement)];
  const link: Block = {
    kind: "link",
    text: "Our own solvers, jobs that pass, teams and the catalogue",
    document: SECOND_REPORT,
  };
  const report = documentOf("Including workers with disabilities in flow shop scheduling", [
    {
      title: "Does the paper reproduce?",
      blocks: [headline, text([...basis, ...origin].join(" ")), ...keyed(ofPaper), ...key],
    },
    claims,
    ...bands,
    ...effort,
    ...plotSections(evidence),
    rulesSection(judgement),
    provenance,
    { title: "Beyond the paper", blocks: [link] },
  ]);
  const second = documentOf("Beyond the paper", [
    { title: "Further solvers", blocks: [text(origin.join(" ")), ...further, ...key, ...others] },
    ...factors,
    ...beyond,
    catalogueSection(),
  ]);
  return {
    documents: { report, [SECOND_REPORT]: second },
    summary: [
      { title: "Tables", blocks: [...keyed(ofPaper.map(briefly)), text(origin.join(" "))] },
      { ...claims, blocks: [headline, ...claims.blocks] },
    ],
  };
}
