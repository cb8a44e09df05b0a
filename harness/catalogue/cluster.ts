import { join, resolve } from "node:path";
import { range } from "../../instance-gen/instance.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import { shellWord } from "../common/shell.ts";
import type { ArrayOptions } from "../experiment/cluster/sbatch.ts";
import { refuseWhileQueued, shardsAllowed, submitArray } from "../experiment/cluster/sbatch.ts";
import type { Selection } from "./shards.ts";
import { openEntries, shardFolder } from "./shards.ts";

const jobsFileOf = (catalogue: string): string => join(shardFolder(catalogue), "jobs");

export function refuseWhileProofsQueued(catalogue: string): void {
  refuseWhileQueued(jobsFileOf(catalogue));
}

/** Submits the open trees of the instances that `patterns` match as a job array with a merge, and says what it did. */
export function submitProofs(
  selection: Selection,
  patterns: readonly string[],
  limit: Limit,
  options: ArrayOptions,
): string {
  const open = openEntries(selection).length;
  if (open === 0) return "All these entries are proved, so nothing was submitted.";
  const work = shardFolder(selection.file);
  const shards = shardsAllowed(work, options);
  const bounds = `bounds --file ${shellWord(resolve(selection.file))}`;
  const which = `--instances ${patterns.map(shellWord).join(" ")} --workers ${selection.workers.join(" ")}`;
  const budget = "work" in limit ? `--work ${limit.work}` : `--time-ms ${limit.timeMs}`;
  const [array, merge] = submitArray({
    ...options,
    work,
    jobsFile: jobsFileOf(selection.file),
    indices: range(shards).map((index) => index + 1),
    task: `${bounds} ${which} ${budget} --concurrency ${options.cpus} --shard "$SLURM_ARRAY_TASK_ID/${shards}"`,
    merge: `${bounds} --merge`,
  });
  return `Submitted ${open} open entries in ${shards} shard(s) as job ${array}. Job ${merge} then merges them into ${selection.file}. Logs: ${work}`;
}
