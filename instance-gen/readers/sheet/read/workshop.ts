// Reads what a workbook says of its orders, people and stations beyond their times.

import { InputError } from "../../../input-error.ts";
import type { Instance } from "../../../instance.ts";
import { LIMITS } from "../../../limits.ts";
import {
  jobNames,
  type OrderFacts,
  type PersonFacts,
  SETTING_NAMES,
  type StationFacts,
  stationNames,
  WORKBOOK_FORMAT,
  type Workshop,
} from "../../../workshop.ts";
import { placesNamed } from "../../choice.ts";
import type { Field } from "../../fields.ts";
import { faultAt, type Questions, quoted } from "../../question.ts";
import { marksSkip } from "../../times.ts";
import { filled } from "../grid/grid.ts";
import { columnFor } from "../layout.ts";
import type { Proposal } from "../propose/propose.ts";
import { keyOf, NO, type WeekSheets, YES } from "../propose/week.ts";

export interface OrderRows {
  quantity?: number;
  rows: Field[][];
}

/** A dash says as little as an empty cell. */
function given(cell: Field | undefined): Field | undefined {
  return cell?.text && !marksSkip(cell) ? cell : undefined;
}

function yesOrNo(cell: Field | undefined, takesCross: boolean = true): boolean | undefined {
  if (!cell) return undefined;
  if (NO.test(cell.text)) return false;
  if (YES.test(cell.text) && (takesCross || !/x/i.test(cell.text))) return true;
  throw faultAt(cell, `expected yes or no, but found ${quoted(cell.text)}.`);
}

function countIn(cell: Field | undefined, most: number): number | undefined {
  if (!cell) return undefined;
  const count = cell.value ?? (/^\d+$/.test(cell.text) ? Number(cell.text) : Number.NaN);
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  throw faultAt(
    cell,
    `expected a whole number from 1${most < Infinity ? ` to ${most}` : ""}, but found ${quoted(cell.text)}.`,
  );
}

function stationIn(cell: Field | undefined, instance: Instance): string | undefined {
  if (!cell) return undefined;
  const names = stationNames(instance);
  const [station] = placesNamed(instance.machineNames ?? names, cell.text);
  if (station !== undefined) return names[station];
  throw faultAt(
    cell,
    `there is no station ${quoted(cell.text)}. Name one of ${names.slice(0, 12).join(", ")}, or leave the cell empty.`,
  );
}

function ordersIn({ table, layout }: Proposal, instance: Instance, orders: OrderRows[]): Record<string, OrderFacts> {
  const columns = (["due", "rush", "done"] as const).map((use) => columnFor(table, layout, use));
  const names = jobNames(instance);
  const entries = orders.map(({ quantity, rows }, job) => {
    const [due, rush, done] = columns.map((column) => {
      const [first, ...others] = column ? rows.flatMap((row) => given(row[column.index]) ?? []) : [];
      const other = others.find(({ text }) => text.toLowerCase() !== first.text.toLowerCase());
      if (other)
        throw faultAt(
          other,
          `this order has ${quoted(other.text)} here, but ${quoted(first.text)} in row ${first.line}.`,
        );
      return first && { ...first, sheet: first.sheet ?? table.grid.name };
    });
    return [names[job], { quantity, due, isRush: yesOrNo(rush), doneUpTo: stationIn(done, instance) }];
  });
  return Object.fromEntries(entries);
}

function peopleIn({ factorTable, layout: { factors } }: Proposal, instance: Instance): Record<string, PersonFacts> {
  if (!factorTable || !factors) return {};
  const entries = factorTable.rows.flatMap((row) => {
    const cell = (key: keyof PersonFacts): Field | undefined => given(row[factors.facts[key] ?? -1]);
    const name = row[factors.nameColumn];
    const worker = instance.workers.find((one) => one.name.toLowerCase() === name.text.toLowerCase());
    if (!worker && factors.rows.length === 0 && filled(row).length > 1)
      throw faultAt(name, `${quoted(name.text)} has no times for the jobs.`);
    if (!worker) return [];
    const facts = {
      hours: cell("hours"),
      days: cell("days"),
      isReserve: yesOrNo(cell("isReserve")),
      isAway: yesOrNo(cell("isAway")),
      staysAt: stationIn(cell("staysAt"), instance),
      // A station of the last plan may be gone.
      stoodAt: cell("stoodAt")?.text,
    };
    return [[worker.name, facts]];
  });
  return Object.fromEntries(entries);
}

function stationsIn({ stations }: WeekSheets, instance: Instance, questions: Questions): Record<string, StationFacts> {
  const [stray] = stations?.unknown ?? [];
  const lacks = (key: "places" | "hasOperator"): boolean => stations?.rows.every((row) => !row[key]) ?? false;
  // It may be one of ours under another name.
  if (stray && (lacks("places") || lacks("hasOperator")))
    throw faultAt(
      stray,
      `column ${quoted(stray.text)} is unknown here. This sheet has the columns Station, Places and Regular operator.`,
    );
  for (const head of stations?.unknown ?? [])
    questions.doubt("column", head, `column ${quoted(head.text)} is left out.`);
  const seen = new Map<string, StationFacts>();
  for (const { name, places, hasOperator } of stations?.rows ?? []) {
    if (!name && (places ?? hasOperator)) throw faultAt((places ?? hasOperator) as Field, "this row names no station.");
    const [at] = name ? placesNamed(instance.machineNames ?? [], name.text) : [];
    if (!name || at === undefined) continue;
    const station = stationNames(instance)[at];
    if (seen.has(station)) throw faultAt(name, `${quoted(name.text)} is listed twice.`);
    // Here a cross might as well mean "cannot", as it does among the workers.
    seen.set(station, { places: countIn(places, LIMITS.workers), hasOperator: yesOrNo(hasOperator, false) });
  }
  return Object.fromEntries(seen);
}

function settingCells({ settings }: WeekSheets): Partial<Record<keyof typeof SETTING_NAMES, Field>> {
  const cells: ReturnType<typeof settingCells> = {};
  for (const { name, value } of settings?.rows ?? []) {
    if (!value || !given(value)) continue;
    const key = name && keyOf(SETTING_NAMES, name);
    if (!key)
      throw faultAt(
        name ?? value,
        `there is no setting ${quoted(name?.text ?? "")}. There are ${Object.values(SETTING_NAMES).slice(0, 4).join(", ")}.`,
      );
    if (cells[key]) throw faultAt(name, `${SETTING_NAMES[key]} is set twice.`);
    cells[key] = value;
  }
  return cells;
}

/** Call it first: a later format may mean something else by any cell. */
export function requireKnownWorkbook({ settings }: WeekSheets): void {
  const format =
    countIn(settings?.rows.find(({ name }) => name && keyOf(SETTING_NAMES, name) === "format")?.value, Infinity) ?? 1;
  if (format > WORKBOOK_FORMAT)
    throw new InputError(
      `this workbook has format version ${format}, and this release reads up to ${WORKBOOK_FORMAT}. Use a newer fsisp.`,
    );
}

export function workshopIn(
  proposal: Proposal,
  sheets: WeekSheets,
  instance: Instance,
  orders: OrderRows[],
  questions: Questions,
): Workshop {
  const { start, hours, days, tray, mayPass, keepsPlaces } = settingCells(sheets);
  return {
    orders: ordersIn(proposal, instance, orders),
    people: peopleIn(proposal, instance),
    stations: stationsIn(sheets, instance, questions),
    settings: {
      start,
      hours,
      days,
      tray: countIn(tray, Infinity),
      mayPass: yesOrNo(mayPass),
      keepsPlaces: yesOrNo(keepsPlaces),
    },
    dueUnit: columnFor(proposal.table, proposal.layout, "due")?.unit,
    decimal: proposal.layout.decimal,
    isTeam: sheets.stations !== undefined,
    savedPlan: sheets.plan?.rows.map(({ position, job, station, worker }) => ({
      position: Number(position?.text),
      job: job?.text ?? "",
      station: station?.text ?? "",
      worker: worker?.text ?? "",
    })),
  };
}
