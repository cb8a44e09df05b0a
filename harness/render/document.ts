// What the reports are made of. The renderers know nothing else.
import { fixed } from "../common/words.ts";

export interface NumberCell {
  /** `null` where there is no run. */
  value: number | null;
  digits: number;
  paper?: number;
  /** Signs that the table's notes explain. */
  marks?: string;
}

export type Cell = string | NumberCell;

export interface Column {
  label: string;
  /** A heading above this column and its neighbours with the same one. */
  group?: string;
  /** Text rather than numbers. Leading ones name the row. */
  text?: boolean;
}

export interface Table {
  kind: "table";
  /** Names its files. */
  id: string;
  title: string;
  columns: Column[];
  rows: { cells: Cell[]; summary?: boolean }[];
  notes: string[];
}

export interface Figure {
  kind: "figure";
  id: string;
  caption: string;
  svg: string;
  /** It scrolls on a narrow screen rather than shrinks. */
  wide?: boolean;
}

export type Block =
  | Table
  | Figure
  | { kind: "text" | "lead" | "code"; text: string }
  | { kind: "list"; items: string[] }
  | { kind: "findings"; items: { outcome: string; claim: string; details: string[] }[] };

export interface Section {
  title: string;
  blocks: Block[];
}

export interface Document {
  title: string;
  sections: Section[];
}

export function text(content: string): Block {
  return { kind: "text", text: content };
}

export function blocksOf(document: Document): Block[] {
  return document.sections.flatMap(({ blocks }) => blocks);
}

export function ownText(cell: Cell): string {
  if (typeof cell === "string") return cell;
  return (cell.value === null ? "–" : fixed(cell.value, cell.digits)) + (cell.marks ?? "");
}

/** Ours, then the paper's in brackets. */
export function cellText(cell: Cell): string {
  return typeof cell === "string" || cell.paper === undefined
    ? ownText(cell)
    : `${ownText(cell)} (${fixed(cell.paper)})`;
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
