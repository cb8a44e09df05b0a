import { z } from "zod";
import { VARIANT_FIELDS } from "../plan/variants.ts";

const common = {
  instance: z.string(),
  ...VARIANT_FIELDS,
  solver: z.string(),
  replication: z.int(),
  seed: z.int(),
  budget: z.union([z.object({ timeMs: z.number() }), z.object({ work: z.number() })]),
  key: z.string(),
};

/** A schedule in a stored file. */
export const SCHEDULE_FIELDS = {
  makespan: z.number(),
  /** A team has `staffing` and `assignments` instead of this and `assignment`. */
  machine: z.int().nullish(),
  /** One of these two, as `nonPermutation` says. */
  sequence: z.array(z.number()).optional(),
  sequences: z.array(z.array(z.number())).optional(),
  assignment: z.array(z.number()).optional(),
  staffing: z.array(z.array(z.number()).readonly()).readonly().optional(),
  assignments: z.array(z.array(z.number()).nullable()).optional(),
};

const solvedSchema = z.object({
  ...common,
  status: z.enum(["optimal", "feasible"]),
  ...SCHEDULE_FIELDS,
  lowerBound: z.number(),
  iterations: z.number(),
  nodes: z.number().optional(),
  elapsedMs: z.number(),
  /** Older records lack it. */
  cpuMs: z.number().optional(),
  work: z.number(),
  stop: z.enum(["proof", "budget", "finished"]),
  trace: z.array(z.tuple([z.number(), z.number(), z.number()])),
});

const failedSchema = z.object({ ...common, status: z.enum(["error", "timeout", "invalid"]), message: z.string() });

const recordSchema = z.discriminatedUnion("status", [solvedSchema, failedSchema]);

export type SolvedRecord = z.infer<typeof solvedSchema>;
export type FailedRecord = z.infer<typeof failedSchema>;
/** One line of `runs.jsonl`. */
export type RunRecord = SolvedRecord | FailedRecord;

export function isSolved(record: RunRecord | undefined): record is SolvedRecord {
  return record?.status === "optimal" || record?.status === "feasible";
}

export function isFailed(record: RunRecord | undefined): record is FailedRecord {
  return record !== undefined && !isSolved(record);
}

/** `null` for a torn or damaged line. */
export function parseRecord(line: string): RunRecord | null {
  try {
    const data: unknown = JSON.parse(line);
    return recordSchema.safeParse(data).success ? (data as RunRecord) : null;
  } catch {
    return null;
  }
}

/** Whether two runs came to the same result. Timing plays no part. */
export function sameResult(a: RunRecord, b: RunRecord): boolean {
  if (!isSolved(a) || !isSolved(b)) return a.status === b.status;
  const result = (record: SolvedRecord): string => JSON.stringify(record, Object.keys(SCHEDULE_FIELDS));
  return result(a) === result(b);
}

/** For a record from before processor time was measured, the clock's time stands in. */
export function processorMs({ cpuMs, elapsedMs }: SolvedRecord): number {
  return cpuMs ?? elapsedMs;
}
