import { submit } from "../../cluster/slurm.ts";
import { prepare } from "../../plan/prepare.ts";
import { MAX_SHARDS } from "../../plan/shards.ts";
import { EXPERIMENT_FLAGS, experimentFrom } from "../experiment-flags.ts";
import { countFlag, parse, passedOn, SBATCH_FLAGS, SBATCH_OPTIONS } from "../parser.ts";
import { warn } from "../progress.ts";

export default async function slurm(args: string[]): Promise<number> {
  const flags = parse(args, "slurm", "", {
    shards: { ...countFlag("shards", "Tasks in the job array", MAX_SHARDS), default: 16 },
    ...SBATCH_FLAGS,
    ...EXPERIMENT_FLAGS,
  });
  const outcome = await submit(await prepare(experimentFrom(flags), warn), flags.out, {
    shards: flags.shards,
    cpus: flags.cpus,
    sbatchOptions: passedOn(flags, SBATCH_OPTIONS),
    runOptions: passedOn(flags, ["memory-mb", "retry-failed"]),
    retryFailed: flags["retry-failed"] ?? false,
    warn,
  });
  console.log(outcome);
  return 0;
}
