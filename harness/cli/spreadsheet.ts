import { extname } from "node:path";
import type { CsvValue } from "../common/csv.ts";
import { toCsv } from "../common/csv.ts";
import { writeAtomically } from "../common/files.ts";

/** As a workbook if the name ends in .xlsx. Any other file gets the first sheet as CSV. */
export async function writeSpreadsheet(file: string, sheets: Record<string, CsvValue[][]>): Promise<void> {
  const [first] = Object.values(sheets);
  if (extname(file).toLowerCase() === ".xlsx") {
    const { toWorkbook } = await import("../render/workbook.ts");
    writeAtomically(file, await toWorkbook(sheets));
  } else {
    // The byte-order mark makes Excel read names as UTF-8.
    writeAtomically(file, `\ufeff${toCsv(first)}`);
  }
}
