import { printable } from "../common/words.ts";

/** Text for HTML or XML, in an element or in an attribute. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}
