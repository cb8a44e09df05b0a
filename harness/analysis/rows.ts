import {
  BENCHMARK,
  type Factors,
  INCOMPATIBILITIES,
  TAILLARD_GROUPS,
  VARIATIONS,
} from "../../instance-gen/benchmark.ts";
import { packageJson } from "../../instance-gen/package-files.ts";
import { team } from "../common/words.ts";
import type { InstanceInfo } from "../plan/plan.ts";

/** A row of the paper's tables. A factor that is left out is averaged over. */
export type Row = Pick<Factors, "set"> & Partial<Pick<Factors, "variation" | "incompatibility" | "group">>;

export const TEAMS = [1, 2] as const;
export type Team = (typeof TEAMS)[number];

const GROUP_SIZES = ["20×5", "20×10", "20×20", "50×5", "50×10", "50×20"];

/** Carlier's instances, then Taillard's groups. */
export const GROUPS: Row[] = [{ set: "carlier" }, ...TAILLARD_GROUPS.map((group): Row => ({ set: "taillard", group }))];

/** The rows that are not means of others. */
export const ROWS: Row[] = VARIATIONS.flatMap((variation) =>
  GROUPS.flatMap((group) => INCOMPATIBILITIES.map((incompatibility) => ({ ...group, variation, incompatibility }))),
);

export const MEAN_ROWS: Row[] = [
  { set: "carlier" },
  ...VARIATIONS.flatMap((variation) =>
    INCOMPATIBILITIES.map((incompatibility): Row => ({ set: "taillard", variation, incompatibility })),
  ),
];

export function instancesOf(row: Row): string[] {
  const wanted = Object.entries(row) as [keyof Row, unknown][];
  return [...BENCHMARK]
    .filter(([, factors]) => wanted.every(([name, value]) => factors[name] === value))
    .map(([name]) => name);
}

export function rowKey({ set, variation, incompatibility, group }: Row, workers: number): string {
  return [set, variation, incompatibility, group, workers].map((factor) => factor ?? "all").join("/");
}

export function groupName({ set, group }: Row): string {
  return set === "carlier" ? "Carlier" : group ? GROUP_SIZES[group - 1] : "Taillard";
}

export function rowName(row: Row, workers: number): string {
  return `${groupName(row)}, f = ${row.variation}, ${row.incompatibility}%, ${team(workers)}`;
}

/** The paper's row for its instances, and the size for any other. */
export function rowNameOf(instance: string, { inBenchmark, jobs, machines }: InstanceInfo, workers: number): string {
  return inBenchmark ? rowName(BENCHMARK.get(instance) as Factors, workers) : `${jobs}×${machines}, ${team(workers)}`;
}

const paper = packageJson<{ rows: Record<string, Record<string, number>> }>("data/paper.json").rows;

/** By column: a solver's name for its Rd, and `cplex_seconds`, `cplex_gap` and `lompen_seconds`. */
export function paperValues(row: Row, workers: number): Record<string, number | undefined> {
  return paper[rowKey(row, workers)] ?? {};
}
