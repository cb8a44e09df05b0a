import type { Format, ReaderOptions, ReadOptions } from "./options.ts";
import { flagOf } from "./options.ts";

const COLUMNS = ["jobColumn", "workerColumn", "quantityColumn", "dueColumn", "machineColumns", "timeColumn"] as const;
const OF_SHEETS = [
  ...COLUMNS,
  "ignoreColumns",
  "keepColumns",
  "ignoreLines",
  "keepLines",
  "headerLines",
  "factorLines",
  "naSkips",
  "percent",
  "zeros",
  "rates",
  "asWritten",
] as const;
const OF_WORKBOOKS = ["regularSheet", "factorSheet", "ignoreSheets"] as const;
/** `unit` is not here, since it also labels the answer. */
const ALL = [...OF_SHEETS, ...OF_WORKBOOKS, "rows", "decimal", "base", "useWorkers", "format"] as const;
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
  workbook: [...OF_SHEETS, "decimal", "rows", ...OF_WORKBOOKS],
};

/** Warns of each option that was given, but means nothing for this kind of source. */
export function warnOfIdleOptions(source: Source, options: ReaderOptions): void {
  const used = [...USED[source], ...(source === "name" ? [] : ["format", "useWorkers"])];
  for (const key of ALL.filter((one) => options[one] !== undefined && !used.includes(one))) {
    options.warn?.(
      "",
      `${flagOf(key)} has no effect on ${source === "name" ? "a generated instance" : `the format "${source}"`}.`,
    );
  }
}
