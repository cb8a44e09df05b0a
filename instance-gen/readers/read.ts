// Instances from files. All that the parsers need of Node is handed to them here.

import { existsSync } from "node:fs";
import { extname, parse } from "node:path";
import { at, InputError, withAdvice } from "../input-error.ts";
import type { Instance } from "../instance.ts";
import { isArchive } from "./encoding.ts";
import { checkedInstance } from "./json.ts";
import type { ReadOptions } from "./options.ts";
import type { ParseOptions } from "./parse.ts";
import { parseInstances } from "./parse.ts";
import type { Worksheet } from "./sheet/grid/grid.ts";
import type { SheetOptions } from "./sheet/shops.ts";
import { readBytes, readJson } from "./text-file.ts";

/** `FILE#3` is the third instance of a file, and `FILE#NAME` the one with that name. */
export function splitSelector(source: string): { file: string; selector?: string } {
  const hash = source.lastIndexOf("#");
  return hash < 0 || existsSync(source)
    ? { file: source }
    : { file: source.slice(0, hash), selector: source.slice(hash + 1) };
}

/** Reads a file in any of the formats, if `worksheetsIn` can give a workbook's sheets at once. */
export function readInstancesWith(
  worksheetsIn: ParseOptions["worksheetsIn"],
  source: string,
  options: ReadOptions & Pick<SheetOptions, "onWorkshop">,
): Instance[] {
  const { file, selector } = splitSelector(source);
  const warn = (text: string, flagAdvice?: string): void => options.warn?.(`${file}: ${withAdvice(text, flagAdvice)}`);
  const format = options.format ?? (extname(file).toLowerCase() === ".json" ? "json" : undefined);
  const readBase = (base: string): Instance => {
    const [instance, ...others] = readInstancesWith(worksheetsIn, base, {});
    if (others.length === 0) return instance;
    throw new InputError(`${base} holds ${others.length + 1} instances. Choose one as ${base}#N.`);
  };
  const complete = { ...options, format, warn, readBase, worksheetsIn };
  return at(file, () => parseInstances(readBytes(file), parse(file).name, selector, complete));
}

export async function readInstances(
  source: string,
  options: Parameters<typeof readInstancesWith>[2] = {},
): Promise<Instance[]> {
  const workbooks: [Buffer, Worksheet[]][] = [];
  for (const { file } of [source, options.base ?? []].flat().map(splitSelector)) {
    const bytes = existsSync(file) ? at(file, () => readBytes(file)) : undefined;
    if (!bytes || !isArchive(bytes)) continue;
    // The library for workbooks is large.
    const { worksheetsOf } = await import("./sheet/grid/worksheets.ts");
    const refuse = (error: unknown): never =>
      at(file, () => {
        throw error;
      });
    workbooks.push([bytes, await worksheetsOf(bytes).catch(refuse)]);
  }
  return readInstancesWith((bytes) => workbooks.find(([known]) => known.equals(bytes))?.[1] ?? [], source, options);
}

/** For the files that we have written. */
export function readJsonInstance(file: string): Instance {
  return readJson(file, (data) => checkedInstance(data, parse(file).name));
}
