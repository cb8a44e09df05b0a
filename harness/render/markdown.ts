import { printable } from "../common/words.ts";
import {
  type Block,
  cellText,
  type Document,
  forPeople,
  fullLabel,
  hasFile,
  linkTextOf,
  type Table,
} from "./document.ts";

function escaped(text: string): string {
  return printable(text)
    .replace(/[\\`*_[\]<>|&~$]/g, "\\$&")
    .replace(/\s*\n\s*/g, " ");
}

function tableMarkdown({ title, scope, forJournal, columns, rows, notes }: Table): string {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  const body = rows.map(({ cells, summary }) =>
    cells.map((cell) => {
      const text = escaped(cellText(cell));
      const bold = typeof cell === "string" || !forJournal ? summary : cell.bold;
      return bold && text ? `**${text}**` : text;
    }),
  );
  const lines = [
    columns.map((column) => escaped(fullLabel(column))),
    columns.map(({ text }) => (text ? "---" : "--:")),
    ...body,
  ];
  return [
    `### ${escaped(title)}`,
    ...(scope ? [`${escaped(scope)}.`] : []),
    lines.map(line).join("\n"),
    ...notes.map(escaped),
  ].join("\n\n");
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case "table":
      return block.linkOnly
        ? `${escaped(linkTextOf(block))} [${block.id}.csv](${block.id}.csv).`
        : tableMarkdown(forPeople(block));
    case "link":
      return `[${escaped(block.text)}](${block.document}.md)`;
    case "figure":
      return hasFile(block, "svg")
        ? `![${escaped(block.caption)}](${block.id}.svg)\n\n${escaped(block.caption)}`
        : `[${block.id}.pdf](${block.id}.pdf): ${escaped(block.caption)}`;
    case "code":
      return printable(block.text).replace(/^/gm, "    ");
    case "list":
      return block.items.map((item) => `- ${escaped(item)}`).join("\n");
    default:
      return block.kind === "lead" ? `**${escaped(block.text)}**` : escaped(block.text);
  }
}

export function toMarkdown({ title, sections }: Document): string {
  const parts = sections.flatMap((section) => [`## ${escaped(section.title)}`, ...section.blocks.map(blockMarkdown)]);
  return `${[`# ${escaped(title)}`, ...parts].join("\n\n")}\n`;
}
