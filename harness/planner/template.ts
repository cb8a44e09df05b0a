// The workbook for a planner to fill in.

import { ORDER_HEADERS, SHEETS } from "../../instance-gen/workshop.ts";
import type { CsvValue } from "../common/csv.ts";
import type { Worksheet } from "../render/workbook.ts";
import { shopSheets } from "./shop-sheets.ts";

const STATIONS = ["Saw", "Drill", "Glue"];
const JOBS: [name: string, quantity: number, times: number[]][] = [
  ["Shelf", 1, [12, 8, 15]],
  ["Stool", 2, [9, 14, 7]],
  ["Frame", 1, [5, 4, 12]],
];
const WORKERS: [name: string, factors: (number | null)[]][] = [
  ["Ana", [null, 1.5, 1.2]],
  ["Ben", [2, 1.4, null]],
];

const HELP = [
  "How to fill in this workbook",
  "Replace the example. A station has the same name on every sheet. Leave empty what you do not need.",
  "Stations: list them in the order of the line. Places says how many people can work there at once. Regular operator says whether someone runs it when none of your people stands there: yes or no.",
  "Jobs: give each order a row, with its quantity and each station's standard time for one piece. Enter - where it skips a station.",
  "Due is a date, or a date with a time. A yes under Rush puts an order first. Done up to names the last station that has finished it.",
  "Workers: give each person a row. Enter how many times as long they take at each station: 1.5 for half as long again. An x marks a station that they cannot run.",
  "Hours and Days are for someone who works less than the shop, such as 08:00-12:00 and Mon-Wed. Someone with a yes under Reserve comes in only if a station cannot be staffed otherwise.",
  "Settings: Start is when work begins, such as 2027-01-04 08:00. Hours and Days are the shop's, such as 08:00-12:00, 13:00-16:00 and Mon-Fri. With Pieces per tray, a lot moves on tray by tray.",
  "Then open it in the planner's page, or run: fsisp solve FILE --timetable plan.xlsx --gantt plan.html",
];

function timesWith(factors: (number | null)[], times: number[], pieces: number = 1): (number | null)[] {
  return factors.map((factor, at) => factor && Number((factor * times[at] * pieces).toFixed(2)));
}

/** A CSV file has one sheet, so there each worker has a row for every job. */
function inOneSheet(): CsvValue[][] {
  const blanks = Object.values(ORDER_HEADERS).map(() => null);
  return [
    ["Job", "Worker", "Quantity", ...Object.values(ORDER_HEADERS), ...STATIONS.map((name) => `${name} (min)`)],
    ...JOBS.map(([name, quantity, times]) => [name, null, quantity, ...blanks, ...times]),
    ...WORKERS.flatMap(([worker, factors]) =>
      JOBS.map(([name, , times]) => [
        name,
        worker,
        null,
        ...blanks,
        ...timesWith(factors, times).map((time) => time ?? "x"),
      ]),
    ),
  ];
}

export function templateSheets(forCsv: boolean = false): Worksheet[] {
  if (forCsv) return [{ name: SHEETS.jobs, rows: inOneSheet() }];
  const instance = {
    name: "example",
    regular: JOBS.map(([, quantity, times]) => times.map((time) => time * quantity)),
    workers: WORKERS.map(([name, factors]) => ({
      name,
      times: JOBS.map(([, quantity, times]) => timesWith(factors, times, quantity)),
    })),
    jobNames: JOBS.map(([name]) => name),
    machineNames: STATIONS,
  };
  const orders = Object.fromEntries(JOBS.map(([name, quantity]) => [name, { quantity }]));
  return [...shopSheets(instance, { unit: "min", orders }, false), { name: "Help", rows: HELP.map((line) => [line]) }];
}
