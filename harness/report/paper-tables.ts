import { INCOMPATIBILITIES, TAILLARD_GROUPS, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { type Evidence, EXACT_SOLVERS, PAPER_STRATEGIES, samplesFor } from "../analysis/evidence.ts";
import { paperValues, type Row, TEAMS, type Team } from "../analysis/rows.ts";
import { gap, type Measure, provedShare, type Sample, seconds } from "../analysis/samples.ts";
import { listed, team } from "../common/words.ts";
import type { Column, NumberCell, Table } from "../render/document.ts";
import { describeBudget, groupName } from "./names.ts";

/** Our exact solvers, the names of what they really are, and the paper's columns that they stand in for. */
const EXACT = { milp: { label: "HiGHS", paper: "cplex" }, bnb: { label: "B&B", paper: "lompen" } };

const MARK_NOTES = {
  "*": "* Some runs are missing or failed. The value is the mean of the others.",
  "†": "† It ran on only some of this row's instances, so the value is not comparable with the others.",
};

interface Quantity extends Column {
  solver: string;
  workers: Team;
  /** Rd, unless it is given. */
  measure?: Measure;
  digits: number;
  paperColumn?: string;
}

export function marksOf(sample: Sample): string {
  return (sample.incomplete ? "*" : "") + (sample.partial && sample.planned > 0 ? "†" : "");
}

export function markNotes(rows: Table["rows"]): string[] {
  const marks = rows.flatMap(({ cells }) => cells.map((cell) => (typeof cell === "string" ? "" : cell.marks))).join("");
  return Object.entries(MARK_NOTES).flatMap(([mark, note]) => (marks.includes(mark) ? note : []));
}

function exactQuantities(solver: keyof typeof EXACT, workers: Team, suffix: string): Quantity[] {
  const { label, paper } = EXACT[solver];
  const common = { solver, workers, group: label + suffix, digits: 1 };
  return [
    {
      ...common,
      label: "time (s)",
      measure: seconds,
      digits: solver === "bnb" ? 3 : 1,
      paperColumn: `${paper}_seconds`,
    },
    { ...common, label: "Rd", paperColumn: paper },
    { ...common, label: "gap", measure: gap, paperColumn: `${paper}_gap` },
    { ...common, label: "% proved", measure: provedShare, digits: 0 },
  ];
}

function quantitiesOf(evidence: Evidence, whole: Row, teams: readonly Team[]): Quantity[] {
  const heuristics = [...evidence.own.solvers.keys()].filter((name) => !EXACT_SOLVERS.includes(name));
  const ordered = [...PAPER_STRATEGIES, ...heuristics.filter((name) => !PAPER_STRATEGIES.includes(name))];
  const all = teams.flatMap((workers): Quantity[] => {
    const suffix = teams.length > 1 ? `, ${team(workers)}` : "";
    const paperColumn = (name: string): string | undefined => (PAPER_STRATEGIES.includes(name) ? name : undefined);
    return [
      ...exactQuantities("milp", workers, suffix),
      ...exactQuantities("bnb", workers, suffix),
      ...ordered.map((solver) => ({
        solver,
        workers,
        group: `Rd${suffix}`,
        label: solver,
        digits: 1,
        paperColumn: paperColumn(solver),
      })),
    ];
  });
  return all.filter(({ solver, workers }) => samplesFor(evidence, solver).ofRow(solver, whole, workers).planned > 0);
}

function cellOf(evidence: Evidence, row: Row, { solver, workers, measure, digits, paperColumn }: Quantity): NumberCell {
  const samples = samplesFor(evidence, solver);
  const sample = samples.ofRow(solver, row, workers);
  return {
    value: sample.mean(measure ?? samples.rd),
    digits,
    paper: paperValues(row, workers)[paperColumn ?? ""],
    marks: marksOf(sample),
  };
}

function exactNotes(evidence: Evidence, quantities: Quantity[]): string[] {
  const stored = Object.entries(EXACT).flatMap(([name, { label }]) => {
    const solver = evidence.exact?.samples.solvers.get(name);
    const shown = quantities.some((quantity) => quantity.solver === name) && !evidence.own.solvers.has(name);
    return solver && shown ? `${describeBudget(solver.budget)} for ${label}` : [];
  });
  return stored.length > 0 ? [`The exact columns come from stored runs, each with a limit of ${listed(stored)}.`] : [];
}

function tableOf(
  evidence: Evidence,
  id: string,
  title: string,
  whole: Row,
  teams: readonly Team[],
  layout: Row[],
): Table[] {
  const quantities = quantitiesOf(evidence, whole, teams);
  if (quantities.length === 0) return [];
  const carlier = whole.set === "carlier";
  const rows = layout
    .filter((row) => quantities.some(({ solver, workers }) => evidence.own.ofRow(solver, row, workers).planned > 0))
    .map((row) => {
      const summary = (carlier ? row.variation : row.group) === undefined;
      const level = row.incompatibility === undefined ? "" : `${row.incompatibility}%`;
      const names = carlier
        ? [String(row.variation ?? "mean"), level]
        : [level, summary ? "mean" : `${row.group} (${groupName(row)})`];
      return { cells: [...names, ...quantities.map((quantity) => cellOf(evidence, row, quantity))], summary };
    });
  const names = (carlier ? ["f", "inc."] : ["inc.", "group"]).map((label) => ({ label, text: true }));
  const columns = [...names, ...quantities.map(({ label, group }) => ({ label, group }))];
  return [
    { kind: "table", id, title, columns, rows, notes: [...exactNotes(evidence, quantities), ...markNotes(rows)] },
  ];
}

/** The paper's four tables, with the rows and columns that the folder has runs for. */
export function paperTables(evidence: Evidence): Table[] {
  const byLevel = (row: Row): Row[] => INCOMPATIBILITIES.map((incompatibility) => ({ ...row, incompatibility }));
  const carlier: Row = { set: "carlier" };
  const carlierLayout = [...VARIATIONS.flatMap((variation) => byLevel({ ...carlier, variation })), carlier];
  return [
    ...TEAMS.flatMap((workers) =>
      tableOf(
        evidence,
        `carlier-${team(workers).replace(" ", "-")}`,
        `Carlier, ${team(workers)}`,
        carlier,
        [workers],
        carlierLayout,
      ),
    ),
    ...VARIATIONS.flatMap((variation) => {
      const whole: Row = { set: "taillard", variation };
      const layout = byLevel(whole).flatMap((level) => [
        ...TAILLARD_GROUPS.map((group) => ({ ...level, group })),
        level,
      ]);
      return tableOf(evidence, `taillard-f${variation}`, `Taillard, f = ${variation}`, whole, TEAMS, layout);
    }),
  ];
}
