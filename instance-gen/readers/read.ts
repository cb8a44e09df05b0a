import { existsSync } from "node:fs";
import { parse } from "node:path";
import { BASE_NAMES, baseNamed } from "../bases.ts";
import { at, InputError } from "../input-error.ts";
import { type Instance, sizeOf } from "../instance.ts";
import { requireWithinLimit } from "../limits.ts";
import { inTicks } from "../ticks.ts";
import { parseJson } from "../validate.ts";
import { type Block, blockOf } from "./block.ts";
import { linesOf } from "./fields.ts";
import { readHet } from "./het.ts";
import { checkedInstance } from "./json.ts";
import { readMatrix } from "./matrix.ts";
import type { Format, ReadOptions } from "./options.ts";
import { readPairs, splitCollection } from "./pairs.ts";
import { readSheet } from "./sheet.ts";
import { findSheet } from "./sheet-cells.ts";
import { readTaillard, splitTaillard } from "./taillard.ts";
import { indexByNameOrNumber, withTeam } from "./team.ts";
import { readText } from "./text-file.ts";

/** `FILE#3` is the third instance of a file, and `FILE#NAME` the one with that name. */
export function splitSelector(source: string): { file: string; selector?: string } {
  const hash = source.lastIndexOf("#");
  return hash < 0 || existsSync(source)
    ? { file: source }
    : { file: source.slice(0, hash), selector: source.slice(hash + 1) };
}

/** Goes by the lengths of all rows, so that one damaged row gets an error rather than another format. */
function formatOf({ header, rows }: Block): Format {
  const [jobs, machines, workers] = header.map(({ text }) => Number(text));
  const rowsOfLength = (length: number): number => rows.filter((row) => row.length === length).length;
  if (header.length === 2) {
    const asPairs = rowsOfLength(2 * machines);
    const asMatrix = Math.max(
      rowsOfLength(machines),
      rows.length === jobs && jobs !== machines ? 0 : rowsOfLength(jobs),
    );
    return asPairs > asMatrix || (asPairs > 0 && asPairs === asMatrix && rows.length !== machines) ? "pairs" : "matrix";
  }
  const hasHeader = rowsOfLength(header.length) <= rows.length / 2;
  if (header.length === 3 && (hasHeader || (rows.length === jobs && machines * (workers + 1) === 3))) return "het";
  return header.length === 5 && hasHeader ? "taillard" : "matrix";
}

function baseFor(name: string, { base, warn }: ReadOptions): Instance {
  const source = base ?? BASE_NAMES.find((known) => name.toLowerCase().split(/[^a-z\d]/)[0] === known);
  if (source === undefined) {
    throw new InputError("the 2014 format holds no regular times. Name their instance or file with --base.");
  }
  if (base === undefined) warn?.(`the regular times are those of ${source}, by the file's name. --base names others.`);
  if (BASE_NAMES.includes(source)) return { name: source, regular: baseNamed(source).regular, workers: [] };
  return readInstance(source);
}

function readBlock(block: Block, name: string, format: Format, options: ReadOptions): Instance {
  if (format !== "het") {
    const read = format === "pairs" ? readPairs : format === "taillard" ? readTaillard : readMatrix;
    return { name, regular: read(block, options), workers: [] };
  }
  const { jobs, machines, workers } = readHet(block);
  const base = baseFor(name, options);
  const size = sizeOf(base);
  if (size.jobs === jobs && size.machines === machines) return { ...base, name, workers };
  throw new InputError(
    `it has ${jobs} jobs and ${machines} machines, but its base ${base.name} has ${size.jobs} and ${size.machines}.`,
  );
}

export function parseInstances(text: string, name: string, options: ReadOptions = {}): Instance[] {
  const { format } = options;
  if (text.trim() === "") throw new InputError("the file is empty.");
  if (format === "json" || (!format && /^\s*(?:\{|\[\s*[[{])/.test(text)))
    return [checkedInstance(parseJson(text), name)];
  const sheet = format === "sheet" || !format ? findSheet(text) : undefined;
  if (sheet) return [readSheet(text, sheet, name, options)];
  if (format === "sheet") throw new InputError('a sheet needs a header row that starts with "job" and "worker".');

  const lines = linesOf(text);
  const taillard = splitTaillard(lines).map((part, index) => ({ name: `${name}-${index + 1}`, lines: part }));
  const parts = taillard.length > 0 ? taillard : splitCollection(lines);
  return (parts.length > 0 ? parts : [{ name, lines }]).map((part) => {
    const block = blockOf(part.lines, options);
    return readBlock(block, part.name, format ?? (taillard.length > 0 ? "taillard" : formatOf(block)), options);
  });
}

/** Reads a file in any of the formats. */
export function readInstances(source: string, options: ReadOptions = {}): Instance[] {
  const { file, selector } = splitSelector(source);
  const { name, ext } = parse(file);
  const placed = {
    ...options,
    format: options.format ?? (ext.toLowerCase() === ".json" ? "json" : undefined),
    warn: (message: string): void => options.warn?.(`${file}: ${message}`),
  };
  const text = readText(file, placed.warn);
  return at(file, () => {
    const all = parseInstances(text, name, placed);
    const names = all.map((instance) => instance.name);
    const chosen = selector === undefined ? all : [all[indexByNameOrNumber(names, selector, "instance")]];
    for (const instance of chosen) {
      requireWithinLimit("jobs", sizeOf(instance).jobs);
      requireWithinLimit("machines", sizeOf(instance).machines);
      inTicks(instance);
    }
    return chosen.map((instance) => withTeam(instance, placed));
  });
}

export function readInstance(source: string, options: ReadOptions = {}): Instance {
  const instances = readInstances(source, options);
  if (instances.length === 1) return instances[0];
  throw new InputError(
    `${source} holds ${instances.length} instances. Choose one with --instance N, or as ${source}#N.`,
  );
}
