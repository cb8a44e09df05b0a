import { table as drawTable, getBorderCharacters } from "table";
import { printable } from "../common/words.ts";
import { type Block, cellText, columnGroups, type Section, type Table } from "./document.ts";

const PROSE_WIDTH = 110;

function wrapped(text: string, width: number, indent: string = "", firstIndent: string = indent): string {
  const limit = Math.max(20, Math.min(width, PROSE_WIDTH) - indent.length);
  const lines = printable(text).match(new RegExp(`\\S(?:.{0,${limit - 1}}(?=\\s|$)|\\S*)`, "g")) ?? [];
  return lines.map((line, index) => (index === 0 ? firstIndent : indent) + line.trimEnd()).join("\n");
}

function drawn({ columns, rows }: Table, indices: number[]): string {
  const oneLine = (text: string): string => printable(text).replace(/\s/g, " ");
  const header = indices.map((index) => columns[index].label);
  const body = rows.map(({ cells }) => indices.map((index) => cellText(cells[index])));
  const lines = drawTable(
    [header, ...body].map((row) => row.map(oneLine)),
    {
      border: { ...getBorderCharacters("void"), joinBody: "─" },
      columns: indices.map((index) => ({
        alignment: columns[index].text ? "left" : "right",
        paddingLeft: 0,
        paddingRight: 2,
      })),
      drawHorizontalLine: (line) => line === 1 || (line < rows.length + 1 && Boolean(rows[line - 2]?.summary)),
    },
  )
    .trimEnd()
    .split("\n");
  // The headings start above the first of their columns, which a table of their labels alone would show.
  const widths = indices.map((_, column) => Math.max(...[header, ...body].map((row) => row[column].length)) + 2);
  const headings = columnGroups(indices.map((index) => columns[index])).map(({ group, start, span }) => {
    const width = widths.slice(start, start + span).reduce((sum, one) => sum + one, 0);
    return group ? `${`${oneLine(group)} `.padEnd(width - 2, "┈")}  ` : " ".repeat(width);
  });
  return [headings.join(""), ...lines]
    .map((line) => line.trimEnd())
    .filter(Boolean)
    .join("\n");
}

/** A table that is too wide is cut between its groups of columns, and each part repeats the names of the rows. */
function tableText(table: Table, width: number): string {
  const [names, ...groups] = columnGroups(table.columns).map(({ start, span }) =>
    [...table.columns.keys()].slice(start, start + span),
  );
  const fits = (indices: number[]): boolean =>
    drawn(table, indices)
      .split("\n")
      .every(({ length }) => length <= width);
  const parts = [names];
  for (const group of groups) {
    const last = parts[parts.length - 1];
    if (last === names || fits([...last, ...group])) parts[parts.length - 1] = [...last, ...group];
    else parts.push([...names, ...group]);
  }
  const notes = table.notes.map((note) => `\n${wrapped(note, width)}`).join("");
  return `${printable(table.title)}\n\n${parts.map((indices) => drawn(table, indices)).join("\n\n")}${notes}`;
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
    case "findings":
      return block.items
        .map(({ outcome, claim, details }, index) =>
          [
            wrapped(`${outcome.toUpperCase()}: ${claim}`, width, "   ", `${index + 1}. `),
            wrapped(details[0], width, "   "),
          ].join("\n"),
        )
        .join("\n");
    default:
      return wrapped(block.text, width);
  }
}

export function toTerminal(sections: Section[], width: number = process.stdout.columns || 120): string {
  const texts = sections.flatMap(({ blocks }) => blocks.map((block) => blockText(block, width)));
  return texts.filter(Boolean).join("\n\n");
}
