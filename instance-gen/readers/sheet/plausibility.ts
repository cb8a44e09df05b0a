// Whether the times that were read can be meant. Far off, they are refused; somewhat off, they draw a doubt.

import { median } from "simple-statistics";
import { range } from "../../instance.ts";
import { type Field, faultAt, placeOf, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { type Column, ignoreHint, nameOf, type SheetTable } from "./table.ts";

/** One operator's times for one piece, by machine and job, with their cells. `null` for a mark. */
export interface OperatorTimes {
  name: string;
  times: (number | null)[][];
  cells: Field[][];
}

/** How many times as fast or as slow as the regular operator a worker is on a machine, or a cell longer than its column's median. */
const FASTER = { doubt: 2, refusal: 10 };
const SLOWER = { doubt: 10, refusal: 40 };
const LONGER = { doubt: 12, refusal: 30 };
const LARGEST_FACTOR = 5;
/** With fewer times, a column says nothing about what is usual. */
const LEAST_TIMES = 3;

const isPositive = (time: number | null): time is number => time !== null && time > 0;
const roughly = (factor: number): number => Number(factor.toPrecision(2));

class Judge {
  constructor(
    private readonly table: SheetTable,
    private readonly options: ReadOptions,
  ) {}

  /** `--as-written` turns a refusal into a doubt, so that the answer still says it. */
  object(cell: Field, finding: string, isGrave: boolean, advice: string = ""): void {
    if (isGrave && !this.options.asWritten)
      throw faultAt(cell, `${finding}. ${advice}If it is right as it stands, pass --as-written.`);
    this.table.doubts.push(`${placeOf(cell)}: ${finding}.`);
  }

  zeros(column: Column, name: string, cells: Field[], share: number): void {
    if (cells.length === 0 || this.options.zeros) return;
    const finding = `${name} has ${cells.length > 1 ? "zeros" : "a zero"} in ${nameOf(column)}, where the job takes time`;
    const advice = 'If 0 means "cannot", pass --zeros cannot. If 0 is a time, pass --zeros time.';
    if (share >= 0.5) throw faultAt(cells[0], `${finding}. ${advice}`);
    this.table.doubts.push(`${placeOf(cells[0])}: ${finding}. ${advice}`);
  }

  /** A worker against the regular times, on one machine. */
  worker(machine: number, regular: (number | null)[], { name, times, cells }: OperatorTimes): void {
    const column = this.table.columns[machine];
    const jobs = range(regular.length).filter((job) => isPositive(regular[job]) && times[machine][job] !== null);
    const zeros = jobs.filter((job) => times[machine][job] === 0);
    this.zeros(
      column,
      name,
      zeros.map((job) => cells[machine][job]),
      zeros.length / jobs.length,
    );
    const timed = jobs.filter((job) => !zeros.includes(job));
    if (timed.length === 0) return;
    const ratios = timed.map((job) => (times[machine][job] as number) / (regular[job] as number));
    const [usual, first] = [median(ratios), cells[machine][timed[0]]];
    const distinct = (values: (number | null)[]): number => new Set(timed.map((job) => values[job])).size;
    const where = `in ${nameOf(column)}, ${name}`;
    if (usual * FASTER.doubt <= 1 && distinct(times[machine]) === 1 && distinct(regular) >= LEAST_TIMES) {
      this.object(
        first,
        `${where} has ${first.text} for every job, which looks like a factor`,
        true,
        'Write factors as percentages, or on a sheet "Workers". ',
      );
    } else if (usual * FASTER.doubt < 1) {
      this.object(
        first,
        `${where} is ${roughly(1 / usual)} times as fast as the regular operator`,
        usual * FASTER.refusal <= 1,
        "Check the unit, and whether both are for one piece. ",
      );
    } else if (usual >= SLOWER.doubt) {
      this.object(
        first,
        `${where} takes ${roughly(usual)} times as long as the regular operator`,
        usual >= SLOWER.refusal || cells[machine][0] === cells[machine][1],
        "Check the unit, and write a percentage with its sign. ",
      );
    } else {
      const odd = ratios.findIndex((ratio) => ratio * FASTER.refusal <= usual * 1.5 && ratio * FASTER.doubt < 1);
      if (odd >= 0)
        this.object(
          cells[machine][timed[odd]],
          `${where} is ${roughly(1 / ratios[odd])} times as fast at this job as the regular operator`,
          false,
        );
    }
  }

  /** Each cell against its column. A large order is long on all machines, and a long step for all operators. */
  outliers(own: OperatorTimes, all: OperatorTimes[]): void {
    const usual = own.times.map((times) =>
      times.filter(isPositive).length >= LEAST_TIMES ? median(times.filter(isPositive)) : Infinity,
    );
    for (const [machine, times] of own.times.entries()) {
      const job = times.findIndex((time, at) => {
        if (!isPositive(time) || time < LONGER.doubt * usual[machine]) return false;
        const elsewhere = own.times.flatMap((others, other) =>
          other !== machine && isPositive(others[at]) ? others[at] / usual[other] : [],
        );
        return elsewhere.length === 0 || time / usual[machine] >= LONGER.doubt * median(elsewhere);
      });
      if (job < 0) continue;
      const [time, cell] = [times[job] as number, own.cells[machine][job]];
      const isConfirmed = all.some(
        (other) =>
          other !== own &&
          other.cells[machine][job] !== other.cells[machine][0] &&
          LONGER.doubt * (other.times[machine][job] ?? 0) > 2 * time,
      );
      const finding = `the cell ${quoted(cell.text)} is ${roughly(time / usual[machine])} times the usual in ${nameOf(this.table.columns[machine])}`;
      this.object(
        cell,
        finding,
        time >= LONGER.refusal * usual[machine] && !isConfirmed,
        cell.isClock ? "A spreadsheet takes a typed 11:00 for hours; minutes are 0:11:00. " : "",
      );
    }
  }

  /** A last row of small numbers may be a worker's factors. */
  lastRow({ times, cells }: OperatorTimes): void {
    const isFactorLike = (column: (number | null)[]): boolean => {
      const [last, others] = [column.at(-1) ?? 0, column.slice(0, -1).filter(isPositive)];
      return (
        others.length >= LEAST_TIMES && last > 0 && last <= LARGEST_FACTOR && FASTER.doubt * last <= Math.min(...others)
      );
    };
    if (times.length < 2 || !times.every(isFactorLike)) return;
    const finding =
      "this row is read as a job, though its times lie far below the others. A worker's factors belong on a sheet Workers";
    this.object(cells[0].at(-1) as Field, finding, false);
  }

  column(column: Column, times: (number | null)[] | undefined): void {
    const odd = column.cells.find(({ suffix }) => suffix);
    if (odd)
      this.object(
        odd,
        `${nameOf(column)} shows "${odd.suffix}" beside its numbers, which is no unit of time`,
        true,
        `${ignoreHint(column)} `,
      );
    if (!times || times.length < LEAST_TIMES || times.some((time) => time !== 0) || this.options.zeros === "time")
      return;
    throw faultAt(
      column.head,
      `${nameOf(column)} has only zeros. If they are times, pass --zeros time. ${ignoreHint(column)}`,
    );
  }
}

/** The first operator is the regular one, if the line has any. Those with factors have the same cell for every job. */
export function requirePlausible(
  table: SheetTable,
  regular: OperatorTimes | undefined,
  workers: OperatorTimes[],
  options: ReadOptions,
): void {
  const judge = new Judge(table, options);
  const all = regular ? [regular, ...workers] : workers;
  for (const [machine, column] of table.columns.entries()) {
    judge.column(column, regular?.times[machine]);
    // Without regular times, any job may take time.
    const usual = regular?.times[machine];
    for (const worker of workers) {
      if (usual) judge.worker(machine, usual, worker);
      else if (worker.times[machine].every((time) => time === 0))
        judge.zeros(column, worker.name, worker.cells[machine], 1);
    }
  }
  if (regular) judge.lastRow(regular);
  for (const own of all) if (own.cells.every((cells) => cells[0] !== cells[1])) judge.outliers(own, all);
}
