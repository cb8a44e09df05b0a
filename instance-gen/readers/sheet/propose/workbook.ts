// What each sheet of a workbook is: a shop, one worker's times for a shop, or the workers' factors.

import { InputError } from "../../../input-error.ts";
import { indexByNameOrNumber } from "../../choice.ts";
import type { Field } from "../../fields.ts";
import type { Declarations } from "../../options.ts";
import { asking, faultAt, quoted } from "../../question.ts";
import { looksLikeTime, nameKey } from "../durations.ts";
import { filled, type Grid, padded, turned } from "../grid/grid.ts";
import type { Table } from "../table.ts";
import { contentsOf } from "./contents.ts";
import { tableIn } from "./frame.ts";
import { meaningOf, namesTeam } from "./words.ts";

export interface Shop {
  /** As it stands in the file. */
  table: Table;
  workerGrids: Grid[];
  factorGrid?: Grid;
}

function namesOfRows(table: Table | undefined): string[] {
  const texts = table?.columns.filter((column) => column.index === 0 || contentsOf(table, column) === "text") ?? [];
  return texts.map(({ head }) => meaningOf(head.text) ?? "");
}

/** By its name or its corner. With a column of jobs, it is a shop. */
function listsWorkers({ name = "", rows }: Grid, table: Table | undefined): boolean {
  const meanings = namesOfRows(table);
  const hasCorner = rows
    .slice(0, 10)
    .some((row) => filled(row).length > 1 && meaningOf(filled(row)[0].text) === "worker");
  const namesJobs = meanings.includes("job") || (meanings.includes("worker") && meanings.includes("thing"));
  return (namesTeam(name) || hasCorner) && !namesJobs && rows.length > 1;
}

/** The place of the row that repeats at least half of the table's header, or −1. */
function headerLike({ columns }: Table, rows: Field[][]): number {
  const names = new Set(columns.map(({ head }) => nameKey(head.text)).filter(Boolean));
  return rows.findIndex(
    (row) => row.filter(({ text }) => names.has(nameKey(text))).length >= Math.max(2, names.size / 2),
  );
}

/** Joins each worker's sheet to the table, as rows with their name. A column that a sheet lacks stays empty. */
export function withWorkerSheets(table: Table, grids: Grid[]): Table {
  if (grids.length === 0) return table;
  const { columns } = table;
  const blank = ({ line, column, sheet }: Field, text: string = ""): Field => ({ line, column, sheet, text });
  const rows = table.rows.map((row) => [...row, blank(row[0])]);
  for (const { name = "", rows: cells } of grids) {
    const all = table.isTurned ? turned(padded(cells, name)) : padded(cells, name);
    const [own, ...body] = all.slice(headerLike(table, all));
    const places = columns.map(({ head }) => own.findIndex(({ text }) => nameKey(text) === nameKey(head.text)));
    for (const [index, head] of own.entries()) {
      const isSame = columns[places.indexOf(index)]?.head.text.toLowerCase() === head.text.toLowerCase();
      if (!isSame && body.some((row) => looksLikeTime(row[index])))
        throw faultAt(
          head,
          `the sheet of regular times has no column ${quoted(head.text)}. Give both sheets the same headers.`,
        );
    }
    for (const row of body) {
      const aligned = places.map((place) => row[place] ?? blank(row[0]));
      // A remark has neither a time nor a mark.
      if (filled(aligned).length > 1) rows.push([...aligned, blank(row[0], name)]);
    }
  }
  const head = { ...blank(columns[0].head, "Worker"), [table.isTurned ? "line" : "column"]: 0 };
  return { ...table, columns: [...columns, { index: columns.length, head, note: "", group: "" }], rows };
}

/** One for each visible sheet with a table, or the one that `selector` names or numbers. */
export function shopsIn(
  grids: Grid[],
  selector: string | undefined,
  declared: Declarations,
): { shops: Shop[]; count: number } {
  const nameOf = ({ name = "" }: Grid): string => name;
  const named = (choice: string, among: Grid[] = grids): Grid =>
    grids.find((grid) => nameOf(grid).toLowerCase() === choice.toLowerCase()) ??
    among[indexByNameOrNumber(among.map(nameOf), choice, "sheet")];
  const ignored = declared.ignoreSheets?.map((choice) => named(choice)) ?? [];
  const visible = grids.filter((grid) => !grid.isHidden && !ignored.includes(grid));
  const tableOf = (grid: Grid, own: Declarations): Table | undefined =>
    grid.rows.length > 1 ? tableIn(grid, own) : undefined;
  const found = new Map(grids.map((grid) => [grid, tableOf(grid, { format: declared.format })]));
  const likely = visible.filter((grid) => listsWorkers(grid, found.get(grid)));
  const hasOthers = visible.some((grid) => !likely.includes(grid) && (found.get(grid) ?? grid.rows.length === 1));
  const lists = declared.factorSheet ? [named(declared.factorSheet)] : hasOthers ? likely : [];
  const rest = visible.filter((grid) => !lists.includes(grid) && !(hasOthers && likely.includes(grid)));
  const tables = rest.filter((grid) => found.get(grid));
  const regular =
    declared.regularSheet === undefined
      ? tables.find((grid) => meaningOf(nameOf(grid)) === "regular")
      : named(declared.regularSheet, tables);
  const model = regular && found.get(regular);
  const isWorkers = (grid: Grid): boolean =>
    grid !== regular &&
    model !== undefined &&
    !namesOfRows(model).includes("worker") &&
    headerLike(model, grid.rows) >= 0;
  const all = tables.filter((grid) => !isWorkers(grid));
  const chosen =
    selector !== undefined ? [named(selector, all)] : all.length === 0 && declared.headerLines ? rest.slice(0, 1) : all;

  const broken = (chosen.length > 0 ? [...chosen, ...visible.filter((grid) => namesTeam(nameOf(grid)))] : visible).find(
    ({ fault }) => fault,
  );
  if (broken) throw new InputError(`sheet ${quoted(nameOf(broken))} cannot be read: ${broken.fault}.`);
  const [factorGrid, another] = lists;
  if (another) {
    const text = `the sheets ${lists.map((grid) => quoted(nameOf(grid))).join(" and ")} seem to list workers.`;
    const answers = lists.map(({ name }) => [`the factors are on ${name}`, { factorSheet: name }]);
    throw asking("sheet", undefined, text, Object.fromEntries(answers));
  }
  const shops = chosen.flatMap((grid) => {
    const table = declared.headerLines ? tableOf(grid, declared) : found.get(grid);
    return table ? { table, workerGrids: grid === regular ? rest.filter(isWorkers) : [], factorGrid } : [];
  });
  if (shops.length > 0) return { shops, count: all.length };
  throw new InputError("no sheet has a header row with times below it.", "fsisp template writes an example.");
}
