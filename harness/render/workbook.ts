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
}

/** In characters. A longer text wraps. A single column must fit a page as it is, since LibreOffice does not shrink it. */
const WIDTH = { least: 6, most: 50, ofProse: 66 };
const LINE_POINTS = 16;
const ROWS_ON_A_PAGE = 40;
const LONGEST_NAME = 31;
const RULED: CellStyle["border"] = { bottom: { style: "thin", color: { rgb: "999999" } } };

/** A tab's name is short, lacks some signs, and is unique. */
function tabNames(sheets: Worksheet[]): string[] {
  const taken = new Set(["history"]);
  return sheets.map(({ name }, index) => {
    const cut = (text: string, length: number): string =>
      text
        .slice(0, length)
        .replace(/^'+|'+$|[\ud800-\udbff]$/g, "")
        .trim();
    const plain = cut(printable(name).replace(/[\\/?*:[\]\s]+/g, " "), LONGEST_NAME);
    const unique =
      plain === "" || taken.has(plain.toLowerCase()) ? `${cut(plain, LONGEST_NAME - 7)} (${index + 1})`.trim() : plain;
    taken.add(unique.toLowerCase());
    return unique;
  });
}

function sheetOf({ title, rows: table, notes = [] }: Worksheet, name: string): WriteSheet {
  const isProse = table[0].length === 1;
  const widths = table[0].map((_, column) =>
    Math.min(
      isProse ? WIDTH.ofProse : WIDTH.most,
      table.reduce((most, row) => Math.max(most, String(row[column] ?? "").length + 3), WIDTH.least),
    ),
  );
  const header = title === undefined ? 0 : 1;
  const all = [...(title === undefined ? [] : [[title]]), ...table, ...notes.map((note) => [note])];
  const spansAll = (line: number): boolean => line < header || line >= header + table.length;
  const cells = new Map<string, Partial<Cell>>();
  const rowDefs = new Map<number, { height: number }>();
  const rows = all.map((row, line) =>
    row.map((given, column) => {
      const value = typeof given === "string" ? printable(given) : (given ?? null);
      const width = spansAll(line) ? widths.reduce((sum, one) => sum + one) : widths[column];
      const lines = Math.ceil((1.1 * String(value ?? "").length) / (line < header ? 0.7 * width : width + 3));
      if (lines > 1 || line < header)
        rowDefs.set(line, { height: Math.min(400, lines * (line < header ? 1.8 : 1) * LINE_POINTS) });
      const isNumeric = !spansAll(line) && typeof table[1]?.[column] === "number" && column > 0;
      const style: CellStyle = {
        ...(line <= header && { font: { name: "Calibri", bold: true, size: line < header ? 16 : 11 } }),
        ...(!isProse && !spansAll(line) && { border: RULED }),
        alignment: {
          vertical: "top",
          wrapText: lines > 1,
          horizontal: isNumeric ? "right" : "left",
          ...(!isProse && !spansAll(line) && { indent: 1 }),
        },
      };
      cells.set(`${line},${column}`, { value, style });
      return value;
    }),
  );
  const merges = [...all.keys()]
    .filter(spansAll)
    .map((line) => ({ startRow: line, endRow: line, startCol: 0, endCol: widths.length - 1 }));
  return {
    ...{ name, rows, cells, rowDefs, merges },
    columns: widths.map((width) => ({ width })),
    ...(!isProse && { freezePane: { rows: header + 1 } }),
    pageSetup: {
      paperSize: "a4",
      fitToPage: true,
      fitToWidth: 1,
      fitToHeight: 0,
      ...(all.length > ROWS_ON_A_PAGE && { printTitlesRow: `$1:$${header + 1}` }),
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
  return writeXlsx({ sheets: sheets.map((sheet, index) => sheetOf(sheet, names[index])), activeSheet });
}
