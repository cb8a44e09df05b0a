import type { CsvValue } from "../common/csv.ts";
import { toCsv } from "../common/csv.ts";
import { fullLabel, type NumberCell, type Table } from "./document.ts";

/** A column of numbers is followed by the paper's values and the marks, if it has any. */
export function tableCsv({ columns, rows }: Table): string {
  const fields = columns.flatMap((column, index): CsvValue[][] => {
    const cells = rows.map((row) => row.cells[index]);
    const numbers = cells.map((cell): Partial<NumberCell> => (typeof cell === "string" ? {} : cell));
    const own = cells.map((cell) => (typeof cell === "string" ? cell : cell.value && Number(cell.value.toFixed(6))));
    const label = fullLabel(column);
    return [
      [label, ...own],
      ...(numbers.some(({ paper }) => paper !== undefined)
        ? [[`${label} (paper)`, ...numbers.map(({ paper }) => paper)]]
        : []),
      ...(numbers.some(({ marks }) => marks) ? [[`${label} (marks)`, ...numbers.map(({ marks }) => marks)]] : []),
    ];
  });
  return toCsv(fields[0].map((_, row) => fields.map((field) => field[row])));
}
