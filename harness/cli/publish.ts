import { resolve } from "node:path";
import type { Document, Section } from "../render/document.ts";
import { toTerminal } from "../render/terminal.ts";
import { writeDocument } from "../render/write-document.ts";

/** Prints a report's summary, writes its files, and says where the page is. */
export function publish(
  { document, summary }: { document: Document; summary: Section[] },
  folder: string,
  name: string,
): void {
  console.log(toTerminal(summary));
  console.log(`\nThe full report: ${resolve(writeDocument(folder, name, document))}`);
}
