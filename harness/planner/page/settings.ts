// What the user has declared of a sheet. The grid and the answers to questions change it, as flags would.
import type { Change } from "../../../instance-gen/readers/question.ts";

export type Settings = Change;

export interface Source {
  name: string;
  bytes: Uint8Array;
  settings: Settings;
  /** The same file before it was mended, whose settings carry over where they still apply. */
  earlier?: { bytes: Uint8Array; settings: Settings; sheet?: string };
}

export const ONE_COLUMN = ["jobColumn", "workerColumn", "quantityColumn", "dueColumn", "timeColumn"] as const;
export const COLUMN_LISTS = ["ignoreColumns", "keepColumns", "machineColumns"] as const;
export const LINE_LISTS = ["ignoreLines", "keepLines", "factorLines", "headerLines"] as const;

/** A column or a line has one use, so the change takes it from any other. Lists grow. */
export function changed(settings: Settings, change: Settings): Settings {
  // Another shop has other columns and lines, and so has the same one when it is turned.
  if (change.instance !== undefined) return change;
  const isRecut = "rows" in change || "headerLines" in change;
  const columns = [...ONE_COLUMN, ...COLUMN_LISTS].flatMap((key) => change[key] ?? []);
  const lines = LINE_LISTS.flatMap((key) => change[key] ?? []);
  const joined = <Item>(old: Item[] = [], taken: Item[], added: Item[] = []): Item[] | undefined => {
    const all = [...(isRecut ? [] : old.filter((item) => !taken.includes(item))), ...added];
    return all.length > 0 ? all : undefined;
  };
  const next = { ...settings, ...change };
  for (const key of ONE_COLUMN)
    if (!change[key] && (isRecut || columns.includes(next[key] as string))) next[key] = undefined;
  for (const key of COLUMN_LISTS) next[key] = joined(settings[key], columns, change[key]);
  for (const key of LINE_LISTS) next[key] = joined(settings[key], lines, change[key]);
  next.machineColumns = change.machineColumns ?? next.machineColumns;
  next.headerLines = change.headerLines ?? settings.headerLines;
  next.ignoreSheets = settings.ignoreSheets
    ? [...settings.ignoreSheets, ...(change.ignoreSheets ?? [])]
    : change.ignoreSheets;
  return next;
}
