// From the bytes of an .xlsx or .ods file to the cells that its worksheets show.

import { strFromU8, zipSync } from "fflate";
import { type Cell, type CellValue, dateToSerial, readXlsx, type Workbook } from "hucre";
import { format, isPercentFormat } from "numfmt";
import { InputError, messageOf } from "../../../input-error.ts";
import { LIMITS } from "../../../limits.ts";
import { NOT_COMPUTED } from "../../times.ts";
import { SECONDS } from "../durations.ts";
import { partsOfArchive } from "./archive.ts";
import { fillMerged, shownClock, shownMoment, shownNumber, shownText } from "./formats.ts";
import type { Shown, Worksheet } from "./grid.ts";
import { worksheetsOfOds } from "./ods.ts";

type Parts = Record<string, Uint8Array>;

/** Fewer days than this are a duration, and not a date. */
const LONGEST_DAYS = 366;

function shownIn(value: CellValue, pattern: string | undefined, from1904: boolean): Shown {
  if (typeof value === "number") {
    const display = pattern && format(pattern, value, { throws: false, invalid: "" });
    return display ? shownNumber(value, display, isPercentFormat(pattern)) : { text: String(value), value };
  }
  if (!(value instanceof Date)) return shownText(String(value ?? ""));
  const days = dateToSerial(value, from1904);
  if (days >= 0 && days < LONGEST_DAYS) return shownClock(days * SECONDS.days);
  return {
    text: Number.isNaN(days) ? "#DATE" : shownMoment(new Date(Math.round(value.getTime() / 1000) * 1000).toISOString()),
  };
}

/** A formula that was never computed stores nothing, or as a stand-in 0 or an empty text. */
function isStandIn(value: CellValue): boolean {
  return !value || (value instanceof Date && /^(1899-12-3.|1904-01-01)T00:00:00/.test(value.toJSON() ?? ""));
}

function worksheetOf({ sheets: [sheet], dateSystem }: Workbook, asksToCompute: boolean): Omit<Worksheet, "name"> {
  const { cells = new Map<string, Cell>(), columns = [], rowDefs = [], merges = [] } = sheet;
  const width = sheet.rows.reduce((most, { length }) => Math.max(most, length), 0);
  if (sheet.rows.length * width > LIMITS.cells)
    throw new InputError(`it spans more than the limit of ${LIMITS.cells} cells`);
  const storesStandIns = [...cells.values()].every(({ formula, value }) => formula === undefined || isStandIn(value));
  const rows = sheet.rows.map((row, line) =>
    row.map((value, column) => {
      const { formula, style } = cells.get(`${line},${column}`) ?? {};
      const isUncomputed = value === null || storesStandIns || (asksToCompute && value === "");
      if (formula !== undefined && isUncomputed) return { text: NOT_COMPUTED };
      return value === null ? null : shownIn(value, style?.numFmt, dateSystem === "1904");
    }),
  );
  fillMerged(rows, merges);
  return {
    rows,
    hiddenLines: [...rowDefs].flatMap(([line, { hidden }]) => (hidden ? line + 1 : [])),
    hiddenColumns: columns.flatMap((column, index) => (column?.hidden ? index + 1 : [])),
  };
}

/** The names of a workbook's parts ignore letter case, but not for hucre. So each gets the spelling that points to it. */
function spelledAsTargets(bytes: Uint8Array, parts: Parts): Uint8Array {
  const links = Object.keys(parts).flatMap((name) => (/\.rels$/i.test(name) ? strFromU8(parts[name]) : []));
  const targets = [...links.join().matchAll(/Target="(?:[^"]*\/)?([^"]+)"/g)].map(([, file]) => file);
  const spellings = new Map(targets.map((file) => [file.toLowerCase(), file]));
  const spelled = (name: string): string => name.replace(/[^/]+$/, (file) => spellings.get(file.toLowerCase()) ?? file);
  if (Object.keys(parts).every((name) => spelled(name) === name)) return bytes;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, part]) => [spelled(name), part])), { level: 0 });
}

/** One by one, so that a fault in one does not matter to the others. A chart on its own tab is no worksheet. */
async function worksheetsOfXlsx(bytes: Uint8Array, asksToCompute: boolean): Promise<Worksheet[]> {
  const tabs: { name: string; index: number; hidden?: boolean; veryHidden?: boolean }[] = [];
  await readXlsx(bytes, { sheets: (tab) => tabs.push(tab) < 0 });
  const worksheets: Worksheet[] = [];
  for (const { name, index, hidden, veryHidden } of tabs) {
    const tab = { name, isHidden: Boolean(hidden || veryHidden) };
    try {
      worksheets.push({
        ...tab,
        ...worksheetOf(await readXlsx(bytes, { sheets: [index], readStyles: true }), asksToCompute),
      });
    } catch (error) {
      const message = messageOf(error);
      const fault = /spans \d+ rows/.test(message) ? `it spans more than the limit of ${LIMITS.cells} cells` : message;
      if (!/missing worksheet file/.test(message)) worksheets.push({ ...tab, rows: [], fault });
    }
  }
  return worksheets;
}

function worksheetsOfArchive(bytes: Uint8Array): Worksheet[] | Promise<Worksheet[]> {
  const parts = partsOfArchive(bytes);
  if (parts["content.xml"]) return worksheetsOfOds(strFromU8(parts["content.xml"]));
  const asksToCompute = Object.keys(parts).some(
    (name) => /workbook\.xml$/i.test(name) && /fullCalcOnLoad=["'](?:1|true)/.test(strFromU8(parts[name])),
  );
  return worksheetsOfXlsx(spelledAsTargets(bytes, parts), asksToCompute);
}

/** Throws an `InputError` for a file that cannot be read. */
export async function worksheetsOf(bytes: Uint8Array): Promise<Worksheet[]> {
  try {
    return await worksheetsOfArchive(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `this workbook cannot be read (${messageOf(error)}). Save it again as .xlsx, or save the sheet as CSV.`,
    );
  }
}
