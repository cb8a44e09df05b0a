import { mean } from "simple-statistics";
import {
  BENCHMARK,
  type Factors,
  INCOMPATIBILITIES,
  TAILLARD_GROUPS,
  VARIATIONS,
} from "../../instance-gen/benchmark.ts";
import { packageJson } from "../../instance-gen/package-files.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import type { InstanceInfo, NamedProblem } from "../experiment/plan/plan.ts";
import { variantOf, variantPlace } from "../experiment/plan/variants.ts";

/** A row of the paper's tables. A factor that is left out is averaged over. */
export type Row = Pick<Factors, "set"> & Partial<Pick<Factors, "variation" | "incompatibility" | "group">>;

export const TEAMS = [1, 2] as const;
export type Team = (typeof TEAMS)[number];

/** Carlier's instances, then Taillard's groups. */
export const GROUPS: Row[] = [{ set: "carlier" }, ...TAILLARD_GROUPS.map((group): Row => ({ set: "taillard", group }))];

/** The rows that are not means of others. */
export const ROWS: Row[] = VARIATIONS.flatMap((variation) =>
  GROUPS.flatMap((group) => INCOMPATIBILITIES.map((incompatibility) => ({ ...group, variation, incompatibility }))),
);

export const CARLIER: Row = { set: "carlier" };
export const TAILLARD: Row = { set: "taillard" };

export const MEAN_ROWS: Row[] = [
  { set: "carlier" },
  ...VARIATIONS.flatMap((variation) =>
    INCOMPATIBILITIES.map((incompatibility): Row => ({ set: "taillard", variation, incompatibility })),
  ),
];

function liesIn(part: Row, whole: Row): boolean {
  return (Object.entries(whole) as [keyof Row, unknown][]).every(([name, value]) => part[name] === value);
}

export function instancesOf(row: Row): string[] {
  return [...BENCHMARK].filter(([, factors]) => liesIn(factors, row)).map(([name]) => name);
}

export function rowKey({ set, variation, incompatibility, group }: Row, workers: number): string {
  return [set, variation, incompatibility, group, workers].map((factor) => factor ?? "all").join("/");
}

/** Where a run is listed: in the paper's row for its instances, and under its size for any other. */
export type Place = Variant & { row?: Row; jobs?: number; machines?: number };

export function placeOf(problem: NamedProblem, { inBenchmark, jobs, machines }: InstanceInfo): Place {
  if (!inBenchmark) return { ...variantOf(problem), jobs, machines };
  const { base, ...row } = BENCHMARK.get(problem.instance) as Factors;
  return { ...variantOf(problem), row };
}

/** The group of a size. Carlier's eight shops differ in size, and count as one. */
export function sizePlaceOf(problem: NamedProblem, { base, jobs, machines }: InstanceInfo): Place {
  return { ...variantOf(problem), ...(/^car\d$/.test(base) ? { row: CARLIER } : { jobs, machines }) };
}

export function byVariantAndSize(a: Place, b: Place): number {
  return variantPlace(a) - variantPlace(b) || (a.jobs ?? 0) - (b.jobs ?? 0) || (a.machines ?? 0) - (b.machines ?? 0);
}

const paper = packageJson<{ rows: Record<string, Record<string, number>> }>("data/paper.json").rows;

/** By column: a solver's name for its Rd, and `cplex_seconds`, `cplex_gap` and `lompen_seconds`. */
export function paperValues(row: Row, workers: number): Record<string, number | undefined> {
  return paper[rowKey(row, workers)] ?? {};
}

/** The mean of a column over the paper's rows that lie in `whole`. */
export function paperMean(column: string, whole: Row, workers: number): number {
  const rows = ROWS.filter((row) => liesIn(row, whole));
  return mean(rows.map((row) => paperValues(row, workers)[column] ?? Number.NaN));
}
