// What it gains to let jobs pass, against the best permutation schedule that we know.

import { VARIATIONS } from "../../instance-gen/benchmark.ts";
import { percentAbove } from "../common/percent.ts";
import type { Row, Team } from "../statistics/rows.ts";
import { GROUPS, instancesOf, TEAMS } from "../statistics/rows.ts";
import type { Measure, Samples } from "../statistics/samples.ts";

export interface Gain {
  /** Without a group, all instances. */
  row: Partial<Row>;
  workers: Team;
  /** In percent of the permutation makespan: the mean of the runs, and that of the best-known schedules with passing. */
  ofRuns: number;
  ofBestKnown: number;
  largest: number;
  /** The share of the instances, in percent, whose best-known schedule with passing is proved optimal. */
  proved: number;
  whole: boolean;
}

/** Of one solver's runs on the benchmark's instances. Draws that the catalogue does not know have no gain to show. */
export function gainsOf(samples: Samples, solver: string): Gain[] {
  const rows = VARIATIONS.flatMap((variation) => GROUPS.map((group) => ({ ...group, variation })));
  return TEAMS.flatMap((workers) =>
    [...rows, {}].flatMap((row) => {
      const known = (instance: string): boolean =>
        samples.info(instance)?.inBenchmark && samples.entryFor({ instance, workers }) !== undefined;
      const names = instancesOf(row as Row).map((name) => (known(name) ? name : ""));
      const sample = samples.of(solver, names, { workers, nonPermutation: true });
      if (sample.records.length === 0) return [];
      const gain = (makespan: number, instance: string): number =>
        -percentAbove(makespan, samples.bestKnown({ instance, workers }));
      const ofBest: Measure = (record) => gain(samples.bestKnown(record), record.instance);
      return {
        row,
        workers,
        ofRuns: sample.mean(({ makespan, instance }) => gain(makespan, instance)) as number,
        ofBestKnown: sample.mean(ofBest) as number,
        largest: Math.max(...sample.records.map(ofBest)),
        proved: sample.mean((record) => (samples.entryFor(record)?.proved ? 100 : 0)) as number,
        whole: sample.whole,
      };
    }),
  );
}
