import { sum } from "simple-statistics";
import { printable } from "../common/words.ts";
import { type Cell, columnGroups, columnWidths, forPeople, ownText, splitToFit, type Table } from "./document.ts";

/** More rows than this do not fit on a page. */
const MOST_FLOATING_ROWS = 40;
/** Characters in a line of a long table, with two for each gap. It cannot be shrunk to fit, as a float can. */
const LONG_TABLE_WIDTH = 100;
const PROSE_WIDTH = 40;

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
  "×": "$\\times$",
  "·": "$\\cdot$",
  "±": "$\\pm$",
  "²": "$^2$",
  "†": "$\\dagger$",
  "–": "--",
  "−": "$-$",
  "≤": "$\\le$",
  "√": "$\\surd$",
  α: "$\\alpha$",
};

/** Other letters stop pdflatex, so they appear as their code points. */
const TYPESETTABLE = /[\x20-\x7e]|(?![ÐÞðþ])[À-ÿ]/;

export function latexText(text: string): string {
  const character = (char: string): string => {
    if ("&%$#_{}".includes(char)) return `\\${char}`;
    const codePoint = `{[}U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
    return REPLACEMENTS[char] ?? (TYPESETTABLE.test(char) ? char : codePoint);
  };
  return [...printable(text).replace(/\s+/g, " ")].map(character).join("");
}

function cellLatex(cell: Cell): string {
  const text = latexText(ownText(cell));
  return typeof cell === "string" ? text : text.replace(/^-(?=\d)/, "$$-$$");
}

function line(cells: string[]): string {
  return `${cells.join(" & ")} \\\\`;
}

function partsOf(table: Table): { alignments: string; head: string[]; body: string[] } {
  const { columns, rows } = table;
  const groups = columnGroups(columns);
  const rules = groups
    .filter(({ group }) => group)
    .map(({ start, span }) => `\\cmidrule(lr){${start + 1}-${start + span}}`);
  const headings = line(groups.map(({ group, span }) => `\\multicolumn{${span}}{c}{${latexText(group)}}`));
  const widths = columnWidths(table, ownText);
  const alignments = columns.map(({ text }, index) => (!text ? "r" : widths[index] > PROSE_WIDTH ? "p{18em}" : "l"));
  return {
    alignments: alignments.join(""),
    head: [
      "\\toprule",
      ...(rules.length > 0 ? [headings, rules.join(" ")] : []),
      line(columns.map(({ label }) => latexText(label))),
      "\\midrule",
    ],
    body: rows.flatMap(({ cells, summary }, index) => [
      ...(summary || rows[index - 1]?.summary ? ["\\midrule"] : []),
      line(cells.map(cellLatex)),
    ]),
  };
}

function floating(table: Table, caption: string, notes: string[]): string[] {
  const { alignments, head, body } = partsOf(table);
  return [
    "\\begin{table}[htbp]",
    "\\centering\\small\\setlength{\\tabcolsep}{4pt}",
    `${caption}\\smallskip`,
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
    `\\begin{tabular}{${alignments}}`,
    ...head,
    ...body,
    "\\bottomrule",
    "\\end{tabular}}",
    ...notes,
    "\\end{table}",
  ];
}

/** It breaks across pages and repeats its head. Columns that do not fit follow in further parts. */
function long(table: Table, caption: string, notes: string[]): string[] {
  const fits = (part: Table): boolean =>
    sum(columnWidths(part, ownText).map((width) => Math.min(width, PROSE_WIDTH) + 2)) <= LONG_TABLE_WIDTH;
  const parts = splitToFit(table, fits).flatMap((part, index) => {
    const { alignments, head, body } = partsOf(part);
    return [
      ...(index > 0 ? ["\\addtocounter{table}{-1}"] : []),
      `\\begin{longtable}{${alignments}}`,
      `${index === 0 ? caption : `\\caption[]{${latexText(table.title)} (further columns)}`} \\\\`,
      ...[...head, "\\endfirsthead", ...head, "\\endhead", "\\bottomrule", "\\endfoot"],
      ...body,
      "\\end{longtable}",
    ];
  });
  return ["\\begingroup\\scriptsize\\setlength{\\tabcolsep}{3pt}", ...parts, ...notes, "\\endgroup"];
}

/** Our values alone, for a paper. It needs the packages booktabs and graphicx, and a long one longtable. */
export function tableLatex(table: Table, label?: string): string {
  const caption = `\\caption{${latexText(table.title)}}\\label{tab:${label ? `${label}:` : ""}${table.id}}`;
  const notes = table.notes.map((note) => `\\par\\smallskip{\\footnotesize ${latexText(note)}\\par}`);
  const layOut = table.rows.length > MOST_FLOATING_ROWS ? long : floating;
  return `${layOut(forPeople(table), caption, notes).join("\n")}\n`;
}

/** A document that compiles by itself. */
export function toLatex(tables: Table[], label?: string): string {
  const preamble = [
    "\\documentclass{article}",
    "\\usepackage[a4paper,margin=2cm]{geometry}",
    "\\usepackage{booktabs,graphicx,longtable}",
  ];
  // Floats must neither pile up nor land inside a long table.
  const newPage = (table: Table, index: number): boolean => index % 4 === 0 || table.rows.length > MOST_FLOATING_ROWS;
  const body = tables.map((table, index) => (newPage(table, index) ? "\\clearpage\n" : "") + tableLatex(table, label));
  return [...preamble, "\\begin{document}\n", ...body, "\\end{document}\n"].join("\n");
}
