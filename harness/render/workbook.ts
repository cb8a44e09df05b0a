import { strFromU8, unzipSync } from "fflate";
import writeExcelFile from "write-excel-file/universal";
import type { CsvValue } from "../common/csv.ts";
import { printable } from "../common/words.ts";

/** By worksheet, rows with a header first. A text stays a text, even if it looks like a number or a formula. */
export async function toWorkbook(sheets: Record<string, CsvValue[][]>): Promise<Uint8Array> {
  const cellOf = (value: CsvValue, header: boolean): object | null =>
    typeof value === "string"
      ? { value: printable(value), type: String, format: "@", ...(header && { fontWeight: "bold" }) }
      : (value ?? null) === null
        ? null
        : { value, type: Number };
  const widthOf = (rows: CsvValue[][], column: number): number =>
    rows.reduce((widest, row) => Math.max(widest, String(row[column] ?? "").length + 2), 10);
  const blob = await writeExcelFile(
    Object.entries(sheets).map(([sheet, rows]) => ({
      sheet,
      data: rows.map((row, index) => row.map((value) => cellOf(value, index === 0))),
      columns: rows[0].map((_, column) => ({ width: Math.min(120, widthOf(rows, column)) })),
      stickyRowsCount: 1,
    })),
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

/** Whether `other` has the sheets of our `workbook`, and nobody has saved it since: each program lists them its own way. */
export function isUneditedLike(workbook: Uint8Array, other: Uint8Array): boolean {
  const sheetList = (bytes: Uint8Array): string =>
    strFromU8(unzipSync(bytes, { filter: ({ name }) => name === "xl/workbook.xml" })["xl/workbook.xml"]);
  try {
    return sheetList(workbook) === sheetList(other);
  } catch {
    return false;
  }
}
