import { CsvError, parse } from "#csv-parse";
import { LIMITS } from "../../../limits.ts";
import type { Field } from "../../fields.ts";
import { faultAt } from "../../question.ts";
import { cleaned, type Grid } from "./grid.ts";

const MAX_ROW_CHARACTERS = 200 * LIMITS.machines;

/** A line that starts with # is a comment, unless it has a word for each column of the next. */
function singlySpaced(text: string): string {
  const spaced = text.replace(/^[ \t]+|[ \t]+$/gm, "").replace(/[ \t]+/g, " ");
  return spaced.replace(/^#.*(?=\n(.*))/gm, (line, next: string) =>
    line.split(" ").length === next.split(" ").length ? line : "",
  );
}

/** With `firstLines`, it reads no more than those, and passes over their faults. */
export function gridOfCsv(text: string, delimiter: string, firstLines?: number): Grid {
  const rows: Field[][] = [];
  let cellCount = 0;
  const spaced = text.replaceAll("\u00a0", " ");
  try {
    parse(delimiter === " " ? singlySpaced(spaced) : spaced, {
      ...(firstLines && { to_line: firstLines, skip_records_with_error: true }),
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      // Trimming would swallow tabs, and with them empty cells.
      trim: !/\s/.test(delimiter),
      max_record_size: MAX_ROW_CHARACTERS,
      on_record: (cells: string[], { lines }) => {
        const row = cells.map((cell, index) => ({ text: cleaned(cell), line: lines, column: index + 1 }));
        if (row.every((cell) => cell.text === "")) return null;
        rows.push(row);
        cellCount += row.length;
        if (cellCount > LIMITS.cells)
          throw faultAt(row[0], `the sheet has more than the limit of ${LIMITS.cells} cells.`);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const tooLong = error.code === "CSV_MAX_RECORD_SIZE";
    throw faultAt(
      { line: Number(error.lines), column: Number(error.index ?? 0) + 1 },
      tooLong ? "this row is longer than the limit." : "a quotation mark is not closed or out of place.",
    );
  }
  return { rows, pointIsUsual: delimiter === "," || delimiter === " " };
}
