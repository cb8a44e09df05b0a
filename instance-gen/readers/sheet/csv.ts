import { CsvError, type Options, parse } from "#csv-parse";
import { LIMITS } from "../../limits.ts";
import type { Field } from "../fields.ts";
import { faultAt } from "../fields.ts";
import { looksLikeTime } from "./durations.ts";
import { headerIndex, ROWS_SEARCHED } from "./header.ts";
import { meaningOf } from "./vocabulary.ts";

const WORKER = "(?:workers?|operators?)";
/** The two labels in either order, with the file's delimiter between them. It marks a sheet, whatever stands above. */
const HEADER = new RegExp(
  `^[^\\p{L}\\p{N}\\n]{0,200}(?:jobs?[^\\S\\t\\n]*"?[^\\S\\t\\n]*([,;\\t|])[^\\p{L}\\n]{0,200}${WORKER}|${WORKER}[" ]*([,;\\t|])[^\\p{L}\\n]{0,200}jobs?)(?![\\p{L}\\p{N}])`,
  "imu",
);
/** A file with semicolons may hold commas too, but hardly the other way round. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const MAX_ROW_CHARACTERS = 200 * LIMITS.machines;
const CHARACTERS_SEARCHED = 100_000;

export interface Grid {
  /** Without the empty rows. */
  rows: Field[][];
  header: number;
  /** No spreadsheet with decimal commas wrote it. */
  pointIsUsual: boolean;
}

export function cleaned(cell: string): string {
  return /^\d*$/.test(cell)
    ? cell
    : cell
        .replace(/[\u200b\ufeff]/g, "")
        .replace(/\s+/g, " ")
        .trim();
}

/** A line that starts with # is a comment, unless it has a word for each column of the next. */
function singlySpaced(text: string): string {
  const spaced = text.replace(/^[ \t]+|[ \t]+$/gm, "").replace(/[ \t]+/g, " ");
  return spaced.replace(/^#.*(?=\n(.*))/gm, (line, next: string) =>
    line.split(" ").length === next.split(" ").length ? line : "",
  );
}

function rowsOf(text: string, delimiter: string, linesAbove: number, options: Options = {}): Field[][] {
  const rows: Field[][] = [];
  let cellCount = 0;
  const spaced = text.replaceAll("\u00a0", " ");
  try {
    parse(delimiter === " " ? singlySpaced(spaced) : spaced, {
      ...options,
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      // Trimming would swallow tabs, and with them empty cells.
      trim: !/\s/.test(delimiter),
      max_record_size: MAX_ROW_CHARACTERS,
      on_record: (cells: string[], { lines }) => {
        const row = cells.map((cell, index) => ({ text: cleaned(cell), line: linesAbove + lines, column: index + 1 }));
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
    const place = { line: linesAbove + Number(error.lines), column: Number(error.index ?? 0) + 1 };
    const tooLong = error.code === "CSV_MAX_RECORD_SIZE";
    throw faultAt(
      place,
      tooLong ? "this row is longer than the limit." : "a quotation mark is not closed or out of place.",
    );
  }
  return rows;
}

function isSheetWith(delimiter: string, start: string, forced: boolean): boolean {
  if (!start.includes(delimiter)) return false;
  const rows = rowsOf(start, delimiter, 0, { to_line: ROWS_SEARCHED, skip_records_with_error: true });
  const header = headerIndex(rows, forced);
  if (header === undefined || delimiter !== " ") return header !== undefined;
  // A title has spaces too, so here the words must stand one above each column.
  const [labels, ...body] = rows
    .filter(([{ text }]) => header >= 0 || !text.startsWith("#"))
    .slice(Math.max(0, header), start.length < CHARACTERS_SEARCHED ? undefined : -1);
  const worded = labels.length > 2 && !labels.every(looksLikeTime);
  return (
    body.every(({ length }) => length === labels.length) && (forced || worded || meaningOf(labels[0].text) === "job")
  );
}

/** The cells of a text file, if it is a sheet. With `forced`, its header may be any row with a cell above each column. */
export function gridOfText(text: string, forced: boolean): Grid | undefined {
  const start = text.slice(0, CHARACTERS_SEARCHED);
  const marked = HEADER.exec(start);
  const delimiter = marked ? (marked[1] ?? marked[2]) : DELIMITERS.find((one) => isSheetWith(one, start, forced));
  if (delimiter === undefined) return undefined;
  const offset = marked?.index ?? 0;
  const rows = rowsOf(text.slice(offset), delimiter, text.slice(0, offset).split("\n").length - 1);
  const header = headerIndex(rows, forced) ?? (marked ? 0 : undefined);
  return header === undefined ? undefined : { rows, header, pointIsUsual: delimiter === "," || delimiter === " " };
}
