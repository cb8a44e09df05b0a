import { join } from "node:path";
import { reproduce } from "../../paper/reproduce.ts";
import { EXPERIMENT_FLAGS } from "../experiment-flags.ts";
import { CONCURRENCY_FLAG, parse } from "../parser.ts";
import { publish } from "../publish.ts";

export default async function reproduceCommand(args: string[]): Promise<number> {
  const flags = parse(args, "reproduce", "", {
    preset: {
      choices: ["smoke", "default", "full", "paper"],
      default: "default",
      describe: "A sample, short budgets, full effort as counted work, or the paper's times",
    },
    out: { type: "string", describe: "The results folder (default: results/PRESET)" },
    "retry-failed": EXPERIMENT_FLAGS["retry-failed"],
    ...CONCURRENCY_FLAG,
  } as const);
  const { preset, concurrency } = flags;
  const folder = flags.out ?? join("results", preset);
  const { report, status } = await reproduce(preset, folder, { concurrency, retryFailed: flags["retry-failed"] });
  publish(report, join(folder, "report"));
  return status;
}
