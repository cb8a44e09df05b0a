// Every improvement of every run, as one tidy table. The first six columns have the names that IOHanalyzer's
// read_pure_csv uses. It takes `neval` under no other name, from 1, and at most once for each run.

import type { Improvement } from "../../solvers/model/budget.ts";
import { toCsv } from "../common/csv.ts";
import { percentAbove } from "../common/percent.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import { solvedOf } from "../experiment/store/results.ts";
import { variantName, variantSlug } from "../statistics/names-text.ts";
import type { Samples } from "../statistics/samples.ts";
import { runsIn, type Scope } from "../statistics/scope.ts";

const HEADER = [
  "algname",
  "fname",
  "dim",
  "run",
  "neval",
  "fval",
  "ms",
  "percent_above_best",
  "instance",
  "problem",
  "machines",
];
const RUNS_AT_A_TIME = 1000;

/** With the end of the run as its last. Where the work stood still, it is counted on by one, so that no point is lost. */
function pointsOf({ trace, elapsedMs, work, makespan }: SolvedRecord): Improvement[] {
  const points: Improvement[] = [];
  for (const [ms, spent, value] of trace)
    points.push([ms, Math.max(Math.ceil(spent), (points.at(-1)?.[1] ?? 0) + 1), value]);
  return work > (points.at(-1)?.[1] ?? 0) ? [...points, [elapsedMs, work, makespan]] : points;
}

export function tracesCsv(samples: Samples, scope: Scope): Uint8Array {
  const records = solvedOf(runsIn(scope, samples.results.runs));
  const chunks = [Buffer.from(toCsv([HEADER]))];
  for (let start = 0; start < records.length; start += RUNS_AT_A_TIME) {
    const rows = records.slice(start, start + RUNS_AT_A_TIME).flatMap((record) => {
      const { solver, instance, replication } = record;
      const { jobs, machines } = samples.info(instance);
      const [best, problem, name] = [
        samples.bestKnown(record),
        variantName(record),
        `${instance}-${variantSlug(record)}`,
      ];
      return pointsOf(record).map(([ms, work, makespan]) => [
        ...[solver, name, jobs, replication, work, makespan, ms],
        ...[Number(percentAbove(makespan, best).toFixed(4)), instance, problem, machines],
      ]);
    });
    chunks.push(Buffer.from(toCsv(rows)));
  }
  return Buffer.concat(chunks);
}
