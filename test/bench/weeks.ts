// The search for a week, against the values of the shared cases and on a week of 250 orders.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { mean } from "simple-statistics";
import { signed } from "../../harness/common/words.ts";
import { readInstances, solve } from "../../harness/library.ts";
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
