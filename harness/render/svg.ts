import { codePointText } from "../common/words.ts";
import { escapeMarkup } from "./markup.ts";

export const FONT_SIZE = 13;

/** A complete SVG file, which can also stand in a page. */
export function svgOf(description: string, width: number, height: number, content: string): string {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const font = `font-family="system-ui, Arial, sans-serif" font-size="${FONT_SIZE}" text-anchor="middle"`;
  const label = `role="img" aria-label="${escapeMarkup(description)}"`;
  const background = `<rect width="${width}" height="${height}" fill="#fff"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} color="#1a1a1a" fill="currentColor" ${label}>${background}${content}</svg>`;
}

/** The room for a name, in characters. In a PDF, a letter beyond the font's alphabets takes that of its code point. */
export function roomFor(name: string): number {
  return name.replace(/[^\0-\u052f\u1e00-\u1fff\u2010-\u2022]/gu, codePointText).length;
}
