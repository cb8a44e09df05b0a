import { InputError } from "../../input-error.ts";
import { placesNamed } from "../choice.ts";
import type { Field } from "../fields.ts";
import { quoted } from "../fields.ts";
import { isPercentage, marksInability } from "../times.ts";
import type { Unit } from "./durations.ts";
import { looksLikeTime } from "./durations.ts";
import type { Meaning } from "./vocabulary.ts";
import { meaningOf } from "./vocabulary.ts";

export interface Column {
  head: Field;
  /** One for each row of the table. */
  cells: Field[];
  /** From a row of units, or from the column that held its times. */
  unit?: Unit;
  /** The header of the column that held its times, if that was another. */
  timesHead?: Field;
  /** The user has said so. */
  isMachine?: boolean;
}

/** By row; NaN for a cell without a time. */
export type TimesOf = (column: Column) => number[];

/** Contents are judged by this many cells. */
const SAMPLE = 300;

export function nameOf({ head }: Column): string {
  return head.text === "" ? `column ${head.column}` : `column ${quoted(head.text)}`;
}

/** As a flag takes it, in any shell. */
export function flagValueOf({ head }: Column): string {
  if (/^\p{L}[\p{L}\d_]*$/u.test(head.text)) return head.text;
  return /^\p{L}[\p{L}\d_ .()/-]*$/u.test(head.text) ? `"${head.text}"` : `@${head.column}`;
}

export function ignoreHint(column: Column): string {
  return `If ${nameOf(column)} is no machine, pass --ignore-columns ${flagValueOf(column)}.`;
}

export function meaningIn({ head, isMachine }: Column): Meaning | undefined {
  return isMachine ? undefined : meaningOf(head.text);
}

/** The share of the cells with any content, other than a mark or a percentage, that hold a time; NaN if there are none. */
export function shareOfTimes({ cells }: Column): number {
  const filled: Field[] = [];
  for (let row = 0; row < cells.length && filled.length < SAMPLE; row++) {
    if (cells[row].text !== "" && !marksInability(cells[row]) && !isPercentage(cells[row])) filled.push(cells[row]);
  }
  return filled.filter(looksLikeTime).length / filled.length;
}

export function isText(column: Column): boolean {
  return shareOfTimes(column) < 0.5;
}

/** Names that differ only in letter case are one name. */
export function keysOf(column: Column): string[] {
  return column.cells.map(({ text }) => text.toLowerCase());
}

/** A name may stand in only the first of its rows. */
export function filledDown(keys: string[]): string[] {
  let last = "";
  return keys.map((key) => {
    last = key || last;
    return last;
  });
}

/** 1, 2, 3 or 4711, 4712, 4713. */
export function countsUp(texts: string[]): boolean {
  return (
    texts.length > 1 && texts.every((text, index) => /^\d+$/.test(text) && Number(text) === Number(texts[0]) + index)
  );
}

/** The columns that are still to be explained, and the record of what became of the others. */
export class SheetTable {
  readonly leftOut: string[] = [];
  readonly doubts: string[] = [];
  /** A sum that does not add up. It waits until the times are read, since a bad cell is the likelier cause. */
  mismatch: Error | undefined;
  private readonly all: Column[];

  constructor(public columns: Column[]) {
    this.all = [...columns];
  }

  get lines(): number[] {
    return this.all[0].cells.map(({ line }) => line);
  }

  /** Those that may yet turn out to be no machines. */
  get undecided(): Column[] {
    return this.columns.filter(({ isMachine }) => !isMachine);
  }

  /** By its header, or else by its number from 1. After "@" it is always the number. */
  chosen(choice: string): Column {
    const byName = placesNamed(
      this.all.map(({ head }) => head.text),
      choice,
    ).map((index) => this.all[index]);
    const matches =
      byName.length > 0 ? byName : this.all.filter(({ head }) => String(head.column) === choice.replace(/^@/, ""));
    if (matches.length === 1) return matches[0];
    const known = this.all.slice(0, 20).map(({ head }) => `@${head.column} ${head.text}`.trim());
    throw new InputError(
      `there is ${matches.length > 0 ? "more than one" : "no"} column ${quoted(choice)}. Choose by name or number: ${known.join(", ")}.`,
    );
  }

  take<Taken extends Column | undefined>(column: Taken): Taken {
    this.columns = this.columns.filter((other) => other !== column);
    return column;
  }

  leaveOut(column: Column, reason: string): void {
    this.leftOut.push(`${nameOf(this.take(column))} (${reason})`);
  }

  /** `reasons` is by row. A row with an empty reason goes without a word. */
  leaveOutRows(reasons: ReadonlyMap<number, string>): void {
    if (reasons.size === 0) return;
    const { lines } = this;
    for (const [row, reason] of reasons) if (reason) this.leftOut.push(`line ${lines[row]} (${reason})`);
    for (const column of this.all) column.cells = column.cells.filter((_, row) => !reasons.has(row));
  }
}
