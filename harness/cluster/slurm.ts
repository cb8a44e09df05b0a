import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, messageOf } from "../../instance-gen/input-error.ts";
import { digest } from "../../instance-gen/instance.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { writeAtomically, writeJson } from "../common/files.ts";
import { shellWord } from "../common/shell.ts";
import { storableIn } from "../plan/experiment.ts";
import { plannedRuns } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import { splitIntoShards } from "../plan/shards.ts";
import { requireStartable } from "../run/engines.ts";
import { manifestWith } from "../run/runner.ts";
import { FolderLock } from "../store/lock.ts";
import { hasManifest } from "../store/manifest.ts";
import { mergeFolders } from "../store/merge.ts";
import { finishedKeys } from "../store/results.ts";
import { ResultsWriter } from "../store/results-writer.ts";

export interface Submission {
  shards: number;
  cpus: number;
  /** For both jobs, such as `--partition=short`. */
  sbatchOptions: string[];
  /** For `fsisp run`. */
  runOptions: string[];
  retryFailed: boolean;
  warn(text: string): void;
}

function slurm(command: string, args: string[], cwd: string): string {
  try {
    return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
  } catch (error) {
    const { code, stderr } = error as { code?: string; stderr?: string };
    throw new InputError(
      code === "ENOENT"
        ? `${command} was not found. Is Slurm installed here?`
        : `${command} failed: ${stderr?.trim() || messageOf(error)}`,
    );
  }
}

function refuseWhileQueued(jobsFile: string): void {
  if (!existsSync(jobsFile)) return;
  const queued = slurm("squeue", ["--noheader", "--all", "--format=%F"], ".").split("\n");
  const job = readFileSync(jobsFile, "utf8")
    .split(" ")
    .find((id) => queued.includes(id));
  if (job)
    throw new InputError(
      `job ${job} of the last submission is still in the queue. Wait for it, or cancel it with scancel.`,
    );
}

/** Shards count from 1, and Slurm's indices end below MaxArraySize. */
function withinArrayLimit(shards: number, warn: Submission["warn"]): number {
  const settings = slurm("scontrol", ["show", "config"], ".");
  const setting = (pattern: RegExp): number => Number(pattern.exec(settings)?.[1] ?? Infinity);
  const most = Math.min(setting(/^MaxArraySize\s*=\s*(\d+)/m) - 1, setting(/max_array_tasks=(\d+)/));
  if (most < 1)
    throw new InputError("this cluster allows no job arrays (MaxArraySize). Submit fsisp run --shard I/N yourself.");
  if (shards > most)
    warn(`this cluster's MaxArraySize allows ${most} shards, so the runs go into ${most} and not ${shards}.`);
  return Math.min(shards, most);
}

/** Slurm expands % in the whole path of a log, the working folder included. */
function logOption(work: string, pattern: string): string {
  return `--output=${join(realpathSync(work).replaceAll("%", "%%"), pattern)}`;
}

/** "1-3,7" for 1, 2, 3 and 7. */
function arrayRanges(indices: number[]): string {
  const all = new Set(indices);
  const ends = indices.filter((index) => !all.has(index + 1));
  return indices
    .filter((index) => !all.has(index - 1))
    .map((start, at) => (start === ends[at] ? start : `${start}-${ends[at]}`))
    .join(",");
}

function writeScripts(
  work: string,
  folder: string,
  { experiment }: Prepared,
  { shards, cpus, runOptions }: Submission,
): void {
  const fsisp = [process.execPath, packagePath("dist/harness/cli/main.js")].map(shellWord).join(" ");
  const target = shellWord(resolve(folder));
  const shard = `--shard "$SLURM_ARRAY_TASK_ID/${shards}" --out "shard-$SLURM_ARRAY_TASK_ID"`;
  const options = ["--concurrency", cpus, ...runOptions].join(" ");
  writeJson(join(work, "experiment.json"), storableIn(work, experiment));
  writeAtomically(
    join(work, "run.sh"),
    `#!/bin/sh\nexec ${fsisp} run --config experiment.json ${shard} --skip-done ${target} ${options}\n`,
  );
  // A shard that was cut off at its very start has no manifest, and must not stop the merge.
  writeAtomically(
    join(work, "merge.sh"),
    `#!/bin/sh\nexec ${fsisp} merge $(ls shard-*/manifest.json | cut -d/ -f1) --out ${target}\n`,
  );
}

async function submitMissing(prepared: Prepared, folder: string, submission: Submission): Promise<string> {
  const { shards, cpus, sbatchOptions, warn } = submission;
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
  const done = finishedKeys(await mergeFolders(earlier, folder, warn), submission.retryFailed);
  const missing = splitIntoShards(plannedRuns(prepared.plan), shards).map(
    (runs) => runs.filter(({ key }) => !done.has(key)).length,
  );
  const indices = missing.flatMap((runs, index) => (runs > 0 ? index + 1 : []));
  if (indices.length === 0) return `${folder} holds every run, so nothing was submitted.`;

  writeScripts(work, folder, prepared, submission);
  const sbatch = (...args: string[]): string =>
    slurm("sbatch", ["--parsable", ...sbatchOptions, ...args], work).split(";")[0];
  const array = sbatch(
    "--job-name=fsisp",
    `--array=${arrayRanges(indices)}`,
    `--cpus-per-task=${cpus}`,
    logOption(work, "run-%A-%a.log"),
    "run.sh",
  );
  writeAtomically(jobsFile, array);
  // After any ending, so that the runs of a shard that timed out are kept.
  const merge = sbatch(
    "--job-name=fsisp-merge",
    `--dependency=afterany:${array}`,
    logOption(work, "merge-%j.log"),
    "merge.sh",
  );
  writeAtomically(jobsFile, `${array} ${merge}`);
  const runs = missing.reduce((sum, count) => sum + count, 0);
  return `Submitted ${runs} runs in ${indices.length} shard(s) as job ${array}. Job ${merge} then merges them into ${folder}. Logs: ${work}`;
}

/** Submits the runs that the folder lacks as a job array with a dependent merge, and says what it did. */
export async function submit(prepared: Prepared, folder: string, submission: Submission): Promise<string> {
  if (resolve(folder).includes("\\"))
    throw new InputError("Slurm cannot write logs to a path with a backslash. Choose another folder.");
  await requireStartable(prepared);
  const shards = withinArrayLimit(submission.shards, submission.warn);
  const lock = await FolderLock.acquire(join(folder, "slurm"));
  try {
    return await submitMissing(prepared, folder, { ...submission, shards });
  } finally {
    lock.release();
  }
}
