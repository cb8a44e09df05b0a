// Suggests the layout of one shop: from what the user has declared, then from structure, and last from words. What these
// do not settle becomes a question.

import type { Declarations } from "../../options.ts";
import { type Questions, quoted } from "../../question.ts";
import { bareUnit, ratePeriodIn, unitInHeader } from "../durations.ts";
import { type ColumnLayout, columnChange, type Layout } from "../layout.ts";
import { type Column, nameOfColumn, type Table } from "../table.ts";
import { proposeColumns } from "./columns.ts";
import { isValue } from "./contents.ts";
import { Draft } from "./draft.ts";
import { proposeFactors, proposeMeanings } from "./factors.ts";
import { rowsAreMachines, turnedTable } from "./frame.ts";
import { proposeNames } from "./names.ts";
import { proposeRows } from "./rows.ts";
import type { WeekSheets } from "./week.ts";
import { doubtLeftOut } from "./week.ts";
import { type Shop, withWorkerSheets } from "./workbook.ts";

export interface Proposal {
  table: Table;
  factorTable?: Table;
  layout: Layout;
}

/** What the header of a column of times says of its numbers. */
function measuresOf({ table, declared, questions, columns }: Draft, column: Column): Partial<ColumnLayout> {
  const { head, note, group, index } = column;
  const suffix = table.rows.find((row) => row[index].suffix)?.[index].suffix;
  const ratePeriod = [head.text, `(${note})`, group, `(${suffix})`].map(ratePeriodIn).find(Boolean);
  if (ratePeriod && !declared.rates) {
    questions.ask("rates", head, `${nameOfColumn(table, column)} holds rates, and not times.`, {
      "they count the pieces that are made in that time": { rates: true },
      "it is no machine": columnChange(table, column, "unused"),
    });
    return { use: "open" };
  }
  const unit = column.unit ?? unitInHeader(group) ?? bareUnit(columns[index].use === "time" ? head.text : group);
  return { unit: ratePeriod ? "min" : unit, ratePeriod, isMinutesAndSeconds: /(?<!h:m?)m:ss/i.test(head.text + note) };
}

export function propose(
  shop: Shop,
  { stations, plan }: WeekSheets,
  declared: Declarations,
  questions: Questions,
): Proposal {
  const isTurned = rowsAreMachines(shop.table, declared, shop.factorGrid);
  const table = withWorkerSheets(
    isTurned ? turnedTable(shop.table, declared.headerLines !== undefined) : shop.table,
    shop.workerGrids,
  );
  const draft = new Draft(
    table,
    declared,
    questions,
    stations?.rows.flatMap(({ name }) => name ?? []),
  );
  // What was planned as an order once is one, whatever it is called.
  const planned = new Set(plan?.rows.map(({ job }) => job?.text));
  for (const [at, [{ text }]] of table.rows.entries()) if (planned.has(text) && !draft.rows[at]) draft.keptRows.add(at);
  const list = shop.factorGrid && proposeFactors(draft, shop.factorGrid);
  proposeNames(draft);
  const time = draft.columnFor("time");
  const numeric = draft.undecided.filter((column) => draft.holds(column, "numbers") && !draft.line);
  const likely = numeric.filter(
    (column) => !list?.unlisted && !draft.means(column, "quantity", "id", "detail", "due", "priority"),
  );
  const timed = time ? [time] : [...draft.machines, ...likely];
  proposeRows(draft, timed.length > 0 ? timed : numeric, list?.unlisted !== undefined);
  if (time) for (const column of draft.undecided) draft.decide(column, "unused", "not part of an operation");
  else proposeColumns(draft, list?.unlisted);

  doubtLeftOut(draft);
  const { columns, rows } = draft;
  for (const column of time ? [time] : draft.machines) Object.assign(columns[column.index], measuresOf(draft, column));
  if (declared.rates && !columns.some(({ ratePeriod }) => ratePeriod))
    questions.doubt("idle-flag", undefined, '--rates has no effect: no header names a rate, as "Saw (pcs/h)" does.');
  const { machines } = draft;
  // A title may hold a number, but hardly one for each machine.
  for (const row of isTurned || declared.headerLines || machines.length < 2 ? [] : table.titles) {
    const isJobLike = machines.every(({ head }) => row[head.column - 1] && isValue(row[head.column - 1]));
    const text = `${quoted(row[0].text)} has numbers like a job's, but stands above the header. If it is one, move it down.`;
    if (isJobLike && !declared.ignoreLines?.includes(row[0].line))
      questions.ask("header", row[0], text, { "it is no job": { ignoreLines: [row[0].line] } });
  }
  const line = [...new Set([...(draft.line ?? []), ...machines])].filter((column) => machines.includes(column));
  const { unit, decimal, zeros, naSkips, asWritten } = declared;
  const { pointIsUsual = false } = table.grid;
  const meanings = {
    unit,
    decimal,
    zeros,
    naSkips,
    asWritten,
    pointIsUsual,
    ...proposeMeanings(draft, list, plan !== undefined),
  };
  const layout = { columns, rows, line: line.map(({ index }) => index), factors: list?.layout, ...meanings };
  return { table, factorTable: list?.table, layout };
}
