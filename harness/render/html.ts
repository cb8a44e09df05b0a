import { fixed } from "../common/words.ts";
import {
  type Block,
  type Cell,
  columnGroups,
  type Document,
  type Figure,
  forPeople,
  linkTextOf,
  ownText,
  type Table,
} from "./document.ts";
import { STYLE } from "./html-style.ts";
import { escapeMarkup } from "./markup.ts";

function element(tag: string, text: string, attributes: string = ""): string {
  return `<${tag}${attributes}>${escapeMarkup(text)}</${tag}>`;
}

/** Reachable by keyboard, so that the arrow keys can scroll it. */
function scrolling(label: string, content: string): string {
  return `<div class="scroll" tabindex="0" role="region" aria-label="${escapeMarkup(label)}">${content}</div>`;
}

/** The paper's values get the same room throughout a column, so that our digits stay aligned. */
function cellHtml(cell: Cell, paperWidth: number): string {
  if (typeof cell === "string") return escapeMarkup(cell);
  const digits = ownText({ ...cell, marks: "" });
  const number = cell.bold ? element("b", digits) : escapeMarkup(digits);
  const own = cell.marks ? number + element("sup", cell.marks) : number;
  if (cell.paper === undefined) return own;
  return `${own} <span class="paper" title="the paper's" style="min-width: ${paperWidth}ch">(${fixed(cell.paper)})</span>`;
}

function tableHtml({ id, title, scope, forJournal, columns, rows, notes }: Table): string {
  const align = (index: number): string =>
    columns[index].text ? ` class="text${columns[index].prose ? " prose" : ""}"` : "";
  const groups = columnGroups(columns).map(({ group, span }) =>
    group ? element("th", group, ` scope="colgroup" colspan="${span}"`) : `<td colspan="${span}"></td>`,
  );
  const labels = columns.map(({ label }, index) => element("th", label, ` scope="col"${align(index)}`));
  const head = (columns.some(({ group }) => group) ? [groups, labels] : [labels]).map(
    (cells) => `<tr>${cells.join("")}</tr>`,
  );
  const firstNumber = columns.findIndex(({ text }) => !text);
  const paperText = (cell: Cell): string =>
    typeof cell === "string" || cell.paper === undefined ? "" : fixed(cell.paper);
  const paperWidths = columns.map(
    (_, index) => 1 + rows.reduce((most, { cells }) => Math.max(most, paperText(cells[index]).length), 0),
  );
  const body = rows.map(({ cells, summary, alert }) => {
    const content = cells.map((cell, index) =>
      index < firstNumber
        ? `<th scope="row"${align(index)}>${cellHtml(cell, paperWidths[index])}</th>`
        : `<td${align(index)}>${cellHtml(cell, paperWidths[index])}</td>`,
    );
    return `<tr${summary || alert ? ` class="${alert ? "alert" : "summary"}"` : ""}>${content.join("")}</tr>`;
  });
  const table = `<table id="${id}"${forJournal ? ' class="journal"' : ""}><thead>${head.join("")}</thead><tbody>\n${body.join("\n")}\n</tbody></table>`;
  return [
    element("h3", title),
    ...(scope ? [element("p", `${scope}.`, ' class="note"')] : []),
    scrolling(title, table),
    ...notes.map((note) => element("p", note, ' class="note"')),
  ].join("\n");
}

function figureHtml({ id, caption, svg, wide }: Figure): string {
  const picture = wide ? scrolling(caption, svg) : svg;
  return `<figure id="${id}"${wide ? ' class="wide"' : ""}>${picture}${element("figcaption", caption)}</figure>`;
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "table":
      if (!block.linkOnly) return tableHtml(forPeople(block));
      return `<p id="${block.id}">${escapeMarkup(linkTextOf(block))} <a href="${block.id}.csv">${block.id}.csv</a>.</p>`;
    case "link":
      return `<p>${element("a", block.text, ` href="${block.document}.html"`)}</p>`;
    case "figure":
      return figureHtml(block);
    case "code":
      return element("pre", block.text);
    case "list":
      return `<ul>${block.items.map((item) => element("li", item)).join("\n")}</ul>`;
    default:
      return element("p", block.text, block.kind === "lead" ? ' class="lead"' : "");
  }
}

/** One file, without scripts or requests. */
export function toHtml({ title, sections }: Document): string {
  const links = sections.map((section, index) => element("a", section.title, ` href="#section-${index + 1}"`));
  const [first, ...others] = sections.map(
    (section, index) =>
      `<section id="section-${index + 1}">${[element("h2", section.title), ...section.blocks.map(blockHtml)].join("\n")}</section>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
${element("title", title)}
<style>${STYLE}</style>
</head>
<body>
<main>
${element("h1", title)}
${first}
${others.length > 1 ? `<nav aria-label="Sections">${links.slice(1).join(" ")}</nav>` : ""}
${others.join("\n")}
</main>
</body>
</html>
`;
}
