// What a workbook's cell shows. A number's format may make it a duration, a date, a percentage, or a time in some unit.
import { marksInability } from "../../times.ts";
import { bareUnit } from "../durations.ts";
import type { Shown, Worksheet } from "./grid.ts";

export interface Merge {
  startRow: number;
  startCol: number;
  endRow: number;
  endCol: number;
}

export function shownClock(seconds: number): Shown {
  // Days are stored with binary noise.
  const hundredths = Math.round(100 * seconds);
  const rest = new Date(10 * hundredths).toISOString().slice(13, 22).replace(/\.00$/, "");
  return { text: `${Math.floor(hundredths / 360_000)}${rest}`, isClock: true };
}

/** A date, with its time unless that is midnight. */
export function shownMoment(iso: string): string {
  return iso
    .slice(0, 16)
    .replace("T", " ")
    .replace(/ 00:00$/, "");
}

/** How some programs store a time: as a moment on the first day, or as a period. */
const ISO_MOMENT = /^(?:1899-12-3[01]|190[04]-01-01)T()(\d\d):(\d\d):(\d\d(?:\.\d+)?)Z?$/;
const ISO_PERIOD = /^P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

export function shownText(text: string): Shown {
  const parts = (ISO_MOMENT.exec(text) ?? ISO_PERIOD.exec(text))?.slice(1).map((part) => Number(part ?? 0));
  return parts ? shownClock(60 * (60 * (24 * parts[0] + parts[1]) + parts[2]) + parts[3]) : { text };
}

/** `display` is the number as its format writes it. Only what stands beside the digits counts, since those are rounded. */
export function shownNumber(value: number, display: string, isPercentage: boolean): Shown {
  if (isPercentage) return { text: `${Number((100 * value).toPrecision(12))}%` };
  const suffix = display.replace(/[-(]?[.,]?\d(?:[\d.,\s'’/]*\d)?(?:E[+-]\d+)?[.,]?\)?/g, " ").trim();
  if (suffix === "%") return { text: `${value}%` };
  const unit = suffix && bareUnit(suffix);
  if (unit) return { text: `${value} ${unit}`, value };
  return { text: String(value), value, ...(/[\p{L}\p{Sc}]/u.test(suffix) && { suffix }) };
}

/** A merged cell counts in each of its rows. Across columns only a number or a mark does, since a text there is a heading. */
export function fillMerged(rows: Worksheet["rows"], merges: Merge[]): void {
  for (const { startRow, startCol, endRow, endCol } of merges) {
    const cell = rows[startRow]?.[startCol];
    if (!cell) continue;
    const isHeading = cell.value === undefined && !cell.isClock && !marksInability(cell) && !cell.text.endsWith("%");
    for (const row of rows.slice(startRow, endRow + 1))
      for (let column = startCol; column <= (isHeading ? startCol : endCol); column++) row[column] = cell;
  }
}
