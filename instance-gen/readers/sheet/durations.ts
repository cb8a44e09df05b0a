// How times are written: "12 min", "1 h 30 min", "0:12:30", "PT1H30M", or a plain number under a header such as "Cut (s)".
import type { Field } from "../fields.ts";

export const SECONDS = { s: 1, min: 60, h: 3600, days: 86_400 };
export type Unit = keyof typeof SECONDS;

const WORDS: Record<Unit, string> = {
  s: "secs?|seconds?|secondes?|seg|segundos?|sek|sekunden?",
  min: "mins?|mn|minutes?|minutos?|minuten|mm:ss",
  h: "hrs?|hours?|horas?|heures?|std|stunden?|hh?:mm",
  days: "days?|d[ií]as?|tage?|jours?",
};
const LETTERS: Record<string, Unit> = { s: "s", m: "min", h: "h", d: "days" };
const WORD = Object.values(WORDS).join("|");
const NAMES = Object.entries(WORDS).map(([unit, words]) => [unit as Unit, new RegExp(`^(?:${words})$`, "i")] as const);
/** Without brackets, a unit follows a name, and no number: "Hours" and "Cure 24 hours" are only names. */
const IN_HEADER = new RegExp(
  `[([]\\s*(?:in |en |em )?(${WORD}|[sh])\\.?(?:\\s*/[^)\\]]*)?\\s*[)\\]]|(?<=[^\\d\\s])(?:\\s*[_,/]\\s*|\\s+)(?:in |en |em )?(${WORD})\\.?$|(?:[_/]| in )([sh])$`,
  "i",
);
const PART = `(\\d[\\d.,]*)\\s*(${WORD}|[smhd])\\.?(?!\\p{L})\\s*`;
const PARTS = new RegExp(PART, "giu");
const WITH_UNITS = new RegExp(`^(?:${PART}){1,4}$`, "iu");
const ISO_PERIOD = /^P(?:\d+D)?T(?=\d)(?:\d+H)?(?:\d+M)?(?:[\d.]+S)?$/;
const PIECES =
  "(?:pcs?|pieces?|pièces?|pces?|parts?|units?|u|uds?|un|unid(?:ades)?|piezas?|pzas?|pzs?|peças?|pçs?|stk|stück|st|teile)";
const PER = "(?:per|por|pro|par|je|[aà] la)";
const PERIOD = `(${WORD}|[shd])\\.?(?![\\p{L}\\d])`;
const RATE = new RegExp(
  `(?:[([]\\s*[\\p{L}\\d#. ]*|(?:^|\\s)${PIECES}\\.?)\\s*/\\s*${PERIOD}|(?:^|[\\s([])${PER} ${PERIOD}`,
  "iu",
);
export const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;
/** Only groups of three may follow a second sign, so 15.03.2027 is no number. */
const NUMBER = /^[-+−]?(?:\d{1,3}(?:[ '’.,]\d{3})+(?:[.,]\d+)?|\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:e[+-]?\d+)?$/i;

function unitNamed(word: string): Unit {
  return LETTERS[word.toLowerCase()] ?? NAMES.find(([, words]) => words.test(word))?.[0];
}

/** The hour of "Saw (pcs/h)" or "Saw, pieces per hour". "Saw/h" gives only a unit. */
export function ratePeriodIn(header: string): Unit | undefined {
  const word = /\/|\b[pj]| [aà] /i.test(header) ? RATE.exec(header)?.slice(1).find(Boolean) : undefined;
  return word === undefined ? undefined : unitNamed(word);
}

export function unitInHeader(header: string): Unit | undefined {
  if (ratePeriodIn(header)) return undefined;
  const word = IN_HEADER.exec(header.normalize("NFKC"))?.slice(1).find(Boolean);
  // "Press (S)" and "Press (H)" are two presses.
  return word === undefined || /^[SH]$/.test(word) ? undefined : unitNamed(word);
}

/** Of a text that is nothing else, such as "min" or "[s/pc]". */
export function bareUnit(text: string): Unit | undefined {
  return text.length < 30 ? unitInHeader(`(${text.replace(/[()[\]]/g, "").toLowerCase()})`) : undefined;
}

export function withoutUnit(header: string): string {
  return unitInHeader(header) ? header.normalize("NFKC").replace(IN_HEADER, "") : header;
}

/** Names with the same key mean the same machine. */
export function nameKey(header: string): string {
  return withoutUnit(header).trim().toLowerCase();
}

export function looksLikeTime({ text, value }: Field): boolean {
  return (
    value !== undefined ||
    (text.length < 40 && (NUMBER.test(text) || CLOCK.test(text) || WITH_UNITS.test(text) || ISO_PERIOD.test(text)))
  );
}

/** None for a plain number or a clock time. */
export function partsOf(field: Field): { number: Field; unit: Unit }[] {
  const text = ISO_PERIOD.test(field.text) ? field.text.replace(/[PT]/g, "") : field.text;
  if (!/[a-z]/i.test(text) || !WITH_UNITS.test(text)) return [];
  return [...text.matchAll(PARTS)].map(([, number, word]) => ({
    number: { ...field, text: number },
    unit: unitNamed(word),
  }));
}
