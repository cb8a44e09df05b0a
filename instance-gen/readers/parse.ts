// From the bytes of a file to its instances, in any of the formats.

import { BASE_NAMES, baseNamed } from "../bases.ts";
import { InputError } from "../input-error.ts";
import { type Instance, sizeOf } from "../instance.ts";
import { requireWithinLimit } from "../limits.ts";
import { instanceData, withSkips } from "../skips.ts";
import { inTicks } from "../ticks.ts";
import { parseJson } from "../validate.ts";
import type { Block } from "./block.ts";
import { blockOf } from "./block.ts";
import { indexByNameOrNumber } from "./choice.ts";
import { decodeText, isArchive } from "./encoding.ts";
import { linesOf, withoutComments } from "./fields.ts";
import { readHet } from "./het.ts";
import { warnOfIdleOptions } from "./idle-options.ts";
import { checkedInstance } from "./json.ts";
import { readMatrix } from "./matrix.ts";
import type { Format, Reading } from "./options.ts";
import { readingFacts } from "./options.ts";
import { readPairs, splitCollection } from "./pairs.ts";
import { faultAt } from "./question.ts";
import type { Worksheet } from "./sheet/grid/grid.ts";
import { gridOfWorksheet } from "./sheet/grid/grid.ts";
import { gridOfText } from "./sheet/propose/frame.ts";
import { readSheets, type SheetOptions } from "./sheet/shops.ts";
import { readTaillard, splitTaillard } from "./taillard.ts";
import { withTeam } from "./team.ts";

/** With the two things that a parser cannot do itself. */
export interface ParseOptions extends SheetOptions {
  /** The instance in the file that `base` names. */
  readBase(source: string): Instance;
  worksheetsIn(workbook: Uint8Array): Worksheet[];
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

function baseFor(name: string, { base, warn, readBase }: ParseOptions): Instance | undefined {
  const source = base ?? BASE_NAMES.find((known) => /^[a-z]+\d+/.exec(name.toLowerCase())?.[0] === known);
  if (source === undefined) {
    warn?.(
      "the 2014 format holds no regular times, so every machine needs a worker.",
      "--base names their instance or file.",
    );
    return undefined;
  }
  if (base === undefined)
    warn?.(`the regular times are those of ${source}, by the file's name.`, "--base names others.");
  if (BASE_NAMES.includes(source)) return { name: source, regular: baseNamed(source).regular, workers: [] };
  return readBase(source);
}

function readBlock(block: Block, name: string, format: Format, options: ParseOptions): Instance {
  warnOfIdleOptions(format, options);
  if (format !== "het") {
    const read = format === "pairs" ? readPairs : format === "taillard" ? readTaillard : readMatrix;
    return { name, regular: read(block, options), workers: [] };
  }
  const { jobs, machines, workers } = readHet(block);
  const base = baseFor(name, options);
  if (!base) return { name, regular: [], workers };
  const size = sizeOf(base);
  if (size.jobs === jobs && size.machines === machines) return withSkips({ ...instanceData(base), name, workers });
  throw new InputError(
    `it has ${jobs} jobs and ${machines} machines, but its base ${base.name} has ${size.jobs} and ${size.machines}.`,
  );
}

function parseText(text: string, name: string, options: ParseOptions): Instance[] {
  const { format } = options;
  if (text.trim() === "") throw new InputError("the file is empty.");
  if (format === "json" || (!format && /^\s*(?:\{|\[\s*[[{])/.test(text))) {
    warnOfIdleOptions("json", options);
    return [checkedInstance(parseJson(text), name, options.warn)];
  }
  if (/^\s*<(?:[!?]|html|head|body|table|meta|div)/i.test(text))
    throw new InputError(
      "this is an HTML or XML page, whatever its name. Open it in a spreadsheet program, and save it as .xlsx.",
    );
  const all = linesOf(text);
  const taillard = splitTaillard(all).map((part, index) => ({ name: `${name}-${index + 1}`, lines: part }));
  const parts = taillard.length > 0 ? taillard : splitCollection(withoutComments(all), name);
  const grid = format === "sheet" || (!format && parts.length === 0) ? gridOfText(text, options) : undefined;
  if (grid) warnOfIdleOptions("sheet", options);
  if (grid) return readSheets([grid], name, undefined, options);
  if (format === "sheet")
    throw new InputError("a sheet needs a header row that names the machines, with times below it.");
  return (parts.length > 0 ? parts : [{ name, lines: all }]).map((part) => {
    const block = blockOf(withoutComments(part.lines), options);
    return readBlock(block, part.name, format ?? (taillard.length > 0 ? "taillard" : formatOf(block)), options);
  });
}

function instancesIn(bytes: Uint8Array, name: string, selector: string | undefined, options: ParseOptions): Instance[] {
  if (isArchive(bytes)) {
    warnOfIdleOptions("workbook", options);
    return readSheets(options.worksheetsIn(bytes).map(gridOfWorksheet), name, selector, options);
  }
  const all = parseText(decodeText(bytes, options.warn), name, options);
  const names = all.map((one) => one.name);
  return selector === undefined ? all : [all[indexByNameOrNumber(names, selector, "instance")]];
}

/** `name` is the file's, without its ending. `selector` chooses one instance, by name or by number from 1. */
export function parseInstances(
  bytes: Uint8Array,
  name: string,
  selector: string | undefined,
  options: ParseOptions,
): Instance[] {
  const warnOf = (reading: Reading): void => {
    if (reading.leftOut.length > 0 || reading.quantityFrom) options.warn?.(`${readingFacts(reading).join(". ")}.`);
    for (const doubt of reading.doubts) options.warn?.(doubt);
  };
  return instancesIn(bytes, name, selector, { ...options, onRead: options.onRead ?? warnOf }).map((instance) => {
    requireWithinLimit("jobs", sizeOf(instance).jobs);
    requireWithinLimit("machines", sizeOf(instance).machines);
    inTicks(instance);
    return withTeam(instance, options);
  });
}
