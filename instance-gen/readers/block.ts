import { InputError } from "../input-error.ts";
import { LIMITS, requireWithinLimit } from "../limits.ts";
import { type Field, fieldsOf, type Line, wholeNumber } from "./fields.ts";
import type { ReaderOptions } from "./options.ts";
import { faultAt } from "./question.ts";
import { type TimeReader, timeReaderFor } from "./times.ts";

/** The numbers of one instance: its first line, which is usually a header, and the rest. */
export interface Block {
  header: Field[];
  rows: Field[][];
  time: TimeReader;
}

const NUMBER = /^[-+]?[\d.,]*\d(?:e[+-]?\d+)?$/i;
const ANY_SEPARATOR = /[\s;,"]+/;
/** Leaves commas to be decimal marks. */
const NO_COMMA = /[\s;"]+/;

function isProse(line: Line): boolean {
  const words = fieldsOf(line, ANY_SEPARATOR);
  return words.filter(({ text }) => NUMBER.test(text)).length <= words.length / 2 && /[^\d\s;,.]/.test(line.text);
}

/** The sizes that a header starts with. They are checked before anything of that size is built. */
export function sizesIn(header: Field[], meanings: ("jobs" | "machines" | "workers")[]): number[] {
  return meanings.map((meaning, index) => {
    const field = header[index] ?? { ...header[0], text: "", column: index + 1 };
    const size = wholeNumber(field, `the number of ${meaning}`);
    try {
      requireWithinLimit(meaning, size);
    } catch (error) {
      throw faultAt(field, (error as InputError).message);
    }
    return size;
  });
}

/** A heading amid the numbers, with a line of sizes below it. */
function refuseCollection(header: Field[], rows: Field[][]): void {
  const heading = rows.find(
    (row, index) => rows[index + 1]?.length === header.length && row.every(({ text }) => !NUMBER.test(text)),
  );
  if (!heading || header.length !== 2) return;
  throw faultAt(
    heading[0],
    'the file seems to hold several instances, in a layout that we do not read. Put a line "instance NAME" above each, or give each a file.',
  );
}

/** Some files give each size a line of its own. In a single column of times, the first two do not count the others. */
function withSizesJoined(lines: Line[], start: number): Line[] {
  const widthAt = (index: number): number => (lines[index] ? fieldsOf(lines[index], ANY_SEPARATOR).length : 0);
  const count = [0, 1, 2, 3].findIndex((offset) => widthAt(start + offset) !== 1);
  const isColumn = count < 0 && Number(lines[start].text) * Number(lines[start + 1].text) === lines.length - start - 2;
  const sizes = lines.slice(start, start + (isColumn ? 2 : widthAt(start + count) > 1 ? count : 0));
  if (sizes.length < 2) return lines;
  const text = sizes.map((line) => fieldsOf(line, ANY_SEPARATOR)[0].text).join(" ");
  return lines.toSpliced(start, sizes.length, { text, number: sizes[0].number });
}

/** Skips a title above the numbers. */
export function blockOf(all: Line[], options: ReaderOptions): Block {
  const start = all.findIndex((line) => !isProse(line) && !/\p{L}{3}/u.test(line.text.replace(/inf/gi, "")));
  if (start < 0) {
    throw new InputError("there are no times.", "fsisp template writes a sheet to fill in.");
  }
  const lines = withSizesJoined(all, start);
  const { text: first } = lines[start];
  const commaSeparated = first.includes(",") && !/;|[^,\s]\s+[^,\s]/.test(first);
  const separator = commaSeparated ? ANY_SEPARATOR : NO_COMMA;
  const header = fieldsOf(lines[start], separator);
  if (header.length === 2) sizesIn(header, ["jobs", "machines"]);
  const title = start > 0 ? fieldsOf(lines[start - 1], separator) : [];
  if (header.length > 2 && title.length === header.length && title.some(({ text }) => NUMBER.test(text))) {
    throw faultAt(title[0], "this could be a title or a row of times. Correct it, or remove it.");
  }
  if (lines.length - start > 1 + LIMITS.jobs) {
    throw faultAt(header[0], `${lines.length - start - 1} rows follow, more than the limit of ${LIMITS.jobs} jobs.`);
  }
  let values = 0;
  const rows = lines.slice(start + 1).map((line) => {
    const row = fieldsOf(line, separator);
    values += row.length;
    if (values > LIMITS.cells) throw faultAt(row[0], `the file has more than the limit of ${LIMITS.cells} values.`);
    return row;
  });
  refuseCollection(header, rows);
  if (title.length === 2 && rows.every(({ length }) => length === 2) && !/\d|job/i.test(lines[start - 1].text)) {
    options.warn?.(
      `the first two numbers are read as those of the jobs and the machines.`,
      "If they are times, pass --format sheet.",
    );
  }
  const fromSpreadsheet = !commaSeparated && /;|\d\t\d/.test(first);
  return { header, rows, time: timeReaderFor([header, ...rows].flat(), options, !fromSpreadsheet) };
}
