import { existsSync } from "node:fs";
import { extname, parse } from "node:path";
import { BASE_NAMES, baseNamed } from "../bases.ts";
import { at, InputError } from "../input-error.ts";
import { type Instance, sizeOf } from "../instance.ts";
import { requireWithinLimit } from "../limits.ts";
import { inTicks } from "../ticks.ts";
import { parseJson } from "../validate.ts";
import type { Block } from "./block.ts";
import { blockOf } from "./block.ts";
import { faultAt, linesOf, withoutComments } from "./fields.ts";
import { readHet } from "./het.ts";
import { checkedInstance } from "./json.ts";
import { readMatrix } from "./matrix.ts";
import type { Format, Reading, ReadOptions } from "./options.ts";
import { readingFacts } from "./options.ts";
import { readPairs, splitCollection } from "./pairs.ts";
import type { Grid } from "./sheet/csv.ts";
import { gridOfText } from "./sheet/csv.ts";
import { readSheet } from "./sheet/sheet.ts";
import { meaningOf } from "./sheet/vocabulary.ts";
import { readWorkbook } from "./sheet/workbook.ts";
import { readTaillard, splitTaillard } from "./taillard.ts";
import { indexByNameOrNumber, withTeam } from "./team.ts";
import { decodeText, isArchive, readBytes } from "./text-file.ts";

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
  if (header.length === 3 && rowsOfLength(machines * (workers + 1)) > 0 && (hasHeader || rows.length === jobs))
    return "het";
  if (header.length === 5 && hasHeader && rowsOfLength(jobs) > 0) return "taillard";
  if (!hasHeader || rows.length === 0) return "matrix";
  throw faultAt(
    header[0],
    `we do not read this layout: ${header.length} numbers, and then rows of ${rows[0].length}. The first line must be ` +
      '"jobs machines", or "jobs machines workers" above the rows of the 2014 format. Remove a seed or a bound from it.',
  );
}

function baseFor(name: string, { base, warn }: ReadOptions): Instance {
  const source = base ?? BASE_NAMES.find((known) => /^[a-z]+\d+/.exec(name.toLowerCase())?.[0] === known);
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

/** Two labels above two columns of numbers: the first pair may be a job's times, or the sizes of the matrix below. */
function refuseIfSizes({ rows, header }: Grid): void {
  const [labels, first, ...body] = rows.slice(Math.max(0, header)).map((row) => row.filter(({ text }) => text !== ""));
  if (labels.length !== 2 || first?.length !== 2 || labels.some(({ text }) => meaningOf(text))) return;
  if (![first, first.toReversed()].some(([a, b]) => a.text === String(body.length) && b.text === "2")) return;
  throw faultAt(
    first[0],
    "this may be a job's times, or the numbers of jobs and machines. For times, pass --format sheet; for sizes, --format matrix.",
  );
}

function parseInstances(text: string, name: string, options: ReadOptions): Instance[] {
  const { format } = options;
  if (text.trim() === "") throw new InputError("the file is empty.");
  if (format === "json" || (!format && /^\s*(?:\{|\[\s*[[{])/.test(text))) {
    return [checkedInstance(parseJson(text), name, options.warn)];
  }
  const all = linesOf(text);
  const taillard = splitTaillard(all).map((part, index) => ({ name: `${name}-${index + 1}`, lines: part }));
  const parts = taillard.length > 0 ? taillard : splitCollection(withoutComments(all));
  const grid = format === "sheet" || (!format && parts.length === 0) ? gridOfText(text, format === "sheet") : undefined;
  if (grid && !format) refuseIfSizes(grid);
  if (grid) return [readSheet(grid, name, options)];
  if (format === "sheet")
    throw new InputError("a sheet needs a header row that names the machines, with times below it.");
  return (parts.length > 0 ? parts : [{ name, lines: all }]).map((part) => {
    const block = blockOf(withoutComments(part.lines), options);
    return readBlock(block, part.name, format ?? (taillard.length > 0 ? "taillard" : formatOf(block)), options);
  });
}

function instancesIn(file: string, selector: string | undefined, options: ReadOptions): Instance[] {
  const { name } = parse(file);
  const bytes = readBytes(file);
  if (isArchive(bytes)) return readWorkbook(file, name, selector, options);
  const all = parseInstances(decodeText(bytes, options.warn), name, options);
  return selector === undefined
    ? all
    : [
        all[
          indexByNameOrNumber(
            all.map((one) => one.name),
            selector,
            "instance",
          )
        ],
      ];
}

/** Reads a file in any of the formats. */
export function readInstances(source: string, options: ReadOptions = {}): Instance[] {
  const { file, selector } = splitSelector(source);
  const warn = (message: string): void => options.warn?.(`${file}: ${message}`);
  const warnOf = (reading: Reading): void => {
    if (reading.leftOut.length > 0 || reading.quantityFrom) warn(`${readingFacts(reading).join(". ")}.`);
    reading.doubts.forEach(warn);
  };
  const format = options.format ?? (extname(file).toLowerCase() === ".json" ? "json" : undefined);
  const placed = { ...options, format, warn, onRead: options.onRead ?? warnOf };
  return at(file, () =>
    instancesIn(file, selector, placed).map((instance) => {
      requireWithinLimit("jobs", sizeOf(instance).jobs);
      requireWithinLimit("machines", sizeOf(instance).machines);
      inTicks(instance);
      return withTeam(instance, placed);
    }),
  );
}

export function readInstance(source: string, options: ReadOptions = {}): Instance {
  const instances = readInstances(source, options);
  if (instances.length === 1) return instances[0];
  throw new InputError(
    `${source} holds ${instances.length} instances. Choose one with --instance N, or as ${source}#N.`,
  );
}
