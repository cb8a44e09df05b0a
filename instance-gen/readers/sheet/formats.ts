// What a workbook's cell shows. A number's format may make it a duration, a date, a percentage, or a time in some unit.

import { type CellValue, dateToSerial } from "hucre";
import type { Field } from "../fields.ts";
import { unitInHeader } from "./durations.ts";

export type Shown = Pick<Field, "text" | "value" | "suffix" | "isClock">;

const DAY_SECONDS = 86_400;
/** Fewer days than this are a duration, and not a date. */
const LONGEST_DAYS = 366;
/** How some programs store a time: as a moment on the first day, or as a period. */
const ISO_MOMENT = /^(?:(?:1899-12-3[01]|190[04]-01-01)T)(\d\d):(\d\d):(\d\d(?:\.\d+)?)Z?$/;
const ISO_PERIOD = /^P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;

function clockOf(seconds: number): Shown {
  // Days are stored with binary noise.
  const hundredths = Math.round(100 * seconds);
  const rest = new Date(10 * hundredths).toISOString().slice(13, 22).replace(/\.00$/, "");
  return { text: `${Math.floor(hundredths / 360_000)}${rest}`, isClock: true };
}

function shownText(text: string): Shown {
  const moment = ISO_MOMENT.exec(text);
  const [days, hours, minutes, seconds] = (
    moment ? [0, ...moment.slice(1)] : (ISO_PERIOD.exec(text)?.slice(1) ?? [])
  ).map((part) => Number(part ?? 0));
  return seconds === undefined ? { text } : clockOf(DAY_SECONDS * days + 3600 * hours + 60 * minutes + seconds);
}

function shownNumber(value: number, format: string): Shown {
  const [positive] = format
    .replace(/\[\$([^\]-]*)[^\]]*\]/g, '"$1"')
    .replace(/\[[^\]]*\]|[_*].|General/gi, "")
    .split(";");
  const literal = /"([^"]*)"|\\(.)|([€$£])/g;
  const suffix = [...positive.matchAll(literal)]
    .map((match) => match[1] ?? match[2] ?? match[3])
    .join("")
    .trim();
  if (positive.replace(literal, "").includes("%")) return { text: `${Number((100 * value).toPrecision(12))}%` };
  if (suffix === "%") return { text: `${value}%` };
  const unit = unitInHeader(`(${suffix.toLowerCase()})`);
  if (unit) return { text: `${value} ${unit}`, value };
  return { text: String(value), value, ...(/[\p{L}€$£]/u.test(suffix) && { suffix }) };
}

export function shownIn(value: CellValue, format: string, from1904: boolean): Shown {
  if (typeof value === "number") return shownNumber(value, format);
  if (!(value instanceof Date)) return shownText(String(value ?? ""));
  const days = dateToSerial(value, from1904);
  if (days >= 0 && days < LONGEST_DAYS) return clockOf(days * DAY_SECONDS);
  return { text: Number.isNaN(days) ? "#DATE" : value.toISOString().slice(0, 10) };
}
