import { join } from "node:path";
import { presetExperiment } from "../../plan/presets.ts";
import { execute } from "../execute.ts";
import { EXPERIMENT_FLAGS } from "../experiment-flags.ts";
import { CONCURRENCY_FLAG, parse } from "../parser.ts";
import { publish } from "../publish.ts";

export default async function reproduce(args: string[]): Promise<number> {
  const flags = parse(args, "reproduce", "", {
    preset: {
      choices: ["smoke", "default", "paper"],
      default: "default",
      describe: "A sample, scaled budgets, or the paper's",
    },
    out: { type: "string", describe: "The results folder (default: results/PRESET)" },
    "retry-failed": EXPERIMENT_FLAGS["retry-failed"],
    ...CONCURRENCY_FLAG,
  } as const);
  const folder = flags.out ?? join("results", flags.preset);
  const options = { concurrency: flags.concurrency, retryFailed: flags["retry-failed"] };
  const { results, status } = await execute(presetExperiment(flags.preset), folder, options);
  // The plotting library is large, and the runs should not wait for it.
  const { reportOf } = await import("../../report/report.ts");
  publish(reportOf(results), join(folder, "report"), "report");
  return status;
}
