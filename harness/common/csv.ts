import { stringify } from "#csv-stringify";

export type CsvValue = string | number | null | undefined;

/** A spreadsheet would run such a text as a formula. Numbers are left alone, so negative ones stay numbers. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

export function toCsv(rows: CsvValue[][]): string {
  return stringify(rows, { cast: { string: (text) => (FORMULA.test(text) ? `'${text}` : text) } });
}
