// From the bytes of an .xlsx or .ods file to the cells that its worksheets show.

import { type Cell, readOds, readXlsx, type Sheet, type Workbook } from "hucre";
import { InputError, messageOf } from "../../input-error.ts";
import { LIMITS } from "../../limits.ts";
import { marksInability, NOT_COMPUTED } from "../times.ts";
import { partsOfArchive } from "./archive.ts";
import { type Shown, shownIn } from "./formats.ts";

export interface Worksheet {
  name: string;
  hidden: boolean;
  hasHiddenCells: boolean;
  rows: (Shown | null)[][];
  /** Why it could not be read. It then has no rows. */
  fault?: string;
}

/** What the library does not read from an .ods file, so that times would be lost or misread. */
const LOST_IN_ODS: [RegExp, string][] = [
  [/<table:table-(?:header-rows|row-group|rows)\b/, "grouped or repeated rows"],
  [/table:display="false"/, "hidden sheets"],
  [/value-type="percentage"/, "percentages"],
  [
    /<number:number-style\b(?:(?!<\/number:number-style>).)*<number:text>[^<]*[a-z]{1,9}[^<]*</is,
    "units in number formats",
  ],
];

/** A formula that was never computed stores nothing, or as a stand-in 0 or an empty text. */
function isUncomputed({ formula, value }: Cell, storesStandIns: boolean): boolean {
  return formula !== undefined && (value === null || (storesStandIns && isStandIn(value)));
}

function isStandIn(value: Cell["value"]): boolean {
  return !value || (value instanceof Date && /^(1899-12-3.|1904-01-01)T00:00:00/.test(value.toJSON() ?? ""));
}

/** A merged cell counts in each of its rows. Across columns only a number or a mark does, since a text there is a heading. */
function fillMerged(rows: Worksheet["rows"], { merges = [] }: Sheet): void {
  for (const { startRow, startCol, endRow, endCol } of merges) {
    const cell = rows[startRow]?.[startCol] ?? null;
    const isHeading =
      cell && cell.value === undefined && !cell.isClock && !marksInability(cell) && !cell.text.endsWith("%");
    for (const row of rows.slice(startRow, endRow + 1)) row.fill(cell, startCol, (isHeading ? startCol : endCol) + 1);
  }
}

function worksheetOf(sheet: Sheet, { dateSystem }: Workbook, asksToCompute: boolean): Worksheet {
  const { name, cells = new Map<string, Cell>() } = sheet;
  const width = sheet.rows.reduce((most, { length }) => Math.max(most, length), 0);
  if (sheet.rows.length * width > LIMITS.cells)
    throw new InputError(`it spans more than the limit of ${LIMITS.cells} cells`);
  const formulas = [...cells.values()].filter(({ formula }) => formula !== undefined);
  const storesStandIns = formulas.every(({ value }) => isStandIn(value));
  const rows = sheet.rows.map((row, line) =>
    row.map((value, column) => {
      const cell = cells.get(`${line},${column}`);
      if (cell && isUncomputed(cell, storesStandIns || (asksToCompute && value === ""))) return { text: NOT_COMPUTED };
      return value === null ? null : shownIn(value, cell?.style?.numFmt ?? "", dateSystem === "1904");
    }),
  );
  fillMerged(rows, sheet);
  const hasHiddenCells = [...(sheet.columns ?? []), ...(sheet.rowDefs?.values() ?? [])].some((one) => one?.hidden);
  return { name, hidden: Boolean(sheet.hidden || sheet.veryHidden), hasHiddenCells, rows };
}

/** One by one, so that a fault in one does not matter to the others. A chart on its own tab is no worksheet. */
async function worksheetsOfXlsx(bytes: Uint8Array, asksToCompute: boolean): Promise<Worksheet[]> {
  const tabs: { name: string; index: number; hidden?: boolean; veryHidden?: boolean }[] = [];
  await readXlsx(bytes, { sheets: (tab) => tabs.push(tab) < 0 });
  const worksheets: Worksheet[] = [];
  for (const { name, index, hidden, veryHidden } of tabs) {
    try {
      const workbook = await readXlsx(bytes, { sheets: [index], readStyles: true });
      worksheets.push(worksheetOf(workbook.sheets[0], workbook, asksToCompute));
    } catch (error) {
      const message = messageOf(error);
      const fault = /spans \d+ rows/.test(message) ? `it spans more than the limit of ${LIMITS.cells} cells` : message;
      if (!/missing worksheet file/.test(message))
        worksheets.push({ name, hidden: Boolean(hidden || veryHidden), hasHiddenCells: false, rows: [], fault });
    }
  }
  return worksheets;
}

async function worksheetsOfOds(bytes: Uint8Array, xml: string): Promise<Worksheet[]> {
  const [, lost] = LOST_IN_ODS.find(([pattern]) => pattern.test(xml)) ?? [];
  if (lost) throw new InputError(`we cannot read ${lost} from an .ods file. Save it as .xlsx.`);
  const workbook = await readOds(bytes, { readStyles: true });
  return workbook.sheets.map((sheet) => worksheetOf(sheet, workbook, false));
}

/** Throws an `InputError` for a file that cannot be read. */
export async function worksheetsOf(bytes: Uint8Array): Promise<Worksheet[]> {
  try {
    const parts = partsOfArchive(bytes, /^(?:content|styles)\.xml$|workbook\.xml$/);
    const xml = [...parts.values()].join("");
    return await (parts.has("content.xml")
      ? worksheetsOfOds(bytes, xml)
      : worksheetsOfXlsx(bytes, /fullCalcOnLoad=["'](?:1|true)/.test(xml)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `this workbook cannot be read (${messageOf(error)}). Save it again as .xlsx, or save the sheet as CSV.`,
    );
  }
}
