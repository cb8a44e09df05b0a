// Whether the times that were read can be meant. Far off, they raise a question; somewhat off, a doubt.
import { range } from "../../../instance.ts";
import type { Field } from "../../fields.ts";
import { type Questions, quoted } from "../../question.ts";
import type { Layout } from "../layout.ts";
import type { Times } from "./cells.ts";
import type { Machine } from "./entries.ts";

export interface OperatorTimes {
  name: string;
  times: Times;
  cellAt(job: number, machine: number): Field;
  /** Then a machine has one cell for all jobs. */
  hasFactors?: boolean;
}

/** How many times as fast or as slow as the regular operator a worker is on a machine, or a cell longer than the usual. */
const FASTER = { doubt: 2, question: 10 };
const SLOWER = { doubt: 10, question: 40 };
const LONGER = { doubt: 12, question: 30 };
/** With fewer times, a column says nothing about what is usual. */
const LEAST_TIMES = 3;

const roughly = (factor: number): number => Number(factor.toPrecision(2));

/** The lower median, so that outliers cannot hide each other until they are most. */
function usualOf(values: (number | null)[], least: number = 1): number {
  const positive = Float64Array.from(values.filter(Boolean) as number[]).sort();
  return positive.length < least ? Number.NaN : positive[(positive.length - 1) >> 1];
}

/** The first operator is the regular one, if it has no name. */
export function checkPlausibility(
  all: OperatorTimes[],
  machines: Machine[],
  layout: Layout,
  questions: Questions,
): void {
  // Once the user has said that it is right, it is still a doubt, so that the answer says it.
  const object = (cell: Field, finding: string, isGrave: boolean): void =>
    isGrave && !layout.asWritten
      ? questions.ask("far-off", cell, `${finding}.`, { "it is right as it stands": { asWritten: true } })
      : questions.doubt("far-off", cell, `${finding}.`);
  const regular = all[0].name ? undefined : all[0].times;
  const jobs = range(all[0].times.length);

  for (const [at, { head, label, leaveOut }] of machines.entries()) {
    if (jobs.length >= LEAST_TIMES && regular?.every((row) => row[at] === 0) && layout.zeros !== "time")
      questions.ask("column", head, `${label} has only zeros.`, {
        "they are times": { zeros: "time" },
        "it is no machine": leaveOut,
      });
    const timed = jobs.filter((job) => !regular || regular[job][at]);
    for (const { name, times, cellAt, hasFactors = false } of all.filter((one) => one.name)) {
      const zeros = timed.filter((job) => times[job][at] === 0);
      if (zeros.length >= (regular ? 1 : jobs.length) && !layout.zeros) {
        const finding = `${name} has ${zeros.length > 1 ? "zeros" : "a zero"} in ${label}, where the job takes time.`;
        const answers = { '0 means "cannot"': { zeros: "cannot" }, "0 is a time": { zeros: "time" } } as const;
        questions.ask("zeros", cellAt(zeros[0], at), finding, answers);
      }
      if (!regular) continue;
      const ratio = usualOf(timed.map((job) => (times[job][at] ?? 0) / (regular[job][at] as number)));
      const [cell, who] = [cellAt(timed[0] ?? 0, at), `in ${label}, ${name}`];
      const kinds = (table: Times): number => new Set(timed.map((job) => table[job][at])).size;
      if (ratio * FASTER.doubt <= 1 && kinds(times) === 1 && kinds(regular) >= LEAST_TIMES)
        object(
          cell,
          `${who} has ${cell.text} for every job, which looks like a factor. Write it as a percentage`,
          true,
        );
      else if (ratio * FASTER.doubt < 1)
        object(
          cell,
          `${who} is ${roughly(1 / ratio)} times as fast as the regular operator`,
          ratio * FASTER.question <= 1,
        );
      else if (ratio >= SLOWER.doubt)
        object(
          cell,
          `${who} takes ${roughly(ratio)} times as long as the regular operator`,
          hasFactors || ratio >= SLOWER.question,
        );
    }
  }

  // Each cell against its column. A large order is long on all machines, and a long step for all operators.
  const typed = all.filter(({ hasFactors }) => !hasFactors);
  for (const own of typed) {
    const usual = machines.map((_, at) =>
      usualOf(
        own.times.map((row) => row[at]),
        LEAST_TIMES,
      ),
    );
    for (const [job, row] of own.times.entries()) {
      const ratios = row.map((time, at) => (time ?? 0) / usual[at]);
      for (const [at, ratio] of ratios.entries()) {
        if (!(ratio >= LONGER.doubt) || ratio < LONGER.doubt * usualOf(ratios.toSpliced(at, 1))) continue;
        const agrees = (other: OperatorTimes): boolean =>
          other !== own &&
          !other.cellAt(job, at).text.endsWith("%") &&
          LONGER.doubt * (other.times[job][at] ?? 0) > 2 * (row[at] ?? 0);
        const cell = own.cellAt(job, at);
        const hint = cell.isClock ? ". A spreadsheet takes a typed 11:00 for hours; minutes are 0:11:00" : "";
        const finding = `the cell ${quoted(cell.text)} is ${roughly(ratio)} times the usual in ${machines[at].label}`;
        object(cell, finding + hint, ratio >= LONGER.question && !typed.some(agrees));
      }
    }
  }
}
