// What cells hold, whatever they are called.
import type { Field } from "../../fields.ts";
import { isPercentage, marksInability, NOT_COMPUTED } from "../../times.ts";
import { CLOCK, looksLikeTime, partsOf, SECONDS, type Unit } from "../durations.ts";
import type { Column, Table } from "../table.ts";

/** `unclear` is text of which much is, or nearly is, a number. */
export type Contents = "numbers" | "percentages" | "marks" | "unclear" | "text" | "empty";

/** Contents are judged by this many cells. */
const SAMPLE = 300;
export const DATE = /^\d+([-./])\w+\1\d+|^\d+[ -]\p{L}{3}[ -]\d+|^\d+\.\d+\.$/u;
/** Such as "5-7" or "ca. 12". */
const NEARLY_A_NUMBER = /^(?:[~<>≈]|ca\.?|approx\.?)?\s*\d/;

/** A formula's error stands where its number would. */
export function isNumeric(cell: Field): boolean {
  return looksLikeTime(cell) || cell.text === NOT_COMPUTED || /^#(?:[A-Z/0]+[!?]|N\/A)$/.test(cell.text);
}

export function isValue(cell: Field): boolean {
  return isNumeric(cell) || isPercentage(cell);
}

export function contentsOf({ rows }: Table, { index }: Column): Contents {
  const sample: Field[] = [];
  let [marks, percentages] = [0, 0];
  for (let row = 0; row < rows.length && sample.length < SAMPLE; row++) {
    const cell = rows[row][index];
    if (marksInability(cell)) marks++;
    else if (isPercentage(cell)) percentages++;
    else if (cell.text !== "") sample.push(cell);
  }
  if (sample.length === 0) return percentages > 0 ? "percentages" : marks > 0 ? "marks" : "empty";
  const numbers = sample.filter(isNumeric).length;
  if (2 * numbers >= sample.length) return "numbers";
  const nearly = sample.filter(({ text }) => NEARLY_A_NUMBER.test(text) && !DATE.test(text)).length;
  return numbers > 0 || 2 * nearly > sample.length ? "unclear" : "text";
}

/** 1, 2, 3 or 4711, 4712, 4713. */
export function countsUp(texts: string[]): boolean {
  return (
    texts.length > 1 && texts.every((text, index) => /^\d+$/.test(text) && Number(text) === Number(texts[0]) + index)
  );
}

/** Good enough to find a sum, and never a result: minutes, or NaN. The last sign is taken for the decimal mark. */
export function roughAmount(cell: Field, unit: Unit = "min"): number {
  const numberIn = ({ text, value }: Field): number =>
    value ?? (Number(text || "none") || Number(text.replace(/[ '’]|[.,](?=.*[.,])/g, "").replace(",", ".") || "none"));
  const minutesIn = (one: Unit): number => SECONDS[one] / SECONDS.min;
  if (/^[\d.]+$/.test(cell.text)) return numberIn(cell) * minutesIn(unit);
  const [, first, second, third] = CLOCK.exec(cell.text) ?? [];
  if (first) return third ? 60 * +first + +second + +third / 60 : (+first + +second / 60) * minutesIn(unit);
  const parts = partsOf(cell);
  if (parts.length === 0) return numberIn(cell) * minutesIn(unit);
  return parts.reduce((sum, part) => sum + numberIn(part.number) * minutesIn(part.unit), 0);
}
