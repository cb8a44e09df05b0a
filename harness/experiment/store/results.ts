import { join } from "node:path";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { readLines } from "../../common/files.ts";
import { type PlannedRun, plannedRuns } from "../plan/plan.ts";
import { hasManifest, type Manifest, readManifest } from "./manifest.ts";
import type { SolvedRecord } from "./record.ts";
import { isFailed, isSolved, parseRecord, type RunRecord } from "./record.ts";

export const RECORDS_FILE = "runs.jsonl";

/** The package's folders with the baselines on the whole benchmark, by rising effort. */
export const FOLDERS_BY_EFFORT = ["effort-2", "baseline", "effort-200", "full"];

export function storedFolder(name: string): string {
  return packagePath(`results/${name}`);
}

/** A planned run with its record, if it has one yet. */
export interface Run extends PlannedRun {
  record?: RunRecord;
}

export interface Results extends Manifest {
  runs: Run[];
}

export function withRecords(runs: PlannedRun[], records: ReadonlyMap<string, RunRecord>): Run[] {
  return runs.map((run) => ({ ...run, record: records.get(run.key) }));
}

export function recordsOf(runs: Run[]): RunRecord[] {
  return runs.flatMap(({ record }) => record ?? []);
}

export function solvedOf(runs: Run[]): SolvedRecord[] {
  return recordsOf(runs).filter(isSolved);
}

export function tallyOf(runs: Run[]): { runs: number; failed: number; missing: number } {
  const records = recordsOf(runs);
  return { runs: runs.length, failed: records.filter(isFailed).length, missing: runs.length - records.length };
}

/** The keys of the runs that need not be run again. */
export function finishedKeys({ runs }: Results, retryFailed: boolean = false): Set<string> {
  return new Set(runs.filter(({ record }) => (retryFailed ? isSolved(record) : record)).map(({ key }) => key));
}

/** Reads without locking or writing, so it also works on a folder that is being filled. */
export function readResults(folder: string): Results {
  const manifest = readManifest(folder);
  const records = new Map<string, RunRecord>();
  for (const line of readLines(join(folder, RECORDS_FILE))) {
    const record = parseRecord(line);
    if (record && !records.has(record.key)) records.set(record.key, record);
  }
  return { ...manifest, runs: withRecords(plannedRuns(manifest.plan), records) };
}

/** One of the package's own results folders. */
export function storedResults(name: string): Results | undefined {
  const folder = storedFolder(name);
  return hasManifest(folder) ? readResults(folder) : undefined;
}
