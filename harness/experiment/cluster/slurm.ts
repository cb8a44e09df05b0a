import { mkdirSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { digest } from "../../../instance-gen/digest.ts";
import { writeJson } from "../../common/files.ts";
import { shellWord } from "../../common/shell.ts";
import { storableIn } from "../plan/experiment.ts";
import { plannedRuns } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import { splitIntoShards } from "../plan/shards.ts";
import { requireStartable } from "../run/engines.ts";
import { manifestWith } from "../run/runner.ts";
import { FolderLock } from "../store/lock.ts";
import type { Manifest } from "../store/manifest.ts";
import { hasManifest } from "../store/manifest.ts";
import { mergeFolders } from "../store/merge.ts";
import { finishedKeys } from "../store/results.ts";
import { ResultsWriter } from "../store/results-writer.ts";
import type { ArrayOptions } from "./sbatch.ts";
import { refuseWhileQueued, shardsAllowed, submitArray } from "./sbatch.ts";

export interface Submission extends ArrayOptions {
  /** For `fsisp run`. */
  runOptions: string[];
  retryFailed: boolean;
  /** Solvers whose stored runs, in the folder and in earlier shards, are done again. */
  rerun: string[];
}

async function submitMissing(prepared: Prepared, folder: string, submission: Submission): Promise<string> {
  const { shards, cpus, warn } = submission;
  const jobsFile = join(folder, "slurm", "jobs");
  refuseWhileQueued(jobsFile);
  // Shards of another plan would conflict with these.
  const work = join(folder, "slurm", digest(prepared.plan));
  mkdirSync(work, { recursive: true });
  await ResultsWriter.update(
    folder,
    (stored) => manifestWith(prepared, stored, warn),
    () => {},
    warn,
  );
  const earlier = readdirSync(work)
    .filter((name) => name.startsWith("shard-"))
    .map((name) => join(work, name))
    .filter(hasManifest);
  const again = plannedRuns(prepared.plan).flatMap(({ solver, key }) => (submission.rerun.includes(solver) ? key : []));
  for (const one of again.length > 0 ? [folder, ...earlier] : []) {
    await ResultsWriter.update(
      one,
      (stored) => stored as Manifest,
      (writer) => writer.forget(again),
      warn,
    );
  }
  const done = finishedKeys(await mergeFolders(earlier, folder, warn), submission.retryFailed);
  const missing = splitIntoShards(plannedRuns(prepared.plan), shards).map(
    (runs) => runs.filter(({ key }) => !done.has(key)).length,
  );
  const indices = missing.flatMap((runs, index) => (runs > 0 ? index + 1 : []));
  if (indices.length === 0) return `${folder} holds every run, so nothing was submitted.`;

  writeJson(join(work, "experiment.json"), storableIn(work, prepared.experiment));
  const target = shellWord(resolve(folder));
  const shard = `--shard "$SLURM_ARRAY_TASK_ID/${shards}" --out "shard-$SLURM_ARRAY_TASK_ID"`;
  const options = ["--concurrency", cpus, ...submission.runOptions].join(" ");
  const [array, merge] = submitArray({
    ...submission,
    work,
    jobsFile,
    indices,
    task: `run --config experiment.json ${shard} --skip-done ${target} ${options}`,
    // A shard that was cut off at its very start has no manifest, and must not stop the merge.
    merge: `merge $(ls shard-*/manifest.json | cut -d/ -f1) --out ${target}`,
  });
  const runs = missing.reduce((sum, count) => sum + count, 0);
  return `Submitted ${runs} runs in ${indices.length} shard(s) as job ${array}. Job ${merge} then merges them into ${folder}. Logs: ${work}`;
}

/** Submits the runs that the folder lacks as a job array with a dependent merge, and says what it did. */
export async function submit(prepared: Prepared, folder: string, submission: Submission): Promise<string> {
  await requireStartable(prepared);
  const shards = shardsAllowed(folder, submission);
  const lock = await FolderLock.acquire(join(folder, "slurm"));
  try {
    return await submitMissing(prepared, folder, { ...submission, shards });
  } finally {
    lock.release();
  }
}
