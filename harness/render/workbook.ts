import { unzipSync } from "fflate";
import writeExcelFile from "write-excel-file/node";
import type { CsvValue } from "../common/csv.ts";
import { printable } from "../common/words.ts";

/** By worksheet, rows with a header first. A text stays a text, even if it looks like a number or a formula. */
export function toWorkbook(sheets: Record<string, CsvValue[][]>): Promise<Buffer> {
  const cellOf = (value: CsvValue, header: boolean): object | null =>
    typeof value === "string"
      ? { value: printable(value), type: String, format: "@", ...(header && { fontWeight: "bold" }) }
      : (value ?? null) === null
        ? null
        : { value, type: Number };
  const widthOf = (rows: CsvValue[][], column: number): number =>
    rows.reduce((widest, row) => Math.max(widest, String(row[column] ?? "").length + 2), 10);
  return writeExcelFile(
    Object.entries(sheets).map(([sheet, rows]) => ({
      sheet,
      data: rows.map((row, index) => row.map((value) => cellOf(value, index === 0))),
      columns: rows[0].map((_, column) => ({ width: Math.min(120, widthOf(rows, column)) })),
      stickyRowsCount: 1,
    })),
  ).toBuffer();
}

/** Whether `other` has the sheets of our `workbook`, and nobody has saved it since: each program lists them its own way. */
export function isUneditedLike(workbook: Buffer, other: Buffer): boolean {
  const sheetList = (bytes: Buffer): Uint8Array =>
    unzipSync(bytes, { filter: ({ name }) => name === "xl/workbook.xml" })["xl/workbook.xml"];
  try {
    return Buffer.from(sheetList(workbook)).equals(sheetList(other));
  } catch {
    return false;
  }
}
