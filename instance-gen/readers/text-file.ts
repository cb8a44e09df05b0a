import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { at, InputError } from "../input-error.ts";
import { requireFileWithinLimit } from "../limits.ts";
import { parseJson } from "../validate.ts";
import { decodeText } from "./encoding.ts";
import type { ReadOptions } from "./options.ts";

/** All that this process has read as input, so that no output can replace it. */
export const filesRead = new Set<string>();

export function readBytes(file: string): Buffer {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new InputError("there is no such file.");
  if (stats.isDirectory()) throw new InputError("this is a folder, not a file.");
  requireFileWithinLimit(stats.size);
  filesRead.add(resolve(file));
  return readFileSync(file);
}

export function readText(file: string, warn?: ReadOptions["warn"]): string {
  return at(file, () => decodeText(readBytes(file), warn));
}

export function readJson<T>(file: string, interpret: (data: unknown) => T): T {
  const text = readText(file);
  return at(file, () => interpret(parseJson(text)));
}
