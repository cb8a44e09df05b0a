// Finds the sheets and columns of a week. Their headers are fixed words. A column that only may be one of them is left
// out, and a doubt says so beside every answer.

import { groupBy } from "../../../group-by.ts";
import { ORDER_HEADERS, PLAN_HEADERS, SETTING_NAMES, SHEETS, STATION_HEADERS } from "../../../workshop.ts";
import type { Field } from "../../fields.ts";
import { faultAt } from "../../question.ts";
import { isPercentage, marksInability } from "../../times.ts";
import { nameKey } from "../durations.ts";
import { filled, type Grid, padded } from "../grid/grid.ts";
import { columnChange } from "../layout.ts";
import { type Column, filledDown, keysOf, nameOfColumn, type Table } from "../table.ts";
import { DATE, isNumeric } from "./contents.ts";
import type { Draft } from "./draft.ts";

/** Such as 8-12, or Mon-Wed. */
const PERIOD = /^\d\d?(?:[:.h]\d\d)?\s*(?:[ap]m|h)?\s*(?:[-–]|to)\s*\d|^(?:mon|tue|wed|thu|fri|sat|sun)\w*\b/i;
const WORDED_DATE = /^\p{L}{3,9}\.? \d\d?,? \d{4}|^\d\d?[ -]\p{L}{3}/u;

export const YES = /^(?:y|yes|x|true|1|✓|✔|s[ií]|sim|ja|oui)$/i;
export const NO = /^(?:n|no|false|0|n[aã]o|nein|non)$/i;

/** A small table under fixed headers. Each row has its filled cells, by the keys of the headers. */
export interface FixedTable<Key extends string> {
  grid: Grid;
  rows: Partial<Record<Key, Field>>[];
  unknown: Field[];
}

export interface WeekSheets {
  stations?: FixedTable<keyof typeof STATION_HEADERS>;
  settings?: FixedTable<"name" | "value">;
  plan?: FixedTable<keyof typeof PLAN_HEADERS>;
}

export function keyOf<Key extends string>(words: Record<Key, string>, { text }: Pick<Field, "text">): Key | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/\(.*\)|[^\p{L}]/gu, "");
  return (Object.keys(words) as Key[]).find((key) => plain(words[key]) === plain(text));
}

export function sheetNamed(grids: Grid[], name: string): Grid | undefined {
  return grids.find((grid) => grid.name?.trim().toLowerCase() === name.toLowerCase());
}

/** Its header is the first row with the first of the words. */
function fixedTable<Key extends string>(
  grid: Grid | undefined,
  headers: Record<Key, string>,
): FixedTable<Key> | undefined {
  const all = padded(grid?.rows ?? [], grid?.name);
  const at = all.findIndex((row) => row.some((cell) => keyOf(headers, cell) === Object.keys(headers)[0]));
  if (!grid || at < 0) return undefined;
  const keys = all[at].map((head) => keyOf(headers, head));
  const rows = all
    .slice(at + 1)
    .map((row) =>
      Object.fromEntries(row.flatMap((cell, index) => (keys[index] && cell.text ? [[keys[index], cell]] : []))),
    );
  return { grid, rows: rows as FixedTable<Key>["rows"], unknown: filled(all[at].filter((_, index) => !keys[index])) };
}

export function weekSheetsIn(grids: Grid[]): WeekSheets {
  const visible = grids.filter(({ isHidden }) => !isHidden);
  const hasJobs = sheetNamed(visible, SHEETS.jobs) !== undefined;
  const [ofStations, ofSettings] = [sheetNamed(visible, SHEETS.stations), sheetNamed(visible, SHEETS.settings)];
  const [stations, settings] = [
    fixedTable(ofStations, STATION_HEADERS),
    fixedTable(ofSettings, { name: "Setting", value: "Value" }),
  ];
  const hasSettings = ofSettings?.rows.some((row) => keyOf(SETTING_NAMES, filled(row)[0]));
  // Without its header, a sheet of these would be passed over, and the plan would have operators who are not there.
  const headless =
    hasJobs && ((!stations && ofStations?.rows[0] && ofStations) || (!settings && hasSettings && ofSettings));
  if (headless) {
    const header = headless === ofStations ? Object.values(STATION_HEADERS).join(", ") : "Setting, Value";
    throw faultAt({ ...headless.rows[0][0], sheet: headless.name }, `this sheet needs the header ${header}.`);
  }
  // A shop whose rows are its machines may be called Stations too.
  const listsStations =
    stations?.rows.some(({ name }) => name) &&
    (hasJobs || stations.rows.some(({ places, hasOperator }) => places ?? hasOperator));
  return {
    stations: listsStations ? stations : undefined,
    settings: hasSettings ? settings : undefined,
    plan: fixedTable(sheetNamed(grids, SHEETS.plan), PLAN_HEADERS),
  };
}

function mostly({ rows }: Table, { index }: Column, test: (cell: Field) => boolean): boolean {
  const cells = filled(rows.slice(0, 300).map((row) => row[index]));
  return 2 * cells.filter(test).length > cells.length;
}

export function isDate({ text }: Field): boolean {
  return DATE.test(text) || WORDED_DATE.test(text);
}

function holdsDates(table: Table, column: Column): boolean {
  return mostly(table, column, isDate);
}

/** Where the workers have times of their own, it is a machine, whatever its name. */
function differsByWorker(draft: Draft, column: Column): boolean {
  const { table } = draft;
  const jobs = filledDown(keysOf(table, draft.columnFor("job")));
  const cells = table.rows
    .map((row, at) => ({ job: jobs[at], cell: row[column.index] }))
    .filter(({ cell }) => cell.text);
  if (cells.some(({ cell }) => isPercentage(cell))) return true;
  const groups = draft.columnFor("worker") ? [...groupBy(cells, ({ job }) => job).values()] : [];
  const differs = (own: typeof cells): boolean =>
    own.some(({ cell }) => cell.text !== own[0].cell.text && (isNumeric(cell) || marksInability(cell)));
  return 2 * groups.filter(differs).length > groups.length;
}

export function proposeOrderFacts(draft: Draft): void {
  const { table } = draft;
  const isTimes = (column: Column): boolean =>
    !draft.line && draft.holds(column, "numbers") && differsByWorker(draft, column);
  const named = (use: keyof typeof ORDER_HEADERS): Column | undefined =>
    draft.undecided.find(
      (column) =>
        keyOf(ORDER_HEADERS, { text: nameKey(column.head.text).replace(/ dates?$/, "") }) === use && !isTimes(column),
    );
  const due = named("due") ?? draft.undecided.find((column) => draft.means(column, "due") && holdsDates(table, column));
  if (!draft.columnFor("due")) draft.decide(due, "due");
  for (const use of ["rush", "done"] as const) {
    const column = named(use);
    const isMachine =
      column &&
      !draft.line &&
      (column.unit || mostly(table, column, (cell) => isNumeric(cell) && !/^[01]$/.test(cell.text)));
    if (!isMachine) draft.decide(column, use);
  }
}

export function holdsHours(table: Table, column: Column): boolean {
  return mostly(table, column, ({ text }) => PERIOD.test(text) && !DATE.test(text));
}

/** For the jobs' columns that are left out, though they may bear on the plan. */
export function doubtLeftOut(draft: Draft): void {
  const { table, questions, declared } = draft;
  const isDeclared = draft.line && !declared.machineColumns;
  for (const column of table.columns) {
    const { use, reason } = draft.columns[column.index];
    if (use !== "unused" || reason === "as asked" || !table.rows.some((row) => row[column.index].text)) continue;
    const mayBeDue = draft.means(column, "due") || holdsDates(table, column);
    const findings = [
      mayBeDue && (draft.columnFor("due") ? "The plan knows no dates but the due ones" : "The plan has no due dates"),
      draft.means(column, "priority") &&
        `The plan knows no priorities, but for a yes in a column ${ORDER_HEADERS.rush}`,
      draft.means(column, "setup") && "Setup times are not modelled",
      holdsHours(table, column) && `People's own hours count only on a sheet ${SHEETS.workers}`,
      column.unit && isDeclared && `It is not on the sheet ${SHEETS.stations}`,
      draft.means(column, undefined) &&
        (isDeclared ||
          draft.columnFor("due") ||
          mostly(table, column, ({ text }) => YES.test(text) || NO.test(text))) &&
        `Beside the times, the plan knows only Quantity, Due, Rush and Done up to`,
    ];
    const finding = findings.find(Boolean);
    if (!finding) continue;
    questions.doubt("column", column.head, `${nameOfColumn(table, column)} is left out. ${finding}.`, {
      "it holds the due dates": mayBeDue && !draft.columnFor("due") && columnChange(table, column, "due"),
      "the plan can do without it": columnChange(table, column, "unused"),
    });
  }
}
