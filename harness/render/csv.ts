import type { CsvValue } from "../common/csv.ts";
import { toCsv } from "../common/csv.ts";
import { fullLabel, type NumberCell, type Table } from "./document.ts";

/** Six decimals, or six digits of a number as small as a p-value can be. */
function rounded(value: number | null): number | null {
  return value && Number(Math.abs(value) < 1e-3 ? value.toPrecision(6) : value.toFixed(6));
}

/** A column of numbers is followed by its margins, the paper's values and the marks, if it has any. */
export function tableCsv({ columns, rows }: Table): string {
  const fields = columns.flatMap((column, index): CsvValue[][] => {
    const cells = rows.map((row) => row.cells[index]);
    const numbers = cells.map((cell): Partial<NumberCell> => (typeof cell === "string" ? {} : cell));
    const own = cells.map((cell) => (typeof cell === "string" ? cell : rounded(cell.value)));
    const label = fullLabel(column);
    return [
      [label, ...own],
      ...(numbers.some(({ margin }) => margin !== undefined)
        ? [[`${label} (margin)`, ...numbers.map(({ margin }) => rounded(margin ?? null))]]
        : []),
      ...(numbers.some(({ paper }) => paper !== undefined)
        ? [[`${label} (paper)`, ...numbers.map(({ paper }) => paper)]]
        : []),
      ...(numbers.some(({ marks }) => marks) ? [[`${label} (marks)`, ...numbers.map(({ marks }) => marks)]] : []),
    ];
  });
  return toCsv(fields[0].map((_, row) => fields.map((field) => field[row])));
}
