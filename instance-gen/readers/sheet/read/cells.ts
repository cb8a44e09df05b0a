// From cells to each operator's times for one piece. A cell that cannot be read becomes a question, and NaN.
import type { Field } from "../../fields.ts";
import { asking, faultAt, type Questions, quoted } from "../../question.ts";
import { isPercentage, marksInability, marksSkip, NOT_COMPUTED, notComputed, timeReaderFor } from "../../times.ts";
import { looksLikeTime } from "../durations.ts";
import type { Layout } from "../layout.ts";
import type { Entry, Machine } from "./entries.ts";
import { timeScaleOf } from "./time-scale.ts";

/** A formula such as 10/3 has more decimals than can be added up exactly. */
const DECIMALS_KEPT = 6;

/** By job and machine. `null` for a mark. */
export type Times = (number | null)[][];

function unreadable(cell: Field, expected: string): Error {
  if (cell.text === NOT_COMPUTED) return notComputed(cell);
  return faultAt(cell, `expected ${expected}, but found ${cell.text ? quoted(cell.text) : "an empty cell"}.`);
}

const withoutSign = (cell: Field): Field => ({ ...cell, text: cell.text.replace(/ ?[%x×]$/, "") });

export class CellReader {
  readonly scale: ReturnType<typeof timeScaleOf>;
  /** For factors, percentages and quantities. */
  private readonly number: (cell: Field) => number;

  constructor(
    private readonly machines: Machine[],
    entries: Entry[],
    factors: Field[],
    private readonly layout: Layout,
    private readonly questions: Questions,
  ) {
    this.scale = timeScaleOf(machines, entries, layout, questions);
    const others = entries.flatMap(({ cells, quantities }) => [...cells.filter(isPercentage), ...quantities]);
    this.number = timeReaderFor([...factors, ...others].map(withoutSign), layout, layout.pointIsUsual);
  }

  regular(entries: Entry[]): Times {
    const timeIn = (cell: Field, machine: number): number | null => {
      if (!marksSkip(cell)) return this.timeIn(machine, cell, "a time, or - if the job skips the machine");
      const text = `${cell.text} may mean that the job skips the machine. If its time is not known, enter an estimate.`;
      if (cell.text.length > 1 && !this.layout.naSkips)
        this.questions.ask("skips", cell, text, { "the job skips the machine": { naSkips: true } });
      return null;
    };
    return entries.map(({ cells }) => cells.map(timeIn));
  }

  worker(entries: Entry[], regular: Times | undefined): Times {
    const isBlank = (cell: Field): boolean => cell.text === "" || marksInability(cell);
    const hasTimes = this.machines.map((_, machine) => entries.some(({ cells }) => !isBlank(cells[machine])));
    return entries.map(({ cells }, job) =>
      cells.map((cell, machine) => {
        const usual = regular?.[job][machine];
        if (isPercentage(cell) && regular) return this.rounded((usual ?? 0) * this.factorIn(cell));
        // A mark on an operation that takes no time bars nobody from the machine.
        if (isBlank(cell) && hasTimes[machine] && regular && !usual) return 0;
        if (marksInability(cell) || !hasTimes[machine]) return null;
        return this.timeIn(machine, cell, 'a time, or x for "cannot"');
      }),
    );
  }

  /** A machine without a cell is not for this worker. */
  withFactors(cells: (Field | undefined)[], regular: Times): Times {
    const factors = cells.map((cell) => (!cell || marksInability(cell) ? null : this.factorIn(cell)));
    return regular.map((row) => factors.map((factor, at) => factor && this.rounded((row[at] ?? 0) * factor)));
  }

  /** It may stand in any of a job's rows, but they must agree. */
  quantity(cells: Field[]): number {
    return this.questions.attempt(() => {
      const [first = cells[0], ...others] = cells.filter((cell) => cell.text !== "" && !marksSkip(cell));
      if (!/^[\d.,'’ ]+(?:e[+-]?\d+)?$/i.test(first.text)) throw unreadable(first, "a quantity");
      const other = others.find((cell) => this.number(cell) !== this.number(first));
      if (other) throw faultAt(other, `the quantity is ${other.text} here, but ${first.text} in row ${first.line}.`);
      return this.number(first);
    });
  }

  /** As a multiple of the regular time. */
  private factorIn(cell: Field): number {
    const { percent, plainFactors, factors } = this.layout;
    const isPercent = isPercentage(cell) || (cell.sheet !== undefined && factors?.isInPercent);
    return this.questions.attempt(() => {
      if (!/^[\d.,]+(?: ?[%x×])?$/.test(cell.text)) throw unreadable(cell, 'a factor such as 1.5, or x for "cannot"');
      if (isPercent && !percent) {
        throw asking("percentages", cell, "these percentages may be of the time or of the speed.", {
          "150% takes one and a half times as long": { percent: "time" },
          "50% takes twice as long": { percent: "speed" },
          "they are no percentages, but say how many times as long": !isPercentage(cell) && { asWritten: true },
        });
      }
      const factor = this.number(withoutSign(cell)) / (isPercent ? 100 : 1);
      return (isPercent ? percent : plainFactors) === "speed" && factor > 0 ? 1 / factor : factor;
    });
  }

  private timeIn(machine: number, cell: Field, expected: string): number {
    return this.questions.attempt(() => {
      if (!looksLikeTime(cell)) throw unreadable(cell, expected);
      return this.rounded(this.scale.timeIn(this.machines[machine], cell));
    });
  }

  /** A tiny time with few digits, such as 0.0000005, stays. */
  private rounded(time: number): number {
    if (Number.isInteger(time) || (time < 0.001 && Number(time.toFixed(9)) === time)) return time;
    const short = Number(time.toFixed(DECIMALS_KEPT));
    if (Math.abs(short - time) > 1e-12 * time)
      this.questions.doubt("note", undefined, `numbers are rounded to ${DECIMALS_KEPT} decimals.`);
    return short;
  }
}
