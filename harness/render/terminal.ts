import { table as drawTable, getBorderCharacters } from "table";
import { printable } from "../common/words.ts";
import {
  type Block,
  cellText,
  columnGroups,
  forPeople,
  type Section,
  splitToFit,
  type Table,
  totalWidth,
  widthsWithGroups,
} from "./document.ts";

const WIDEST = 100;
const GAP = 2;
const NARROWEST_TEXT = 12;

function wrapped(text: string, width: number, indent: string = "", firstIndent: string = indent): string {
  const limit = Math.max(20, width - indent.length);
  const lines = printable(text).match(new RegExp(`\\S(?:.{0,${limit - 1}}(?=\\s|$)|\\S*)`, "g")) ?? [];
  return lines.map((line, index) => (index === 0 ? firstIndent : indent) + line.trimEnd()).join("\n");
}

function oneLine(text: string): string {
  return printable(text).replace(/\s/g, " ");
}

function widthsOf(table: Table): number[] {
  return widthsWithGroups(table, cellText, GAP);
}

function totalOf(widths: number[]): number {
  return totalWidth(widths, GAP);
}

function drawn(table: Table, width: number): string {
  const { columns, rows } = table;
  const widths = widthsOf(table);
  // The widest text gives way, and breaks into lines.
  for (let excess = totalOf(widths) - width; excess > 0; excess--) {
    const widest = Math.max(...widths.filter((_, index) => columns[index].text));
    if (widest <= NARROWEST_TEXT) break;
    widths[widths.findIndex((one, index) => one === widest && columns[index].text)]--;
  }
  const cells = [columns.map(({ label }) => label), ...rows.map((row) => row.cells.map(cellText))];
  const body = drawTable(
    cells.map((row) => row.map(oneLine)),
    {
      border: { ...getBorderCharacters("void"), joinBody: "─" },
      columns: columns.map(({ text }, index) => ({
        alignment: text ? "left" : "right",
        width: Math.max(2, widths[index]),
        wrapWord: true,
        paddingLeft: 0,
        paddingRight: index === columns.length - 1 ? 0 : GAP + Math.min(0, widths[index] - 2),
      })),
      drawHorizontalLine: (line) => line === 1 || (line < rows.length + 1 && Boolean(rows[line - 2]?.summary)),
    },
  );
  const headings = columnGroups(columns).map(({ group, start, span }) => {
    const own = totalOf(widths.slice(start, start + span));
    return group ? `${oneLine(group)} `.padEnd(own, "┈").slice(0, own) : " ".repeat(own);
  });
  return [headings.join(" ".repeat(GAP)), ...body.split("\n")]
    .map((line) => line.trimEnd())
    .filter(Boolean)
    .join("\n");
}

function tableText(table: Table, width: number): string {
  const parts = splitToFit(forPeople(table), (part) => totalOf(widthsOf(part)) <= width);
  const notes = table.notes.map((note) => `\n${wrapped(note, width)}`).join("");
  return `${wrapped(table.title, width)}\n\n${parts.map((part) => drawn(part, width)).join("\n\n")}${notes}`;
}

function blockText(block: Block, width: number): string {
  switch (block.kind) {
    case "table":
      return tableText(block, width);
    case "figure":
      return "";
    case "code":
      return printable(block.text);
    case "list":
      return block.items.map((item) => wrapped(item, width, "  ", "- ")).join("\n");
    default:
      return wrapped(block.text, width);
  }
}

export function toTerminal(sections: Section[], columns?: number): string {
  const width = Math.min(columns || WIDEST, WIDEST);
  const texts = sections.flatMap(({ blocks }) => blocks.map((block) => blockText(block, width)));
  return texts.filter(Boolean).join("\n\n");
}
