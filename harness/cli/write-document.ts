import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { type Font, openSync } from "fontkit";
import { refuseIfInput, removeOutput, writeOutput } from "../common/outputs.ts";
import { tableCsv } from "../render/csv.ts";
import type { Figure, Format, Table } from "../render/document.ts";
import { blocksOf, type Document, hasFile } from "../render/document.ts";
import { toHtml } from "../render/html.ts";
import { tableLatex, toLatex } from "../render/latex.ts";
import { toMarkdown } from "../render/markdown.ts";
import type { Fonts } from "../render/pdf.ts";
import { figurePdf } from "../render/pdf.ts";

/** The files that came with the page that is there now, if it is one of ours. */
function earlierFiles(folder: string, name: string): string[] {
  const page = join(folder, `${name}.html`);
  const text = existsSync(page) ? readFileSync(page, "utf8") : "";
  if (!text.includes('<section id="section-1">')) return [];
  const parts = [...text.matchAll(/<(table|figure|p) id="([\w-]+)"/g)].flatMap(([, kind, id]) =>
    kind === "figure" ? [`${id}.svg`, `${id}.pdf`] : [`${id}.csv`, `${id}.tex`],
  );
  return [...parts, `${name}.tex`, `${name}.md`, `${name}.html`];
}

function fontFile(subset: string, bold: boolean): string {
  return createRequire(import.meta.url).resolve(
    `@fontsource/arimo/files/arimo-${subset}-${bold ? 700 : 400}-normal.woff`,
  );
}

const FONTS: Fonts = {
  fileOf: fontFile,
  has: (subset, letter) =>
    (openSync(fontFile(subset, false)) as Font).hasGlyphForCodePoint(letter.codePointAt(0) as number),
};

function filesOf(name: string, document: Document): Map<string, string | Buffer> {
  const files = new Map<string, string | Buffer>(
    Object.entries(document.attachments ?? {}).map(([file, bytes]) => [file, bytes as Buffer]),
  );
  const add = (block: Table | Figure, format: Format, content: () => string | Buffer): void => {
    if (hasFile(block, format)) files.set(`${block.id}.${format}`, content());
  };
  for (const block of blocksOf(document)) {
    if (block.kind === "table") {
      add(block, "csv", () => tableCsv(block));
      add(block, "tex", () => tableLatex(block, document.label));
    } else if (block.kind === "figure") {
      add(block, "svg", () => `${block.svg}\n`);
      add(block, "pdf", () => Buffer.concat(figurePdf(block, FONTS)));
    }
  }
  return files
    .set(`${name}.tex`, toLatex(document))
    .set(`${name}.md`, toMarkdown(document))
    .set(`${name}.html`, toHtml(document));
}

/** Writes a document in every format to each folder, in place of its last version there. */
export function writeDocument(folders: string[], name: string, document: Document, warn: (text: string) => void): void {
  const files = filesOf(name, document);
  for (const folder of folders) {
    const earlier = earlierFiles(folder, name);
    for (const file of [...earlier, ...files.keys()]) refuseIfInput(join(folder, file));
    for (const file of earlier) if (!files.has(file)) removeOutput(join(folder, file), warn);
    for (const [file, content] of files) writeOutput(join(folder, file), content, warn);
  }
}
