// Repeats the benchmark with other master seeds.

import { join } from "node:path";
import { DEFAULT_SEED } from "../../instance-gen/draw-workers.ts";
import { range } from "../../instance-gen/instance.ts";
import { note, warn } from "../common/messages.ts";
import type { BudgetRule } from "../experiment/plan/budget-rule.ts";
import { parseExperiment } from "../experiment/plan/experiment.ts";
import { prepare } from "../experiment/plan/prepare.ts";
import { execute } from "../experiment/run/execute.ts";
import { Catalogue } from "../experiment/store/catalogue.ts";
import { Samples } from "../statistics/samples.ts";
import type { Draw } from "./spread.ts";
import { drawOf, spreadOf, writeSpread } from "./spread.ts";

const SOLVER = "hybrid";
/** Twenty times the default preset's. */
const BUDGET = { paperWork: 400 };

export interface SpreadOptions {
  seeds: number;
  instances?: readonly string[];
  budget?: BudgetRule;
  concurrency: number;
}

/** Gives the exit status. */
export async function measureSpread(folder: string, options: SpreadOptions): Promise<number> {
  const { instances, budget = BUDGET, concurrency } = options;
  const draws: Draw[] = [];
  for (const seed of [DEFAULT_SEED, ...range(options.seeds).map((index) => `spread-${index + 1}`)]) {
    note(`Master seed ${seed}`);
    const experiment = parseExperiment({ name: "spread", seed, instances, solvers: [SOLVER], replications: 1, budget });
    const { results, status } = await execute(await prepare(experiment, warn), join(folder, "draws", seed), {
      concurrency,
      retryFailed: true,
      advice: false,
    });
    if (status !== 0) return status;
    draws.push(drawOf(new Samples(results, new Catalogue([])), SOLVER));
  }
  const [benchmark, ...others] = draws;
  writeSpread(folder, spreadOf(benchmark, others, { solver: SOLVER, budget }));
  console.log(
    `Wrote the mean and standard deviation of ${benchmark.rows.size} rows to ${join(folder, "spread.json")}.`,
  );
  return 0;
}
