// What a command says on standard error, beside its result.

import { printable } from "./words.ts";

export function note(text: string): void {
  console.error(printable(text));
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** One line on a terminal that each call replaces, and that an empty text clears. A log gets nothing. */
export function showStep(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}
