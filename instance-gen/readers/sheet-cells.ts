import { CsvError, parse } from "csv-parse/sync";
import { LIMITS } from "../limits.ts";
import { type Field, faultAt } from "./fields.ts";

const WORKER = "(?:workers?|operators?)";
/** The two labels in either order, with the file's delimiter between them. */
const HEADER = new RegExp(
  `^[^\\p{L}\\p{N}\\n]{0,200}(?:jobs?[^\\S\\t\\n]*"?[^\\S\\t\\n]*([,;\\t|])[^\\p{L}\\n]{0,200}${WORKER}|${WORKER}[" ]*([,;\\t|])[^\\p{L}\\n]{0,200}jobs?)(?![\\p{L}\\p{N}])`,
  "imu",
);
const MAX_ROW_CHARACTERS = 200 * LIMITS.machines;

export interface SheetStart {
  offset: number;
  delimiter: string;
}

/** Where a sheet's header row starts. Whatever stands above it is a title. */
export function findSheet(text: string): SheetStart | undefined {
  const match = HEADER.exec(text.slice(0, 100_000));
  return match ? { offset: match.index, delimiter: match[1] ?? match[2] } : undefined;
}

/** Hands over the rows that are not empty one by one, so that a huge file can be refused early. */
export function forEachRow(text: string, { offset, delimiter }: SheetStart, visit: (row: Field[]) => void): void {
  const linesAbove = text.slice(0, offset).split("\n").length - 1;
  try {
    parse(text.slice(offset).replaceAll("\u00a0", " "), {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      // Trimming would swallow tabs, and with them empty cells.
      trim: delimiter !== "\t",
      max_record_size: MAX_ROW_CHARACTERS,
      on_record: (cells: string[], { lines }) => {
        const row = cells.map((cell, index) => ({
          text: cell
            .replace(/[\u200b\ufeff]/g, "")
            .replace(/\s+/g, " ")
            .trim(),
          line: linesAbove + lines,
          column: index + 1,
        }));
        if (row.some((cell) => cell.text !== "")) visit(row);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const place = { line: linesAbove + Number(error.lines), column: Number(error.index ?? 0) + 1 };
    const tooLong = error.code === "CSV_MAX_RECORD_SIZE";
    throw faultAt(
      place,
      tooLong ? "this row is longer than the limit." : "a quotation mark is not closed or out of place.",
    );
  }
}
