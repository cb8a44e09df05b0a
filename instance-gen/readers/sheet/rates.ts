// Columns of rates, such as pieces per hour. Read as times, the fastest job would be the longest.

import { faultAt } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { timeReaderFor } from "../times.ts";
import { looksLikeTime, ratePeriodIn, SECONDS, type Unit } from "./durations.ts";
import { type Column, ignoreHint, nameOf, type SheetTable } from "./table.ts";

function periodOf({ head, timesHead = head, cells }: Column): Unit | undefined {
  return ratePeriodIn(timesHead.text) ?? ratePeriodIn(`(${cells.find(({ suffix }) => suffix)?.suffix ?? ""})`);
}

/** Turns them into minutes for one piece if the user has asked for that, and else refuses. */
export function convertRates(table: SheetTable, options: ReadOptions, pointIsUsual: boolean): void {
  const rates = table.columns.filter(periodOf);
  if (options.rates && rates.length === 0)
    table.doubts.push('--rates has no effect: no header names a rate, as "Saw (pcs/h)" does.');
  const number = timeReaderFor(
    rates.flatMap(({ cells }) => cells),
    options,
    pointIsUsual,
  );
  for (const column of rates) {
    const period = periodOf(column) as Unit;
    if (!options.rates) {
      throw faultAt(
        column.head,
        `${nameOf(column)} holds rates, and not times. If they count the pieces that are made in that time, pass --rates. ${ignoreHint(column)}`,
      );
    }
    if (period === "days") throw faultAt(column.head, "a working day has no fixed length. Give the rates per hour.");
    column.unit = "min";
    column.cells = column.cells.map((cell) => {
      if (!looksLikeTime(cell)) return cell;
      if (number(cell) === 0)
        throw faultAt(cell, 'a rate of 0 is no time. Enter x for "cannot", or - where a job skips the machine.');
      const value = SECONDS[period] / SECONDS.min / number(cell);
      return { ...cell, text: value.toFixed(9), value, suffix: undefined };
    });
  }
}
