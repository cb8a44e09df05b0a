// Between working time and clock times. Work rests over breaks, nights and days off, and goes on afterwards.

import { groupBy } from "../../instance-gen/group-by.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import { range } from "../../instance-gen/instance.ts";
import { SECONDS, type Unit } from "../../instance-gen/readers/sheet/durations.ts";
import type { Hours } from "../../solvers/model/week.ts";
import { type DateAndTime, dateIn, MONTHS } from "./dates.ts";
import { clockText, DAY, type Period, periodsIn, periodsText, secondsOfDay, WEEKDAYS, weekdaysIn } from "./hours.ts";

const WEEK = 7 * DAY;
const LONGEST_PLAN_WEEKS = 5200;

export interface CalendarOptions {
  /** "08:00", or "2027-01-04 08:00", or the date alone. */
  start: string;
  /** Such as "08:00-12:00". By default all day. */
  hours?: string;
  /** Such as "Mon-Fri" or "Sat". By default Monday to Friday, if there are hours and a date. */
  days?: string;
}

/** A period of work, in moments. */
interface Shift {
  /** The midnight of the day that it belongs to. */
  day: number;
  from: number;
  to: number;
  /** The seconds of work before it. */
  worked: number;
}

export function startIn(text: string): Partial<DateAndTime> {
  const start = dateIn(text) ?? { seconds: secondsOfDay(text) };
  if ("midnight" in start || start.seconds !== undefined) return start;
  throw new InputError(
    `work begins at a time, or a date with one, such as 08:00 or "2027-01-04 08:00", not "${text}".`,
  );
}

function weekdayOf(midnight: number): number {
  return new Date(1000 * midnight).getUTCDay();
}

export class Calendar {
  readonly hasDate: boolean;
  readonly periods: Period[];
  /** In the unit of the times. */
  readonly secondsPerUnit: number;
  private readonly weekdays: Set<number>;
  private readonly start: number;
  /** Those of the first seven days, which all later weeks repeat. */
  private readonly shifts: Shift[] = [];
  private workPerWeek = 0;

  constructor(
    { start, hours, days }: CalendarOptions,
    unit: Unit | undefined,
    private readonly showsSeconds: boolean = unit === "s",
  ) {
    if (!unit || unit === "days")
      throw new InputError("clock times need times in seconds, minutes or hours.", "Name their unit with --unit.");
    const { midnight, seconds } = startIn(start);
    this.secondsPerUnit = SECONDS[unit];
    this.hasDate = midnight !== undefined;
    if (days && !this.hasDate)
      throw new InputError("working days need the date on which work begins.", "--days needs a date in --start.");
    this.periods = periodsIn(hours ?? "00:00-24:00");
    this.weekdays = weekdaysIn(days ?? (this.hasDate && hours ? "Mon-Fri" : "Mon-Sun"));
    this.start = (midnight ?? 0) + (seconds ?? this.periods[0][0]);
    // Work may begin within the night shift of the day before.
    for (const day of range(9).map((index) => (midnight ?? 0) + (index - 1) * DAY)) {
      for (const [begin, end] of this.weekdays.has(weekdayOf(day)) ? this.periods : []) {
        const [from, to] = [Math.max(this.start, day + begin), Math.min(this.start + WEEK, day + end)];
        if (from < to) this.shifts.push({ day, from, to, worked: this.workPerWeek });
        this.workPerWeek += Math.max(0, to - from);
      }
    }
  }

  /** What the clock times rest on. */
  get description(): string {
    const names = [...this.weekdays].map((day) => WEEKDAYS[day].slice(0, 3));
    const year = this.hasDate ? `Dates without a year are in ${new Date(1000 * this.start).getUTCFullYear()}. ` : "";
    return (
      `Work begins ${this.text(0, "start")}, and goes on ${periodsText(this.periods)} ${names.length === 7 ? "every day" : `on ${names.join(", ")}`}. ` +
      `${year}Holidays are not known, and neither is a change to summer time`
    );
  }

  /** What falls on a break's edge ends before it, or starts after it. */
  text(time: number, edge: "start" | "end"): string {
    const { day, clock } = this.parts(time, edge);
    return `${day}, ${clock}`;
  }

  parts(time: number, edge: "start" | "end"): { day: string; clock: string } {
    const step = this.showsSeconds ? 1 : SECONDS.min;
    const moment = Math.round(this.momentOf(time, edge) / step) * step;
    // An end at midnight is 24:00.
    const midnight = Math.floor((edge === "end" && time > 0 ? moment - 1 : moment) / DAY) * DAY;
    const seconds = moment - midnight;
    return {
      day: this.dayText(midnight),
      clock: clockText(seconds) + (step === 1 ? `:${String(seconds % 60).padStart(2, "0")}` : ""),
    };
  }

  /** With its year, if that is not the one in which work begins. */
  dayText(midnight: number): string {
    if (!this.hasDate) return `day ${midnight / DAY + 1}`;
    const date = new Date(1000 * midnight);
    const year =
      date.getUTCFullYear() === new Date(1000 * this.start).getUTCFullYear() ? "" : ` ${date.getUTCFullYear()}`;
    return `${WEEKDAYS[date.getUTCDay()].slice(0, 3)} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}${year}`;
  }

  /** The schedule's times up to `makespan` at which the clock shows a multiple of `seconds`, or work begins after a rest. */
  ticks(makespan: number, seconds: number): number[] {
    return this.shiftsUpTo(makespan)
      .flatMap(({ from, to, worked }) => {
        const next = (Math.floor(from / seconds) + 1) * seconds;
        return [from, ...range(Math.ceil((to - next) / seconds)).map((index) => next + index * seconds)].map(
          (moment) => (worked + moment - from) / this.secondsPerUnit,
        );
      })
      .filter((time) => time <= makespan);
  }

  /** The days of work up to `makespan`, each with its midnight and its span of working time. */
  workdays(makespan: number): { day: number; from: number; to: number }[] {
    return [...groupBy(this.shiftsUpTo(makespan), ({ day }) => day)].map(([day, shifts]) => {
      const { worked, from, to } = shifts[shifts.length - 1];
      return { day, from: shifts[0].worked / this.secondsPerUnit, to: (worked + to - from) / this.secondsPerUnit };
    });
  }

  inSeconds(time: number): number {
    return time * this.secondsPerUnit;
  }

  /** In seconds. A date alone means the end of that day's work. */
  workBefore({ midnight, seconds = this.periods[this.periods.length - 1][1] }: DateAndTime): number {
    const elapsed = Math.max(0, midnight + seconds - this.start);
    const moment = this.start + (elapsed % WEEK);
    const inLastWeek = this.shifts.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(to, moment) - from), 0);
    return Math.floor(elapsed / WEEK) * this.workPerWeek + inLastWeek;
  }

  /** In seconds of the shop's working time: when someone works who has these hours and days. */
  hoursOf(own: Period[] | undefined, weekdays: Set<number> | undefined): Hours {
    const periods: Period[] = [];
    const isNight = (all: Period[]): boolean => all[all.length - 1][1] > DAY;
    for (const { day, from, to, worked } of this.shifts) {
      for (const ownDay of own ? [day - DAY, day, day + DAY] : [day]) {
        // Their night shift begins on a day of theirs, also in a shop that works around the clock.
        const countedDay = own && isNight(own) && !isNight(this.periods) ? ownDay : day;
        if (weekdays && !weekdays.has(weekdayOf(countedDay))) continue;
        for (const [begin, end] of own ?? [[-Infinity, Infinity]]) {
          const [first, last] = [Math.max(from, ownDay + begin), Math.min(to, ownDay + end)].map(
            (moment) => worked + moment - from,
          );
          if (first >= last) continue;
          if (periods.at(-1)?.[1] === first) periods[periods.length - 1][1] = last;
          else periods.push([first, last]);
        }
      }
    }
    return { cycle: this.workPerWeek, periods };
  }

  private weeksIn(work: number): number {
    const weeks = work / this.workPerWeek;
    if (weeks <= LONGEST_PLAN_WEEKS) return weeks;
    throw new InputError("with these working hours, the plan takes over 100 years.", "Check --unit.");
  }

  private shiftsUpTo(time: number): Shift[] {
    const work = this.inSeconds(time);
    return range(Math.floor(this.weeksIn(work)) + 1)
      .flatMap((week) =>
        this.shifts.map(({ day, from, to, worked }) => ({
          day: day + week * WEEK,
          from: from + week * WEEK,
          to: to + week * WEEK,
          worked: worked + week * this.workPerWeek,
        })),
      )
      .filter(({ worked }) => worked <= work);
  }

  private momentOf(time: number, edge: "start" | "end"): number {
    const work = Number(this.inSeconds(time).toFixed(3));
    const isEnd = edge === "end" && work > 0;
    const weeks = isEnd ? Math.ceil(this.weeksIn(work)) - 1 : Math.floor(this.weeksIn(work));
    const rest = work - weeks * this.workPerWeek;
    const { from, worked } = this.shifts.findLast((shift) =>
      isEnd ? shift.worked < rest : shift.worked <= rest,
    ) as Shift;
    return weeks * WEEK + from + rest - worked;
  }
}
