// Reads a table's times in one unit: their own if they agree, or else one that holds them all exactly.
import { LIMITS } from "../../../limits.ts";
import type { Field } from "../../fields.ts";
import { asking, faultAt, type Questions, quoted } from "../../question.ts";
import { timeReaderFor } from "../../times.ts";
import { CLOCK, looksLikeTime, partsOf, SECONDS, type Unit } from "../durations.ts";
import type { Layout } from "../layout.ts";
import type { Entry, Machine } from "./entries.ts";

const AS_UNITS = {
  "plain numbers are seconds": { unit: "s" },
  "they are minutes": { unit: "min" },
  "they are hours": { unit: "h" },
} as const;
const AS_CLOCKS = { "it starts with hours": { unit: "h" }, "it starts with minutes": { unit: "min" } } as const;

/** `timeIn` throws for a cell that cannot be read. */
export function timeScaleOf(
  machines: Machine[],
  entries: Entry[],
  layout: Layout,
  questions: Questions,
): { unit?: Unit; timeIn(machine: Machine, cell: Field): number } {
  const written = entries.flatMap(({ cells }) => cells.filter((cell) => /\D/.test(cell.text) && looksLikeTime(cell)));
  const [clocks, parts] = [written.filter(({ text }) => CLOCK.test(text)), written.flatMap(partsOf)];
  const number = timeReaderFor([...written, ...parts.map((part) => part.number)], layout, layout.pointIsUsual);
  const units = new Set([
    ...machines.flatMap(({ unit }) => unit ?? layout.unit ?? []),
    ...parts.map(({ unit }) => unit),
  ]);
  const headed = machines.find(({ unit }) => unit);
  const witness = headed?.head ?? written.find((cell) => cell === clocks[0] || partsOf(cell).length > 0);
  if (units.has("days") && units.size + clocks.length > 1)
    throw faultAt(witness as Field, "days are mixed with other units, and a working day has no fixed length.");

  // A spreadsheet stores a typed 12:30 as hours and minutes.
  const stored = clocks.filter(({ isClock }) => isClock);
  const inHours = stored.filter(({ text }) => !text.startsWith("0:"));
  const areInHours = stored.every(({ text }) => text.endsWith(":00")) && 2 * inHours.length > stored.length;
  const isShifted = areInHours && machines.some(({ isMinutesAndSeconds }) => isMinutesAndSeconds);
  if (areInHours && !units.has("h")) {
    const note = isShifted
      ? "but is read as mm:ss, as its header says"
      : "so add (mm:ss) to the headers if it is minutes";
    questions.doubt("note", inHours[0], `${inHours[0].text} is stored as hours and minutes, ${note}.`);
  }
  // Thirds of a minute have no exact decimals.
  const isExact = ({ text, isClock }: Field): boolean =>
    !/[.,]/.test(text) && Number(isClock && isShifted ? text.slice(-5, -3) : text.slice(-2)) % 3 === 0;
  if (clocks.length > 0) units.add(clocks.every(isExact) ? "min" : "s");
  const [unit] = [...units].sort((a, b) => SECONDS[a] - SECONDS[b]);

  const secondsIn = (
    { unit: own = layout.unit, ratePeriod, isMinutesAndSeconds, label }: Machine,
    cell: Field,
  ): number => {
    if (ratePeriod === "days") throw faultAt(cell, "a working day has no fixed length. Give the rates per hour.");
    if (ratePeriod && number(cell) === 0) throw faultAt(cell, 'a rate of 0 is no time. Enter x for "cannot", or -.');
    if (ratePeriod) return SECONDS[ratePeriod] / number(cell);
    const [, first, second, third, fraction = "0"] = CLOCK.exec(cell.text) ?? [];
    if (cell.isClock && isShifted && isMinutesAndSeconds) return 60 * +first + +second;
    if (third) return 3600 * +first + 60 * +second + Number(`${third}.${fraction}`);
    if (first && !own) throw asking("unit", cell, `${cell.text} may start with hours or with minutes.`, AS_CLOCKS);
    if (first) return (60 * +first + Number(`${second}.${fraction}`)) * (own === "h" ? 60 : 1);
    const seconds = partsOf(cell).map((part) => number(part.number) * SECONDS[part.unit]);
    if (seconds.length > 0) return seconds.reduce((sum, part) => sum + part);
    const value = number(cell);
    if (stored.length > 0 && cell.value && (value < 0.1 || (value < 1 && cell.text.length > 8)))
      throw asking(
        "lost-format",
        cell,
        `${cell.text} looks like a part of a day, as in cells that lost their time format. Give them that of the others.`,
      );
    if (own || value === 0) return value * SECONDS[own ?? "s"];
    const odd = headed?.label ?? `the cell ${quoted((witness as Field).text)}`;
    throw asking("unit", witness, `${odd} has a unit, but the numbers in ${label} have no unit.`, AS_UNITS);
  };
  const timeIn = (machine: Machine, cell: Field): number =>
    unit ? Number((secondsIn(machine, cell) / SECONDS[unit]).toFixed(LIMITS.decimals)) : number(cell);
  return { unit, timeIn };
}
