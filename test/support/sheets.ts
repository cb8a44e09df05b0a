// Workbooks and text made in a test, and read as a file would be.
import { strToU8 } from "fflate";
import { writeXlsx } from "hucre";
import { parseInstances } from "../../instance-gen/readers/parse.ts";
import { worksheetsOf } from "../../instance-gen/readers/sheet/grid/worksheets.ts";
import { instanceData } from "../../instance-gen/skips.ts";

/** A cell is a value, or an object with a value and a `numFmt` or a `formula`. */
export function workbook(sheets) {
  const cellsOf = (rows) =>
    rows.flatMap((row, line) =>
      row.flatMap((cell, column) =>
        cell?.constructor === Object ? [[`${line},${column}`, { ...cell, style: { numFmt: cell.numFmt } }]] : [],
      ),
    );
  return writeXlsx({
    sheets: Object.entries(sheets).map(([name, rows]) => ({
      name,
      rows: rows.map((row) => row.map((cell) => cell?.value ?? (cell?.formula ? null : cell))),
      cells: new Map(cellsOf(rows)),
    })),
  });
}

export async function read(source, options = {}) {
  const bytes =
    typeof source === "string" ? strToU8(source) : source instanceof Uint8Array ? source : await workbook(source);
  const worksheets = typeof source === "string" ? [] : await worksheetsOf(bytes);
  const heard = { warnings: [] };
  const listeners = {
    onRead: (reading) => Object.assign(heard, reading),
    warn: (...parts) => heard.warnings.push(parts.join("")),
  };
  const [instance] = parseInstances(bytes, "shop", undefined, {
    ...options,
    ...listeners,
    worksheetsIn: () => worksheets,
  });
  return { ...instanceData(instance), ...heard };
}

export const csv = (rows) => rows.map((row) => row.join()).join("\n");
