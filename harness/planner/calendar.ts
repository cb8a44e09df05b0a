// From a schedule's times to clock times. Work rests over breaks, nights and days off, and goes on afterwards.
// Moments are seconds since a midnight in UTC, so that no time zone and no change of the clocks plays a part.

import { InputError } from "../../instance-gen/input-error.ts";
import { range } from "../../instance-gen/instance.ts";
import { SECONDS, type Unit } from "../../instance-gen/readers/sheet/durations.ts";

const DAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DAY = SECONDS.days;
const LONGEST_PLAN_DAYS = 36_500;

export interface CalendarOptions {
  /** "08:00", or "2027-01-04 08:00", or the date alone. */
  start: string;
  /** Such as "08:00-12:00". By default all day. */
  hours?: string[];
  /** Such as "Mon-Fri" or "Sat". By default Monday to Friday, if there are hours and a date. */
  days?: string[];
}

function secondsOfDay(text: string): number | undefined {
  const [, hours, minutes = "0"] = /^(\d\d?)(?:[:.]([0-5]\d))?$/.exec(text.trim()) ?? [];
  const seconds = SECONDS.h * Number(hours) + SECONDS.min * Number(minutes);
  return seconds <= DAY ? seconds : undefined;
}

function periodsIn(hours: string[]): [from: number, to: number][] {
  const periods = hours
    .flatMap((text) => text.split(","))
    .filter((text) => text.trim() !== "")
    .map((text): [number, number] => {
      const [from, to, more] = text.split(/[-–]/).map(secondsOfDay);
      if (from !== undefined && to !== undefined && from < to && more === undefined) return [from, to];
      throw new InputError(
        `working hours are periods within a day, such as 08:00-12:00 13:00-17:00, not "${text}". Split a night shift at 24:00.`,
        "See --hours.",
      );
    })
    .sort(([a], [b]) => a - b);
  if (periods.length === 0 || periods.some(([from], index) => index > 0 && from < periods[index - 1][1]))
    throw new InputError("the periods of work are missing or overlap.", "See --hours.");
  return periods;
}

function weekdaysIn(days: string[]): Set<number> {
  const spans = days
    .flatMap((text) => text.split(","))
    .map((text) =>
      text
        .split(/[-–]/)
        .map((name) => DAYS.findIndex((day) => name.trim().toLowerCase().startsWith(day.toLowerCase()))),
    );
  if (spans.some((span) => span.includes(-1) || span.length > 2))
    throw new InputError(
      `working days are weekdays, such as Mon-Fri or Mon Wed, not "${days.join(" ")}".`,
      "See --days.",
    );
  return new Set(
    spans.flatMap(([first, last = first]) => range(((last - first + 7) % 7) + 1).map((offset) => (first + offset) % 7)),
  );
}

function clockText(seconds: number): string {
  return `${String(Math.floor(seconds / SECONDS.h)).padStart(2, "0")}:${String(Math.floor(seconds / SECONDS.min) % 60).padStart(2, "0")}`;
}

export class Calendar {
  private readonly periods: [from: number, to: number][];
  private readonly weekdays: Set<number>;
  private readonly hasDate: boolean;
  private readonly start: number;
  /** The periods of work from the start on, as far as they were needed, each with the work before it. */
  private readonly shifts: { from: number; to: number; worked: number }[] = [];
  private nextDay: number;

  constructor(
    { start, hours, days }: CalendarOptions,
    private readonly unit: Unit | undefined,
  ) {
    if (!unit || unit === "days")
      throw new InputError("clock times need times in seconds, minutes or hours.", "Name their unit with --unit.");
    const [, date, time] = /^(\d{4}-\d\d-\d\d)?[ T]?(.*)$/.exec(start.trim()) as string[];
    const midnight = Date.parse(`${date ?? "1970-01-01"}T00:00:00Z`);
    const ofDay = date && time === "" ? 0 : secondsOfDay(time);
    if (ofDay === undefined || (date && new Date(midnight || 0).toISOString().slice(0, 10) !== date)) {
      throw new InputError(
        `work begins at a time, or a date with one, such as 08:00 or "2027-01-04 08:00", not "${start}".`,
        "See --start.",
      );
    }
    this.hasDate = date !== undefined;
    if (days && !date)
      throw new InputError("working days need the date on which work begins.", "--days needs a date in --start.");
    this.periods = periodsIn(hours ?? ["00:00-24:00"]);
    this.weekdays = weekdaysIn(days ?? [date && hours ? "Mon-Fri" : "Mon-Sun"]);
    this.nextDay = midnight / 1000;
    this.start = this.nextDay + ofDay;
  }

  /** What the clock times rest on. */
  get description(): string {
    const days = this.weekdays.size === 7 ? "every day" : `on ${[...this.weekdays].map((day) => DAYS[day]).join(", ")}`;
    const hours = this.periods.map(([from, to]) => `${clockText(from)}–${clockText(to)}`).join(", ");
    return `Work begins ${this.text(0, "start")}, and goes on ${hours} ${days}. Holidays are not known`;
  }

  /** What falls on a break's edge ends before it, or starts after it. */
  text(time: number, edge: "start" | "end"): string {
    const { day, clock } = this.parts(time, edge);
    return `${day}, ${clock}`;
  }

  parts(time: number, edge: "start" | "end"): { day: string; clock: string } {
    const work = Number((time * SECONDS[this.unit as Unit]).toFixed(3));
    const shift = this.shiftOf(work, edge);
    const midnight = Math.floor(shift.from / DAY) * DAY;
    const step = this.unit === "s" ? 1 : SECONDS.min;
    const seconds = Math.round((shift.from - midnight + work - shift.worked) / step) * step;
    const date = new Date(1000 * midnight);
    return {
      day: this.hasDate
        ? `${DAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`
        : `day ${midnight / DAY + 1}`,
      clock: clockText(seconds) + (step === 1 ? `:${String(seconds % 60).padStart(2, "0")}` : ""),
    };
  }

  /** The schedule's times up to `makespan` at which the clock shows a multiple of `seconds`, or work begins after a rest. */
  ticks(makespan: number, seconds: number): number[] {
    const perUnit = SECONDS[this.unit as Unit];
    this.shiftOf(makespan * perUnit, "end");
    return this.shifts
      .flatMap(({ from, to, worked }) => {
        const next = (Math.floor(from / seconds) + 1) * seconds;
        return [from, ...range(Math.ceil((to - next) / seconds)).map((index) => next + index * seconds)].map(
          (moment) => (worked + moment - from) / perUnit,
        );
      })
      .filter((time) => time <= makespan);
  }

  inSeconds(time: number): number {
    return time * SECONDS[this.unit as Unit];
  }

  private shiftOf(work: number, edge: "start" | "end"): Calendar["shifts"][number] {
    const { shifts } = this;
    const workedBy = (shift: (typeof shifts)[number] | undefined): number =>
      shift ? shift.worked + shift.to - shift.from : 0;
    for (; workedBy(shifts.at(-1)) <= work; this.nextDay += DAY) {
      if (this.nextDay - this.start > LONGEST_PLAN_DAYS * DAY)
        throw new InputError("with these working hours, the plan takes over 100 years.", "Check --unit.");
      if (!this.weekdays.has(new Date(1000 * this.nextDay).getUTCDay())) continue;
      for (const [begin, end] of this.periods) {
        const [from, to] = [Math.max(this.start, this.nextDay + begin), this.nextDay + end];
        if (from < to) shifts.push({ from, to, worked: workedBy(shifts.at(-1)) });
      }
    }
    return shifts.find((shift) =>
      edge === "end" ? work <= workedBy(shift) : work < workedBy(shift),
    ) as (typeof shifts)[number];
  }
}
