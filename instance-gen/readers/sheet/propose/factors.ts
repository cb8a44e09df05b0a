// A sheet with one factor for each worker and machine. Its columns show which of the jobs' columns are machines.
//
//   Worker,Saw,Drill
//   Ana,x,1.5

import { greatest } from "d3-array";
import { range } from "../../../instance.ts";
import { PERSON_HEADERS } from "../../../workshop.ts";
import type { Field } from "../../fields.ts";
import { asking, faultAt, quoted } from "../../question.ts";
import { isPercentage, marksInability } from "../../times.ts";
import { looksLikeTime, nameKey } from "../durations.ts";
import { filled, type Grid, padded, turned } from "../grid/grid.ts";
import type { FactorLayout, Layout } from "../layout.ts";
import { type Column, nameOfColumn, type Table } from "../table.ts";
import { contentsOf, isValue, roughAmount } from "./contents.ts";
import type { Draft } from "./draft.ts";
import { ROWS_SEARCHED } from "./header.ts";
import { holdsHours, isDate, keyOf } from "./week.ts";
import { meaningOf, percentagesIn } from "./words.ts";

/** Plain numbers from here on are percentages, and no factors. */
const LEAST_PERCENTAGE = 10;
/** It may say what the factors are of, as in "Saw (% of time)". */
const PERCENT_NOTE = /\s*(?:[([][^([]*%[^([]*[)\]]|%)$/;

export interface FactorSheet {
  table: Table;
  layout: FactorLayout;
}

export function machineKey({ text }: Pick<Field, "text">): string {
  return nameKey(text.replace(PERCENT_NOTE, ""));
}

/** Its header is the row, or else the column, that names most of the machines. */
function tableOfFactors(grid: Grid, machines: Column[]): Table {
  const keys = new Set(machines.map(({ head }) => machineKey(head)));
  const matches = (row: Field[]): number =>
    new Set(
      filled(row)
        .map(machineKey)
        .filter((key) => keys.has(key)),
    ).size;
  const across = padded(grid.rows, grid.name);
  // A person's row may name stations too: those where they stay or stood.
  const fitness = (row: Field[]): number => matches(row) + row.filter((head) => keyOf(PERSON_HEADERS, head)).length;
  const best = greatest(across.slice(0, ROWS_SEARCHED / 10), fitness) as Field[];
  const isTurned = fitness(turned(across)[0]) > fitness(best);
  const [rows, at] = isTurned ? [turned(across), 0] : [across, across.indexOf(best)];
  // Where the jobs have a row for each worker, this sheet may only say when they work.
  if (fitness(rows[at]) === 0) {
    const text = "this sheet seems to list workers, but has no column for a machine. Name them alike on both sheets.";
    throw asking("sheet", across[0][0], text, {
      "the plan can do without it": { ignoreSheets: [grid.name as string] },
    });
  }
  const columns = rows[at].map((head, index) => ({ index, head, note: "", group: "" }));
  return { grid, isTurned, headerLines: [], titles: rows.slice(0, at), columns, rows: rows.slice(at + 1) };
}

/** Decides the machines that the workers have factors for. `unlisted` is what to say of any other column. */
export function proposeFactors(draft: Draft, grid: Grid): FactorSheet & { unlisted?: string } {
  const candidates =
    draft.line ??
    draft.table.columns.filter(
      (column) => column.unit || (column.index > 0 && !draft.holds(column, "text")) || draft.holds(column, "numbers"),
    );
  const table = tableOfFactors(grid, candidates);
  const texts = table.columns.filter((column) => contentsOf(table, column) === "text");
  const names = [table.columns[0], ...texts].find(({ head }) => meaningOf(head.text) === "worker") ?? texts[0];
  if (!names) throw faultAt(table.columns[0].head, 'no column names the workers. Add one with the header "Worker".');
  const [columns, rest] = [{} as Record<number, number>, new Set(table.columns.filter((column) => column !== names))];
  // Of "Quantity" and "Quantity (min)", the second is the machine.
  for (const machine of [
    ...candidates.filter(({ unit }) => unit),
    ...candidates.filter(({ unit }) => !unit).reverse(),
  ]) {
    const matches = [...rest].filter(({ head }) => head.text && machineKey(head) === machineKey(machine.head));
    const match = keyOf(PERSON_HEADERS, machine.head) ? matches.at(-1) : matches[0];
    if (!match) continue;
    columns[machine.index] = match.index;
    rest.delete(match);
    if (!draft.columns[machine.index]) draft.decide(machine, "machine");
  }
  const facts: FactorLayout["facts"] = {};
  for (const column of rest) {
    const key = keyOf(PERSON_HEADERS, column.head);
    const cells = filled(table.rows.map((row) => row[column.index]));
    // A known word over text, such as "Note", only describes the person.
    const describes = meaningOf(column.head.text) && contentsOf(table, column) === "text" && !cells.some(isDate);
    if (key && facts[key] === undefined) {
      facts[key] = column.index;
      rest.delete(column);
    } else if (holdsHours(table, column)) {
      const text = `${nameOfColumn(table, column)} seems to say when people work. If so, call it Hours or Days. If not, delete it.`;
      draft.questions.ask("fault", column.head, text);
    } else if (cells.length > 0 && !describes) {
      draft.questions.doubt(
        "column",
        column.head,
        `${nameOfColumn(table, column)} is left out: it is no station, and none of Hours, Days, Reserve and Away.`,
      );
    }
  }
  const unused = [...rest].map((column) => nameOfColumn(table, column));
  if (Object.keys(columns).length === 0)
    return { table, layout: { nameColumn: names.index, columns, rows: [], isInPercent: false, facts, unused } };
  for (const { head, index } of draft.line ?? []) {
    if (columns[index] === undefined)
      draft.questions.doubt(
        "column",
        head,
        `nobody can operate ${quoted(head.text)}, since sheet ${quoted(grid.name as string)} has no column for it.`,
      );
  }
  const cellsIn = (row: number): Field[] => filled(Object.values(columns).map((place) => table.rows[row][place]));
  const nameIn = (row: number): Field => table.rows[row][names.index];
  const rows = range(table.rows.length).filter((row) =>
    cellsIn(row).some((cell) => nameIn(row).text || isValue(cell) || marksInability(cell)),
  );
  for (const row of range(table.rows.length).filter((one) => !rows.includes(one) && nameIn(one).text)) {
    // A remark stands apart.
    const isRemark = row > (rows.at(-1) ?? -1) && row > 0 && nameIn(row).line > nameIn(row - 1).line + 1;
    if (isRemark || draft.declared.useWorkers?.includes(nameIn(row).text) === false) continue;
    const text = `${quoted(nameIn(row).text)} has no factors. Enter one for each machine, or x for "cannot".`;
    const others = rows.map((other) => nameIn(other).text);
    draft.questions.ask("row", nameIn(row), text, {
      "the plan is for the others": rows.length > 0 && { useWorkers: others },
    });
  }
  const stray = [...rest].find((column) => ["numbers", "percentages"].includes(contentsOf(table, column)));
  const hint = stray
    ? `, which has a ${nameOfColumn(table, stray)}. If that is the same machine, spell them alike`
    : "";
  const plain = rows
    .flatMap(cellsIn)
    .filter(looksLikeTime)
    .map((cell) => roughAmount(cell) || Infinity);
  const { asWritten, percent } = draft.declared;
  const isInPercent = plain.some(Number.isFinite) && Math.min(...plain) >= LEAST_PERCENTAGE && !(asWritten && !percent);
  const unlisted = `is missing on sheet ${quoted(grid.name as string)}, so no worker could operate it${hint}`;
  return { table, layout: { nameColumn: names.index, columns, rows, isInPercent, facts, unused }, unlisted };
}

/** What the titles declare percentages to be of, unless they disagree. A machine's name is no title, but its note is. */
function titledMeaning({ grid, titles, columns }: Table): "time" | "speed" | undefined {
  const notes = columns.flatMap(({ head }) => PERCENT_NOTE.exec(head.text) ?? []);
  const texts = [grid.name ?? "", ...[...titles.flat(), columns[0].head].map(({ text }) => text), ...notes];
  const [meaning, other] = new Set(texts.flatMap((text) => percentagesIn(text) ?? []));
  return other ? undefined : meaning;
}

/** A plain factor says how many times as long. Only the user can say otherwise. */
export function proposeMeanings(
  draft: Draft,
  list: FactorSheet | undefined,
  isSaved: boolean,
): Pick<Layout, "percent" | "plainFactors"> {
  const { table, declared, questions, machines } = draft;
  const cellsOf = (use: string): Field[] =>
    table.rows.flatMap((row, at) => (draft.rows[at].use === use ? machines.map(({ index }) => row[index]) : []));
  const listed = list?.layout.rows.flatMap((row) =>
    Object.values(list.layout.columns).map((at) => list.table.rows[row][at]),
  );
  const factors = [...(listed ?? []), ...cellsOf("factors")];
  const plain = list?.layout.isInPercent ? [] : factors.filter((cell) => looksLikeTime(cell) && roughAmount(cell) > 0);
  const hasPercentages = list?.layout.isInPercent || [...factors, ...cellsOf("worker")].some(isPercentage);
  const titled = titledMeaning(list?.table ?? table);
  // Those who keep speeds write 0.7, and no team is faster than the regular operators at everything.
  const areSmall = plain.some((cell) => roughAmount(cell) < 1) && plain.every((cell) => roughAmount(cell) <= 1);
  if (!declared.percent && !isSaved && plain.length > 0 && (areSmall || (titled === "speed" && !hasPercentages))) {
    questions.ask("percentages", plain[0], "these factors may be of the time or of the speed.", {
      "0.5 takes half as long": { percent: "time" },
      "0.5 takes twice as long": { percent: "speed" },
    });
  }
  if (declared.percent && !hasPercentages && plain.length === 0 && machines.length > 0)
    questions.doubt("idle-flag", undefined, "--percent has no effect: no worker has percentages or factors.");
  const isSpeed = declared.percent === "speed" && (!hasPercentages || areSmall);
  return { percent: declared.percent ?? titled, plainFactors: isSpeed ? "speed" : "time" };
}
