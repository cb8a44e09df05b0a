import { join } from "node:path";
import { type PlannedRun, plannedRuns } from "../plan/plan.ts";
import { readLines } from "./files.ts";
import { type Manifest, readManifest } from "./manifest.ts";
import { parseRecord, type RunRecord } from "./record.ts";

export const RECORDS_FILE = "runs.jsonl";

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
