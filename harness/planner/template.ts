// The workbook for a planner to fill in.

import type { CsvValue } from "../common/csv.ts";
import type { Worksheet } from "../render/workbook.ts";

const JOBS = [
  ["Job", "Quantity", "Saw (min)", "Drill (min)", "Glue (min)"],
  ["Shelf", 1, 12, 8, 15],
  ["Stool", 2, 9, 14, 7],
  ["Frame", 1, 5, 4, 12],
];

const WORKERS = [
  ["Worker", "Saw", "Drill", "Glue"],
  ["Ana", "x", 1.5, 1.2],
  ["Ben", 2, 1.4, "x"],
];

const HELP = [
  "How to fill in this workbook",
  "Replace the example. On the sheet Jobs, give each machine a column, in the order of the line.",
  "Give each job a row, with its quantity and the regular times for one piece. Enter - where a job skips a machine.",
  "On the sheet Workers, give each worker a row, and each machine the same name as before.",
  "Enter how many times as long the worker takes there: 1.5 for half as long again. An x marks a machine that they cannot operate.",
  "Then open it in the planner's page, or run: fsisp solve FILE --workers all --timetable plan.xlsx --gantt plan.html",
];

/** A CSV file has one sheet, so there each worker has a row for every job. */
function inOneSheet(): CsvValue[][] {
  const [[job, ...headers], ...jobs] = JOBS;
  const ofWorkers = WORKERS.slice(1).flatMap(([worker, ...factors]) =>
    jobs.map(([name, , ...times]) => [
      name,
      worker,
      null,
      ...factors.map((factor, at) =>
        factor === "x" ? factor : Number((Number(factor) * Number(times[at])).toFixed(2)),
      ),
    ]),
  );
  return [[job, "Worker", ...headers], ...jobs.map(([name, ...rest]) => [name, null, ...rest]), ...ofWorkers];
}

export function templateSheets(forCsv: boolean = false): Worksheet[] {
  return [
    { name: "Jobs", rows: forCsv ? inOneSheet() : JOBS },
    { name: "Workers", rows: WORKERS },
    { name: "Help", rows: HELP.map((line) => [line]) },
  ];
}
