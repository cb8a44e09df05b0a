import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";
import { chardet } from "jschardet";
import { InputError } from "../input-error.ts";
import type { ReadOptions } from "./options.ts";

/** A sheet has too few words to tell more code pages apart. */
const ENCODINGS = ["ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"];
const ZIP = [0x50, 0x4b, 0x03, 0x04];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

function beginsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

export function isArchive(bytes: Uint8Array): boolean {
  return beginsWith(bytes, ZIP);
}

/** With its line ends made "\n". */
export function decodeText(bytes: Uint8Array, warn: ReadOptions["warn"]): string {
  if (isArchive(bytes) || beginsWith(bytes, OLD_OFFICE)) {
    throw new InputError("this is an old or protected workbook, or an archive. Save the sheet as .xlsx or as CSV.");
  }
  const { encoding } = chardet.detect(bytes, { includeEncodings: ENCODINGS, maxBytes: bytes.length + 1 });
  if (!encoding) throw new InputError("this is not a text file.");
  if (encoding === "Windows-1252")
    warn?.("this is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.");
  // The detector has Python's names for encodings, and the decoder the web's.
  const text = legacyHookDecode(bytes, encoding.replace("-SIG", "").replace("16-", "16"));
  // Old DOS programs end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r+\n|\r/g, "\n").normalize("NFC");
}
