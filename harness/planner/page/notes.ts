// The messages of the command line, for someone who has none.
// The readers give their advice as "If <condition>, pass <flags>.", and each such sentence becomes an answer to choose.
// Any other sentence with a flag or a command is left out.

import { capitalised } from "../../common/words.ts";
import { COLUMN_LISTS, columnLetters, LINE_LISTS, type Settings } from "./settings.ts";

export interface Remedy {
  label: string;
  change: Settings;
}

export interface Note {
  text: string;
  remedies: Remedy[];
  /** The sheet is named only if it is not that of the shop. */
  cell?: { line: number; column: number; sheet?: string };
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** A full stop within quotation marks ends no sentence. */
const SENTENCE = new RegExp(`(?:${QUOTED}|[^.?]|[.?](?!\\s|$))+[.?]?\\s*`, "g");
const FLAG = new RegExp(`--([a-z-]+)(?: (${QUOTED}|[^\\s-]\\S*))?`, "g");
const PLACE = new RegExp(`(?:on sheet (${QUOTED}), )?line (\\d+), column (\\d+): `);

function namesCommand(sentence: string): boolean {
  return /(?:^|\s)--[a-z]{2}|\bfsisp [a-z]/.test(sentence.replace(new RegExp(QUOTED, "g"), ""));
}

export function withoutCommands(message: string): string {
  if (!namesCommand(message)) return message;
  return (message.match(SENTENCE) ?? [])
    .filter((sentence) => !namesCommand(sentence))
    .join("")
    .trim();
}

function changeIn(flags: string): Settings {
  const entries = [...flags.matchAll(FLAG)].map(([, flag, quoted]) => {
    const key = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const value = quoted?.replace(/^"|"$/g, "") ?? true;
    if ((LINE_LISTS as readonly string[]).includes(key)) return [key, [Number(value)]];
    return [key, (COLUMN_LISTS as readonly string[]).includes(key) ? [value] : value];
  });
  return Object.fromEntries(entries);
}

/** On a shop floor a line is something else, and a spreadsheet calls it a row. */
export function inSheetTerms(text: string): string {
  const term = new RegExp(`${QUOTED}|\\bline(s? \\d)|\\bcolumn (\\d+)`, "g");
  return text.replace(term, (whole, row, column) =>
    row ? `row${row}` : column ? `column ${columnLetters(Number(column))}` : whole,
  );
}

export function noteOf(message: string): Note {
  const remedies = (message.match(SENTENCE) ?? []).flatMap((sentence) => {
    const [, condition, flags] = /^If (.+), pass (--.+?)\.?\s*$/.exec(sentence) ?? [];
    return flags ? { label: capitalised(inSheetTerms(condition)), change: changeIn(flags) } : [];
  });
  const [, sheet, line, column] = PLACE.exec(message) ?? [];
  const text = withoutCommands(message).replace(
    PLACE,
    `${sheet ? `on sheet ${sheet}, ` : ""}cell ${columnLetters(Number(column))}${line}: `.replaceAll("$", "$$$$"),
  );
  const cell = line ? { line: Number(line), column: Number(column), sheet: sheet && JSON.parse(sheet) } : undefined;
  return { text: capitalised(inSheetTerms(text)), remedies, cell };
}
