// Hours and days as people type them. A time is in seconds from the midnight before its shift begins.

import { InputError } from "../../instance-gen/input-error.ts";
import { range } from "../../instance-gen/instance.ts";
import { quoted } from "../../instance-gen/readers/question.ts";
import { SECONDS } from "../../instance-gen/readers/sheet/durations.ts";

export type Period = [from: number, to: number];

export const DAY = SECONDS.days;
export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const NOON = DAY / 2;
const TIME = /^(\d\d?)(?:[:.h]?([0-5]\d))?(?::00)?\s*(?:([ap])\.?m?\.?|h|uhr)?$/i;
const THROUGH = /\s*(?:[-–—]|\bto\b)\s*/gi;
/** Nobody writes the start of a day's work as "2" and means the night. But they may, so it is asked. */
const EARLIEST_PLAIN_START = 5 * SECONDS.h;
/** A period in the small hours goes on with the evening's work if it follows within this. */
const LONGEST_BREAK = 3 * SECONDS.h;

interface Time {
  seconds: number;
  /** Such as 1 or 5:30, which may as well be in the afternoon. */
  isPlain: boolean;
}

function timeIn(text: string): Time | undefined {
  const [, hours, minutes = "0", half] = TIME.exec(text.trim()) ?? [];
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const seconds = SECONDS.h * hour + SECONDS.min * Number(minutes);
  if (!(seconds <= DAY) || (half && Number(hours) > 12)) return undefined;
  return { seconds, isPlain: !half && /^(?:[1-9]|1[01])$/.test(hours) };
}

export function secondsOfDay(text: string): number | undefined {
  return timeIn(text)?.seconds;
}

export function clockText(seconds: number): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  return `${two((seconds > DAY ? seconds - DAY : seconds) / SECONDS.h)}:${two((seconds / SECONDS.min) % 60)}`;
}

export function periodsText(periods: Period[], dash: string = "–"): string {
  return periods.map(([from, to]) => `${clockText(from % DAY)}${dash}${clockText(to)}`).join(", ");
}

function periodsFrom(pairs: Time[][], text: string): Period[] {
  const refuse = (cause: string): never => {
    throw new InputError(`in ${quoted(text)}, ${cause}. Write hours such as 08:00-12:00, 13:00-17:00, or 22:00-06:00.`);
  };
  const periods: Period[] = [];
  // On a clock of twelve hours, each time is the next one that reads so.
  const hasTwelveHours = pairs.flat().every(({ seconds }) => seconds < NOON + SECONDS.h) || /[ap]\.?m?\b/i.test(text);
  const after = ({ seconds, isPlain }: Time, last: number): number =>
    isPlain && hasTwelveHours && seconds < last && seconds + NOON >= last ? seconds + NOON : seconds;
  for (const [start, end] of pairs) {
    const last = periods.at(-1)?.[1] ?? 0;
    let from = after(start, last);
    if (from < last && from + DAY - last <= LONGEST_BREAK) from += DAY;
    else if (from < last && from < EARLIEST_PLAIN_START && last < 1.5 * NOON)
      refuse(`${clockText(from)} may be in the afternoon or at night`);
    let to = after(end, from + 1);
    if (to === from && from % DAY > 0 && pairs.length > 1) refuse("a period ends as it begins");
    if (to < from && from < NOON) refuse(`${clockText(to)} may be in the afternoon or on the next day`);
    while (to <= from) to += DAY;
    periods.push([from, to]);
  }
  periods.sort(([a], [b]) => a - b);
  const [[first, morningEnd], next] = periods;
  const isSplitNight = first === 0 && morningEnd <= DAY / 3 && next?.[0] >= NOON && periods.at(-1)?.[1] === DAY;
  if (isSplitNight) periods.push((periods.shift() as Period).map((time) => time + DAY) as Period);
  const overlaps = periods.some(
    ([from], index) => from + (index === 0 ? DAY : 0) < (periods.at(index - 1) as Period)[1],
  );
  return overlaps ? refuse("the periods overlap") : periods;
}

/** One reading, or two if the hours may begin at night or in the afternoon, as "1-5" may. */
export function readingsOfHours(text: string): Period[][] {
  if (/^\d{4}-\d\d-\d\d/.test(text))
    throw new InputError(
      `the spreadsheet has turned these hours into the date ${text}. Type them with their minutes, such as 08:00-12:00.`,
    );
  const parts = text
    .replace(THROUGH, "-")
    .replace(/\s+(?=[ap]\.?m\b|h\b|uhr)/gi, "")
    .split(/\s*(?:[,;/&+]|\band\b|\s)\s*/i)
    .filter(Boolean);
  const pairs = parts.map((part) => part.split("-").map(timeIn));
  if (pairs.length === 0 || pairs.some((pair) => pair.length !== 2 || pair.includes(undefined)))
    throw new InputError(`hours say from when to when, such as 08:00-12:00, 13:00-17:00, and not ${quoted(text)}.`);
  const [[first, end], ...rest] = pairs as Time[][];
  const later = [
    [
      { seconds: first.seconds + NOON, isPlain: false },
      end.isPlain && end.seconds > first.seconds ? { ...end, seconds: end.seconds + NOON } : end,
    ],
    ...rest,
  ];
  // In "1-5 pm" and "6-10 pm", the end says which half of the day is meant.
  if (first.isPlain && /^[^-]*-[^-,; ]*p/i.test(parts[0]) && first.seconds + NOON < end.seconds)
    return [periodsFrom(later, text)];
  const isOpen = first.isPlain && first.seconds < EARLIEST_PLAIN_START && end.isPlain;
  return [pairs as Time[][], ...(isOpen && rest.length === 0 ? [later] : [])].map((one) => periodsFrom(one, text));
}

export function periodsIn(text: string): Period[] {
  const [periods, other] = readingsOfHours(text);
  if (!other) return periods;
  throw new InputError(
    `${quoted(text)} may mean ${periodsText(periods, "-")} or ${periodsText(other, "-")}. Write one of these.`,
  );
}

/** From 0 for Sunday. */
export function weekdaysIn(text: string): Set<number> {
  const dayOf = (word: string): number =>
    WEEKDAYS.map((day) => day.toLowerCase()).findIndex(
      (day) => word.length > 1 && (`${day}s`.startsWith(word) || word === `${day.slice(0, 3)}s`),
    );
  const words = text
    .toLowerCase()
    .replaceAll(".", "")
    .replace(THROUGH, "-")
    .split(/[,;/&+\s]+/)
    .filter((word) => word && word !== "and");
  const spans = words.map((word) => word.split("-").map(dayOf));
  if (spans.length === 0 || spans.some((span) => span.includes(-1) || span.length > 2))
    throw new InputError(`working days are weekdays, such as Mon-Fri or Mon Wed, not ${quoted(text)}.`);
  return new Set(
    spans.flatMap(([first, last = first]) => range(((last - first + 7) % 7) + 1).map((offset) => (first + offset) % 7)),
  );
}
