import { extname } from "node:path";
import { toCsv } from "../common/csv.ts";
import { warn } from "../common/messages.ts";
import { writeOutput } from "../common/outputs.ts";
import type { Worksheet } from "../render/workbook.ts";

/** As a workbook if the name ends in .xlsx. Any other file gets the first sheet as CSV. */
export async function writeSpreadsheet(file: string, sheets: Worksheet[]): Promise<void> {
  if (extname(file).toLowerCase() === ".xlsx") {
    const { toWorkbook } = await import("../render/workbook.ts");
    writeOutput(file, Buffer.from(await toWorkbook(sheets)), warn);
  } else {
    // The byte-order mark makes Excel read names as UTF-8.
    writeOutput(file, `\ufeff${toCsv(sheets[0].rows)}`, warn);
  }
}
