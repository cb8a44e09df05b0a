// Reads the workbook on its standard input, and prints its worksheets as JSON. See `../read.ts` for why it is a process.

import { buffer } from "node:stream/consumers";
import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { InputError, messageOf } from "../../input-error.ts";
import { LIMITS } from "../../limits.ts";
import { marksInability } from "../times.ts";
import type { Worksheet } from "./workbook.ts";

/** Small steps, since one byte can unpack to a thousand. */
const STEP_BYTES = 16_384;
const DAY_MS = 86_400_000;
/** Serial numbers below this are durations, and not dates. */
const LONGEST_DAYS = 366;

/** Counts what really comes out, since the sizes that an archive declares may be false. */
function unpacked(bytes: Buffer): Record<string, Uint8Array> {
  const chunks: Record<string, Uint8Array[]> = {};
  let total = 0;
  const archive = new Unzip((entry) => {
    if (!/\.(xml|rels)$/.test(entry.name)) return;
    chunks[entry.name] = [];
    entry.ondata = (error, chunk) => {
      if (error) throw error;
      total += chunk.length;
      if (total > LIMITS.unpackedBytes)
        throw new InputError(`it unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB.`);
      chunks[entry.name].push(chunk);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  return Object.fromEntries(Object.entries(chunks).map(([name, parts]) => [name, Buffer.concat(parts)]));
}

/** From 0. */
function placeOfCell(address: string): { row: number; column: number } {
  const [, letters = "", digits] = /([A-Z]+)(\d+)/.exec(address) ?? [];
  return {
    row: Number(digits) - 1,
    column: [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1,
  };
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];
}

function tagsIn(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^>]*>`, "g")) ?? [];
}

/**
 * The library gives errors and formulas without a stored value as empty cells, which would read as "cannot operate".
 * It also fills the whole rectangle up to the last cell.
 */
function withFaultsAsText(xml: string): string {
  let [rows, columns] = [0, 0];
  return xml.replace(
    /<((?:\w+:)?)c(\s[^>]*[^/>])>(.*?)<\/\1c>/gs,
    (cell, prefix: string, attributes: string, content: string) => {
      const address = attribute(attributes, "r") ?? "A1";
      const { row, column } = placeOfCell(address);
      [rows, columns] = [Math.max(rows, row + 1), Math.max(columns, column + 1)];
      if (rows * columns > LIMITS.cells)
        throw new InputError(`with cell ${address}, a sheet spans more than the limit of ${LIMITS.cells} cells.`);
      const [type, value] = [attribute(attributes, "t"), /<(?:\w+:)?v[^>/]*>([^<]+)/.exec(content)?.[1]];
      const uncomputed = value === undefined && type !== "str" && /<(?:\w+:)?f[\s>/]/.test(content);
      if (type !== "e" && !uncomputed) return cell;
      return `<${prefix}c r="${address}" t="str"><${prefix}v>${value ?? "#FORMULA WITHOUT A STORED VALUE"}</${prefix}v></${prefix}c>`;
    },
  );
}

/** The library does not know elapsed time, such as [h]:mm, and would give it in days. */
function withPlainClocks(styles: string): string {
  return styles.replace(
    /formatCode="(?:\[\$[^\]"]*\])?(?:\[(?:h+|m+|s+)\]|h+:mm|m+:ss)[^"]*"/gi,
    'formatCode="h:mm:ss"',
  );
}

function textOfDate(date: Date, from1904: boolean): string {
  const ms = date.getTime() - (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30));
  if (ms < 0 || ms >= LONGEST_DAYS * DAY_MS) return date.toISOString().slice(0, 10);
  // Days are stored with binary noise.
  const hundredths = Math.round(ms / 10);
  const clock = new Date(10 * hundredths).toISOString().slice(13, 22).replace(/\.00$/, "");
  return `${Math.floor(hundredths / 360_000)}${clock}`;
}

/** A merged cell counts in each of its rows. Across columns only a number or a mark does, since a text there is a heading. */
function fillMerged(rows: Worksheet["rows"], xml: string): void {
  for (const tag of tagsIn(xml, "mergeCell")) {
    const [from, to = from] = (attribute(tag, "ref") ?? "").split(":").map(placeOfCell);
    const value = rows[from.row]?.[from.column] ?? null;
    const lastColumn = typeof value === "string" && !marksInability({ text: value }) ? from.column : to.column;
    for (const row of rows.slice(from.row, to.row + 1)) row.fill(value, from.column, lastColumn + 1);
  }
}

async function worksheetsOf(bytes: Buffer): Promise<Worksheet[]> {
  const files = unpacked(bytes);
  const xmlOf = (name: string): string => (files[name] ? strFromU8(files[name]) : "");
  const book = xmlOf("xl/workbook.xml");
  if (!book) throw new InputError("this archive is no .xlsx workbook. Save the sheet as .xlsx or as CSV.");
  const links = tagsIn(xmlOf("xl/_rels/workbook.xml.rels"), "Relationship");
  const sheets = tagsIn(book, "sheet").flatMap((tag) => {
    const link = links.find((one) => attribute(one, "Id") === attribute(tag, "\\w+:id")) ?? "";
    const path = `xl/${attribute(link, "Target")?.replace(/^\/?xl\//, "")}`;
    return attribute(link, "Type")?.endsWith("/worksheet")
      ? { path, hidden: /hidden/i.test(attribute(tag, "state") ?? "") }
      : [];
  });
  for (const { path } of sheets) files[path] = strToU8(withFaultsAsText(xmlOf(path)));
  if (files["xl/styles.xml"]) files["xl/styles.xml"] = strToU8(withPlainClocks(xmlOf("xl/styles.xml")));
  const from1904 = /date1904=["'](1|true)/.test(book);
  const contents = await readExcelFile(Buffer.from(zipSync(files, { level: 0 })));
  return contents.map(({ sheet, data }, index) => {
    const plain = (cell: unknown): string | number | null =>
      cell instanceof Date
        ? textOfDate(cell, from1904)
        : typeof cell === "boolean"
          ? String(cell)
          : (cell as string | number | null);
    const rows = data.map((row) => row.map(plain));
    const xml = xmlOf(sheets[index].path);
    fillMerged(rows, xml);
    return {
      name: sheet,
      hidden: sheets[index].hidden,
      hasHiddenCells: /<(?:\w+:)?(?:row|col)\s[^>]*hidden=["'](?:1|true)/.test(xml),
      rows,
    };
  });
}

const reply = await worksheetsOf(await buffer(process.stdin)).catch((error: unknown) =>
  error instanceof InputError
    ? error.message
    : `this workbook cannot be read (${messageOf(error)}). Save it again, or save the sheet as CSV.`,
);
process.stdout.write(JSON.stringify(reply));
