// A worksheet for each worker, laid out like that of the regular times. They are joined into one grid with a column of workers.

import { type Field, faultAt, onSheet, quoted } from "../fields.ts";
import type { Grid } from "./csv.ts";
import { looksLikeTime, nameKey } from "./durations.ts";
import { meaningOf } from "./vocabulary.ts";

/** The index of the row that repeats at least half of the shop's header, or −1. */
function headerLike({ rows, header }: Grid, other: Field[][]): number {
  const names = new Set((rows[header] ?? []).map(({ text }) => nameKey(text)).filter(Boolean));
  const repeats = (row: Field[]): number => row.filter(({ text }) => names.has(nameKey(text))).length;
  return other.findIndex((row) => repeats(row) >= Math.max(2, names.size / 2));
}

export function isSameShop(regular: Grid, other: Field[][]): boolean {
  const hasWorkers = regular.rows[regular.header]?.some(({ text }) => meaningOf(text) === "worker");
  return !hasWorkers && headerLike(regular, other) >= 0;
}

/** A column that a worker's sheet lacks stays empty, which for a machine means "cannot". */
export function withWorkerSheets(grid: Grid, sheets: { name: string; rows: Field[][] }[]): Grid {
  if (sheets.length === 0) return grid;
  const heads = grid.rows[grid.header];
  const width = grid.rows.reduce((most, { length }) => Math.max(most, length), 0);
  const extended = (row: Field[], worker: string): Field[] =>
    Array.from(
      { length: width + 1 },
      (_, index) =>
        row[index] ?? { ...row[0], value: undefined, column: index + 1, text: index === width ? worker : "" },
    );
  const rows = grid.rows.map((row, index) => extended(row, index === grid.header ? "Worker" : ""));
  for (const { name, rows: cells } of sheets) {
    const [own, ...body] = onSheet(name, cells).slice(headerLike(grid, cells));
    const places = heads.map((head) => own.findIndex(({ text }) => nameKey(text) === nameKey(head.text)));
    for (const [index, head] of own.entries()) {
      const twin = heads[places.indexOf(index)];
      if (
        twin?.text.toLowerCase() === head.text.toLowerCase() ||
        !body.some((row) => row[index] && looksLikeTime(row[index]))
      )
        continue;
      throw faultAt(
        head,
        `the sheet of regular times has no column ${quoted(head.text)}. Give both sheets the same headers.`,
      );
    }
    for (const row of body) {
      const aligned = places.map(
        (place, index) => row[place] ?? { text: "", line: row[0].line, column: index + 1, sheet: name },
      );
      // A remark has neither a time nor a mark.
      if (aligned.filter(({ text }) => text !== "").length > 1) rows.push(extended(aligned, name));
    }
  }
  return { ...grid, rows };
}
