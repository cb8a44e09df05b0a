// Instances from files. All that the parsers need of Node is handed to them here.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { extname, parse } from "node:path";
import { at, InputError } from "../input-error.ts";
import type { Instance } from "../instance.ts";
import { packagePath } from "../package-files.ts";
import type { ReadOptions } from "./options.ts";
import { parseInstances } from "./parse.ts";
import type { Worksheet } from "./sheet/worksheets.ts";
import { readBytes } from "./text-file.ts";

/** `FILE#3` is the third instance of a file, and `FILE#NAME` the one with that name. */
export function splitSelector(source: string): { file: string; selector?: string } {
  const hash = source.lastIndexOf("#");
  return hash < 0 || existsSync(source)
    ? { file: source }
    : { file: source.slice(0, hash), selector: source.slice(hash + 1) };
}

/** The library that reads a workbook is asynchronous and `readInstances` is not, so it runs in a process. */
function worksheetsIn(workbook: Uint8Array): Worksheet[] {
  const script = packagePath("dist/instance-gen/readers/workbook-process.js");
  const { status, stdout } = spawnSync(process.execPath, [script], {
    input: workbook,
    encoding: "utf8",
    maxBuffer: Infinity,
    windowsHide: true,
  });
  const reply: Worksheet[] | string =
    status === 0 ? JSON.parse(stdout) : "this workbook cannot be read. Save the sheet as CSV.";
  if (typeof reply === "string") throw new InputError(reply);
  return reply;
}

/** Reads a file in any of the formats. */
export function readInstances(source: string, options: ReadOptions = {}): Instance[] {
  const { file, selector } = splitSelector(source);
  const warn = (message: string): void => options.warn?.(`${file}: ${message}`);
  const format = options.format ?? (extname(file).toLowerCase() === ".json" ? "json" : undefined);
  const complete = { ...options, format, warn, readBase: readInstance, worksheetsIn };
  return at(file, () => parseInstances(readBytes(file), parse(file).name, selector, complete));
}

export function readInstance(source: string, options: ReadOptions = {}): Instance {
  const instances = readInstances(source, options);
  if (instances.length === 1) return instances[0];
  throw new InputError(
    `${source} holds ${instances.length} instances. Choose one with --instance N, or as ${source}#N.`,
  );
}
