import { resolve } from "node:path";
import { toTerminal } from "../render/terminal.ts";
import type { Report } from "../report/report.ts";
import { warn } from "./progress.ts";
import { writeDocument } from "./write-document.ts";

/** Prints a report's summary, writes its files to each folder, and says where the first page is. */
export function publish({ document, summary }: Report, name: string, ...folders: string[]): void {
  console.log(toTerminal(summary, process.stdout.columns));
  writeDocument(folders, name, document, warn);
  console.log(`\nThe full report: ${resolve(folders[0], `${name}.html`)}`);
}
