import { type Cell, type CellStyle, type WriteSheet, writeXlsx } from "hucre";
import type { CsvValue } from "../common/csv.ts";
import { printable } from "../common/words.ts";

export interface Worksheet {
  name: string;
  /** Above the table, for a sheet that is printed alone. */
  title?: string;
  /** With a header first. */
  rows: CsvValue[][];
  /** Below the table. */
  notes?: string[];
  opensFirst?: boolean;
  isHidden?: boolean;
  /** A reader looks for it by its name, so any namesake gives way. */
  keepsName?: boolean;
  /** The headers of columns that need room for what will be typed. */
  widerColumns?: string[];
}

/** In characters. A longer text wraps. A single column must fit a page as it is, since LibreOffice does not shrink it. */
const WIDTH = { least: 6, most: 50, ofProse: 66, forTyping: 26, ofUprightPage: 125 };
/** In characters: what a row of the greatest height shows of prose, and what Excel takes in a cell. */
const LONGEST = { ofProse: 1200, ofCell: 32_767 };
const LINE_POINTS = 16;
const ROWS_ON_A_PAGE = 40;
const LONGEST_NAME = 31;
const RULED: CellStyle["border"] = { bottom: { style: "thin", color: { rgb: "999999" } } };

/** A tab's name is short, lacks some signs, and is unique. */
function tabNames(sheets: Worksheet[]): string[] {
  const taken = new Set(["history", ...sheets.flatMap(({ name, keepsName }) => (keepsName ? name.toLowerCase() : []))]);
  return sheets.map(({ name, keepsName }, index) => {
    if (keepsName) return name;
    const cut = (text: string, length: number): string =>
      text
        .slice(0, length)
        .replace(/[\ud800-\udbff]$/, "")
        .replace(/^['\s]+|['\s]+$/g, "");
    const plain = cut(printable(name).replace(/[\\/?*:[\]\s]+/g, " "), LONGEST_NAME);
    let unique = plain;
    for (let number = index + 1; unique === "" || taken.has(unique.toLowerCase()); number++)
      unique = `${cut(plain, LONGEST_NAME - 7)} (${number})`.trim();
    taken.add(unique.toLowerCase());
    return unique;
  });
}

/** A long text goes on in further rows. */
function inRows(text: CsvValue): CsvValue[][] {
  if (typeof text !== "string" || text.length <= LONGEST.ofProse) return [[text]];
  return (text.match(new RegExp(`.{1,${LONGEST.ofProse}}(?:\\s|$)|.{${LONGEST.ofProse}}`, "gsu")) ?? []).map((part) => [
    part.trim(),
  ]);
}

function cellOf(given: CsvValue): Partial<Cell> {
  if (typeof given !== "string") return { value: given ?? null };
  // A spreadsheet would take _x0041_ for the letter A.
  const whole = printable(given).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  const text =
    whole.length > LONGEST.ofCell ? `${whole.slice(0, LONGEST.ofCell - 1).replace(/[\ud800-\udbff]$/, "")}…` : whole;
  // hucre would write #N/A as an error, but not in rich text.
  return { value: text, ...(text.startsWith("#") && { richText: [{ text }] }) };
}

function sheetOf({ title, rows: given, notes = [], isHidden, widerColumns = [] }: Worksheet, name: string): WriteSheet {
  const isProse = given[0].length === 1;
  const table = isProse ? given.flatMap(([text]) => inRows(text)) : given;
  const widths = table[0].map((header, column) =>
    Math.min(
      isProse ? WIDTH.ofProse : WIDTH.most,
      table.reduce(
        (most, row) => Math.max(most, String(row[column] ?? "").length + 3),
        widerColumns.includes(String(header)) ? WIDTH.forTyping : WIDTH.least,
      ),
    ),
  );
  const header = title === undefined ? 0 : 1;
  const all = [...(title === undefined ? [] : [[title]]), ...table, ...notes.flatMap(inRows)];
  const spansAll = (line: number): boolean => line < header || line >= header + table.length;
  const styleAt = (line: number, column: number, wrapText: boolean): CellStyle => {
    const isRuled = !isProse && !spansAll(line);
    const isNumeric = !spansAll(line) && typeof table[1]?.[column] === "number" && column > 0;
    return {
      ...(line <= header && { font: { name: "Calibri", bold: true, size: line < header ? 16 : 11 } }),
      ...(isRuled && { border: RULED }),
      alignment: { vertical: "top", wrapText, horizontal: isNumeric ? "right" : "left", ...(isRuled && { indent: 1 }) },
    };
  };
  const cells = new Map<string, Partial<Cell>>();
  const rowDefs = new Map<number, { height: number }>();
  const rows = all.map((row, line) =>
    row.map((content, column) => {
      const cell = cellOf(content);
      const { value = null } = cell;
      const width = spansAll(line) ? widths.reduce((sum, one) => sum + one) : widths[column];
      const lines = Math.ceil((1.1 * String(value ?? "").length) / (line < header ? 0.7 * width : width + 3));
      if (lines > 1 || line < header)
        rowDefs.set(line, { height: Math.min(400, lines * (line < header ? 1.8 : 1) * LINE_POINTS) });
      // The others take their column's style, which is far quicker to write.
      if (line <= header || spansAll(line) || lines > 1 || cell.richText)
        cells.set(`${line},${column}`, { ...cell, style: styleAt(line, column, lines > 1) });
      return value;
    }),
  );
  const merges = [...all.keys()]
    .filter(spansAll)
    .map((line) => ({ startRow: line, endRow: line, startCol: 0, endCol: widths.length - 1 }));
  return {
    ...{ name, rows, cells, rowDefs, merges, hidden: isHidden },
    columns: widths.map((width, column) => ({ width, style: styleAt(header + 1, column, false) })),
    ...(!isProse && { freezePane: { rows: header + 1 } }),
    pageSetup: {
      paperSize: "a4",
      ...(widths.reduce((sum, width) => sum + width) > WIDTH.ofUprightPage && { orientation: "landscape" }),
      fitToPage: true,
      fitToWidth: 1,
      fitToHeight: 0,
    },
  };
}

/** Each sheet prints one page wide. A text stays a text, even if it looks like a number or a formula. */
export async function toWorkbook(sheets: Worksheet[]): Promise<Uint8Array> {
  const names = tabNames(sheets);
  const activeSheet = Math.max(
    0,
    sheets.findIndex(({ opensFirst }) => opensFirst),
  );
  // hucre's own print titles do not quote the sheet's name, which Excel takes for a damaged file.
  const namedRanges = sheets.flatMap(({ title, rows }, index) =>
    rows.length > ROWS_ON_A_PAGE && rows[0].length > 1
      ? {
          name: "_xlnm.Print_Titles",
          range: `'${names[index].replaceAll("'", "''")}'!$1:$${title === undefined ? 1 : 2}`,
          scope: names[index],
        }
      : [],
  );
  return writeXlsx({ sheets: sheets.map((sheet, index) => sheetOf(sheet, names[index])), activeSheet, namedRanges });
}
