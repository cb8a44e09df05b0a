// What each column and line of a sheet was taken for.

import { operatorKeys } from "./roles.ts";
import type { SortedSheet } from "./sort-out.ts";

export type ColumnUse = "machine" | "job names" | "worker names" | "quantity" | "machine names" | "times" | "job";
export type LineUse = "header" | "job" | "worker" | "machine";

/** By the numbers of the columns and lines. What has no use is left out. */
export interface Uses {
  columns: Partial<Record<number, ColumnUse>>;
  lines: Partial<Record<number, LineUse>>;
  /** Whether each line is a machine. */
  isTurned: boolean;
}

export function usesIn({ table, roles, quantity, factorRows }: SortedSheet, headerLine: number | undefined): Uses {
  const isTurned = table.columns.some(
    ({ head, cells, timesHead }) => !timesHead && head.line === cells[0]?.line && head.column !== cells[0].column,
  );
  const { columns, lines }: Uses = { columns: {}, lines: {}, isTurned };
  const operators = operatorKeys(roles.worker, table.lines.length);
  for (const { head, cells, timesHead } of table.columns) {
    columns[head.column] = isTurned || timesHead ? "machine names" : "machine";
    if (timesHead) columns[timesHead.column] = "times";
    for (const [row, { line, column, sheet }] of cells.entries()) {
      if (sheet === undefined) lines[line] = isTurned ? "machine" : operators[row] === "" ? "job" : "worker";
      if (isTurned) columns[column] = "job";
    }
  }
  if (roles.job && !isTurned) columns[roles.job.head.column] = "job names";
  if (roles.worker && !isTurned) columns[roles.worker.head.column] = "worker names";
  if (quantity && !isTurned) columns[quantity.head.column] = "quantity";
  for (const { name } of factorRows) lines[name.line] = "worker";
  if (headerLine !== undefined) lines[headerLine] = "header";
  return { columns, lines, isTurned };
}
