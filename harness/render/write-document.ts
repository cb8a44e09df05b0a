import { join } from "node:path";
import { writeAtomically } from "../common/files.ts";
import { tableCsv } from "./csv.ts";
import { blocksOf, type Document } from "./document.ts";
import { toHtml } from "./html.ts";
import { tableLatex, toLatex } from "./latex.ts";
import { toMarkdown } from "./markdown.ts";

/** Writes a document in every format, and returns the path of the HTML file. */
export function writeDocument(folder: string, name: string, document: Document): string {
  const write = (file: string, content: string): void => writeAtomically(join(folder, file), content);
  const tables = blocksOf(document).filter((block) => block.kind === "table");
  for (const table of tables) {
    write(`${table.id}.csv`, tableCsv(table));
    write(`${table.id}.tex`, tableLatex(table));
  }
  for (const block of blocksOf(document)) if (block.kind === "figure") write(`${block.id}.svg`, `${block.svg}\n`);
  write(`${name}.tex`, toLatex(tables));
  write(`${name}.md`, toMarkdown(document));
  write(`${name}.html`, toHtml(document));
  return join(folder, `${name}.html`);
}
