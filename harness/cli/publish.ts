import { resolve } from "node:path";
import { toTerminal } from "../render/terminal.ts";
import { writeDocument } from "../render/write-document.ts";
import type { Report } from "../report/report.ts";

/** Prints a report's summary, writes its files, and says where the page is. */
export function publish({ document, summary }: Report, folder: string, name: string): void {
  console.log(toTerminal(summary));
  console.log(`\nThe full report: ${resolve(writeDocument(folder, name, document))}`);
}
