// What the cells of a column of due dates mean.

import { InputError } from "../../instance-gen/input-error.ts";
import type { Field } from "../../instance-gen/readers/fields.ts";
import { faultAt, QuestionError, quoted } from "../../instance-gen/readers/question.ts";
import { CLOCK, looksLikeTime, partsOf, SECONDS, type Unit } from "../../instance-gen/readers/sheet/durations.ts";
import { timeReaderFor } from "../../instance-gen/readers/times.ts";
import type { Typed, Workshop } from "../../instance-gen/workshop.ts";
import { type DateAndTime, dateIn } from "./dates.ts";

/** A date, or working time in the unit of the sheet. */
export type Due = DateAndTime | number;

/** Days from 2000 to 2100, as a spreadsheet counts them. */
const SERIAL_DATES = [36_526, 73_051];

/** Puts the cell in front of a fault in what was typed there, or else what it is, such as "Ana's hours". */
export function reading<Value>(typed: Typed, what: string, read: (text: string) => Value): Value {
  try {
    return read(typed.text);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof QuestionError) throw error;
    throw typed.line === undefined ? new InputError(`${what}: ${error.fault}`) : faultAt(typed as Field, error.fault);
  }
}

/** `totalWork` is that of all jobs at all stations. */
export function duesIn(
  cells: (Field | undefined)[],
  { unit, dueUnit, decimal }: Workshop,
  totalWork: number,
): (Due | undefined)[] {
  const given = cells.filter((cell) => cell !== undefined);
  const numbers = given.filter(looksLikeTime);
  const number = timeReaderFor(
    [...numbers, ...numbers.flatMap(partsOf).map((part) => part.number)],
    { decimal },
    false,
  );
  const slashed = [...new Set(given.map(({ text }) => text))].filter((text) => /^\D*\d\d?[-/]/.test(text));
  const converted = (cell: Field, amount: number, own: Unit | undefined): number => {
    if (!own || own === unit) return amount;
    if (unit && own !== "days" && unit !== "days") return (amount * SECONDS[own]) / SECONDS[unit];
    throw faultAt(
      cell,
      unit
        ? "a working day has no fixed length. Write the due date itself."
        : "this has a unit, but the times have none.",
    );
  };
  const dueIn = (cell: Field): Due => {
    const date = dateIn(cell.text, () => slashed);
    if (date) return date;
    // 14:00 may be a time of some day, and 05.01 a date without its year.
    if (!looksLikeTime(cell) || CLOCK.test(cell.text) || (cell.value === undefined && /^0\d\./.test(cell.text)))
      throw faultAt(
        cell,
        `expected a due date such as 2027-01-05 or 2027-01-05 14:00, or a number for the working time, but found ${quoted(cell.text)}.`,
      );
    if (/^[-−]/.test(cell.text)) return 0;
    const parts = partsOf(cell);
    if (parts.length > 0) return parts.reduce((sum, part) => sum + converted(cell, number(part.number), part.unit), 0);
    const amount = number(cell);
    if (!dueUnit && amount >= SERIAL_DATES[0] && amount < SERIAL_DATES[1] && amount > 2 * totalWork)
      throw faultAt(cell, `${cell.text} looks like a date that has lost its format. Format the column as dates.`);
    return converted(cell, amount, dueUnit);
  };
  return cells.map((cell) => cell && reading(cell, "a due date", () => dueIn(cell)));
}
