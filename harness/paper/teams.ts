// Teams: our makespans against those of 2014, and what each further worker costs.

import { mean } from "simple-statistics";
import { BENCHMARK, BENCHMARK_2014, type Factors, nameWithWorkers, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { percentAbove } from "../common/percent.ts";
import type { NamedProblem } from "../experiment/plan/plan.ts";
import { variantsIn } from "../experiment/plan/variants.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import { solvedOf } from "../experiment/store/results.ts";
import { GROUPS, instancesOf, type Row } from "../statistics/rows.ts";
import type { Sample, Samples } from "../statistics/samples.ts";

/** Some makespans against the published ones: the mean distance in percent, and on how many instances they lie where. */
export interface Standing {
  mean: number;
  below: number;
  equal: number;
  above: number;
}

export interface RowOf2014 {
  /** Without a set, all instances. */
  row: Partial<Row>;
  instances: number;
  /** Whether every instance of the row has a solved run. */
  whole: boolean;
  /** Of each instance's mean over the runs, and of the shortest schedule in the runs or the catalogue. */
  runs: Standing;
  best: Standing;
}

function standingOf(distances: number[]): Standing {
  const [below, equal, above] = [-1, 0, 1].map((sign) => distances.filter((one) => Math.sign(one) === sign).length);
  return { mean: mean(distances), below, equal, above };
}

export function rowsOf2014(samples: Samples, solver: string): RowOf2014[] {
  const posed = solvedOf(samples.results.runs).filter(
    (record) => record.solver === solver && samples.publishedIn2014(record) !== undefined,
  );
  const byName = groupBy(posed, ({ instance }) => samples.info(instance).nameIn2014 as string);
  const distance = (record: SolvedRecord, makespan: number): number =>
    percentAbove(makespan, samples.publishedIn2014(record) as number);
  const sets = new Set([...byName.keys()].map((name) => BENCHMARK_2014.get(name)?.set));
  const rows = VARIATIONS.flatMap((variation) => GROUPS.map((group) => ({ ...group, variation })));
  return [...rows, sets.size === 1 ? { set: [...sets][0] } : {}].flatMap((row, index) => {
    const names = instancesOf(row as Row).map((name) => `het-${name}`);
    const groups = names.flatMap((name) => (byName.has(name) ? [byName.get(name) as SolvedRecord[]] : []));
    if (groups.length === 0) return [];
    const makespansOf = (records: SolvedRecord[]): number[] => records.map(({ makespan }) => makespan);
    const shortest = (records: SolvedRecord[]): number =>
      Math.min(samples.entryFor(records[0])?.makespan ?? Infinity, ...makespansOf(records));
    return {
      row: index < rows.length ? row : {},
      instances: groups.length,
      whole: groups.length === names.length,
      runs: standingOf(groups.map((records) => distance(records[0], mean(makespansOf(records))))),
      best: standingOf(groups.map((records) => distance(records[0], shortest(records)))),
    };
  });
}

/** A team with one job order on one of the paper's Taillard shops, whose drawn workers can operate every machine. */
export function isCostProblem(
  samples: Samples,
  { instance, workers, staffingRule, nonPermutation }: NamedProblem,
): boolean {
  const drawn = instance.replace(/-w\d+$/, "");
  const { set, incompatibility, base }: Partial<Factors> = BENCHMARK.get(drawn) ?? {};
  const isDraw = instance === nameWithWorkers(drawn, workers) && base === samples.info(instance).base;
  return staffingRule !== undefined && !nonPermutation && set === "taillard" && incompatibility === 0 && isDraw;
}

export interface TeamCost extends Variant {
  row: Row;
  sample: Sample;
}

/** By f, size and team, where the solver has runs. */
export function teamCosts(samples: Samples, solver: string): TeamCost[] {
  const variants = variantsIn(
    samples.results.runs.filter((run) => run.solver === solver && isCostProblem(samples, run)),
  );
  const rows = VARIATIONS.flatMap((variation) => GROUPS.map((group) => ({ ...group, variation, incompatibility: 0 })));
  return rows.flatMap((row) =>
    variants.flatMap((variant) => {
      const names = instancesOf(row).map((name) => nameWithWorkers(name, variant.workers));
      const counts = (instance: string): boolean =>
        samples.info(instance) && isCostProblem(samples, { ...variant, instance });
      const sample = samples.of(
        solver,
        names.map((name) => (counts(name) ? name : "")),
        variant,
      );
      return sample.planned > 0 ? { ...variant, row, sample } : [];
    }),
  );
}
