// Workers who are described by one factor for each machine, and not by a time for every job.
//
//   Worker,Saw,Drill
//   Ana,x,1.5

import { InputError } from "../../input-error.ts";
import { range } from "../../instance.ts";
import { type Field, faultAt, onSheet, quoted } from "../fields.ts";
import type { ReadOptions } from "../options.ts";
import { isPercentage, timeReaderFor } from "../times.ts";
import type { Grid } from "./csv.ts";
import { looksLikeTime, nameKey } from "./durations.ts";
import { filled } from "./header.ts";
import type { Roles } from "./roles.ts";
import type { Column, SheetTable } from "./table.ts";
import { factorMeaningIn, meaningOf, soundsLikeTeam } from "./vocabulary.ts";

export interface FactorRow {
  name: Field;
  /** By machine. */
  cells: Map<Column, Field>;
  /** Whatever may say what the factors are of. */
  headings: string[];
}

function withoutBrackets(text: string): string {
  return text.normalize("NFKC").replace(/\s*[([].*[)\]]|\s*%$/, "");
}

/** By its name or its first header. With a column of jobs, it is a shop. */
export function listsWorkers(name: string, rows: Field[][]): boolean {
  const meanings = rows.slice(0, 10).map((row) => filled(row).map(({ text }) => meaningOf(text)));
  const namesWorkers = soundsLikeTeam(name) || meanings.some((row) => row[0] === "worker" && row.length > 1);
  return (
    namesWorkers && !meanings.some((row) => row.includes("job") || (row.includes("worker") && row.includes("thing")))
  );
}

function keyOf({ text }: Field): string {
  return nameKey(withoutBrackets(text));
}

/** Whether a list of workers has a column for any of the shop's, and so is not only a list of names. */
export function sharesColumn(rows: Field[][], { rows: shop, header }: Grid): boolean {
  const keys = new Set(
    filled(shop[header] ?? [])
      .filter(({ text }) => !meaningOf(text))
      .map(keyOf),
  );
  return rows.some((row) => row.some((cell) => keys.has(keyOf(cell))));
}

export function factorRowsIn(
  { name, rows: cells }: { name: string; rows: Field[][] },
  machines: Column[],
): FactorRow[] {
  const rows = onSheet(name, cells);
  const placeIn = (row: Field[], { head }: Column): number => {
    const exact = row.findIndex(({ text }) => nameKey(text) === nameKey(head.text));
    return exact >= 0 ? exact : row.findIndex((cell) => keyOf(cell) === keyOf(head));
  };
  const header = rows.findIndex((row) => machines.some((machine) => placeIn(row, machine) >= 0));
  if (header < 0)
    throw new InputError(
      `sheet ${quoted(name)} seems to list workers, but has no column for a machine such as ${quoted(machines[0].head.text)}. Add them, or hide the sheet.`,
    );
  const heads = rows[header];
  const places = machines.map((machine) => placeIn(heads, machine));
  const lacking = machines[places.indexOf(-1)];
  if (lacking)
    throw faultAt(
      heads[0],
      `the workers have no column for ${quoted(lacking.head.text)}. Add one, with x for those who cannot.`,
    );
  const body = rows.slice(header + 1).filter((row) => places.some((place) => row[place]?.text));
  const others = range(heads.length).filter((index) => !places.includes(index));
  const nameAt =
    others.find((index) => meaningOf(heads[index].text) === "worker") ??
    others.find((index) => body.some((row) => row[index]?.text && !looksLikeTime(row[index])));
  if (nameAt === undefined) throw faultAt(heads[0], 'no column names the workers. Add one with the header "Worker".');
  const headings = [
    name,
    ...rows
      .slice(0, header + 1)
      .flat()
      .map(({ text }) => text),
  ];
  return body.map((row) => {
    const cellAt = (place: number): Field => row[place] ?? { ...row[0], text: "", value: undefined, column: place + 1 };
    if (cellAt(nameAt).text === "") throw faultAt(cellAt(nameAt), "the worker has no name.");
    return {
      name: cellAt(nameAt),
      cells: new Map(machines.map((machine, index) => [machine, cellAt(places[index])])),
      headings,
    };
  });
}

/** A row of percentages below the jobs, with a name in place of a job's. */
export function takeFactorRows(table: SheetTable, { job, worker }: Roles, { percent }: ReadOptions): FactorRow[] {
  const nameIn = (row: number): Field | undefined => {
    const [ofJob, ofWorker] = [job?.cells[row], worker?.cells[row]];
    // With both names, it is one job of a worker. So it is with the worker's alone, if the job's stands above.
    if (ofWorker?.text)
      return ofJob?.text || (worker as Column).cells.some((other) => other !== ofWorker && other.text === ofWorker.text)
        ? undefined
        : ofWorker;
    return ofJob?.text ? ofJob : undefined;
  };
  const rows = range(table.lines.length).filter((row) => {
    const cells = table.columns.map((column) => column.cells[row]);
    return cells.some(isPercentage) && !cells.some(looksLikeTime) && nameIn(row);
  });
  const factorRows = rows.map((row) => {
    const name = nameIn(row) as Field;
    if (!percent) {
      throw faultAt(
        name,
        `the row of ${quoted(name.text)} holds percentages, as a worker's would. ${PERCENT_ADVICE} If it is no worker, pass --ignore-lines ${name.line}.`,
      );
    }
    return { name, cells: new Map(table.columns.map((column) => [column, column.cells[row]])), headings: [] };
  });
  table.leaveOutRows(new Map(rows.map((row) => [row, ""])));
  return factorRows;
}

const PERCENT_ADVICE =
  "If 150% takes one and a half times as long, pass --percent time. If 50% takes twice as long, pass --percent speed.";

/** Reads factors and percentages as multiples of the regular time. `cells` are all that it will get. */
export function factorReaderFor(
  cells: Field[],
  headings: string[],
  options: ReadOptions,
  pointIsUsual: boolean,
): (cell: Field) => number {
  const bare = (cell: Field): Field => ({ ...cell, text: cell.text.replace(/ ?[%x×]$/, "") });
  const number = timeReaderFor(cells.map(bare), options, pointIsUsual);
  const meaning = options.percent ?? factorMeaningIn(headings);
  const inPercent = headings.some((heading) => heading.includes("%"));
  const plain = cells
    .filter(looksLikeTime)
    .map(number)
    .filter((factor) => factor > 0);
  // Those who keep speeds write 0.7, and few workers are mostly faster than the regular operators.
  const maybeSpeeds = plain.filter((factor) => factor < 1).length > plain.filter((factor) => factor > 1).length;
  return (cell) => {
    if (!isPercentage(cell) && !/^[\d.,]+(?: ?[x×])?$/.test(cell.text)) {
      throw faultAt(
        cell,
        `expected a factor such as 1.5, or x for "cannot", but found ${cell.text ? quoted(cell.text) : "an empty cell"}.`,
      );
    }
    const isPercent = isPercentage(cell) || (inPercent && plain.every((factor) => factor >= 10));
    if (!meaning && (isPercent || maybeSpeeds)) {
      throw faultAt(
        cell,
        `these ${isPercent ? "percentages" : "factors"} may be of the time or of the speed. ${PERCENT_ADVICE}`,
      );
    }
    const factor = number(bare(cell)) / (isPercent ? 100 : 1);
    return meaning === "speed" && factor > 0 ? 1 / factor : factor;
  };
}
