import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import stringify from "json-stringify-pretty-compact";

/** Unlike `existsSync`, it throws when the disk fails. Taking a failing disk's file for absent would overwrite it. */
export function isThere(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return false;
    throw error;
  }
}

/** A crash or a full disk leaves the old file or the new one, never a part. */
export function writeAtomically(file: string, content: string | Buffer): void {
  mkdirSync(dirname(file), { recursive: true });
  // Under a fixed name, it could be a file of the user's.
  const temporary = `${dirname(file)}/.fsisp-${randomUUID()}.partial`;
  try {
    writeFileSync(temporary, content, { flush: true });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Goes through a buffer, since a large results file can pass the longest possible string. */
export function writeLines(file: string, lines: string[]): void {
  writeAtomically(file, Buffer.concat(lines.map((line) => Buffer.from(`${line}\n`))));
}

/** The lines that are not empty; none if there is no file. */
export function readLines(file: string): string[] {
  if (!isThere(file)) return [];
  const bytes = readFileSync(file);
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; ) {
    const newline = bytes.indexOf("\n", start);
    const end = newline < 0 ? bytes.length : newline;
    if (end > start) lines.push(bytes.toString("utf8", start, end));
    start = end + 1;
  }
  return lines;
}

export function jsonText(value: unknown): string {
  return `${stringify(value, { maxLength: 160 })}\n`;
}

export function writeJson(file: string, value: unknown): void {
  writeAtomically(file, jsonText(value));
}
