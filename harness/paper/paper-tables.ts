import { INCOMPATIBILITIES, TAILLARD_GROUPS, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { listed, team } from "../common/words.ts";
import type { Column, NumberCell, Table } from "../render/document.ts";
import { forPeople } from "../render/document.ts";
import { markNotes, marksOf } from "../statistics/marks-text.ts";
import { describeBudget, groupName } from "../statistics/names-text.ts";
import { paperValues, ROWS, type Row, TEAMS, type Team } from "../statistics/rows.ts";
import { gap, type Measure, provedShare, seconds } from "../statistics/samples.ts";
import { type Evidence, PAPER_STRATEGIES, samplesFor } from "./evidence.ts";

/** Our exact solvers, the names of what they really are, and the paper's columns that they stand in for. */
const EXACT = { milp: { label: "HiGHS", paper: "cplex" }, bnb: { label: "B&B", paper: "lompen" } };

interface Quantity extends Column {
  solver: string;
  workers: Team;
  /** Rd, unless it is given. */
  measure?: Measure;
  digits: number;
  paperColumn?: string;
}

function exactQuantities(solver: keyof typeof EXACT, workers: Team, suffix: string, ofPaper: Row): Quantity[] {
  const { label, paper } = EXACT[solver];
  const common = { solver, workers, group: label + suffix, digits: 1 };
  const all: Quantity[] = [
    { ...common, label: "gap", measure: gap, paperColumn: `${paper}_gap` },
    {
      ...common,
      label: "time (s)",
      measure: seconds,
      digits: solver === "bnb" ? 3 : 1,
      paperColumn: `${paper}_seconds`,
    },
    { ...common, label: "Rd", paperColumn: paper },
    { ...common, label: "% proved", measure: provedShare, digits: 0 },
  ];
  return all.map((one) => ({ ...one, csvOnly: paperValues(ofPaper, workers)[one.paperColumn ?? ""] === undefined }));
}

/** Those that the paper's table lacks are for CSV only. */
function quantitiesOf(evidence: Evidence, whole: Row, teams: readonly Team[]): Quantity[] {
  const others = [...evidence.own.solvers.keys()].filter((name) => !(name in EXACT || PAPER_STRATEGIES.includes(name)));
  const ofPaper = ROWS.find(({ set }) => set === whole.set) as Row;
  const all = teams.flatMap((workers): Quantity[] => {
    const suffix = teams.length > 1 ? `, ${team(workers)}` : "";
    const rdOf = (solver: string): Quantity => {
      const isInPaper = PAPER_STRATEGIES.includes(solver) && paperValues(ofPaper, workers)[solver] !== undefined;
      const column = { group: `Rd${suffix}`, label: solver, csvOnly: !isInPaper };
      return { ...column, solver, workers, digits: 1, paperColumn: isInPaper ? solver : undefined };
    };
    return [
      ...exactQuantities("milp", workers, suffix, ofPaper),
      ...exactQuantities("bnb", workers, suffix, ofPaper),
      ...[...PAPER_STRATEGIES, ...others].map(rdOf),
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

/** One of the paper's tables, and the folder's other solvers in the same rows. */
export interface RowTables {
  asInPaper: Table;
  further?: Table;
}

function tableOf(
  evidence: Evidence,
  id: string,
  title: string,
  whole: Row,
  teams: readonly Team[],
  layout: Row[],
): RowTables[] {
  const quantities = quantitiesOf(evidence, whole, teams);
  if (!quantities.some(({ solver }) => evidence.own.solvers.has(solver))) return [];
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
  const showing = (isShown: (quantity: Quantity) => boolean): Table => {
    const columns = [
      ...names,
      ...quantities.map((one) => ({ label: one.label, group: one.group, csvOnly: !isShown(one) })),
    ];
    const table: Table = { kind: "table", id, title, columns, rows, notes: [] };
    const notes = [...exactNotes(evidence, quantities.filter(isShown)), ...markNotes(forPeople(table).rows)];
    return { ...table, notes };
  };
  const isOwn = ({ solver }: Quantity): boolean => evidence.own.solvers.has(solver);
  const isFurther = (one: Quantity): boolean => Boolean(one.csvOnly) && isOwn(one);
  // Without any of the paper's columns, the folder's own take their place.
  if (!quantities.some((one) => !one.csvOnly && isOwn(one)))
    return [{ asInPaper: showing((one) => !one.csvOnly || isOwn(one)) }];
  const further = { ...forPeople(showing(isFurther)), id: `${id}-others`, title: `${title}: further solvers` };
  return [{ asInPaper: showing(({ csvOnly }) => !csvOnly), ...(quantities.some(isFurther) && { further }) }];
}

/** The paper's four tables, with the rows and columns that the folder has runs for. */
export function paperTables(evidence: Evidence): RowTables[] {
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
