// The average relative percentage deviation from the best-known makespans, as flow shop papers print it.

import { mean, sampleStandardDeviation } from "simple-statistics";
import { groupBy, groupByValue } from "../../instance-gen/group-by.ts";
import { percentAbove } from "../common/percent.ts";
import type { NamedProblem } from "../plan/plan.ts";
import { solvedOf } from "../store/results.ts";
import type { Place } from "./rows.ts";
import { byVariantAndSize, sizePlaceOf } from "./rows.ts";
import type { Listed, Measure, Sample, Samples } from "./samples.ts";
import type { Scope } from "./scope.ts";
import { splitByVariant } from "./scope.ts";
import { meanOf } from "./statistics.ts";

/** Each figure is taken over an instance's replications, and then averaged over the instances. */
export interface Deviation {
  sample: Sample;
  best: number | null;
  arpd: number | null;
  /** `null` with one replication. */
  sd: number | null;
}

export interface DeviationRow {
  /** Without a size, all instances of a variant. */
  place: Place;
  instances: number;
  /** By solver. */
  cells: Deviation[];
}

function deviationOf(sample: Sample, measure: Measure): Deviation {
  const byInstance = sample.runs.map((runs) => solvedOf(runs).map(measure)).filter(({ length }) => length > 0);
  return {
    sample,
    best: meanOf(byInstance.map((values) => Math.min(...values))),
    arpd: meanOf(byInstance.map(mean)),
    sd: meanOf(byInstance.filter(({ length }) => length > 1).map(sampleStandardDeviation)),
  };
}

export function deviationsOf(samples: Samples, scope: Scope): DeviationRow[] {
  // A run that beats a listed value must show as negative, so the folder's best is only the last resort.
  const measure: Measure = (record) =>
    percentAbove(record.makespan, samples.listed(record)?.makespan ?? samples.bestKnown(record));
  return splitByVariant(scope, samples.results.runs).flatMap(([variant, { problems }]) => {
    const sizes = groupByValue(problems, (problem) => sizePlaceOf(problem, samples.info(problem.instance)));
    return [...sizes.sort(([a], [b]) => byVariantAndSize(a, b)), [variant, problems] as const].map(
      ([place, members]) => {
        const names = members.map(({ instance }) => instance);
        const cells = scope.solvers.map((solver) => deviationOf(samples.of(solver, names, variant), measure));
        return { place, instances: names.length, cells };
      },
    );
  });
}

/** How many problems have their best-known makespan from each source. */
export function sourcesOf(samples: Samples, problems: NamedProblem[]): [Listed["source"] | "folder", number][] {
  const bySource = groupBy(problems, (problem) => samples.listed(problem)?.source ?? "folder");
  return [...bySource].map(([source, { length }]) => [source, length]);
}

/** A list for one job order sets no record where jobs may pass, and a schedule that was not checked breaks none. */
export function isNewBest(samples: Samples, sample: Sample, unchecked: ReadonlySet<string>): boolean {
  return sample.records.some((record) => {
    const listed = samples.listed(record);
    return listed && listed.source !== "one order" && record.makespan < listed.makespan && !unchecked.has(record.key);
  });
}
