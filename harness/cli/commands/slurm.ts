import { warn } from "../../common/messages.ts";
import { submit } from "../../experiment/cluster/slurm.ts";
import { MAX_SHARDS } from "../../experiment/plan/shards.ts";
import { EXPERIMENT_FLAGS, preparedFrom } from "../experiment-flags.ts";
import { countFlag, parse, passedOn, SBATCH_FLAGS, SBATCH_OPTIONS } from "../parser.ts";

export default async function slurm(args: string[]): Promise<number> {
  const flags = parse(args, "slurm", "", {
    shards: { ...countFlag("shards", "Tasks in the job array", MAX_SHARDS), default: 16 },
    ...SBATCH_FLAGS,
    ...EXPERIMENT_FLAGS,
  });
  const outcome = await submit(await preparedFrom(flags, false), flags.out, {
    shards: flags.shards,
    cpus: flags.cpus,
    sbatchOptions: passedOn(flags, SBATCH_OPTIONS),
    runOptions: passedOn(flags, ["memory-mb", "retry-failed"]),
    rerun: flags.rerun ?? [],
    retryFailed: flags["retry-failed"] ?? false,
    warn,
  });
  console.log(outcome);
  return 0;
}
