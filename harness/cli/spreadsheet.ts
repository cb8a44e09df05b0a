import { extname } from "node:path";
import { toCsv } from "../common/csv.ts";
import { writeOutput } from "../common/outputs.ts";
import type { Worksheet } from "../render/workbook.ts";
import { warn } from "./progress.ts";

/** As a workbook if the name ends in .xlsx. Any other file gets the first sheet as CSV. */
export async function writeSpreadsheet(file: string, sheets: Worksheet[]): Promise<void> {
  if (extname(file).toLowerCase() === ".xlsx") {
    const { isUneditedLike, toWorkbook } = await import("../render/workbook.ts");
    const workbook = await toWorkbook(sheets);
    writeOutput(file, Buffer.from(workbook), { isOurs: (old) => isUneditedLike(workbook, old), warn });
  } else {
    // The byte-order mark makes Excel read names as UTF-8. Nothing shows whether a CSV file was edited.
    writeOutput(file, `\ufeff${toCsv(sheets[0].rows)}`, { warn });
  }
}
