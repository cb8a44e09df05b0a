import { codePointText, printable } from "../common/words.ts";
import type { Block, Cell, Document, Figure, Table } from "./document.ts";
import {
  captionOf,
  cellText,
  columnGroups,
  columnWidths,
  forPeople,
  linkTextOf,
  ownText,
  splitToFit,
  totalWidth,
} from "./document.ts";

/** More rows than this do not fit on a page, with a caption and notes. */
const MOST_FLOATING_ROWS = 30;
/** The rules and headings of a table take about this many rows. */
const HEAD_ROWS = 4;
/** In digits, with two for each gap. The first is 345 pt at 10 pt, the narrowest text of the usual classes, and the last one of two columns. */
const LINE_WIDTH = { journal: 69, small: 100, column: 50 };
/** A heading breaks into lines of about so many characters. */
const HEADING_WIDTH = 9;
const GAP = 2;
/** In characters, and for all columns of prose together in em. */
const PROSE = { from: 40, inAll: 40, widest: 18 };

const FONTS = { lead: "\\bfseries ", code: "\\ttfamily\\raggedright ", text: "" };

const REPLACEMENTS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  // At the start of a row, these would be taken for arguments of the line break before it.
  "[": "{[}",
  "*": "{*}",
  '"': "\\texttt{\\char34}",
  "`": "\\texttt{\\char18}",
  "×": "$\\times$",
  "·": "$\\cdot$",
  "±": "$\\pm$",
  "²": "$^2$",
  "†": "$\\dagger$",
  "‡": "$\\ddagger$",
  "★": "$\\star$",
  "–": "--",
  "−": "$-$",
  "≤": "$\\le$",
  "√": "$\\surd$",
  α: "$\\alpha$",
};

/** The letters that pdflatex has without a package: a few of their own, and plain ones with one accent of these. */
const TYPESETTABLE = /^(?:[\x20-\x7eßÆæØøŒœŁłı]|[a-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327])$/i;
const COMPOSED = /[\x20-\x7eÀ-ž]/;

export function latexText(text: string): string {
  const character = (char: string): string => {
    if ("&%$#_{}".includes(char)) return `\\${char}`;
    const canSet = COMPOSED.test(char) && TYPESETTABLE.test(char.normalize("NFD"));
    return REPLACEMENTS[char] ?? (canSet ? char : `{}\\allowbreak{${codePointText(char)}}`);
  };
  // Two hyphens, as in a flag, would become a dash.
  return [...printable(text).normalize().replace(/\s+/g, " ")]
    .map((char, index, all) => (char === "-" && all[index + 1] === "-" ? "-{}" : character(char)))
    .join("");
}

/** Marks take no width, so that the digits stay aligned. */
function cellLatex(cell: Cell): string {
  if (typeof cell === "string") return latexText(cell);
  const digits = latexText(ownText({ ...cell, marks: "" })).replace(/(?<=^|\()-(?=\d)/g, "$$-$$");
  const marks = cell.marks ? `\\rlap{\\textsuperscript{${latexText(cell.marks)}}}` : "";
  return (cell.bold ? `\\textbf{${digits}}` : digits) + marks;
}

function line(cells: string[]): string {
  return `${cells.join(" & ")} \\\\`;
}

/** Breaks at spaces and after hyphens, so that six long labels fit side by side. */
function headingLines(heading: string, { forJournal }: Table, width: number = HEADING_WIDTH): string[] {
  if (!forJournal) return [heading];
  const lines = [""];
  for (const word of heading.split(/(?<=[^=] (?!=)|\w-)/)) {
    if (lines.at(-1) && (lines.at(-1) + word.trimEnd()).length > width) lines.push(word);
    else lines[lines.length - 1] += word;
  }
  return lines.map((one) => one.trim());
}

function headingLatex(lines: string[], alignment: string): string {
  if (lines.length === 1) return latexText(lines[0]);
  return `\\begin{tabular}[b]{@{}${alignment}@{}}${lines.map(latexText).join("\\\\")}\\end{tabular}`;
}

function partsOf(table: Table): { alignments: string; head: string[]; body: string[] } {
  const { columns, rows } = table;
  const groups = columnGroups(columns);
  const rules = groups
    .filter(({ group }) => group)
    .map(({ start, span }) => `\\cmidrule(lr){${start + 1}-${start + span}}`);
  const headings = line(
    groups.map(
      ({ group, span }) => `\\multicolumn{${span}}{c}{${headingLatex(headingLines(group, table, 6 * span), "c")}}`,
    ),
  );
  const widths = columnWidths(table, ownText);
  const breaks = columns.map(({ text, prose }, index) => text && (prose || widths[index] > PROSE.from));
  const paragraph = `p{${Math.min(PROSE.widest, Math.floor(PROSE.inAll / breaks.filter(Boolean).length))}em}`;
  const alignments = columns.map(({ text }, index) => (breaks[index] ? paragraph : text ? "l" : "r"));
  return {
    alignments: alignments.join(""),
    head: [
      "\\toprule",
      ...(rules.length > 0 ? [headings, rules.join(" ")] : []),
      line(columns.map(({ label, text }) => headingLatex(headingLines(label, table), text ? "l" : "r"))),
      "\\midrule",
    ],
    body: rows.flatMap(({ cells, summary }, index) => [
      ...(summary || rows[index - 1]?.summary ? ["\\midrule"] : []),
      line(cells.map(cellLatex)),
    ]),
  };
}

/** What takes up width: no marks, and prose breaks into lines. */
function widestText(cell: Cell): string {
  const text = typeof cell === "string" ? cell : ownText({ ...cell, marks: "" });
  return text.slice(0, PROSE.from);
}

function widthOf(table: Table): number {
  const widestLine = (lines: string[]): string => lines.reduce((a, b) => (b.length > a.length ? b : a));
  const columns = table.columns.map(({ label, group }) => ({
    label: widestLine(headingLines(label, table)),
    group,
  }));
  const widths = columnWidths({ ...table, columns }, widestText);
  for (const { group, start, span } of columnGroups(columns)) {
    const needed = widestLine(headingLines(group, table, 6 * span)).length;
    widths[start] += Math.max(0, needed - totalWidth(widths.slice(start, start + span), GAP));
  }
  return totalWidth(widths, GAP);
}

/** Up to six columns of numbers stay together, and shrink if they must. */
function splitForPage(table: Table): Table[] {
  const limit = table.forJournal ? LINE_WIDTH.journal : LINE_WIDTH.small;
  return splitToFit(table, (part) => widthOf(part) <= limit || part.columns.filter(({ text }) => !text).length <= 6);
}

/** With a star, a float takes both columns of a page that has two. */
function float(isWide: boolean, content: string[]): string[] {
  const name = isWide ? "table*" : "table";
  return [`\\begin{${name}}[htbp]`, ...content, `\\end{${name}}`];
}

function tabular(table: Table): string[] {
  const { alignments, head, body } = partsOf(table);
  // Only a long name can make a journal's table too wide, and then it shrinks too.
  return [
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
    `\\begin{tabular}{${alignments}}`,
    ...head,
    ...body,
    "\\bottomrule",
    "\\end{tabular}}",
  ];
}

function continuation({ title }: Table): string {
  return `\\caption[]{${latexText(title)} (further columns)}`;
}

/** A journal's table stands in parts, one below the other, in as many floats as they need. Any other shrinks to fit. */
function floating(table: Table, caption: string, notes: string[]): string[] {
  const parts = table.forJournal ? splitForPage(table) : [table];
  const perFloat = Math.max(1, Math.floor(MOST_FLOATING_ROWS / (table.rows.length + HEAD_ROWS)));
  const lines: string[] = [];
  for (let start = 0; start < parts.length; start += perFloat) {
    const content = [
      `\\centering${table.forJournal ? "" : "\\small"}\\setlength{\\tabcolsep}{${table.forJournal ? 5 : 4}pt}`,
      `${start === 0 ? caption : `\\addtocounter{table}{-1}${continuation(table)}`}\\medskip`,
      parts
        .slice(start, start + perFloat)
        .map((part) => tabular(part).join("\n"))
        .join("\\par\\medskip\n"),
      ...(start + perFloat >= parts.length ? notes : []),
    ];
    lines.push(
      ...float(
        parts.some((part) => widthOf(part) > LINE_WIDTH.column),
        content,
      ),
    );
  }
  return lines;
}

/** It breaks across pages and repeats its head. Columns that do not fit follow in further parts. */
function long(table: Table, caption: string, notes: string[]): string[] {
  const parts = splitForPage(table).flatMap((part, index) => {
    const { alignments, head, body } = partsOf(part);
    return [
      ...(index > 0 ? ["\\addtocounter{table}{-1}"] : []),
      `\\begin{longtable}{${alignments}}`,
      `${index === 0 ? caption : continuation(table)} \\\\`,
      ...[...head, "\\endfirsthead", ...head, "\\endhead", "\\bottomrule", "\\endfoot"],
      ...body,
      "\\end{longtable}",
    ];
  });
  const size = table.forJournal ? "\\small\\setlength{\\tabcolsep}{5pt}" : "\\scriptsize\\setlength{\\tabcolsep}{3pt}";
  // longtable refuses two columns, so it gets pages of its own there.
  const oneColumn =
    "\\def\\fsispColumns{}\\csname if@twocolumn\\endcsname\\onecolumn\\def\\fsispColumns{\\twocolumn}\\fi";
  return [oneColumn, `\\begingroup${size}`, ...parts, ...notes, "\\endgroup\\fsispColumns"];
}

function isLong(block: Block): boolean {
  return block.kind === "table" && block.rows.length > MOST_FLOATING_ROWS;
}

function labelOf(kind: string, id: string, label: string | undefined): string {
  return `\\label{${kind}:${label ? `${label}:` : ""}${id}}`;
}

/** Our values alone, for a paper. It needs the packages booktabs and graphicx, and a long one longtable. */
export function tableLatex(table: Table, label?: string): string {
  const caption = `\\caption{${latexText(captionOf(table))}}${labelOf("tab", table.id, label)}`;
  const notes = [...table.notes, ...(table.context ?? [])].map(
    (note) => `\\par\\smallskip{\\footnotesize\\raggedright ${latexText(note)}\\par}`,
  );
  const layOut = isLong(table) ? long : floating;
  return `${layOut(forPeople(table), caption, notes).join("\n")}\n`;
}

function figureLatex({ id, caption, wide, fullWidth }: Figure, label: string | undefined): string {
  const picture = `\\includegraphics[width=${wide || fullWidth ? "" : "0.7"}\\linewidth,height=0.8\\textheight,keepaspectratio]{${id}.pdf}`;
  return [
    "\\begin{figure}[htbp]\\centering",
    `\\IfFileExists{${id}.pdf}{${picture}}{Compile this in the folder of ${id}.pdf.}`,
    `\\caption{${latexText(caption)}}${labelOf("fig", id, label)}`,
    "\\end{figure}\n",
  ].join("\n");
}

function withPapersValues(table: Table): Table {
  const shown = (cell: Cell): Cell =>
    typeof cell === "string" || cell.paper === undefined || cell.value === null
      ? cell
      : { ...cell, shown: cellText({ ...cell, marks: "" }) };
  return { ...table, rows: table.rows.map((row) => ({ ...row, cells: row.cells.map(shown) })) };
}

function blockLatex(block: Block, label: string | undefined): string {
  switch (block.kind) {
    case "table":
      if (block.linkOnly) return `${latexText(`${linkTextOf(block)} ${block.id}.csv.`)}\\par\n`;
      return tableLatex({ ...withPapersValues(block), context: [] }, label);
    case "link":
      return `${latexText(`${block.text}: ${block.document}.tex.`)}\\par\n`;
    case "figure":
      return figureLatex(block, label);
    case "list":
      return `\\begin{itemize}\n${block.items.map((item) => `\\item ${latexText(item)}\n`).join("")}\\end{itemize}\n`;
    default:
      return `{${FONTS[block.kind]}${latexText(block.text)}\\par}\n`;
  }
}

/** A document that compiles by itself. */
export function toLatex({ title, label, sections }: Document): string {
  const preamble = [
    "\\documentclass{article}",
    "\\usepackage[a4paper,margin=2cm]{geometry}",
    "\\usepackage{booktabs,graphicx,longtable,parskip}",
  ];
  const body = sections.flatMap((section, index) => [
    // Floats stay in their section.
    `${index > 0 ? "\\clearpage" : ""}\\section*{${latexText(section.title)}}`,
    // Nor may one land inside a long table.
    ...section.blocks.map((block, at) => (at > 0 && isLong(block) ? "\\clearpage\n" : "") + blockLatex(block, label)),
  ]);
  const opening = `\\begin{document}\\sloppy\n{\\Large\\raggedright ${latexText(title)}\\par}\n`;
  return [...preamble, opening, ...body, "\\end{document}\n"].join("\n");
}
