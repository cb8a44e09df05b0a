import { appendFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isThere, readLines, writeLines } from "../../common/files.ts";
import { refuseIfInput, removeOutput, writeOutput } from "../../common/outputs.ts";
import { type PlannedRun, plannedRuns } from "../plan/plan.ts";
import { FolderLock } from "./lock.ts";
import { distinctSystems, hasManifest, type Manifest, readManifest, type System, writeManifest } from "./manifest.ts";
import { isSolved, parseRecord, type RunRecord } from "./record.ts";
import { RECORDS_FILE, type Results, readResults, recordsOf, withRecords } from "./results.ts";
import { runsCsv } from "./runs-csv.ts";

/** Holds every line that left `runs.jsonl`. A record returns from there when its run is planned again. */
const SUPERSEDED_FILE = "superseded.jsonl";
const CSV_FILE = "runs.csv";

/** The only writer of a results folder. Whenever it is stopped, the folder can be opened again. */
export class ResultsWriter {
  private readonly records = new Map<string, RunRecord>();
  private readonly runs: PlannedRun[];

  private constructor(
    private readonly folder: string,
    private readonly lock: FolderLock,
    private readonly manifest: Manifest,
  ) {
    this.runs = plannedRuns(manifest.plan);
  }

  /**
   * Locks the folder, brings it in line with the manifest that `update` makes from the stored one, and lets `write`
   * add records. If `write` throws, they stay in the order in which they came.
   */
  static async update(
    folder: string,
    update: (stored: Manifest | null) => Manifest,
    write: (writer: ResultsWriter) => void | Promise<void>,
    warn: (text: string) => void,
  ): Promise<Results> {
    const lock = await FolderLock.acquire(folder);
    try {
      const stored = hasManifest(folder) ? readManifest(folder) : null;
      const writer = new ResultsWriter(folder, lock, update(stored));
      refuseIfInput(writer.path(CSV_FILE));
      // It would be out of date from the next record on.
      writer.updateCsv(() => writer.removeCsv(stored, warn));
      writer.load(warn);
      await write(writer);
      return writer.finish(warn);
    } finally {
      lock.release();
    }
  }

  recordOf(key: string): RunRecord | undefined {
    return this.records.get(key);
  }

  addSystem(system: System): void {
    this.manifest.systems = distinctSystems([...this.manifest.systems, system]);
    writeManifest(this.folder, this.manifest);
  }

  append(record: RunRecord): void {
    this.lock.assertHeld();
    appendFileSync(this.path(RECORDS_FILE), `${JSON.stringify(record)}\n`);
    this.records.set(record.key, record);
  }

  /** Sets the records of these runs aside for good, to make room for new ones. */
  forget(keys: string[]): void {
    const records = keys.flatMap((key) => this.records.get(key) ?? []);
    if (records.length === 0) return;
    const forgotten = new Set(keys);
    const lines = [...readLines(this.path(SUPERSEDED_FILE)), ...records.map((record) => JSON.stringify(record))];
    // Wrapped, a line is no record, and so it does not come back after an interruption.
    const wrapped = lines.map((line) => (forgotten.has(parseRecord(line)?.key ?? "") ? `{"replaced":${line}}` : line));
    writeLines(this.path(SUPERSEDED_FILE), [...new Set(wrapped)]);
    for (const { key } of records) this.records.delete(key);
    this.rewrite();
  }

  private path(file: string): string {
    return join(this.folder, file);
  }

  private load(warn: (text: string) => void): void {
    const planned = new Set(this.runs.map(({ key }) => key));
    const adopt = (record: RunRecord | null): boolean => {
      if (!record || !planned.has(record.key) || this.records.has(record.key)) return false;
      this.records.set(record.key, record);
      return true;
    };
    const leftOver = readLines(this.path(RECORDS_FILE)).filter((line) => !adopt(parseRecord(line)));
    for (const record of readLines(this.path(SUPERSEDED_FILE)).map(parseRecord)) {
      if (record && isSolved(record)) adopt(record);
    }
    if (leftOver.length > 0) {
      this.setAside(leftOver);
      warn(`moved ${leftOver.length} outdated or damaged line(s) to ${this.path(SUPERSEDED_FILE)}.`);
    }
    writeManifest(this.folder, this.manifest);
    this.rewrite();
  }

  private setAside(lines: string[]): void {
    const file = this.path(SUPERSEDED_FILE);
    writeLines(file, [...new Set([...readLines(file), ...lines])]);
  }

  /** Writes the records in the plan's order, which does not depend on when they came. */
  private rewrite(): Results {
    this.lock.assertHeld();
    const runs = withRecords(this.runs, this.records);
    const lines = recordsOf(runs).map((record) => JSON.stringify(record));
    writeLines(this.path(RECORDS_FILE), lines);
    return { ...this.manifest, runs };
  }

  private finish(warn: (text: string) => void): Results {
    const results = this.rewrite();
    if (!this.updateCsv(() => writeOutput(this.path(CSV_FILE), runsCsv(results), warn))) {
      warn(
        `${this.path(CSV_FILE)} is open in another program, such as Excel, so it is out of date. ` +
          `All runs are safe in ${RECORDS_FILE}. Close it, and repeat the command.`,
      );
    }
    return results;
  }

  private removeCsv(stored: Manifest | null, warn: (text: string) => void): void {
    const file = this.path(CSV_FILE);
    // A folder that was copied or cloned has lost its stamps, but its records show whether the file was edited.
    if (stored && isThere(file) && readFileSync(file, "utf8") === runsCsv(readResults(this.folder))) rmSync(file);
    else removeOutput(file, warn);
  }

  /** The CSV file is only a copy, so a spreadsheet that holds it open must not stop the runs. Tells whether it worked. */
  private updateCsv(change: () => void): boolean {
    try {
      change();
      return true;
    } catch (error) {
      if (["EBUSY", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) return false;
      throw error;
    }
  }
}
