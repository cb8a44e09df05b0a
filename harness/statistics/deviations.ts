// The average relative percentage deviation from the best-known makespans, as flow shop papers print it.

import { mean, sampleStandardDeviation } from "simple-statistics";
import { groupByValue } from "../../instance-gen/group-by.ts";
import { percentAbove } from "../common/percent.ts";
import { solvedOf } from "../experiment/store/results.ts";
import { meanOf } from "./inference.ts";
import type { ListName } from "./lists.ts";
import type { Place } from "./rows.ts";
import { byVariantAndSize, sizePlaceOf } from "./rows.ts";
import type { Measure, Sample, Samples } from "./samples.ts";
import type { Scope } from "./scope.ts";
import { splitByVariant } from "./scope.ts";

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

/** A value for a tighter problem is no record to beat, and a schedule that was not checked beats none. */
export function listBeatenBy(samples: Samples, sample: Sample, unchecked: ReadonlySet<string>): ListName | undefined {
  const beaten = sample.records.flatMap((record) => {
    const listed = samples.listedByOthers(record);
    return listed && !listed.ofTighter && record.makespan < listed.makespan && !unchecked.has(record.key) ? listed : [];
  });
  return beaten[0]?.list;
}
