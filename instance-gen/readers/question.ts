// What a file leaves open, as data. The command line prints an answer as a flag, and the page as a button.
import { InputError } from "../input-error.ts";
import { type Declarations, flagOf } from "./options.ts";

/** Counted from 1. The column counts values, as a spreadsheet does. */
export interface Place {
  line: number;
  column: number;
  /** The worksheet, if it is not that of the jobs. */
  sheet?: string;
}

/** `instance` chooses one of a file's shops. */
export type Change = Declarations & { instance?: string };

/** An answer or a mend for one of these holds for the whole sheet, so each is asked once. */
const OF_WHOLE_SHEET = [
  "unit",
  "decimal",
  "percentages",
  "zeros",
  "skips",
  "rates",
  "formulas",
  "lost-format",
] as const;
type Code =
  | (typeof OF_WHOLE_SHEET)[number]
  | ("format" | "shop" | "sheet" | "header" | "direction" | "column" | "row" | "far-off")
  | ("fault" | "limit" | "note" | "idle-flag");

export interface Question {
  code: Code;
  cell?: Place;
  text: string;
  /** None, if only a change to the file helps. */
  answers: { label: string; change: Change }[];
}

/** By their labels. One without a change is not offered. */
export type Answers = Record<string, Change | undefined | false>;

/** More would bury the first, and a huge file of faults would take long. */
const MOST_QUESTIONS = 20;

export function question(code: Code, place: Place | undefined, text: string, answers: Answers = {}): Question {
  return {
    code,
    cell: place && { line: place.line, column: place.column, sheet: place.sheet },
    text,
    answers: Object.entries(answers).flatMap(([label, change]) => (change ? { label, change } : [])),
  };
}

export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** As a spreadsheet names it: A to Z, then AA. */
export function columnLetters(column: number): string {
  return column > 0 ? columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "";
}

function shellWord(value: unknown): string {
  const text = String(value);
  if (/^[\p{L}\d_@.]+$/u.test(text)) return text;
  return /[$`"\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

function flagsOf(change: Change): string {
  return Object.entries(change)
    .flatMap(([key, value]) => [flagOf(key), ...(value === true ? [] : [value].flat().map(shellWord))])
    .join(" ");
}

function sheetOf({ sheet }: Place): string {
  return sheet === undefined ? "" : `on sheet ${quoted(sheet)}, `;
}

/** For those who know a cell by its letter and number. */
export function withCell({ cell, text }: Question): string {
  return cell ? `${sheetOf(cell)}cell ${columnLetters(cell.column)}${cell.line}: ${text}` : text;
}

/** For the command line. */
export function questionText({ cell, text, answers }: Question, separator: string = "\n    "): string {
  const place = cell ? `${sheetOf(cell)}line ${cell.line}, column ${cell.column}: ` : "";
  return [place + text, ...answers.map(({ label, change }) => `If ${label}: ${flagsOf(change)}`)].join(separator);
}

export class QuestionError extends InputError {
  constructor(readonly questions: Question[]) {
    const count = `${questions.length < MOST_QUESTIONS ? "" : "at least "}${questions.length} things are open.`;
    super([...(questions.length > 1 ? [count] : []), ...questions.map((one) => questionText(one))].join("\n  "));
  }
}

export function asking(...parts: Parameters<typeof question>): QuestionError {
  return new QuestionError([question(...parts)]);
}

export function faultAt(place: Place, cause: string): QuestionError {
  return asking("fault", place, cause);
}

/** Gathers the questions on one sheet, so that they are asked together. A doubt does not stop the reading. */
export class Questions {
  readonly open: Question[] = [];
  readonly doubts: Question[] = [];

  ask(...parts: Parameters<typeof question>): void {
    this.add(question(...parts));
  }

  doubt(...parts: Parameters<typeof question>): void {
    const isNew = this.doubts.length < MOST_QUESTIONS && !this.doubts.some(({ text }) => text === parts[2]);
    if (isNew) this.doubts.push(question(...parts));
  }

  /** Goes on after a fault in `action`, with NaN for its number. */
  attempt(action: () => number): number {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof QuestionError)) throw error;
      for (const one of error.questions) this.add(one);
      return Number.NaN;
    }
  }

  requireNone(): void {
    if (this.open.length > 0) throw new QuestionError(this.open);
  }

  private add(next: Question): void {
    const isSame = ({ code, cell, text }: Question): boolean =>
      code === next.code &&
      ((OF_WHOLE_SHEET as readonly Code[]).includes(code) || (text === next.text && cell?.line === next.cell?.line));
    if (!this.open.some(isSame)) this.open.push(next);
    if (this.open.length >= MOST_QUESTIONS) this.requireNone();
  }
}
