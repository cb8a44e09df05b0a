// What the reports call things.

import type { Variant } from "../../solvers/model/problem.ts";
import { count, pValue, team } from "../common/words.ts";
import type { BudgetRule } from "../experiment/plan/budget-rule.ts";
import type { NumberCell } from "../render/document.ts";
import type { Place, Row } from "./rows.ts";

const GROUP_SIZES = ["20×5", "20×10", "20×20", "50×5", "50×10", "50×20"];

export function groupName({ set, group }: Row): string {
  return set === "carlier" ? "Carlier" : group ? GROUP_SIZES[group - 1] : "Taillard";
}

export const RULE_NAMES = { separate: "alone", any: "alone or in pairs" };

/** "two workers" share a machine. Else it is "two workers alone", or "5 workers alone or in pairs". */
export function teamName({ workers, staffingRule }: Variant): string {
  return staffingRule ? `${team(workers)} ${RULE_NAMES[staffingRule]}` : team(workers);
}

export function variantName(variant: Variant): string {
  return variant.nonPermutation ? `${teamName(variant)}, passing` : teamName(variant);
}

/** For the names of files: "two-workers-passing". */
export function variantSlug(variant: Variant): string {
  return variantName(variant).replace(/\W+/g, "-");
}

export function sizeName({ row, jobs, machines }: Place): string | undefined {
  return row ? groupName(row) : jobs === undefined ? undefined : `${jobs}×${machines}`;
}

export function placeName(place: Place): string {
  const { row } = place;
  const factors = row?.variation ? [`f = ${row.variation}, ${row.incompatibility}%`] : [];
  return [sizeName(place) ?? [], factors, variantName(place)].flat().join(", ");
}

/** "12 times", "2.5 times". */
export function times(factor: number): string {
  return `${count(Number(factor.toPrecision(factor < 100 ? 2 : 3)))} times`;
}

export function pCell(p: number): NumberCell {
  return { value: p, digits: 3, shown: pValue(p) };
}

export function wholeCell(value: number | null): NumberCell {
  return { value, digits: 0 };
}

export function describeBudget(rule: BudgetRule, longBudget: boolean = false): string {
  const formula = longBudget ? "3·n·m²" : "3·n·m";
  if ("timeMs" in rule) return rule.timeMs >= 1000 ? `${rule.timeMs / 1000} s` : `${rule.timeMs} ms`;
  if ("work" in rule) return `${rule.work} units of work`;
  if ("timeFactor" in rule) return `${rule.timeFactor} × n·m/2 ms`;
  if ("paperWork" in rule) return `${rule.paperWork} × ${formula} units of work`;
  return rule.paperTime === 1 ? `${formula} ms` : `${rule.paperTime} × ${formula} ms`;
}
