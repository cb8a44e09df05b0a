import { InputError } from "./input-error.ts";

export const LIMITS = {
  jobs: 5000,
  machines: 200,
  workers: 200,
  /** Jobs × machines × operators. A few rows of factors would otherwise fill the memory. */
  times: 3_200_000,
  /** Jobs × machines, of a plan that is written as a workbook or a chart. */
  operationsShown: 100_000,
  /** Of a week: all its trays, times its stations or its people. */
  traySteps: 5_000_000,
  decimals: 9,
  lines: 300_000,
  cells: 3_500_000,
  /** In all sheets together. One takes three times the memory of a cell in a text file. */
  workbookCells: 1_100_000,
  fileBytes: 64 * 2 ** 20,
  unpackedBytes: 128 * 2 ** 20,
};

/** The sum of all times stays below this, so that twice any makespan is still exact in a double. */
export const MAX_TOTAL_TIME = 2 ** 51;

export function requireWithinLimit(what: "jobs" | "machines" | "workers", count: number): void {
  if (count > LIMITS[what]) throw new InputError(`${count} ${what} are more than the limit of ${LIMITS[what]}.`);
  if (count < 1 && what !== "workers") throw new InputError(`there are no ${what}.`);
}

/** Call it before the times are allocated. `tables` counts the workers, and the regular times as one more. */
export function requireTimesWithinLimit(jobs: number, machines: number, tables: number): void {
  if (jobs * machines * tables <= LIMITS.times) return;
  throw new InputError(
    `${jobs} jobs on ${machines} machines for ${tables} operators are ${jobs * machines * tables} times, more than the limit of ${LIMITS.times}. ` +
      "Plan fewer jobs at once, or leave workers out of the file.",
  );
}

export function requireFileWithinLimit(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
}
