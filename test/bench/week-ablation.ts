// What each part of the search for a week gains at equal work, on draws that nothing was tuned on.

import { mean, sampleStandardDeviation } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { fixed, signed } from "../../harness/common/words.ts";
import { range } from "../../instance-gen/instance.ts";
import { MOVE_SHARES } from "../../solvers/heuristics/week/annealing.ts";
import { WeekStaffings } from "../../solvers/heuristics/week/staffings.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { abilitiesIn, staffingOf } from "../../solvers/model/week.ts";
import { BUDGET_SHARES, openingWorkOf, searchWeek } from "../../solvers/race/week.ts";
import { randomTardiness, randomWeek } from "../support/weeks.ts";
import { print } from "./measure.ts";

const LIMIT = { work: 250_000 };
const FIRST_DRAW = 70_000;

/** The setting that switches a part off. */
const WITHOUT = {
  "several starts": [BUDGET_SHARES, "starts", 0],
  "moves of people": [MOVE_SHARES, "people", 0],
  "changes of who takes a job": [MOVE_SHARES, "takers", 0],
  "near moves": [MOVE_SHARES, "near", 0],
  exchanges: [MOVE_SHARES, "exchanges", 0],
  "even loads at the start": [WeekStaffings.prototype, "strainOf", () => 0],
};

const CLASSES = [
  {
    name: "25 orders, 6 stations, 11 people",
    draws: 40,
    draw: (seed) => randomWeek(seed, { jobs: 25, stations: 6, people: 11, tray: 25 }),
    parts: ["several starts", "moves of people", "changes of who takes a job"],
  },
  {
    name: "250 orders, 14 stations, 40 people",
    draws: 20,
    draw: (seed) => randomWeek(seed, { jobs: 250, stations: 14, people: 40, tray: 25 }),
    parts: ["near moves", "even loads at the start"],
  },
  {
    name: "150×30 with due dates",
    draws: 20,
    draw: (seed) => randomTardiness(seed, 150, 30, 0.4, 0.6),
    parts: ["exchanges"],
  },
];

async function valuesOn(problems) {
  const values = [];
  for (const [seed, problem] of problems.entries()) {
    const found = await searchWeek({
      ...problem,
      budget: Budget.start(LIMIT),
      seed,
      openingWork: openingWorkOf(LIMIT),
    });
    values.push(found.lateness + found.makespan);
  }
  return values;
}

export async function weekAblation() {
  for (const { name, draws, draw, parts } of CLASSES) {
    const problems = range(draws)
      .map((index) => draw(FIRST_DRAW + index))
      .filter((problem) => Array.isArray(staffingOf(problem.week, abilitiesIn(problem))));
    const whole = await valuesOn(problems);
    const rows = [];
    for (const part of parts) {
      const [settings, key, off] = WITHOUT[part];
      const on = settings[key];
      settings[key] = off;
      const losses = (await valuesOn(problems)).map((value, index) => percentAbove(value, whole[index]));
      settings[key] = on;
      const error = sampleStandardDeviation(losses) / Math.sqrt(losses.length);
      rows.push([part, signed(mean(losses), 2), fixed(error, 2), losses.length]);
    }
    print(name, ["without", "lateness plus makespan higher by (%)", "standard error", "runs"], rows);
  }
}
