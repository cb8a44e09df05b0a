import { InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { faultAt, type Place, quoted } from "./question.ts";

/** A piece of a file with its place. */
export interface Field extends Place {
  text: string;
  /** Where a workbook holds a number, so that no decimal mark is in question. */
  value?: number;
  /** What its format shows beside that number, if that is no unit of time. */
  suffix?: string;
  /** Where a workbook holds a duration. The text is then h:mm:ss. */
  isClock?: boolean;
}

export interface Line {
  text: string;
  number: number;
}

/** The lines that hold more than separators. */
export function linesOf(text: string): Line[] {
  const lines = text.split("\n", LIMITS.lines + 1);
  if (lines.length > LIMITS.lines) throw new InputError(`the file has more than the limit of ${LIMITS.lines} lines.`);
  return lines.flatMap((line, index) => (/[^\s;,]/.test(line) ? [{ text: line, number: index + 1 }] : []));
}

export function withoutComments(lines: Line[]): Line[] {
  const bare = lines.map(({ text, number }) => ({
    text: text.includes("#") ? text.replace(/(?:^\W*?|\s)#.*/, "") : text,
    number,
  }));
  return bare.filter(({ text }) => /[^\s;,]/.test(text));
}

/** More than any line within the limits, so that a huge line costs nothing. */
const MAX_FIELDS = LIMITS.machines * (LIMITS.workers + 1) + 1;

export function fieldsOf({ text, number }: Line, separator: RegExp): Field[] {
  const words = text.split(separator, MAX_FIELDS + 1).filter((word) => word !== "");
  return words.map((word, index) => ({ text: word, line: number, column: index + 1 }));
}

export function wholeNumber(field: Field, meaning: string): number {
  if (/^\d+$/.test(field.text)) return Number(field.text);
  throw faultAt(field, `expected ${meaning}, but found ${quoted(field.text)}.`);
}

/** Checks that there are exactly `count` rows of `length` values, so that all input is used. */
export function requireShape(rows: Field[][], count: number, length: number, header: Field): void {
  const ragged = rows.slice(0, count).find((row) => row.length !== length);
  if (ragged) {
    const place = { line: ragged[0].line, column: Math.min(ragged.length, length) + 1 };
    throw faultAt(place, `ragged rows: this row has ${ragged.length} values where ${length} are expected.`);
  }
  if (rows.length > count) throw faultAt(rows[count][0], `this follows the ${count} rows that the header announces.`);
  if (rows.length < count) throw faultAt(header, `the header announces ${count} rows, but ${rows.length} follow.`);
}
