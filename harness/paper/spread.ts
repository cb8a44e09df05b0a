import { existsSync } from "node:fs";
import { join } from "node:path";
import { mean, sampleStandardDeviation } from "simple-statistics";
import { z } from "zod";
import { readJson } from "../../instance-gen/readers/text-file.ts";
import { requireKnownFormat, validated } from "../../instance-gen/validate.ts";
import { writeJson } from "../common/files.ts";
import { budgetRuleSchema } from "../experiment/plan/budget-rule.ts";
import { MEAN_ROWS, ROWS, rowKey, TEAMS } from "../statistics/rows.ts";
import type { Samples } from "../statistics/samples.ts";

const SPREAD_FORMAT = 1;

const spreadSchema = z.object({
  solver: z.string(),
  budget: budgetRuleSchema,
  seeds: z.array(z.string()).min(2),
  /** Not among `seeds`. It shows what the same solver gives on the instances of the tables. */
  benchmarkSeed: z.string(),
  /** Rd by table row; `draws` has one value for each seed. */
  rows: z.record(
    z.string(),
    z.object({ mean: z.number(), sd: z.number(), benchmark: z.number(), draws: z.array(z.number()) }),
  ),
});

export type Spread = z.infer<typeof spreadSchema>;

/** One repetition of the benchmark: its master seed, and the Rd of each row that it covers. */
export interface Draw {
  seed: string;
  rows: Map<string, number>;
}

export function drawOf(samples: Samples, solver: string): Draw {
  const rows = new Map<string, number>();
  for (const row of [...ROWS, ...MEAN_ROWS]) {
    for (const workers of TEAMS) {
      const sample = samples.ofRow(solver, row, workers);
      if (sample.whole) rows.set(rowKey(row, workers), sample.mean(samples.rd) as number);
    }
  }
  return { seed: samples.results.plan.seed, rows };
}

export function spreadOf(benchmark: Draw, draws: Draw[], setUp: Pick<Spread, "solver" | "budget">): Spread {
  const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;
  const rows = [...benchmark.rows].map(([key, own]) => {
    const values = draws.map((draw) => rounded(draw.rows.get(key) as number));
    return [
      key,
      {
        mean: rounded(mean(values)),
        sd: rounded(sampleStandardDeviation(values)),
        benchmark: rounded(own),
        draws: values,
      },
    ];
  });
  return {
    ...setUp,
    seeds: draws.map(({ seed }) => seed),
    benchmarkSeed: benchmark.seed,
    rows: Object.fromEntries(rows),
  };
}

export function writeSpread(folder: string, spread: Spread): void {
  writeJson(join(folder, "spread.json"), { formatVersion: SPREAD_FORMAT, ...spread });
}

export function readSpread(folder: string): Spread | undefined {
  const file = join(folder, "spread.json");
  if (!existsSync(file)) return undefined;
  return readJson(file, (data) => {
    requireKnownFormat(data, SPREAD_FORMAT);
    return validated(spreadSchema, data);
  });
}
