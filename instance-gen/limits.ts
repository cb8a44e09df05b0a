import { InputError } from "./input-error.ts";

export const LIMITS = {
  jobs: 5000,
  machines: 200,
  workers: 200,
  decimals: 9,
  lines: 1_000_000,
  cells: 12_000_000,
  fileBytes: 64 * 2 ** 20,
  unpackedBytes: 128 * 2 ** 20,
};

/** The sum of all times stays below this, so that twice any makespan is still exact in a double. */
export const MAX_TOTAL_TIME = 2 ** 51;

export function requireWithinLimit(what: "jobs" | "machines" | "workers", count: number): void {
  if (count > LIMITS[what]) throw new InputError(`${count} ${what} are more than the limit of ${LIMITS[what]}.`);
  if (count < 1 && what !== "workers") throw new InputError(`there are no ${what}.`);
}

export function requireFileWithinLimit(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
}
