import { submit } from "../../cluster/slurm.ts";
import { prepare } from "../../plan/prepare.ts";
import { MAX_SHARDS } from "../../plan/shards.ts";
import { EXPERIMENT_FLAGS, experimentFrom } from "../experiment-flags.ts";
import { countFlag, parse } from "../parser.ts";
import { warn } from "../progress.ts";

export default async function slurm(args: string[]): Promise<number> {
  const flags = parse(args, "slurm", "", {
    shards: { ...countFlag("shards", "Tasks in the job array", MAX_SHARDS), default: 16 },
    cpus: { ...countFlag("cpus", "Cores of each task", 1024), default: 1 },
    partition: { type: "string", describe: "Passed to sbatch" },
    account: { type: "string", describe: "Passed to sbatch" },
    time: { type: "string", describe: "The time limit of each task, as sbatch takes it" },
    ...EXPERIMENT_FLAGS,
  });
  const passed = (names: ("partition" | "account" | "time" | "memory-mb" | "retry-failed")[]): string[] =>
    names.filter((name) => flags[name] !== undefined).map((name) => `--${name}=${flags[name]}`);
  const outcome = await submit(await prepare(experimentFrom(flags), warn), flags.out, {
    shards: flags.shards,
    cpus: flags.cpus,
    sbatchOptions: passed(["partition", "account", "time"]),
    runOptions: passed(["memory-mb", "retry-failed"]),
    retryFailed: flags["retry-failed"] ?? false,
    warn,
  });
  console.log(outcome);
  return 0;
}
