// Tells the machines from the columns that only describe a job.

import { median } from "simple-statistics";
import type { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import { faultAt } from "../fields.ts";
import { isPercentage } from "../times.ts";
import type { Roles } from "./roles.ts";
import { holdsBrokenTimes, SURELY_COUNTING } from "./roles.ts";
import type { Column, SheetTable, TimesOf } from "./table.ts";
import { countsUp, flagValueOf, ignoreHint, keysOf, meaningIn, nameOf, shareOfTimes } from "./table.ts";
import { type Meaning, mentionsSetup } from "./vocabulary.ts";

/** A column whose least value is this many times the others' largest lies far off their scale. */
export const OFF_SCALE = 10;

const NO_TIMES: Partial<Record<Meaning, string>> = {
  id: "a number, not a time",
  job: "a number, not a time",
  thing: "a number, not a time",
  attribute: "it describes the job",
};

export function ambiguous(column: Column, doubt: string, advice: string = ignoreHint(column)): InputError {
  const asMachine = `If it is a machine, pass --keep-columns ${flagValueOf(column)}. Or list all machines in order with --machine-columns.`;
  return faultAt(column.head, `${nameOf(column)} ${doubt}. ${advice} ${asMachine}`);
}

/** How a column's cells in the workers' rows relate to the same job's regular cell. */
function inWorkersRows({ cells }: Column, regularRowOf: number[]): "repeats" | "differs" | "silent" {
  const rows = range(cells.length).filter(
    (row) => regularRowOf[row] !== row && regularRowOf[row] >= 0 && cells[row].text !== "",
  );
  if (rows.length === 0) return "silent";
  return rows.every((row) => cells[row].text === cells[regularRowOf[row]].text) ? "repeats" : "differs";
}

/** By the header, and by whether the cells are times at all. */
export function leaveOutDescriptions(table: SheetTable, regularRowOf: number[]): void {
  for (const column of table.undecided) {
    const [meaning, share] = [meaningIn(column), shareOfTimes(column)];
    const reason = meaning && NO_TIMES[meaning];
    if (Number.isNaN(share)) table.leaveOut(column, column.cells.some(isPercentage) ? "percentages" : "empty");
    else if (share < 0.5 && (meaning || column.head.text === "" || (share === 0 && !holdsBrokenTimes(column))))
      table.leaveOut(column, "text");
    else if (reason && inWorkersRows(column, regularRowOf) !== "differs") table.leaveOut(column, reason);
    else if (mentionsSetup(column.head.text)) {
      const advice = `Add them to the machines' times if they matter. If the plan can do without this column, pass --ignore-columns ${flagValueOf(column)}.`;
      throw ambiguous(column, "seems to hold setup times, which are not modelled", advice);
    } else if (meaning === "id" || meaning === "worker") table.leaveOut(column, "a number, not a time");
    else if (meaning === "measure" && inWorkersRows(column, regularRowOf) !== "differs") {
      throw ambiguous(
        column,
        "may describe the job",
        `If it multiplies the times, pass --quantity-column ${flagValueOf(column)}. ${ignoreHint(column)}`,
      );
    }
  }
}

/** "Cut, Weld, Cut (Ana), Weld (Ana)" is two machines and a worker, and not four machines. */
export function refuseWorkersInColumns({ columns }: SheetTable): void {
  if (columns.some(({ isMachine }) => isMachine)) return;
  const words = columns.map(({ head }) =>
    head.text
      .toLowerCase()
      .split(/[^\p{L}\p{N}]+/u)
      .filter(Boolean),
  );
  for (const name of new Set(words.flat().filter((word) => /^\p{L}+$/u.test(word)))) {
    const own = words.filter((header) => header.includes(name)).map((header) => header.filter((word) => word !== name));
    const others = words.filter((header) => !header.includes(name));
    const hasTwin = (rest: string[]): boolean =>
      rest.length > 0 && others.some((header) => rest.every((word) => header.includes(word)));
    const hasExactTwin = (rest: string[]): boolean => others.some((header) => header.join() === rest.join());
    if (
      own.length < 2 ||
      !own.every(columns.length % own.length === 0 ? hasTwin : hasExactTwin) ||
      own.flat().every((word) => /^\d+$/.test(word))
    )
      continue;
    const column = columns[words.findIndex((header) => header.includes(name))];
    throw ambiguous(
      column,
      "may hold one operator's times for a machine that other columns name too",
      "If so, move the worker's columns into rows of their own, or to a sheet with their name.",
    );
  }
}

/** What speaks against a column being a machine. */
interface Signs {
  /** By ones, and by any steps. */
  counts: boolean;
  rises: boolean;
  repeats: boolean;
  offScale: boolean;
  distinct: boolean;
  /** The numbers from 1 to that of the jobs, in any order. */
  ranks: boolean;
  onlyZeroAndOne: boolean;
}

function signsOf(columns: Column[], regularRowOf: number[], times: TimesOf): Map<Column, Signs> {
  const regularRows = range(regularRowOf.length).filter((row) => regularRowOf[row] === row);
  const regular = columns.map((column) => regularRows.map((row) => times(column)[row]));
  const largest = regular.map((values) => values.reduce((most, value) => Math.max(most, value), 0));
  const relations = columns.map((column) => inWorkersRows(column, regularRowOf));
  const entries = columns.flatMap((column, index) => {
    // A worker with times of their own shows that it is a machine, unless the column numbers all rows.
    if (column.isMachine || columns.length === 1 || (relations[index] === "differs" && !countsUp(keysOf(column))))
      return [];
    const values = regular[index];
    const usual = median(largest.toSpliced(index, 1));
    const signs = {
      counts:
        values.length > 2 && (countsUp(keysOf(column)) || countsUp(regularRows.map((row) => column.cells[row].text))),
      rises: values.length > SURELY_COUNTING && values.every((value, row) => row === 0 || value > values[row - 1]),
      repeats: relations[index] === "repeats" && relations.includes("differs"),
      offScale: values.length > 1 && values.every((value) => value > OFF_SCALE * usual),
      ranks:
        values.length >= SURELY_COUNTING && values.toSorted((a, b) => a - b).every((value, row) => value === row + 1),
      onlyZeroAndOne: values.includes(0) && values.every((value) => value === 0 || value === 1) && usual > 2,
      distinct: new Set(values).size === values.length,
    };
    return [[column, signs] as const];
  });
  return new Map(entries);
}

/** Columns that number the jobs or the rows, under a header that we do not know. */
export function leaveOutCounters(table: SheetTable, { job }: Roles, regularRowOf: number[], times: TimesOf): void {
  const [first] = table.columns;
  const sure = regularRowOf.filter((regular, row) => regular === row).length >= SURELY_COUNTING;
  for (const [column, { counts, rises, ranks, offScale, distinct }] of signsOf(table.columns, regularRowOf, times)) {
    const beforeJob = job && column.head.column < job.head.column;
    if (counts && sure && (offScale || beforeJob)) table.leaveOut(column, "it counts upwards");
    else if (!job && column === first && (counts || rises || ranks || (offScale && distinct))) {
      throw ambiguous(
        column,
        "may number the jobs",
        `If it numbers the jobs, pass --job-column ${flagValueOf(column)}.`,
      );
    }
  }
}

/** A mere suspicion leaves the machine in: an oven takes everyone equally long. */
export function noteSuspicions(table: SheetTable, regularRowOf: number[], times: TimesOf): void {
  for (const [column, { counts, rises, ranks, repeats, offScale, onlyZeroAndOne }] of signsOf(
    table.columns,
    regularRowOf,
    times,
  )) {
    const signs = [
      ...(repeats ? ["is the same in the workers' rows"] : []),
      ...(counts || rises ? ["counts upwards"] : []),
      ...(ranks && !counts ? ["numbers the jobs from 1"] : []),
      ...(onlyZeroAndOne ? ["holds only 0 and 1"] : []),
      ...(offScale ? ["lies far off the other times"] : []),
    ];
    if (signs.length === 0) continue;
    const value = flagValueOf(column);
    table.doubts.push(
      `${nameOf(column)} is read as a machine, though it ${signs.join(" and ")}. ` +
        `If it is a quantity, pass --quantity-column ${value}. If it is no time at all, pass --ignore-columns ${value}.`,
    );
  }
}
