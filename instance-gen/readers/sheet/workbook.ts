// The shops of a workbook. A worksheet is a shop, one worker's times for a shop, or the workers' factors.

import { at, InputError } from "../../input-error.ts";
import type { Instance } from "../../instance.ts";
import { indexByNameOrNumber } from "../choice.ts";
import { type Field, quoted } from "../fields.ts";
import type { Reading } from "../options.ts";
import { cleaned, type Grid } from "./csv.ts";
import { listsWorkers, sharesColumn } from "./factors.ts";
import { headerIndex } from "./header.ts";
import { readSheet, type SheetOptions } from "./sheet.ts";
import { soundsRegular } from "./vocabulary.ts";
import { isSameShop, withWorkerSheets } from "./worker-sheets.ts";
import type { Worksheet } from "./worksheets.ts";

interface Tab extends Pick<Worksheet, "name" | "hidden" | "hasHiddenCells" | "fault"> {
  /** Without the empty ones. */
  rows: Field[][];
  /** If it has a table of times. */
  grid?: Grid;
}

function tabOf({ rows: cells, ...rest }: Worksheet, forced: boolean): Tab {
  const rows = cells
    .map((row, line) =>
      row.map((cell, column) => ({
        ...cell,
        text: cleaned(cell?.text ?? "").normalize("NFC"),
        line: line + 1,
        column: column + 1,
      })),
    )
    .filter((row) => row.some(({ text }) => text !== ""));
  const header = headerIndex(rows, forced);
  return { ...rest, rows, grid: header === undefined ? undefined : { rows, header, pointIsUsual: false } };
}

function tabNamed(choice: string, tabs: Tab[], shops: Tab[]): Tab {
  const names = shops.map(({ name }) => name);
  return (
    tabs.find(({ name }) => name.toLowerCase() === choice.toLowerCase()) ??
    shops[indexByNameOrNumber(names, choice, "sheet")]
  );
}

/** Sheets with the same machines beside one of regular times are one worker's each. */
function workerTabsOf(regular: Tab, tabs: Tab[]): Tab[] {
  return tabs.filter((tab) => tab !== regular && !tab.hidden && regular.grid && isSameShop(regular.grid, tab.rows));
}

/** One instance for each visible worksheet with a shop, or for the one that `selector` names or numbers. */
export function readWorkbook(
  worksheets: Worksheet[],
  name: string,
  selector: string | undefined,
  options: SheetOptions,
): Instance[] {
  const tabs = worksheets.map((sheet) => tabOf(sheet, options.format === "sheet"));
  const visible = tabs.filter(({ hidden }) => !hidden);
  const lists = visible.filter(
    (tab) => listsWorkers(tab.name, tab.rows) && visible.some((other) => other !== tab && other.grid),
  );
  const tables = visible.filter((tab) => tab.grid && !lists.includes(tab));
  const { regularSheet } = options;
  const regular =
    regularSheet === undefined ? tables.find((tab) => soundsRegular(tab.name)) : tabNamed(regularSheet, tabs, tables);
  const ofWorkers = regular
    ? workerTabsOf(
        regular,
        tabs.filter((tab) => !lists.includes(tab)),
      )
    : [];
  const shops = tables.filter((tab) => !ofWorkers.includes(tab));
  const chosen = selector === undefined ? shops : [tabNamed(selector, tabs, shops)];
  const broken = (chosen.length > 0 ? chosen : visible).find(({ fault }) => fault);
  if (broken) throw new InputError(`sheet ${quoted(broken.name)} cannot be read: ${broken.fault}.`);
  if (!chosen[0]?.grid)
    throw new InputError("no sheet has a header row with times below it. fsisp template writes an example.");

  for (const tab of chosen) options.onGrid?.(tab.grid as Grid, tab.name);
  return chosen.map((tab) => {
    const workers = tab === regular ? ofWorkers : [];
    const factors = lists.find(({ rows }) => sharesColumn(rows, tab.grid as Grid));
    const used = [tab, ...workers, factors ?? []].flat();
    const others = tabs.filter((one) => !used.includes(one) && (one.rows.length > 0 || one.fault));
    const sources = [workers, factors ?? []].flat().map((one) => `sheet ${quoted(one.name)}`);
    const onRead = (reading: Reading): void =>
      options.onRead?.({
        ...reading,
        ...(sources.length > 0 && {
          workersFrom: [workers.length > 0 ? [] : (reading.workersFrom ?? []), sources].flat().join(", "),
        }),
        leftOut: [
          ...reading.leftOut,
          ...others.map((one) => `sheet ${quoted(one.name)}${one.fault ? " (it cannot be read)" : ""}`),
        ],
        doubts: [
          ...reading.doubts,
          ...lists
            .filter((one) => one !== factors)
            .map(
              (one) =>
                `sheet ${quoted(one.name)} seems to list workers, but is left out: the factors are read from the first sheet with a column for each machine.`,
            ),
          ...(used.some((one) => one.hasHiddenCells) ? ["hidden rows and columns are read too."] : []),
        ],
      });
    const hint = `one of ${chosen.length}; choose one with --instance NAME, or if the others are workers, with --regular-sheet NAME`;
    return at(`sheet ${quoted(tab.name)}${chosen.length > 1 ? ` (${hint})` : ""}`, () => {
      const grid = withWorkerSheets(tab.grid as Grid, workers);
      return readSheet(grid, shops.length > 1 ? `${name}-${tab.name}` : name, { ...options, onRead }, factors);
    });
  });
}
