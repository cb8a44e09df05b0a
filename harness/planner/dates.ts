// Dates as people type them. A moment is in seconds since a midnight in UTC, so that no time zone plays a part.

import { InputError } from "../../instance-gen/input-error.ts";
import { quoted } from "../../instance-gen/readers/question.ts";
import { secondsOfDay } from "./hours.ts";

export const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const YEAR = "(?<year>\\d{4}|\\d\\d(?![\\d:]))";
const TIME = "(?:(?:[ T]|, )(?<time>.+))?$";
const FORMS = [
  "(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)",
  `(?<day>\\d\\d?)\\. ?(?<month>\\d\\d?)\\. ?${YEAR}`,
  `(?<first>\\d\\d?)[-/](?<second>\\d\\d?)[-/]${YEAR}`,
  `(?<day>\\d\\d?)[ -](?<name>[a-z]{3,9})\\.?,?[ -]${YEAR}`,
  `(?<name>[a-z]{3,9})\\.? (?<day>\\d\\d?),? ${YEAR}`,
].map((form) => new RegExp(`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?${form}${TIME}`, "i"));

export interface DateAndTime {
  midnight: number;
  /** Of the day, if it has one. */
  seconds?: number;
}

function partsOf(text: string): Partial<Record<string, string>> | undefined {
  return FORMS.map((form) => form.exec(text.trim())?.groups).find(Boolean);
}

/** Nothing if the text is no date. Of 1/5/2027, only the `others` beside it can tell which number is the day. */
export function dateIn(text: string, others: () => string[] = () => []): DateAndTime | undefined {
  const parts = partsOf(text);
  if (!parts) return undefined;
  let { day, month } = parts;
  if (parts.first) {
    const all = [text, ...others()].map(partsOf);
    const [isDayFirst, isMonthFirst] = ["first", "second"].map((key) => all.some((one) => Number(one?.[key]) > 12));
    if (isDayFirst === isMonthFirst && Number(parts.first) !== Number(parts.second))
      throw new InputError(`in ${quoted(text)}, either number may be the day. Write the year first, as in 2027-01-05.`);
    [day, month] = isDayFirst ? [parts.first, parts.second] : [parts.second, parts.first];
  }
  const monthIndex = parts.name
    ? MONTHS.findIndex((name) => parts.name?.toLowerCase().startsWith(name.toLowerCase()))
    : Number(month) - 1;
  const date = new Date(Date.UTC(Number(parts.year?.padStart(4, "20")), monthIndex, Number(day)));
  const seconds = parts.time === undefined ? undefined : secondsOfDay(parts.time.replace(/(?<=:\d\d):\d\d/, ""));
  const isReal =
    date.getUTCMonth() === monthIndex &&
    date.getUTCDate() === Number(day) &&
    (parts.time === undefined || seconds !== undefined);
  return isReal ? { midnight: date.getTime() / 1000, seconds } : undefined;
}

/** In the one form that every reader takes alike. */
export function isoText({ midnight, seconds }: DateAndTime): string {
  return new Date(1000 * (midnight + (seconds ?? 0)))
    .toISOString()
    .slice(0, seconds === undefined ? 10 : 16)
    .replace("T", " ");
}
