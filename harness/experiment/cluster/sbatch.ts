// A job array with a job that merges after it.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, messageOf } from "../../../instance-gen/input-error.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { writeAtomically } from "../../common/files.ts";
import { shellWord } from "../../common/shell.ts";

export interface ArrayOptions {
  shards: number;
  cpus: number;
  /** For both jobs, such as `--partition=short`. */
  sbatchOptions: string[];
  warn(text: string): void;
}

interface JobArray extends Pick<ArrayOptions, "cpus" | "sbatchOptions"> {
  /** The folder of the scripts and logs. */
  work: string;
  jobsFile: string;
  indices: number[];
  /** The arguments of fsisp, as shell text. */
  task: string;
  merge: string;
}

function slurm(command: string, args: string[], cwd: string): string {
  // SQUEUE_PARTITION and its like would hide jobs from us. SBATCH_ACCOUNT and its like are the user's choice, and stay.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("SQUEUE_")));
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" }).trim();
  } catch (error) {
    const { code, stderr } = error as { code?: string; stderr?: string };
    throw new InputError(
      code === "ENOENT"
        ? `${command} was not found. Is Slurm installed here?`
        : `${command} failed: ${stderr?.trim() || messageOf(error)}`,
    );
  }
}

export function refuseWhileQueued(jobsFile: string): void {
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
export function shardsAllowed(folder: string, { shards, warn }: ArrayOptions): number {
  if (resolve(folder).includes("\\"))
    throw new InputError("Slurm cannot write logs to a path with a backslash. Choose another folder.");
  const settings = slurm("scontrol", ["show", "config"], ".");
  const setting = (pattern: RegExp): number => Number(pattern.exec(settings)?.[1] ?? Infinity);
  const most = Math.min(setting(/^MaxArraySize\s*=\s*(\d+)/m) - 1, setting(/max_array_tasks=(\d+)/));
  if (most < 1)
    throw new InputError("this cluster allows no job arrays (MaxArraySize). Submit each --shard I/N yourself.");
  if (shards > most)
    warn(`this cluster's MaxArraySize allows ${most} shards, so the work goes into ${most} and not ${shards}.`);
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

/** Returns the ids of the two jobs. */
export function submitArray({ work, jobsFile, indices, cpus, sbatchOptions, task, merge }: JobArray): [string, string] {
  const fsisp = [process.execPath, packagePath("dist/harness/cli/main.js")].map(shellWord).join(" ");
  const sbatch = (script: string, command: string, log: string, ...args: string[]): string => {
    writeAtomically(join(work, script), `#!/bin/sh\nexec ${fsisp} ${command}\n`);
    return slurm("sbatch", ["--parsable", ...sbatchOptions, ...args, logOption(work, log), script], work).split(";")[0];
  };
  const size = [`--array=${arrayRanges(indices)}`, `--cpus-per-task=${cpus}`];
  const array = sbatch("run.sh", task, "run-%A-%a.log", "--job-name=fsisp", ...size);
  writeAtomically(jobsFile, array);
  // After any ending, so that the work of a shard that timed out is kept.
  const after = `--dependency=afterany:${array}`;
  const merging = sbatch("merge.sh", merge, "merge-%j.log", "--job-name=fsisp-merge", after);
  writeAtomically(jobsFile, `${array} ${merging}`);
  return [array, merging];
}
