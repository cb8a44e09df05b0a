// The average relative percentage deviation from the best-known makespans, as flow shop papers print it.

import { groupBy, groupByValue } from "../../instance-gen/group-by.ts";
import type { Variant } from "../../solvers/solver.ts";
import { variantKey, variantOf } from "../../solvers/solver.ts";
import type { NamedProblem } from "../plan/plan.ts";
import { problemOf } from "../plan/plan.ts";
import type { Measure, Sample, Samples } from "./samples.ts";
import { percentAbove } from "./samples.ts";

/** Carlier's eight shops differ in size, and count as one group. Without either field, it is all instances. */
export type SizeGroup = { carlier?: true; size?: [jobs: number, machines: number] };

export interface DeviationRow extends SizeGroup {
  variant: Variant;
  instances: number;
  /** By solver. */
  cells: { sample: Sample; arpd: number | null }[];
}

export interface Deviations {
  solvers: string[];
  rows: DeviationRow[];
  /** How many problems have their best-known makespan from each source. */
  sources: Map<"user" | "published" | "catalogue" | "folder", number>;
}

export function deviationsOf(samples: Samples, solvers: string[]): Deviations {
  const runs = samples.results.runs.filter(({ solver }) => solvers.includes(solver));
  const problems = [...groupBy(runs, problemOf).values()].map(([run]) => run);
  // A run that beats a listed value must show as negative, so the folder's best is only the last resort.
  const deviation: Measure = (record) =>
    percentAbove(record.makespan, samples.listed(record)?.makespan ?? samples.bestKnown(record));
  const groupOf = ({ instance }: NamedProblem): SizeGroup => {
    const { base, jobs, machines } = samples.info(instance);
    return /^car\d$/.test(base) ? { carlier: true } : { size: [jobs, machines] };
  };
  const bySize = ({ size: a = [0, 0] }: SizeGroup, { size: b = [0, 0] }: SizeGroup): number =>
    a[0] - b[0] || a[1] - b[1];
  const rows = groupByValue(problems, variantOf)
    .sort(([a], [b]) => variantKey(a) - variantKey(b))
    .flatMap(([variant, own]) => {
      const groups = groupByValue(own, groupOf).sort(([a], [b]) => bySize(a, b));
      return [...groups, [{}, own] as const].map(([group, members]): DeviationRow => {
        const names = members.map(({ instance }) => instance);
        const cells = solvers
          .map((solver) => samples.of(solver, names, variant))
          .map((sample) => ({ sample, arpd: sample.mean(deviation) }));
        return { ...group, variant, instances: names.length, cells };
      });
    });
  const bySource = groupBy(problems, (problem) => samples.listed(problem)?.source ?? "folder");
  return { solvers, rows, sources: new Map([...bySource].map(([source, { length }]) => [source, length])) };
}
