// The tables of a comparison that go into a paper as they are.

import { digest } from "../../instance-gen/digest.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import { count, fixed, listed } from "../common/words.ts";
import type { Verified } from "../experiment/store/verified.ts";
import type { Column, NumberCell, Table } from "../render/document.ts";
import { withCaveat } from "../render/document.ts";
import type { DeviationRow } from "../statistics/deviations.ts";
import { deviationsOf, listBeatenBy } from "../statistics/deviations.ts";
import { LIST_NAMES, referenceName, sourcesNote } from "../statistics/lists-text.ts";
import { markNotes, marksOf } from "../statistics/marks-text.ts";
import { sizeName, variantName, variantSlug } from "../statistics/names-text.ts";
import type { Place } from "../statistics/rows.ts";
import type { Sample, Samples } from "../statistics/samples.ts";
import type { Scope } from "../statistics/scope.ts";
import { splitByVariant } from "../statistics/scope.ts";
import { scopeText } from "../statistics/scope-text.ts";
import type { Comparison } from "./comparison.ts";

const SIGNIFICANCE_MARKS: Record<string, string> = {
  better: "+",
  worse: "−",
  "better by rank only": "?",
  "worse by rank only": "?",
};
const STAR = "★";

/** Values that print alike tie. A mean that lacks runs or instances does not take part. */
function withBestInBold(cells: NumberCell[], samples: Sample[]): NumberCell[] {
  const printed = cells.map(({ value, digits }, index) =>
    value !== null && samples[index].whole ? Number(fixed(value, digits)) : Infinity,
  );
  const least = Math.min(...printed);
  return cells.map((cell, index) => (printed[index] === least && least < Infinity ? { ...cell, bold: true } : cell));
}

/** From a list of cells for each statistic, each solver's cells side by side. */
function bySolver(statistics: NumberCell[][]): NumberCell[] {
  return statistics[0].flatMap((_, solver) => statistics.map((cells) => cells[solver]));
}

function significanceMark({ baselines }: Comparison, solver: string, place: Place): string {
  const matchup = baselines.find(({ baseline }) => baseline === solver);
  const contrast =
    matchup && [...matchup.sizes, ...matchup.problems].find((one) => digest(one.place) === digest(place));
  return SIGNIFICANCE_MARKS[contrast?.outcome ?? ""] ?? "";
}

/**
 * For each variant, to stand in a paper at its normal size: the means, whose marks are the tests of `comparison`, and with
 * replications their best and their spread.
 */
export function summaryTables(samples: Samples, whole: Scope, comparison: Comparison, caveats: string[]): Table[] {
  return splitByVariant(whole, samples.results.runs).flatMap(([variant, scope]) => {
    const groups = deviationsOf(samples, scope);
    const tableOf = (
      kind: string,
      columns: Column[],
      cellsOf: (row: DeviationRow) => NumberCell[],
      key: (rows: Table["rows"]) => string,
    ): Table => {
      const rows = groups.map((row) => ({
        cells: [sizeName(row.place) ?? "all", ...cellsOf(row)],
        summary: !sizeName(row.place),
      }));
      const table: Table = {
        kind: "table",
        id: `${kind}-${variantSlug(variant)}`,
        title: `Percent above ${referenceName(samples, scope.problems)}, ${variantName(variant)}`,
        scope: scopeText(samples, scope),
        forJournal: true,
        formats: ["tex"],
        columns: [{ label: "size", text: true }, ...columns],
        rows,
        notes: [`${key(rows)} ${sourcesNote(samples, scope)}`, ...markNotes(rows)],
      };
      return withCaveat(table, caveats);
    };
    const figures = ({ cells }: DeviationRow, name: "arpd" | "best" | "sd"): NumberCell[] => {
      const numbers = cells.map((cell) => ({ value: cell[name], digits: 2, marks: marksOf(cell.sample) }));
      return name === "sd"
        ? numbers
        : withBestInBold(
            numbers,
            cells.map(({ sample }) => sample),
          );
    };
    const means = tableOf(
      "means",
      scope.solvers.map((label) => ({ label })),
      (row) =>
        figures(row, "arpd").map((cell, index) => ({
          ...cell,
          marks: cell.marks + significanceMark(comparison, scope.solvers[index], row.place),
        })),
      (rows) => {
        const byRankOnly = rows.some(({ cells }) =>
          cells.some((cell) => typeof cell !== "string" && cell.marks?.includes("?")),
        );
        return (
          `Means over the instances. The lowest is bold. ${comparison.candidate} is significantly better (+) or worse (−) than the marked solver${byRankOnly ? ", or wins only one of rank test and mean Rd (?)" : ""}: ` +
          "Wilcoxon's signed-rank test over the base instances, with Holm's correction, p < 0.05."
        );
      },
    );
    if (groups.every(({ cells }) => cells.every(({ sd }) => sd === null))) return means;
    const spread = tableOf(
      "spread",
      scope.solvers.flatMap((group) => ["best", "SD"].map((label) => ({ label, group }))),
      (row) => bySolver([figures(row, "best"), figures(row, "sd")]),
      () =>
        "The best and the standard deviation (SD) of an instance's replications, averaged over the instances. The lowest is bold.",
    );
    return [means, spread];
  });
}

/** One for each variant: the makespans by instance. */
export function appendixTables(samples: Samples, whole: Scope, { checks }: Verified, caveats: string[]): Table[] {
  return splitByVariant(whole, samples.results.runs).map(([variant, scope]) => {
    const byInstance = scope.problems.map(({ instance }) =>
      scope.solvers.map((solver) => samples.of(solver, [instance], variant)),
    );
    const replicated = byInstance.flat().some(({ planned }) => planned > 1);
    const exact = (value: number | null): NumberCell => ({ value, digits: String(value).split(".")[1]?.length ?? 0 });
    const rows = scope.problems.map((problem, index) => {
      const own = byInstance[index];
      const bests = own.map((sample) => ({
        ...exact(sample.records.length > 0 ? Math.min(...sample.records.map(({ makespan }) => makespan)) : null),
        marks: marksOf(sample) + (listBeatenBy(samples, sample, checks.unchecked) ? STAR : ""),
      }));
      const means = own.map((sample, solver) => ({
        value: sample.mean(({ makespan }) => makespan),
        digits: bests[solver].digits + 1,
      }));
      const entry = samples.listed(problem);
      const known = exact(entry?.makespan ?? null);
      return {
        cells: [
          problem.instance,
          known,
          ...bySolver([withBestInBold(bests, own), ...(replicated ? [means] : [])]),
          entry ? LIST_NAMES[entry.list] : "",
        ],
      };
    });
    const columns = [
      { label: "instance", text: true },
      { label: "known", repeated: true },
      ...scope.solvers.flatMap((group) =>
        replicated ? ["best", "mean"].map((label) => ({ label, group })) : { label: group },
      ),
      { label: "known from", text: true, csvOnly: true },
    ];
    const beaten = byInstance.flatMap(
      (own) => own.map((sample) => listBeatenBy(samples, sample, checks.unchecked)).find(Boolean) ?? [],
    );
    const stars = [...groupBy(beaten, (list) => list)].map(
      ([list, { length }]) => `${LIST_NAMES[list]} on ${count(length, "instance")}`,
    );
    const notes = [
      `The shortest is bold. ${stars.length > 0 ? `${STAR} marks a makespan below ${listed(stars)}; other lists may hold lower ones. ` : ""}${sourcesNote(samples, scope)}`,
      ...markNotes(rows),
    ];
    const id = `makespans-${variantSlug(variant)}`;
    return withCaveat(
      {
        kind: "table",
        id,
        title: `Makespans by instance, ${variantName(variant)}`,
        scope: scopeText(samples, scope),
        forJournal: true,
        columns,
        rows,
        notes,
      },
      caveats,
    );
  });
}
