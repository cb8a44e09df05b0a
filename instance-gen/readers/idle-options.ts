import type { Format, ReadOptions } from "./options.ts";

const COLUMNS = ["jobColumn", "workerColumn", "quantityColumn", "machineColumns", "timeColumn"] as const;
const OF_SHEETS = [
  ...COLUMNS,
  "ignoreColumns",
  "keepColumns",
  "ignoreLines",
  "keepLines",
  "percent",
  "zeros",
  "rates",
  "asWritten",
] as const;
/** `unit` is not here, since it also labels the answer. */
const ALL = [...OF_SHEETS, "regularSheet", "rows", "decimal", "base", "useWorkers", "format"] as const;
export const READ_OPTIONS: (keyof ReadOptions)[] = [...ALL, "unit", "warn", "onRead", "onUnused"];
type Source = Format | "workbook" | "name";

const USED: Record<Source, readonly (typeof ALL)[number][]> = {
  name: [],
  json: [],
  taillard: ["decimal"],
  pairs: ["decimal"],
  het: ["decimal", "base"],
  matrix: ["decimal", "rows", "ignoreColumns"],
  sheet: [...OF_SHEETS, "decimal", "rows"],
  workbook: [...OF_SHEETS, "decimal", "rows", "regularSheet"],
};

/** Warns of each option that was given, but means nothing for this kind of source. */
export function warnOfIdleOptions(source: Source, options: ReadOptions): void {
  const used = [...USED[source], ...(source === "name" ? [] : ["format", "useWorkers"])];
  for (const key of ALL.filter((one) => options[one] !== undefined && !used.includes(one))) {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    options.warn?.(
      `${flag} has no effect on ${source === "name" ? "a generated instance" : `the format "${source}"`}.`,
    );
  }
}
