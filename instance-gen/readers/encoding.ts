import { InputError } from "../input-error.ts";
import type { ReadOptions } from "./options.ts";

type Warn = ReadOptions["warn"];

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

/** Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Node 20's TextDecoder takes the two for the same. */
const WINDOWS_1252_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function beginsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, the zero halves of Latin letters give it away.
  const start = bytes.subarray(0, 200);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Uint8Array, warn: Warn): string {
  const utf16 = utf16Order(bytes);
  try {
    return new TextDecoder(utf16 ?? "utf-8", { fatal: !utf16 }).decode(bytes);
  } catch {
    warn?.("this is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.");
    const text = new TextDecoder("windows-1252").decode(bytes);
    return text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252_EXTRAS[code.charCodeAt(0) - 0x80]);
  }
}

/** Text in any common encoding, with its line ends made "\n". */
export function decodeText(bytes: Uint8Array, warn: Warn): string {
  if (beginsWith(bytes, ZIP) || beginsWith(bytes, OLD_OFFICE)) {
    throw new InputError("this is an old or protected workbook, or an archive. Save the sheet as .xlsx or as CSV.");
  }
  const text = decodeBytes(bytes, warn);
  if (text.includes("\0")) throw new InputError("this is not a text file.");
  // Old DOS programs end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r+\n|\r/g, "\n").normalize("NFC");
}

export function isArchive(bytes: Uint8Array): boolean {
  return beginsWith(bytes, ZIP);
}
