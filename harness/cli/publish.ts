import { resolve } from "node:path";
import { warn } from "../common/messages.ts";
import type { Report } from "../render/document.ts";
import { toTerminal } from "../render/terminal.ts";
import { writeDocument } from "./write-document.ts";

/** Prints a report's summary, writes its files to each folder, and says where the first page is. */
export function publish({ documents, summary }: Report, ...folders: string[]): void {
  console.log(toTerminal(summary, process.stdout.columns));
  for (const [name, document] of Object.entries(documents)) writeDocument(folders, name, document, warn);
  console.log(`\nThe full report: ${resolve(folders[0], `${Object.keys(documents)[0]}.html`)}`);
}
