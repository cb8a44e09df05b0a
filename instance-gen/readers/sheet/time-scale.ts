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

/** Reads the times of some columns in one unit: their own if they agree, or else one that holds them all exactly. */
export class TimeScale {
  readonly unit: Unit | undefined;
  /** A cell such as 12:30 for which nothing says whether it starts with hours or with minutes. */
  readonly openClock: Field | undefined;
  /** A column whose plain numbers got the unit of the others. */
  assumedFor: Column | undefined;
  private readonly number: TimeReader;
  private readonly columnUnits = new Map<Column, Unit | undefined>();
  private readonly units = new Set<Unit>();
  private readonly hasClocks: boolean;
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
      for (const cell of column.cells.filter(({ text, value }) => value === undefined && /\D/.test(text))) {
        const parts = partsOf(cell);
        for (const { unit } of parts) this.units.add(unit);
        if (!CLOCK.test(cell.text)) numbers.push(...(parts.length > 0 ? parts.map(({ number }) => number) : [cell]));
        else clocks.push(cell);
        if (parts.length > 0 || CLOCK.test(cell.text)) this.odd ??= column;
        if (!own && /^\d+:\d\d$/.test(cell.text)) this.openClock ??= cell;
      }
    }
    this.number = timeReaderFor(numbers, options, pointIsUsual);
    this.hasClocks = clocks.length > 0;
    // Thirds of a minute have no exact decimals.
    const inMinutes = clocks.every(({ text }) => Number(text.slice(-2)) % 3 === 0 && !/[.,]/.test(text));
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
    if (third !== undefined) return 3600 * +first + 60 * +second + Number(`${third}.${fraction}`);
    if (first !== undefined) {
      if (!own && this.units.size > 0)
        throw faultAt(cell, `${cell.text} may start with hours or with minutes. Pass --unit h or --unit min.`);
      return (60 * +first + Number(`${second}.${fraction}`)) * (own === "h" ? 60 : 1);
    }
    const parts = partsOf(cell);
    if (parts.length > 0)
      return parts.reduce((total, { number, unit }) => total + this.number(number) * SECONDS[unit], 0);
    const value = this.number(cell);
    if (!own && !mixed && value !== 0) this.assumedFor ??= column;
    if (own || !mixed || value === 0) return value * SECONDS[own ?? (this.unit as Unit)];
    throw faultAt(
      cell,
      `${cell.text} has no unit, though ${nameOf(this.odd as Column)} has. If both are machines, name the unit of such numbers with --unit s, min or h. ${ignoreHint(this.odd as Column)}`,
    );
  }
}
