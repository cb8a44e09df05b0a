// The column that multiplies each job's times.

import { groupBy } from "../../group-by.ts";
import { range } from "../../instance.ts";
import { type Field, faultAt, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { NOT_COMPUTED, notComputed, timeReaderFor } from "../times.ts";
import { type Column, flagValueOf, meaningIn, nameOf, type SheetTable, shareOfTimes } from "./table.ts";

export function takeQuantity(
  table: SheetTable,
  { quantityColumn, machineColumns = [] }: ReadOptions,
): Column | undefined {
  if (quantityColumn !== undefined) return table.take(table.chosen(quantityColumn));
  const machines = machineColumns.map((choice) => table.chosen(choice));
  const [quantity, second] = table.columns.filter(
    (column) => meaningIn(column) === "quantity" && !machines.includes(column) && shareOfTimes(column) >= 0,
  );
  const advice = (one: Column, other: Column): string =>
    `If ${nameOf(one)} is the quantity, pass --quantity-column ${flagValueOf(one)} --ignore-columns ${flagValueOf(other)}.`;
  if (second)
    throw faultAt(
      second.head,
      `${nameOf(quantity)} and ${nameOf(second)} both look like quantities. ${advice(quantity, second)} ${advice(second, quantity)}`,
    );
  return table.take(quantity);
}

/** A job's quantity may stand in any of its rows, but they must agree. */
export function agreedCell(cells: Field[]): Field {
  const [first = cells[0], ...others] = cells.filter(({ text }) => text !== "");
  const other = others.find(
    ({ text }) => text !== first.text && Number(text.replace(",", ".")) !== Number(first.text.replace(",", ".")),
  );
  if (other) throw faultAt(other, `the quantity is ${other.text} here, but ${first.text} on line ${first.line}.`);
  return first;
}

/** By row. */
export function quantitiesOf(quantity: Column, jobs: string[], options: ReadOptions, pointIsUsual: boolean): number[] {
  const number = timeReaderFor(quantity.cells, options, pointIsUsual);
  const byJob = [...groupBy(range(jobs.length), (row) => jobs[row])].map(([job, rows]) => {
    const cell = agreedCell(rows.map((row) => quantity.cells[row]));
    if (cell.text === NOT_COMPUTED) throw notComputed(cell);
    if (/^[\d.,'’ ]+(?:e[+-]?\d+)?$/i.test(cell.text)) return [job, number(cell)] as const;
    throw faultAt(
      cell,
      `expected a number in ${nameOf(quantity)}, but found ${cell.text ? quoted(cell.text) : "an empty cell"}.`,
    );
  });
  const quantities = new Map(byJob);
  return jobs.map((job) => quantities.get(job) as number);
}
