import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeAtomically } from "../common/files.ts";
import { tableCsv } from "./csv.ts";
import { blocksOf, type Document } from "./document.ts";
import { toHtml } from "./html.ts";
import { tableLatex, toLatex } from "./latex.ts";
import { toMarkdown } from "./markdown.ts";

/** The files of the tables and plots in the page that is there now. */
function filesOfPage(page: string): string[] {
  const parts = existsSync(page) ? [...readFileSync(page, "utf8").matchAll(/<(table|figure) id="([\w-]+)"/g)] : [];
  return parts.flatMap(([, kind, id]) => (kind === "table" ? [`${id}.csv`, `${id}.tex`] : [`${id}.svg`]));
}

/** Writes a document in every format in place of its last version, and returns the path of the HTML file. */
export function writeDocument(folder: string, name: string, document: Document): string {
  const write = (file: string, content: string): void => writeAtomically(join(folder, file), content);
  for (const file of filesOfPage(join(folder, `${name}.html`))) rmSync(join(folder, file), { force: true });
  const tables = blocksOf(document).filter((block) => block.kind === "table");
  for (const table of tables) {
    write(`${table.id}.csv`, tableCsv(table));
    write(`${table.id}.tex`, tableLatex(table, document.label));
  }
  for (const block of blocksOf(document)) if (block.kind === "figure") write(`${block.id}.svg`, `${block.svg}\n`);
  write(`${name}.tex`, toLatex(tables, document.label));
  write(`${name}.md`, toMarkdown(document));
  write(`${name}.html`, toHtml(document));
  return join(folder, `${name}.html`);
}
