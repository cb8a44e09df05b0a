import { LIMITS } from "../../limits.ts";
import type { Field } from "../fields.ts";
import { faultAt } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import type { TimeReader } from "../times.ts";
import { timeReaderFor } from "../times.ts";
import type { Unit } from "./durations.ts";
import { CLOCK, partsOf, SECONDS, unitInHeader } from "./durations.ts";
import type { Column } from "./table.ts";
import { ignoreHint, nameOf } from "./table.ts";

/** Most of its clock times are an hour or more, and none has seconds. */
function isStoredInHours({ cells }: Column): boolean {
  const stored = cells.filter(({ isClock }) => isClock).map(({ text }) => text);
  return (
    stored.every((text) => text.endsWith(":00")) &&
    2 * stored.filter((text) => !text.startsWith("0:")).length > stored.length
  );
}

/** Reads the times of some columns in one unit: their own if they agree, or else one that holds them all exactly. */
export class TimeScale {
  readonly unit: Unit | undefined;
  /** A cell such as 12:30 for which nothing says whether it starts with hours or with minutes. */
  readonly openClock: Field | undefined;
  /** A column whose plain numbers got the unit of the others. */
  assumedFor: Column | undefined;
  /** Whether some column has no unit but that of `--unit`. */
  readonly usedUnitOption: boolean;
  private readonly number: TimeReader;
  private readonly columnUnits = new Map<Column, Unit | undefined>();
  private readonly units = new Set<Unit>();
  /** Columns headed mm:ss whose cells are stored as hours and minutes, as a spreadsheet takes a typed 12:30. */
  readonly typedAsHours: Column[];
  /** One such cell, if all clock times are like that and no header says what was meant. */
  readonly wholeHours: Field | undefined;
  private readonly hasClocks: boolean;
  private readonly hasStoredClocks: boolean;
  /** The first column with a unit or a clock time. */
  private odd: Column | undefined;

  constructor(columns: Column[], options: ReadOptions, pointIsUsual: boolean) {
    const numbers: Field[] = [];
    const clocks: Field[] = [];
    for (const column of columns) {
      const own = unitInHeader(column.head.text) ?? column.unit ?? options.unit;
      this.columnUnits.set(column, own);
      if (own) this.units.add(own);
      if (own) this.odd ??= column;
      for (const cell of column.cells.filter(({ text, value }) => (value === undefined ? /\D/ : / /).test(text))) {
        const parts = partsOf(cell);
        for (const { unit } of parts) this.units.add(unit);
        if (!CLOCK.test(cell.text)) numbers.push(...(parts.length > 0 ? parts.map(({ number }) => number) : [cell]));
        else clocks.push(cell);
        if (parts.length > 0 || CLOCK.test(cell.text)) this.odd ??= column;
        if (!own && /^\d+:\d\d$/.test(cell.text)) this.openClock ??= cell;
      }
    }
    this.number = timeReaderFor(numbers, options, pointIsUsual);
    this.usedUnitOption = columns.some(({ head, unit }) => !unitInHeader(head.text) && !unit);
    this.hasClocks = clocks.length > 0;
    this.hasStoredClocks = clocks.some(({ isClock }) => isClock);
    const inHours = columns.filter(isStoredInHours);
    const headerOf = ({ head, timesHead = head }: Column): string => timesHead.text;
    this.typedAsHours = inHours.filter((column) => /m:ss/i.test(headerOf(column)) && !/h:m/i.test(headerOf(column)));
    const unexplained = inHours.filter(
      (column) => !this.typedAsHours.includes(column) && this.columnUnits.get(column) !== "h",
    );
    const timed = columns.filter(({ cells }) => cells.some(({ isClock }) => isClock));
    this.wholeHours =
      unexplained.length === timed.length ? unexplained[0]?.cells.find(({ isClock }) => isClock) : undefined;
    const shifted = new Set(this.typedAsHours.flatMap(({ cells }) => cells));
    // Thirds of a minute have no exact decimals.
    const inMinutes =
      clocks.every(({ text }) => Number(text.slice(-2)) % 3 === 0 && !/[.,]/.test(text)) &&
      [...shifted].every(({ isClock, text }) => !isClock || Number(text.slice(-5, -3)) % 3 === 0);
    const finest = [...this.units, ...(this.hasClocks ? [inMinutes ? "min" : "s"] : [])] as Unit[];
    [this.unit] = finest.sort((a, b) => SECONDS[a] - SECONDS[b]);
  }

  time(column: Column, cell: Field): number {
    if (!this.unit) return this.number(cell);
    return Number((this.secondsIn(column, cell) / SECONDS[this.unit]).toFixed(LIMITS.decimals));
  }

  private secondsIn(column: Column, cell: Field): number {
    const own = this.columnUnits.get(column);
    const mixed = this.hasClocks || this.units.size > 1;
    if (mixed && this.units.has("days"))
      throw faultAt(cell, "days are mixed with other units, and a working day has no fixed length. Use one unit.");
    const [, first, second, third, fraction = "0"] = CLOCK.exec(cell.text) ?? [];
    if (cell.isClock && this.typedAsHours.includes(column)) return 60 * +first + +second;
    if (third !== undefined) return 3600 * +first + 60 * +second + Number(`${third}.${fraction}`);
    if (first !== undefined) {
      if (!own && this.units.size > 0)
        throw faultAt(
          cell,
          `${cell.text} may start with hours or with minutes. If it starts with hours, pass --unit h. If it starts with minutes, pass --unit min.`,
        );
      return (60 * +first + Number(`${second}.${fraction}`)) * (own === "h" ? 60 : 1);
    }
    const parts = partsOf(cell);
    if (parts.length > 0)
      return parts.reduce((total, { number, unit }) => total + this.number(number) * SECONDS[unit], 0);
    const value = this.number(cell);
    if (
      this.hasStoredClocks &&
      cell.value !== undefined &&
      value > 0 &&
      (value < 0.1 || (value < 1 && cell.text.length > 8))
    ) {
      throw faultAt(
        cell,
        `${cell.text} looks like a part of a day. Cells that lost their time format show such numbers: give them that of the other times.`,
      );
    }
    if (!own && !mixed && value !== 0) this.assumedFor ??= column;
    if (own || !mixed || value === 0) return value * SECONDS[own ?? (this.unit as Unit)];
    throw faultAt(
      cell,
      `${cell.text} has no unit, though ${nameOf(this.odd as Column)} has. If such numbers are seconds, pass --unit s. If they are minutes, pass --unit min. If they are hours, pass --unit h. ${ignoreHint(this.odd as Column)}`,
    );
  }
}
