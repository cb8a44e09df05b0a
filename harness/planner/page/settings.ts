// What the user has said about a sheet.

import type { ReadOptions } from "../../../instance-gen/readers/options.ts";
import type { ColumnUse } from "../../../instance-gen/readers/sheet/uses.ts";

/** `instance` chooses one of a file's shops. A column is named as "@3". */
export type Settings = ReadOptions & { instance?: string };

export interface Source {
  name: string;
  bytes: Uint8Array;
  settings: Settings;
}

export const ONE_COLUMN = ["jobColumn", "workerColumn", "quantityColumn", "timeColumn"] as const;
export const COLUMN_LISTS = ["ignoreColumns", "keepColumns", "machineColumns"] as const;
export const LINE_LISTS = ["ignoreLines", "keepLines"] as const;

/** A column or a line has one use, so the change takes it from any other. Lists grow. */
export function changed(settings: Settings, change: Settings): Settings {
  // Another shop has other columns and lines.
  if (change.instance !== undefined) return change;
  const columns = [...ONE_COLUMN, ...COLUMN_LISTS].flatMap((key) => change[key] ?? []);
  const lines = LINE_LISTS.flatMap((key) => change[key] ?? []);
  const joined = <Item>(old: Item[] = [], taken: Item[], added: Item[] = []): Item[] | undefined => {
    const all = [...old.filter((item) => !taken.includes(item)), ...added];
    return all.length > 0 ? all : undefined;
  };
  const next = { ...settings, ...change };
  for (const key of ONE_COLUMN) if (!change[key] && columns.includes(next[key] as string)) next[key] = undefined;
  for (const key of COLUMN_LISTS) next[key] = joined(settings[key], columns, change[key]);
  for (const key of LINE_LISTS) next[key] = joined(settings[key], lines, change[key]);
  next.machineColumns = change.machineColumns ?? next.machineColumns;
  return next;
}

export type ColumnChoice = Exclude<ColumnUse, "job"> | "left out";

export function columnChange(column: number, choice: ColumnChoice): Settings {
  const name = `@${column}`;
  return {
    machine: { keepColumns: [name] },
    "job names": { jobColumn: name },
    "worker names": { workerColumn: name },
    quantity: { quantityColumn: name },
    "machine names": { machineColumns: [name] },
    times: { timeColumn: name },
    "left out": { ignoreColumns: [name] },
  }[choice];
}

/** As a spreadsheet names it: A to Z, then AA. */
export function columnLetters(column: number): string {
  return column > 0 ? columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "";
}
