// The shops on the worksheets of a workbook.

import { at, InputError } from "../../input-error.ts";
import type { Instance } from "../../instance.ts";
import type { Field } from "../fields.ts";
import { quoted } from "../fields.ts";
import type { Reading, ReadOptions } from "../options.ts";
import { indexByNameOrNumber } from "../team.ts";
import type { Grid } from "./csv.ts";
import { cleaned } from "./csv.ts";
import { headerIndex } from "./header.ts";
import { readSheet } from "./sheet.ts";

/** A formula such as 10/3 has more decimals than can be added up exactly. */
const DECIMALS_KEPT = 6;

export interface Worksheet {
  name: string;
  hidden: boolean;
  hasHiddenCells: boolean;
  rows: (string | number | null)[][];
}

function gridOf(
  { rows: cells, hasHiddenCells }: Worksheet,
  forced: boolean,
): (Grid & { doubts: string[] }) | undefined {
  let rounded = false;
  const fieldOf = (cell: string | number | null, line: number, column: number): Field => {
    if (typeof cell !== "number") return { text: cleaned(cell ?? "").normalize("NFC"), line, column };
    const value = Number(cell.toFixed(DECIMALS_KEPT));
    rounded ||= Math.abs(value - cell) > 1e-12 * Math.abs(cell);
    return { text: String(value), value, line, column };
  };
  const rows = cells
    .map((row, line) => row.map((cell, column) => fieldOf(cell, line + 1, column + 1)))
    .filter((row) => row.some(({ text }) => text !== ""));
  const header = headerIndex(rows, forced);
  const doubts = [
    ...(rounded ? [`numbers are rounded to ${DECIMALS_KEPT} decimals.`] : []),
    ...(hasHiddenCells ? ["hidden rows and columns are read too."] : []),
  ];
  return header === undefined ? undefined : { rows, header, pointIsUsual: false, doubts };
}

/** One instance for each visible worksheet with a table of times, or for the one that `selector` names or numbers. */
export function readWorkbook(
  worksheets: Worksheet[],
  name: string,
  selector: string | undefined,
  options: ReadOptions,
): Instance[] {
  const sheets = worksheets.map((sheet) => ({ ...sheet, grid: gridOf(sheet, options.format === "sheet") }));
  const shops = sheets.filter(({ grid, hidden }) => grid && !hidden);
  const byName = sheets.find((sheet) => sheet.name.toLowerCase() === selector?.toLowerCase());
  const chosen =
    selector === undefined
      ? shops
      : [
          byName ??
            shops[
              indexByNameOrNumber(
                shops.map((sheet) => sheet.name),
                selector,
                "sheet",
              )
            ],
        ];
  if (!chosen[0]?.grid)
    throw new InputError("no sheet has a header row with times below it. fsisp template writes an example.");
  const others = sheets
    .filter((sheet) => !chosen.includes(sheet) && sheet.rows.length > 0)
    .map((sheet) => `sheet ${quoted(sheet.name)}`);
  return chosen.map((sheet) => {
    const grid = sheet.grid as Grid & { doubts: string[] };
    const onRead = (reading: Reading): void =>
      options.onRead?.({
        ...reading,
        leftOut: [...reading.leftOut, ...others],
        doubts: [...reading.doubts, ...grid.doubts],
      });
    const place = `sheet ${quoted(sheet.name)}${chosen.length > 1 ? ` (one of ${chosen.length}; choose one with --instance NAME)` : ""}`;
    return at(place, () => readSheet(grid, shops.length > 1 ? `${name}-${sheet.name}` : name, { ...options, onRead }));
  });
}
