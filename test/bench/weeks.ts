// The search for a week: against the values of outside cases, and on a week of 250 orders.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { mean } from "simple-statistics";
import { duration, signed } from "../../harness/common/words.ts";
import { readInstances, solve } from "../../harness/library.ts";
import { range } from "../../instance-gen/instance.ts";
import { Random } from "../../solvers/model/random.ts";
import { WEEK, weekWorkbook } from "../support/week-workbook.ts";
import { fsisp, inNewFolder } from "./harness.ts";
import { print } from "./measure.ts";

const SEEDS = ["a", "b", "c"];
const BUDGET = { timeMs: 5000 };

async function solvedFor(folder, file) {
  const solutions = [];
  for (const seed of SEEDS)
    solutions.push(await solve(readInstances(join(folder, file), { warn: () => {} })[0], { budget: BUDGET, seed }));
  return solutions;
}

const rowsOf = (file) => parse(readFileSync(file), { columns: true, cast: true });

function printExcesses(title, labels, rows) {
  const shown = rows.map(({ cells, excesses }) => [
    ...cells,
    signed(mean(excesses), 2),
    signed(Math.max(...excesses), 2),
  ]);
  const overall = `On average ${signed(mean(rows.flatMap(({ excesses }) => excesses)), 2)}%, in 5 s on one thread, with ${SEEDS.length} seeds.`;
  print(title, [...labels, "mean above (%)", "worst (%)"], shown, [overall]);
}

export async function weeks({ cases }) {
  if (!cases) throw new Error("The part weeks needs --cases, the folder with weeks/ and tardiness/.");
  const ofWeeks = [];
  for (const { file, lateness, makespan } of rowsOf(join(cases, "weeks/expected.csv")).filter(
    ({ proved }) => proved === "no",
  )) {
    const found = await solvedFor(join(cases, "weeks"), file);
    ofWeeks.push({
      cells: [file],
      excesses: found.map((one) => 100 * ((one.lateness + one.makespan) / (lateness + makespan) - 1)),
    });
  }
  printExcesses("Weeks, in lateness plus makespan", [""], ofWeeks);
  const ofShops = [];
  for (const { file, target, cp_optimizer_900_s: rival } of rowsOf(join(cases, "tardiness/targets.csv"))) {
    const found = (await solvedFor(join(cases, "tardiness"), file)).map(({ lateness }) => lateness);
    ofShops.push({
      cells: [file, target, rival, Math.max(...found)],
      excesses: found.map((lateness) => 100 * (lateness / target - 1)),
    });
  }
  printExcesses("Total lateness", ["", "target", "CP Optimizer", "our worst"], ofShops);
}

/** 40 people at 14 stations without regular operators, in trays of 25. */
function workbookOf250Orders() {
  const random = new Random(1);
  const stations = range(14).map((index) => `Station ${String.fromCharCode(65 + index)}`);
  const oneOf = (...values) => values[random.below(values.length)];
  const jobs = range(250).map((job) => [
    ...[`Order ${job}`, 20 + 10 * random.below(14), `2027-01-${10 + random.below(20)}`],
    ...[job % 40 === 0 ? "yes" : null, job % 10 === 1 ? stations[1] : null],
    ...stations.map(() => (10 + random.below(90)) / 100),
  ]);
  const workers = range(40).map((person) => [
    ...[
      `Person ${person}`,
      oneOf(null, null, "8-12", "1-4"),
      oneOf(null, null, null, "Mon-Wed"),
      person > 37 ? "yes" : null,
    ],
    ...stations.map(() => (random.below(3) === 0 ? "x" : (12 + random.below(17)) / 10)),
  ]);
  return weekWorkbook(
    {
      Jobs: [[...WEEK.Jobs[0].slice(0, 5), ...stations.map((name) => `${name} (min)`)], ...jobs],
      Workers: [[...WEEK.Workers[0].slice(0, 4), ...stations], ...workers],
      Stations: [WEEK.Stations[0], ...stations.map((name) => [name, 2 + random.below(3), "no"])],
    },
    ["Settings", "B5", 25],
  );
}

export async function largeWeek() {
  const workbook = await workbookOf250Orders();
  const rows = inNewFolder((path) => {
    const file = join(path, "week.xlsx");
    writeFileSync(file, workbook);
    const outputs = ["--timetable", join(path, "plan.xlsx"), "--gantt", join(path, "plan.html")];
    return [1000, 5000].map((timeMs) => [
      duration(timeMs),
      ...[[], outputs]
        .map((flags) => fsisp(`solve --time-ms ${timeMs}`, file, ...flags))
        .map(({ wallMs, memory }) => `${duration(wallMs - timeMs)} more, ${memory}`),
    ]);
  });
  print("A week of 250 orders and 40 people", ["budget", "the answer", "with its workbook and chart"], rows);
}
