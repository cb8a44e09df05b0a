// A user's schedules that beat the lists. They claim no bound, so the checker can confirm all that the file says.

import { z } from "zod";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { contentHash } from "../../../instance-gen/digest.ts";
import { at, InputError } from "../../../instance-gen/input-error.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import { requireKnownFormat, validated } from "../../../instance-gen/validate.ts";
import { checkSolution } from "../../checker.ts";
import { writeAtomically } from "../../common/files.ts";
import { VARIANT_FIELDS, variantKey } from "../plan/variants.ts";
import { SCHEDULE_FIELDS } from "./record.ts";

const RECORDS_FORMAT = 1;
/** In the working directory. */
export const OWN_RECORDS_FILE = "fsisp-records.json";

const ownRecordSchema = z.object({
  instance: z.string(),
  hash: z.string(),
  ...VARIANT_FIELDS,
  ...SCHEDULE_FIELDS,
  /** The solver, with its version, that found it. */
  scheduleBy: z.string(),
});

export type OwnRecord = z.infer<typeof ownRecordSchema>;

export function holdsOwnRecords(file: string): boolean {
  return readJson(file, (data) => Object.hasOwn(Object(data), "records"));
}

function check(record: OwnRecord): void {
  const instance = generateInstance(record.instance);
  if (contentHash(instance) !== record.hash) throw new InputError("its name does not give an instance with its hash.");
  const verdict = checkSolution(instance, record.workers, record, record);
  if (!verdict.valid) throw new InputError(`${verdict.reason}.`);
}

/** Refuses the file unless the checker passes every schedule. */
export function readOwnRecords(file: string): OwnRecord[] {
  return readJson(file, (data) => {
    requireKnownFormat(data, RECORDS_FORMAT);
    const { records } = validated(z.object({ records: z.array(ownRecordSchema) }), data);
    for (const record of records) at(`${record.instance}, ${variantKey(record)}`, () => check(record));
    return records;
  });
}

export function writeOwnRecords(file: string, records: OwnRecord[]): void {
  const lines = records.map((record) => JSON.stringify(record));
  writeAtomically(file, `{"formatVersion":${RECORDS_FORMAT},"records":[\n${lines.join(",\n")}\n]}\n`);
}
