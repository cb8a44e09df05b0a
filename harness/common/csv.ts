import { stringify } from "#csv-stringify";

export type CsvValue = string | number | null | undefined;

/** A spreadsheet would run such a text as a formula. Numbers are left alone, so negative ones stay numbers. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** One that splits at semicolons or tabs starts a cell there, and pays no heed to our quotation marks. */
const FORMULA_WITHIN = /(?<=[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/g;

/** A spreadsheet would take such a text for an error value, such as #N/A or #REF!. */
const ERROR_VALUE = /^#(N\/A|[A-Z/0]+[!?])$/i;

export function toCsv(rows: CsvValue[][]): string {
  return stringify(rows, {
    cast: {
      string: (text) =>
        `${FORMULA.test(text) || ERROR_VALUE.test(text) ? "'" : ""}${text.replace(FORMULA_WITHIN, "'")}`,
    },
  });
}
