import { join } from "node:path";
import { DEFAULT_SEED } from "../../../instance-gen/draw-workers.ts";
import { range } from "../../../instance-gen/instance.ts";
import { Samples } from "../../analysis/samples.ts";
import { type Draw, drawOf, spreadOf, writeSpread } from "../../analysis/spread.ts";
import { Catalogue } from "../../catalogue/catalogue.ts";
import { parseExperiment } from "../../plan/experiment.ts";
import { prepare } from "../../plan/prepare.ts";
import { execute } from "../execute.ts";
import { PART_FLAGS } from "../experiment-flags.ts";
import { BUDGET_FLAGS, CONCURRENCY_FLAG, countFlag, limitFrom, parse } from "../parser.ts";
import { note, warn } from "../progress.ts";

const SOLVER = "hybrid";
/** Twenty times the default preset's. */
const BUDGET = { paperWork: 400 };

export default async function spread(args: string[]): Promise<number> {
  const flags = parse(args, "spread", "", {
    out: { type: "string", demandOption: true, describe: "The folder for spread.json and the runs behind it" },
    seeds: { ...countFlag("seeds", "How many other master seeds", 1000, 2), default: 20 },
    instances: PART_FLAGS.instances,
    ...BUDGET_FLAGS,
    ...CONCURRENCY_FLAG,
  } as const);
  const budget = limitFrom(flags) ?? BUDGET;
  const draws: Draw[] = [];
  for (const seed of [DEFAULT_SEED, ...range(flags.seeds).map((index) => `spread-${index + 1}`)]) {
    note(`Master seed ${seed}`);
    const experiment = parseExperiment({
      name: "spread",
      seed,
      instances: flags.instances,
      solvers: [SOLVER],
      replications: 1,
      budget,
    });
    const { results, status } = await execute(await prepare(experiment, warn), join(flags.out, "draws", seed), {
      concurrency: flags.concurrency,
      retryFailed: true,
      advice: false,
    });
    if (status !== 0) return status;
    draws.push(drawOf(new Samples(results, new Catalogue([])), SOLVER));
  }
  const [benchmark, ...others] = draws;
  writeSpread(flags.out, spreadOf(benchmark, others, { solver: SOLVER, budget }));
  console.log(
    `Wrote the mean and standard deviation of ${benchmark.rows.size} rows to ${join(flags.out, "spread.json")}.`,
  );
  return 0;
}
