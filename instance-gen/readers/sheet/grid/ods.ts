// The cells of an .ods file. hucre drops its grouped rows and print titles, and most number formats. But each cell
// stores its value beside the text that it shows, so no format needs reading.

import { SaxesParser } from "saxes";
import { InputError } from "../../../input-error.ts";
import { LIMITS } from "../../../limits.ts";
import { NOT_COMPUTED } from "../../times.ts";
import { fillMerged, type Merge, shownMoment, shownNumber, shownText } from "./formats.ts";
import type { Shown, Worksheet } from "./grid.ts";

type Attributes = Record<string, string>;

/** `text` is missing if the cell has no paragraph. */
function shownIn(cell: Attributes, text: string | undefined): Shown | undefined {
  const { "office:value-type": type, "office:value": value, "office:time-value": time } = cell;
  if (cell["calcext:value-type"] === "error") return { text: text ?? "#ERROR" };
  if (value !== undefined) return shownNumber(Number(value), text ?? "", type === "percentage");
  if (time !== undefined) return shownText(time);
  if (type === "date") return { text: shownMoment(cell["office:date-value"]) };
  if (text === undefined && cell["table:formula"] && !type) return { text: NOT_COMPUTED };
  return text ? { text } : undefined;
}

export function worksheetsOfOds(xml: string): Worksheet[] {
  const sheets: Required<Omit<Worksheet, "fault" | "pointIsUsual">>[] = [];
  const hiddenStyles = new Set<string>();
  let merges: Merge[] = [];
  let row: Worksheet["rows"][number] = [];
  let text: string | undefined;
  let [style, line, column, cellCount, depthInComment, isInParagraph] = ["", 0, 0, 0, 0, false];
  const countCells = (cells: number): void => {
    cellCount += cells;
    if (cellCount > LIMITS.workbookCells)
      throw new InputError(`it has more than the limit of ${LIMITS.workbookCells} cells. Save the sheet as CSV.`);
  };
  const isAside = (name: string): boolean => name === "office:annotation" || name.startsWith("draw:");
  const count = (attributes: Attributes, what: string): number => Number(attributes[`table:number-${what}`] ?? 1);
  const isHidden = (attributes: Attributes): boolean => (attributes["table:visibility"] ?? "visible") !== "visible";

  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    if (isAside(name)) depthInComment++;
    if (depthInComment > 0) return;
    if (name === "style:style") style = attributes["style:name"];
    else if (attributes["table:display"] === "false" && name === "style:table-properties") hiddenStyles.add(style);
    else if (name === "table:table") {
      const own = { name: attributes["table:name"], isHidden: hiddenStyles.has(attributes["table:style-name"]) };
      sheets.push({ ...own, rows: [], hiddenLines: [], hiddenColumns: [] });
      [line, column, merges] = [0, 0, []];
    } else if (name === "table:table-row") [row, column] = [[], 0];
    else if (name.endsWith("table-cell")) text = undefined;
    else if (name.startsWith("text:")) {
      if (/^text:(?:p|s|tab|line-break)$/.test(name)) text = text === undefined ? "" : `${text} `;
      isInParagraph = true;
    }
  });
  parser.on("text", (more) => {
    if (isInParagraph && depthInComment === 0) text += more;
  });
  parser.on("closetag", ({ name, attributes }) => {
    const sheet = sheets[sheets.length - 1];
    if (depthInComment > 0) depthInComment -= Number(isAside(name));
    else if (name === "text:p") isInParagraph = false;
    else if (name === "table:table") fillMerged(sheet.rows, merges);
    else if (name === "table:table-column") {
      const end = column + count(attributes, "columns-repeated");
      if (isHidden(attributes) && end - column <= LIMITS.machines)
        while (column < end) sheet.hiddenColumns.push(++column);
      column = end;
    } else if (name.endsWith("table-cell")) {
      const cell = name === "table:table-cell" ? shownIn(attributes, text) : undefined;
      const [endRow, endCol] = [
        line + count(attributes, "rows-spanned") - 1,
        column + count(attributes, "columns-spanned") - 1,
      ];
      if (endRow > line || endCol > column) merges.push({ startRow: line, startCol: column, endRow, endCol });
      const end = column + count(attributes, "columns-repeated");
      if (cell) countCells(Math.max(end, endCol + 1) - row.length);
      while (cell && column < end) row[column++] = cell;
      column = end;
    } else if (name === "table:table-row") {
      const end = line + count(attributes, "rows-repeated");
      if (row.length > 0) countCells(line - sheet.rows.length + (end - line - 1) * row.length);
      while (row.length > 0 && sheet.rows.length < end) {
        const isOwn = sheet.rows.length >= line;
        sheet.rows.push(isOwn ? [...row] : []);
        if (isOwn && isHidden(attributes)) sheet.hiddenLines.push(sheet.rows.length);
      }
      line = end;
    }
  });
  parser.write(xml).close();
  return sheets;
}
