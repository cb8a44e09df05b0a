import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { at, InputError } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { parseJson } from "../validate.ts";
import type { ReadOptions } from "./options.ts";

type Warn = ReadOptions["warn"];

const ZIP = Buffer.from("504b0304", "hex");
const OLD_OFFICE = Buffer.from("d0cf11e0", "hex");

/** Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1. Node 20's TextDecoder takes the two for the same. */
const WINDOWS_1252_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, the zero halves of Latin letters give it away.
  const start = bytes.subarray(0, 200);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Buffer, warn: Warn): string {
  const encoding = utf16Order(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  warn?.("this is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.");
  return bytes.toString("latin1").replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252_EXTRAS[code.charCodeAt(0) - 0x80]);
}

/** Text in any common encoding, with its line ends made "\n". */
export function decodeText(bytes: Buffer, warn: Warn): string {
  if ([ZIP, OLD_OFFICE].some((signature) => bytes.subarray(0, 4).equals(signature))) {
    throw new InputError("this is an old or protected workbook, or an archive. Save the sheet as .xlsx or as CSV.");
  }
  const text = decodeBytes(bytes, warn);
  if (text.includes("\0")) throw new InputError("this is not a text file.");
  // Old DOS programs end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r+\n|\r/g, "\n").normalize("NFC");
}

export function isArchive(bytes: Buffer): boolean {
  return bytes.subarray(0, 4).equals(ZIP);
}

/** All that this process has read as input, so that no output can replace it. */
export const filesRead = new Set<string>();

export function readBytes(file: string): Buffer {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new InputError("there is no such file.");
  if (stats.isDirectory()) throw new InputError("this is a folder, not a file.");
  if (stats.size > LIMITS.fileBytes) {
    throw new InputError(`the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
  }
  filesRead.add(resolve(file));
  return readFileSync(file);
}

export function readText(file: string, warn?: Warn): string {
  return at(file, () => decodeText(readBytes(file), warn));
}

export function readJson<T>(file: string, interpret: (data: unknown) => T): T {
  const text = readText(file);
  return at(file, () => interpret(parseJson(text)));
}
