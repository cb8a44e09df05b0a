// From the cells of a sheet's machines to each operator's times for one piece.

import { type Field, faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { isPercentage, marksInability, marksSkip, NOT_COMPUTED, notComputed } from "../times.ts";
import type { Grid } from "./csv.ts";
import { looksLikeTime, type Unit } from "./durations.ts";
import { type FactorRow, factorReaderFor } from "./factors.ts";
import type { Operator } from "./operators.ts";
import type { OperatorTimes } from "./plausibility.ts";
import { type Column, ignoreHint, nameOf, type SheetTable } from "./table.ts";
import { TimeScale } from "./time-scale.ts";

/** A formula such as 10/3 has more decimals than can be added up exactly. */
const DECIMALS_KEPT = 6;

function isBlank(cell: Field): boolean {
  return cell.text === "" || marksInability(cell);
}

export class CellReader {
  readonly unit: Unit | undefined;
  private readonly machines: Column[];
  private readonly scale: TimeScale;
  private readonly factorIn: (cell: Field) => number;
  /** What has been met, so that the reading can say it. */
  private readonly met = { rounding: false, factor: false, zero: false };

  constructor(
    { columns }: SheetTable,
    private readonly grid: Grid,
    private readonly options: ReadOptions,
  ) {
    this.machines = columns;
    this.scale = new TimeScale(columns, options, grid.pointIsUsual);
    this.unit = this.scale.unit;
    // The headers above a worker's percentages are those of the regular times, so they say nothing of them.
    this.factorIn = factorReaderFor(
      columns.flatMap(({ cells }) => cells.filter(isPercentage)),
      [],
      options,
      grid.pointIsUsual,
    );
  }

  requireReadable(): void {
    for (const column of this.machines) {
      for (const [row, cell] of column.cells.entries())
        if (!isBlank(cell) && !isPercentage(cell)) this.timeIn(column, row);
    }
  }

  /** `null` where a job skips a machine. */
  regular(operator: Operator): OperatorTimes {
    return this.timesOf(operator, (column, row) => (marksSkip(column.cells[row]) ? null : this.timeIn(column, row)));
  }

  worker(operator: Operator, regular: OperatorTimes | undefined): OperatorTimes {
    const { name, rows } = operator;
    const hasTimes = this.machines.map(({ cells }) => rows.some((row) => !isBlank(cells[row])));
    const own = this.timesOf(operator, (column, row, machine, job) => {
      const [cell, usual] = [column.cells[row], regular?.times[machine][job]];
      if (isPercentage(cell) && regular) return this.multiple(usual ?? 0, this.factorIn(cell));
      if (!isBlank(cell)) return this.timeIn(column, row);
      // A mark on an operation that takes no time bars nobody from the machine.
      if (hasTimes[machine] && (usual === null || usual === 0)) return 0;
      if (cell.text !== "" || !hasTimes[machine]) return null;
      throw faultAt(
        cell,
        `the cell is empty, though ${name} has times for ${quoted(column.head.text)}. Enter a time, or x for "cannot".`,
      );
    });
    return this.withoutZeros(own, regular);
  }

  withFactors(rows: FactorRow[], regular: OperatorTimes | undefined): OperatorTimes[] {
    if (rows.length === 0) return [];
    if (!regular) throw faultAt(rows[0].name, "factors need regular times, in rows whose worker is left empty.");
    const all = rows.flatMap(({ cells }) => this.machines.map((column) => cells.get(column) as Field));
    const factorIn = factorReaderFor(
      all,
      rows.flatMap(({ headings }) => headings),
      this.options,
      this.grid.pointIsUsual,
    );
    return rows.map((row) => {
      const cells = this.machines.map((column, machine) =>
        regular.cells[machine].map(() => row.cells.get(column) as Field),
      );
      const times = cells.map(([cell], machine) => {
        if (cell.text === NOT_COMPUTED) throw notComputed(cell);
        const factor = marksInability(cell) ? null : factorIn(cell);
        return regular.times[machine].map((time) => (factor === null ? null : this.multiple(time ?? 0, factor)));
      });
      return this.withoutZeros({ name: row.name.text, times, cells }, regular);
    });
  }

  doubts(): string[] {
    const { assumedFor, openClock, typedAsHours, wholeHours, unit } = this.scale;
    const { rounding, factor, zero } = this.met;
    return [
      assumedFor && `${nameOf(assumedFor)} has plain numbers, and they are read as ${unit}, like the other times.`,
      openClock && `${openClock.text} is read as minutes and seconds. If it is hours and minutes, pass --unit h.`,
      typedAsHours[0] &&
        `${nameOf(typedAsHours[0])} is stored as hours and minutes, but is read as mm:ss, as its header says.`,
      wholeHours &&
        `${wholeHours.text} is read as hours and minutes. If minutes and seconds were meant, add (mm:ss) to the headers.`,
      rounding && `numbers are rounded to ${DECIMALS_KEPT} decimals.`,
      this.options.unit && !this.scale.usedUnitOption && "--unit has no effect: every time names its own.",
      this.options.percent && !factor && "--percent has no effect: no worker has percentages or factors.",
      this.options.zeros === "cannot" && !zero && "--zeros has no effect: no worker has a 0 where a job takes time.",
    ].filter((doubt) => typeof doubt === "string");
  }

  private timesOf(
    { name, rows }: Operator,
    timeOf: (column: Column, row: number, machine: number, job: number) => number | null,
  ): OperatorTimes {
    const times = this.machines.map((): (number | null)[] => []);
    // Row by row, so that an error names the first line that is wrong.
    for (const [job, row] of rows.entries()) {
      for (const [machine, column] of this.machines.entries()) times[machine][job] = timeOf(column, row, machine, job);
    }
    return { name, times, cells: this.machines.map(({ cells }) => rows.map((row) => cells[row])) };
  }

  /** Where the user has said that 0 means "cannot". */
  private withoutZeros(own: OperatorTimes, regular: OperatorTimes | undefined): OperatorTimes {
    if (this.options.zeros !== "cannot") return own;
    const times = own.times.map((column, machine) => {
      const cannot = column.some((time, job) => time === 0 && (!regular || regular.times[machine][job]));
      this.met.zero ||= cannot;
      return cannot ? column.map((time) => time || null) : column;
    });
    return { ...own, times };
  }

  private multiple(time: number, factor: number): number {
    this.met.factor = true;
    return this.rounded(time * factor);
  }

  /** A tiny time with few digits, such as 0.0000005, stays. */
  private rounded(time: number): number {
    const short = Number(time.toFixed(DECIMALS_KEPT));
    if (Math.abs(short - time) <= 1e-12 * time) return short;
    if (time < 0.001 && Number(time.toFixed(9)) === time) return time;
    this.met.rounding = true;
    return short;
  }

  private timeIn(column: Column, row: number): number {
    const cell = column.cells[row];
    if (looksLikeTime(cell)) return this.rounded(this.scale.time(column, cell));
    if (cell.text === NOT_COMPUTED) throw notComputed(cell);
    throw faultAt(
      cell,
      `expected a time, but found ${cell.text ? quoted(cell.text) : "an empty cell"}. ${this.adviceOn(column, row)}`,
    );
  }

  /** Advises to leave out a row or a column only if it is largely without times. */
  private adviceOn(column: Column, row: number): string {
    const cell = column.cells[row];
    const mostlyBad = (cells: Field[]): boolean =>
      cells.length > 1 && 2 * cells.filter((one) => looksLikeTime(one) || marksInability(one)).length < cells.length;
    return [
      ...(marksInability(cell)
        ? ["If this row is a worker's, name them in a column Worker, or put their factors on a sheet Workers."]
        : []),
      isBlank(cell) ? "Enter - if the job skips this machine." : "Enter a number or a duration.",
      ...(mostlyBad(this.machines.map(({ cells }) => cells[row]))
        ? [`If this row is no job, pass --ignore-lines ${cell.line}.`]
        : []),
      ...(mostlyBad(column.cells) ? [ignoreHint(column)] : []),
    ].join(" ");
  }
}
