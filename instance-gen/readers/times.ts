import type { Field } from "./fields.ts";
import type { ReadOptions } from "./options.ts";
import { asking, faultAt, quoted } from "./question.ts";

type Mark = NonNullable<ReadOptions["decimal"]>;
export type TimeReader = (field: Field) => number;

const CANNOT_OPERATE =
  /^(?:[-–—−x×]|inf|infinity|∞|n\/a|no|n[aã]o|nein|non|can(?:not|'t)|no puede|n[aã]o pode|kann nicht|ne peut pas)\.?$/i;
const SKIPS = /^(?:[-–—−]|n\/a)$/i;
/** Stands for a formula without a value. */
export const NOT_COMPUTED = "#FORMULA WITHOUT A STORED VALUE";
/** Such as 1,250 or 1.250: a thousand and more in one country, one and a quarter in another. */
const TWO_READINGS = /^\+?[1-9]\d{0,2}[.,]\d{3}$/;
const PLAIN = /^\+?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d+)?$/,
  comma: /^[1-9]\d{0,2}(?:[.\s'’]\d{3})+(?:,\d+)?$/,
};
const SIGN = { point: ".", comma: "," };

export function marksInability({ text }: Pick<Field, "text">): boolean {
  return CANNOT_OPERATE.test(text);
}

export function notComputed(cell: Field): Error {
  return asking(
    "formulas",
    cell,
    `the file has formulas without values. Open it in a spreadsheet program, recalculate all, and save it.`,
  );
}

/** In a row of regular times. */
export function marksSkip({ text }: Field): boolean {
  return SKIPS.test(text);
}

export function isPercentage({ text }: Field): boolean {
  return /^\d[\d.,]* ?%$/.test(text);
}

/** The mark that a value proves, if it proves one. */
function markShownBy(text: string): Mark | undefined {
  if (TWO_READINGS.test(text) || !/^\+?[\d.,\s'’]*[.,]\d+(?:e[+-]?\d+)?$/i.test(text)) return undefined;
  const last = text.lastIndexOf(",") > text.lastIndexOf(".") ? "comma" : "point";
  if (text.split(SIGN[last]).length === 2) return last;
  // A sign that occurs twice groups thousands.
  return last === "comma" ? "point" : "comma";
}

/**
 * Settles the decimal mark from all values of a file, and returns the function that reads one.
 * `pointIsUsual` is for layouts that never come from a spreadsheet with decimal commas.
 */
export function timeReaderFor(
  fields: Field[],
  { decimal }: Pick<ReadOptions, "decimal">,
  pointIsUsual: boolean,
): TimeReader {
  const marked = fields.filter(({ text, value }) => value === undefined && /[.,]/.test(text));
  const witness = marked.find(({ text }) => markShownBy(text));
  const usual = pointIsUsual && !marked.some(({ text }) => text.includes(",")) ? "point" : undefined;
  const mark = decimal ?? (witness ? markShownBy(witness.text) : usual);
  const groupsThousands = decimal !== undefined || marked.some(({ text }) => /[.,].*[.,]/.test(text));

  return (field) => {
    const { text } = field;
    if (/^\d{1,15}$/.test(text)) return Number(text);
    if (/^[-−]\s*[.,]?\d/.test(text)) throw faultAt(field, `the time ${text} is negative.`);
    if (field.value !== undefined) return field.value;
    if (TWO_READINGS.test(text) && !(mark && (groupsThousands || text.includes(SIGN[mark])))) {
      throw asking("decimal", field, `${text} is ambiguous: a decimal, or thousands?`, {
        "decimals follow a point": { decimal: "point" },
        "they follow a comma": { decimal: "comma" },
      });
    }
    const ungrouped = GROUPED[mark ?? "point"].test(text)
      ? text.replace(mark === "comma" ? /[^\d,]/g : /[^\d.]/g, "")
      : text;
    // Swapping the signs makes the wrong one fail below.
    const plain = mark === "comma" ? ungrouped.replace(/[.,]/g, (sign) => (sign === "," ? "." : ",")) : ungrouped;
    if (PLAIN.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
    const hint = mark && markShownBy(text) ? ` The file's decimal mark is the ${mark}; use one mark throughout.` : "";
    throw faultAt(field, `expected a time, but found ${text === "" ? "an empty cell" : quoted(text)}.${hint}`);
  };
}
