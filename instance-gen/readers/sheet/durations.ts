// Times with units: "12 min", "1 h 30 min", "0:12:30", or a plain number under a header such as "Cut (s)".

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
const IN_HEADER = new RegExp(
  `[([]\\s*(?:in |en |em )?(${WORD}|[sh])\\.?(?:\\s*/[^)\\]]*)?\\s*[)\\]]|(?:^|[\\s_,/]+)(?:in |en |em )?(${WORD})\\.?$|(?:[_/]| in )([sh])$`,
  "i",
);
const PART = `(\\d[\\d.,]*)\\s*(${WORD}|[smhd])\\.?(?!\\p{L})\\s*`;
const WITH_UNITS = new RegExp(`^(?:${PART}){1,4}$`, "iu");
const PIECES =
  "(?:pcs?|pieces?|pièces?|pces?|parts?|units?|u|uds?|un|unid(?:ades)?|piezas?|pzas?|pzs?|peças?|pçs?|stk|stück|st|teile)";
const PER = "(?:per|por|pro|par|je|[aà] la)";
const PERIOD = `(${WORD}|[shd])\\.?(?![\\p{L}\\d])`;
const RATE = new RegExp(
  `(?:[([]\\s*[\\p{L}\\d#. ]*|(?:^|\\s)${PIECES}\\.?)\\s*/\\s*${PERIOD}|(?:^|[\\s([])${PER} ${PERIOD}`,
  "iu",
);
const DIGITS = /^\d+$/;
export const CLOCK = /^(\d+):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?$/;
const NUMBER = /^[-+−]?(?:\d{1,3}(?:[ '’]\d{3})+)?[\d.,]*(?<=\d|\d\.)(?:e[+-]?\d+)?$/i;

function unitNamed(word: string): Unit {
  const named = (Object.keys(WORDS) as Unit[]).find((unit) => new RegExp(`^(?:${WORDS[unit]})$`, "i").test(word));
  return named ?? LETTERS[word.toLowerCase()];
}

/** The hour of "Saw (pcs/h)" or "Saw, pieces per hour". "Saw/h" gives only a unit. */
export function ratePeriodIn(header: string): Unit | undefined {
  const word = /\/| p| j| [aà] /i.test(header) ? RATE.exec(header)?.slice(1).find(Boolean) : undefined;
  return word === undefined ? undefined : unitNamed(word);
}

export function unitInHeader(header: string): Unit | undefined {
  if (ratePeriodIn(header)) return undefined;
  const word = IN_HEADER.exec(header.normalize("NFKC"))?.slice(1).find(Boolean);
  // "Press (S)" and "Press (H)" are two presses.
  return word === undefined || /^[SH]$/.test(word) ? undefined : unitNamed(word);
}

export function withoutUnit(header: string): string {
  return unitInHeader(header) ? header.normalize("NFKC").replace(IN_HEADER, "") : header;
}

/** Names with the same key mean the same machine. */
export function nameKey(header: string): string {
  return withoutUnit(header).trim().toLowerCase();
}

export function looksLikeTime({ text }: Field): boolean {
  return text.length < 40 && (DIGITS.test(text) || NUMBER.test(text) || CLOCK.test(text) || WITH_UNITS.test(text));
}

export function partsOf(field: Field): { number: Field; unit: Unit }[] {
  if (!/[a-z]/i.test(field.text) || !WITH_UNITS.test(field.text)) return [];
  const parts = [...field.text.matchAll(new RegExp(PART, "giu"))];
  return parts.map(([, text, word]) => ({ number: { ...field, text }, unit: unitNamed(word) }));
}
