// Tells the machines from the columns that only describe a job.

import { median } from "simple-statistics";
import type { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import type { Field } from "../fields.ts";
import { faultAt } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import type { Roles } from "./roles.ts";
import { holdsBrokenTimes, SURELY_COUNTING } from "./roles.ts";
import type { Column, SheetTable } from "./table.ts";
import { countsUp, flagValueOf, keysOf, meaningIn, nameOf, shareOfTimes } from "./table.ts";
import type { TimesOf } from "./totals.ts";
import type { Meaning } from "./vocabulary.ts";

/** A column whose least value is this many times the others' largest lies far off their scale. */
const OFF_SCALE = 10;

const NO_TIMES: Partial<Record<Meaning, string>> = {
  id: "a number, not a time",
  job: "a number, not a time",
  thing: "a number, not a time",
  attribute: "it describes the job",
};

export function ignoreHint(column: Column): string {
  return `If ${nameOf(column)} is no machine, pass --ignore-columns ${flagValueOf(column)}.`;
}

const LIST_HINT = "If it is a machine, list all machines in order with --machine-columns.";

export function ambiguous(column: Column, doubt: string, advice: string = ignoreHint(column)): InputError {
  return faultAt(column.head, `${nameOf(column)} ${doubt}. ${advice} ${LIST_HINT}`);
}

export function takeQuantity(
  table: SheetTable,
  { quantityColumn, machineColumns = [] }: ReadOptions,
): Column | undefined {
  if (quantityColumn !== undefined) return table.take(table.chosen(quantityColumn));
  const machines = machineColumns.map((choice) => table.chosen(choice));
  const [quantity, second] = table.columns.filter(
    (column) => meaningIn(column) === "quantity" && !machines.includes(column) && shareOfTimes(column) >= 0,
  );
  if (second)
    throw faultAt(
      second.head,
      `${nameOf(quantity)} and ${nameOf(second)} both look like quantities. Pass one to --quantity-column, and the other to --ignore-columns.`,
    );
  return table.take(quantity);
}

/** A job's quantity may stand in any of its rows, but they must agree. */
export function agreedCell(cells: Field[]): Field {
  const [first = cells[0], ...others] = cells.filter(({ text }) => text !== "");
  const other = others.find(({ text }) => text !== first.text);
  if (other) throw faultAt(other, `the quantity is ${other.text} here, but ${first.text} on line ${first.line}.`);
  return first;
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
  for (const column of table.columns) {
    const [meaning, share] = [meaningIn(column), shareOfTimes(column)];
    const reason = meaning && NO_TIMES[meaning];
    if (Number.isNaN(share)) table.leaveOut(column, "empty");
    else if (share < 0.5 && (meaning || column.head.text === "" || (share === 0 && !holdsBrokenTimes(column))))
      table.leaveOut(column, "text");
    else if (reason && inWorkersRows(column, regularRowOf) !== "differs") table.leaveOut(column, reason);
    else if (meaning === "id" || meaning === "worker") table.leaveOut(column, "a number, not a time");
    else if (meaning === "measure" && inWorkersRows(column, regularRowOf) !== "differs") {
      throw ambiguous(
        column,
        "may describe the job",
        `If it multiplies the times, pass --quantity-column ${flagValueOf(column)}. ${ignoreHint(column)}`,
      );
    }
  }
}

/** By the numbers, where the header says nothing. A mere suspicion leaves the machine in, with a doubt. */
export function weighSuspicions(table: SheetTable, { job }: Roles, regularRowOf: number[], times: TimesOf): void {
  const regularRows = range(regularRowOf.length).filter((row) => regularRowOf[row] === row);
  const regular = new Map(table.columns.map((column) => [column, regularRows.map((row) => times(column)[row])]));
  const largest = new Map([...regular].map(([column, values]) => [column, Math.max(...values)]));
  const relations = new Map(table.columns.map((column) => [column, inWorkersRows(column, regularRowOf)]));
  for (const [column, values] of regular) {
    const others = table.columns.filter((other) => other !== column);
    if (relations.get(column) === "differs" && !countsUp(keysOf(column))) continue;
    if (others.length === 0) continue;
    const counts = countsUp(regularRows.map((row) => column.cells[row].text)) && values.length > 2;
    const rises = values.length > 2 && values.every((value, index) => index === 0 || value > values[index - 1]);
    const repeats = relations.get(column) === "repeats" && others.some((other) => relations.get(other) === "differs");
    const offScale = Math.min(...values) > OFF_SCALE * median(others.map((other) => largest.get(other) as number));
    const leads = column === table.columns[0];
    const numbersRows = offScale || (job && column.head.column < job.head.column);
    if (counts && values.length >= SURELY_COUNTING && numbersRows) table.leaveOut(column, "it counts upwards");
    else if (!job && leads && (counts || (offScale && new Set(values).size === values.length))) {
      throw ambiguous(column, "may number the jobs", `If it does, pass --job-column ${flagValueOf(column)}.`);
    } else {
      const signs = [
        ...(repeats ? ["is the same in the workers' rows"] : []),
        ...(counts || (rises && values.length > SURELY_COUNTING) ? ["counts upwards"] : []),
        ...(offScale ? ["lies far off the other times"] : []),
      ];
      if (signs.length === 0) continue;
      const value = flagValueOf(column);
      table.doubts.push(
        `${nameOf(column)} is read as a machine, though it ${signs.join(" and ")}. If it is a quantity, pass --quantity-column ${value}; if it is neither, --ignore-columns ${value}.`,
      );
    }
  }
}
