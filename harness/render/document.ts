// What the reports are made of. The renderers know nothing else.
import { count, fixed } from "../common/words.ts";

export interface NumberCell {
  /** `null` where there is no run. */
  value: number | null;
  digits: number;
  /** Half the width of its confidence interval. */
  margin?: number | null;
  /** What people see in place of the digits, such as "< 0.001". CSV keeps the number. */
  shown?: string;
  paper?: number;
  /** Signs that the table's notes explain. */
  marks?: string;
  bold?: boolean;
}

export type Cell = string | NumberCell;

export interface Column {
  label: string;
  /** A heading above this column and its neighbours with the same one. */
  group?: string;
  /** Text rather than numbers. Leading ones name the row. */
  text?: boolean;
  /** Text that may break into lines. */
  prose?: boolean;
  /** A column of numbers that each part of a split table repeats, as it does the names of the rows. */
  repeated?: boolean;
  /** For details, and for what the other formats say in the notes, which CSV has no place for. */
  csvOnly?: boolean;
}

export type Format = "csv" | "tex" | "svg" | "pdf";

export interface Table {
  kind: "table";
  /** Names its files. */
  id: string;
  title: string;
  /** Which runs it covers. It follows the title. */
  scope?: string;
  /** In LaTeX it keeps the normal size on a journal's page, in several parts if need be. */
  forJournal?: boolean;
  /** The files that it gets of its own, if not all. */
  formats?: Format[];
  /** A long list. Documents only name its CSV file. */
  linkOnly?: boolean;
  columns: Column[];
  rows: { cells: Cell[]; summary?: boolean; alert?: boolean }[];
  notes: string[];
  /** What the document says beside the table, and a file of the table alone must say too. */
  context?: string[];
}

export interface Figure {
  kind: "figure";
  id: string;
  caption: string;
  svg: string;
  /** It scrolls on a narrow screen rather than shrinks. */
  wide?: boolean;
  /** In LaTeX it takes the whole width of the text. */
  fullWidth?: boolean;
  formats?: Format[];
}

/** To another document in the same folder, by the name of its files. */
export interface Link {
  kind: "link";
  text: string;
  document: string;
}

export type Block =
  Table | Figure | { kind: "text" | "lead" | "code"; text: string } | { kind: "list"; items: string[] } | Link;

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Document {
  title: string;
  /** Sets its LaTeX labels apart from those of other documents. */
  label?: string;
  sections: Section[];
  /** Further files, by name. */
  attachments?: Record<string, Uint8Array>;
}

export interface Report {
  /** By the name of its files. The first is the one to open. */
  documents: Record<string, Document>;
  /** The part of it for a terminal. */
  summary: Section[];
}

export function text(content: string): Block {
  return { kind: "text", text: content };
}

export function list(items: string[]): Block[] {
  return items.length > 0 ? [{ kind: "list", items }] : [];
}

export function blocksOf(document: Document): Block[] {
  return document.sections.flatMap(({ blocks }) => blocks);
}

export function ownText(cell: Cell): string {
  if (typeof cell === "string") return cell;
  const { value, digits, margin, shown, marks = "" } = cell;
  if (value === null) return `–${marks}`;
  return `${shown ?? fixed(value, digits)}${typeof margin === "number" ? ` ± ${fixed(margin, digits)}` : ""}${marks}`;
}

/** Ours, then the paper's in brackets. */
export function cellText(cell: Cell): string {
  return typeof cell === "string" || cell.paper === undefined
    ? ownText(cell)
    : `${ownText(cell)} (${fixed(cell.paper)})`;
}

export function captionOf({ title, scope }: Table): string {
  return scope ? `${title}: ${scope}` : title;
}

/** What stands in place of a table that is `linkOnly`, before the name of its file. */
export function linkTextOf({ title, rows }: Table): string {
  return `${title}: ${count(rows.length, "row")} in`;
}

export function fullLabel({ group, label }: Column): string {
  return group ? `${group}: ${label}` : label;
}

/** Runs of neighbouring columns with the same group. */
export function columnGroups(columns: Column[]): { group: string; start: number; span: number }[] {
  const starts = [...columns.keys()].filter(
    (index) => index === 0 || columns[index].group !== columns[index - 1].group,
  );
  return starts.map((start, index) => ({
    group: columns[start].group ?? "",
    start,
    span: (starts[index + 1] ?? columns.length) - start,
  }));
}

export function hasFile({ formats }: Table | Figure, format: Format): boolean {
  return formats?.includes(format) ?? true;
}

export function withColumns(table: Table, keep: (column: Column, index: number) => boolean): Table {
  const kept = table.columns.map(keep);
  const rows = table.rows.map((row) => ({ ...row, cells: row.cells.filter((_, index) => kept[index]) }));
  return { ...table, columns: table.columns.filter((_, index) => kept[index]), rows };
}

export function forPeople(table: Table): Table {
  return withColumns(table, ({ csvOnly }) => !csvOnly);
}

/** Cuts a table that is too wide, if possible between its groups of columns. Each part repeats the names of the rows. */
export function splitToFit(table: Table, fits: (part: Table) => boolean): Table[] {
  const { columns } = table;
  const firstValue = columns.findIndex(({ text, repeated }) => !text && !repeated);
  if (firstValue < 0) return [table];
  const partOf = (start: number, end: number): Table =>
    withColumns(table, (_, index) => index < firstValue || (index >= start && index < end));
  const parts: Table[] = [];
  for (let start = firstValue; start < columns.length; ) {
    let end = start + 1;
    while (end < columns.length && fits(partOf(start, end + 1))) end++;
    const groupStart = columnGroups(columns).findLast((group) => group.start <= end)?.start ?? 0;
    if (end < columns.length && groupStart > start) end = groupStart;
    parts.push(partOf(start, end));
    start = end;
  }
  return parts;
}

/** In characters. */
export function columnWidths({ columns, rows }: Table, textOf: (cell: Cell) => string): number[] {
  return columns.map(({ label }, index) =>
    rows.reduce((widest, { cells }) => Math.max(widest, textOf(cells[index]).length), label.length),
  );
}

export function totalWidth(widths: number[], gap: number): number {
  return widths.reduce((total, width) => total + width + gap, -gap);
}

/** Wide enough for the cells, and for the heading of each group. */
export function widthsWithGroups(table: Table, textOf: (cell: Cell) => string, gap: number): number[] {
  const widths = columnWidths(table, textOf).map((width) => Math.max(1, width));
  for (const { group, start, span } of columnGroups(table.columns)) {
    widths[start] += Math.max(0, group.length - totalWidth(widths.slice(start, start + span), gap));
  }
  return widths;
}

/** Adds sentences that no format may lose: to the notes or the context, and for CSV to every row. */
export function withCaveat(table: Table, sentences: string[], context: string[] = []): Table {
  const scope = table.scope && context.length === 0 ? [`Scope: ${table.scope}.`] : [];
  const all = [...new Set([...context, ...sentences, ...scope])];
  if (all.length === 0) return table;
  return {
    ...table,
    columns: [...table.columns, { label: "note", text: true, csvOnly: true }],
    rows: table.rows.map((row) => ({ ...row, cells: [...row.cells, all.join(" ")] })),
    notes: [...table.notes, ...sentences.filter((sentence) => !context.includes(sentence))],
    context,
  };
}
