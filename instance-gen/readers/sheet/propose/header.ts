// Finds the header by its place: the words above the columns of numbers.
import { greatest } from "d3-array";
import { range } from "../../../instance.ts";
import type { Field } from "../../fields.ts";
import { marksInability } from "../../times.ts";
import { bareUnit, unitInHeader } from "../durations.ts";
import { filled } from "../grid/grid.ts";
import { type Column, filledDown } from "../table.ts";
import { countsUp, isValue } from "./contents.ts";
import { meaningOf, SIZES } from "./words.ts";

/** The header is looked for in this many rows. */
export const ROWS_SEARCHED = 200;
/** Some of the field's files set groups of numbers apart with tabs. */
const SPACED_NUMBERS = /^(?:[\d., ]|inf)+$/i;

/** The first rows of a grid, and the columns in which they mostly have numbers. */
export class Top {
  readonly rows: Field[][];
  readonly valueColumns: number[];

  constructor(all: Field[][]) {
    this.rows = all.slice(0, ROWS_SEARCHED);
    const width = Math.max(0, ...this.rows.map(({ length }) => length));
    const counts = range(width).map((index) => this.rows.filter((row) => row[index] && isValue(row[index])).length);
    const most = counts.reduce((largest, count) => Math.max(largest, count), 1);
    this.valueColumns = range(width).filter((index) => 2 * counts[index] >= most);
  }

  within(row: Field[]): Field[] {
    return filled(this.valueColumns.flatMap((index) => row[index] ?? []));
  }

  labels(row: Field[]): Field[] {
    return this.within(row).filter((cell) => !isValue(cell) && !SPACED_NUMBERS.test(cell.text));
  }

  isData(row: Field[]): boolean {
    const cells = this.within(row);
    const times = cells.filter((cell) => isValue(cell) || marksInability(cell)).length;
    return cells.some(isValue) && 2 * times > cells.length && 2 * times >= this.valueColumns.length;
  }

  isUnitRow(row: Field[]): boolean {
    const cells = this.within(row).filter((cell) => !marksInability(cell));
    return cells.length > 0 && 2 * cells.filter(({ text }) => bareUnit(text)).length > cells.length;
  }

  /** How well a row names the columns of numbers; 0 if it does not. `next` is the first row of numbers. */
  fitness(row: Field[], next?: Field[]): number {
    const labels = this.labels(row);
    const names = new Set(labels.map(({ text }) => text)).size;
    const isComment = row[0].text.startsWith("# ") || SIZES.test(row.map(({ text }) => text).join(" "));
    if (isComment || filled(row).length < 2 || 2 * labels.length < this.valueColumns.length) return 0;
    if (labels.every(marksInability)) return 0;
    const isNear = next !== undefined && next[0].line - row[0].line === 1;
    return 4 * names + 2 * Number(namesRows(filled(row)[0].text)) + Number(isNear && !this.isUnitRow(row));
  }
}

function namesRows(corner: string): boolean {
  return ["job", "thing", "worker", "machine", "id"].includes(meaningOf(corner) ?? "");
}

/** The row of names, with a heading above it and notes below it. */
function rowsAround(top: Top, names: number): number[] {
  const { rows } = top;
  const [above, own, below] = [rows[names - 1], rows[names], rows[names + 1]];
  const lead = range(own.length).find((index) => !top.valueColumns.includes(index));
  const sharesLead = (row: Field[]): boolean =>
    lead !== undefined &&
    [row[lead]?.text ?? "", own[lead].text].some((text) => text === "" || row[lead]?.text === own[lead].text);
  const isWords = (row: Field[] | undefined): boolean =>
    row !== undefined && !top.within(row).some(isValue) && !top.within(row).every(marksInability);
  const isHeading =
    isWords(above) && (sharesLead(above) || top.within(above).some(({ text }) => unitInHeader(text) ?? bareUnit(text)));
  const isNotes = isWords(below) && (sharesLead(below) || top.isUnitRow(below));
  return [...(isHeading ? [names - 1] : []), names, ...(isNotes ? [names + 1] : [])];
}

/** The places of the header's rows: none for named rows that have no header, and nothing if this is no table. */
export function headerRowsIn(top: Top, isForced: boolean): number[] | undefined {
  const { rows, valueColumns } = top;
  if (valueColumns.length === 0) return undefined;
  const first = rows.findIndex((row) => top.isData(row));
  // Titles may hold numbers too, so any row of numbers may be the first of the table.
  for (const next of range(rows.length).filter((index) => top.isData(rows[index]))) {
    const names = greatest(range(next), (index) => top.fitness(rows[index], rows[next]));
    if (names !== undefined && top.fitness(rows[names]) > 0) return rowsAround(top, names);
    // Below rows of numbers, words are a heading within a matrix, or a row of the table.
    if (next > first + 2 || filled(rows[next]).every(isValue)) break;
  }
  // No words: the row of "A,1,two" is still a job's.
  const worded = rows.findIndex((row) => top.fitness(row) > 0 && !top.within(row).some(isValue));
  if (first < 0) return worded < 0 ? undefined : [worded];
  const texts = filled(rows[first]).map(({ text }) => text);
  // As pandas writes a frame without names.
  const counts =
    countsUp(texts) && (rows[first][0].text === "" || (first === 0 && texts[0] === "0" && texts.length > 2));
  if (namesRows(texts[0]) || counts) return [first];
  const body = rows.slice(first).filter(([{ text }]) => !text.startsWith("#"));
  const areNamed = body.every((row) => row[0].text !== "" && !isValue(row[0]) && !SPACED_NUMBERS.test(row[0].text));
  if (areNamed && body.length > 1 && valueColumns.length > 1 && body.every((row) => top.isData(row))) return [];
  return isForced ? [first] : undefined;
}

/** `header` has one cell for each column in each of its rows. */
export function columnsUnder(header: Field[][], top: Top): Column[] {
  const names = greatest(header, (row) => top.fitness(row) - (top.isUnitRow(row) ? 4 * row.length : 0)) as Field[];
  const at = header.indexOf(names);
  const textsOf = (row: Field[] | undefined): string[] => names.map((_, index) => row?.[index].text ?? "");
  const [notes, groups] = [textsOf(header[at + 1]), filledDown(textsOf(header[at - 1]))];
  return names.map((cell, index) => {
    // What was merged over two rows may stand in either.
    const text = (cell.text || header[at - 1]?.[index].text || "").replace(/:$/, "");
    const note = notes[index] === text ? "" : notes[index];
    const unit = unitInHeader(text) ?? bareUnit(note) ?? unitInHeader(note);
    return { index, head: { ...cell, text }, note, group: groups[index], unit };
  });
}
