import { printable } from "../common/words.ts";
import { type Cell, columnGroups, ownText, type Table } from "./document.ts";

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

/** Our values alone, for a paper. It needs the packages booktabs and graphicx. */
export function tableLatex({ id, title, columns, rows, notes }: Table): string {
  const line = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
  const groups = columnGroups(columns);
  const rules = groups
    .filter(({ group }) => group)
    .map(({ start, span }) => `\\cmidrule(lr){${start + 1}-${start + span}}`);
  const headings = [
    line(groups.map(({ group, span }) => `\\multicolumn{${span}}{c}{${latexText(group)}}`)),
    rules.join(" "),
  ];
  const body = rows.flatMap(({ cells, summary }, index) => [
    ...(summary || rows[index - 1]?.summary ? ["\\midrule"] : []),
    line(cells.map(cellLatex)),
  ]);
  return [
    "\\begin{table}[htbp]",
    "\\centering\\small\\setlength{\\tabcolsep}{4pt}",
    `\\caption{${latexText(title)}}\\label{tab:${id}}\\smallskip`,
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
    `\\begin{tabular}{${columns.map(({ text }) => (text ? "l" : "r")).join("")}}`,
    "\\toprule",
    ...(rules.length > 0 ? headings : []),
    line(columns.map(({ label }) => latexText(label))),
    "\\midrule",
    ...body,
    "\\bottomrule",
    "\\end{tabular}}",
    ...notes.map((note) => `\\par\\smallskip{\\footnotesize ${latexText(note)}\\par}`),
    "\\end{table}\n",
  ].join("\n");
}

/** A document that compiles by itself. */
export function toLatex(tables: Table[]): string {
  const preamble = [
    "\\documentclass{article}",
    "\\usepackage[a4paper,margin=2cm]{geometry}",
    "\\usepackage{booktabs,graphicx}",
  ];
  const body = tables.map((table, index) => tableLatex(table) + (index % 4 === 3 ? "\\clearpage\n" : ""));
  return [...preamble, "\\begin{document}\n", ...body, "\\end{document}\n"].join("\n");
}
