// What each part of the search for a week gains at equal work, on draws that nothing was tuned on.

import { percentAbove } from "../../harness/common/percent.ts";
import { range } from "../../instance-gen/instance.ts";
import { MOVE_SHARES } from "../../solvers/heuristics/week/annealing.ts";
import { WeekStaffings } from "../../solvers/heuristics/week/staffings.ts";
import { BUDGET_SHARES } from "../../solvers/race/week.ts";
import { hasPlan, randomWeek, search } from "../support/weeks.ts";
import { meanWithError, print } from "./measure.ts";

const FIRST_DRAW = 70_000;

/** The setting that switches a part off. */
const WITHOUT = {
  "several starts": [BUDGET_SHARES, "starts", 0],
  "moves of people": [MOVE_SHARES, "people", 0],
  "changes of who takes a job": [MOVE_SHARES, "takers", 0],
  "near moves": [MOVE_SHARES, "near", 0],
  "even loads at the start": [WeekStaffings.prototype, "strainOf", () => 0],
};

const CLASSES = [
  {
    name: "12 orders, 4 stations, 7 people",
    limit: { work: 50_000 },
    draws: 200,
    draw: (seed) => randomWeek(seed, { jobs: 12, stations: 4, people: 7, tray: 25 }),
    parts: ["several starts", "moves of people", "changes of who takes a job"],
  },
  {
    name: "250 orders, 14 stations, 40 people",
    limit: { work: 250_000 },
    draws: 20,
    draw: (seed) => randomWeek(seed, { jobs: 250, stations: 14, people: 40, tray: 25 }),
    parts: ["near moves", "even loads at the start"],
  },
];

async function valuesOn(problems, limit) {
  const values = [];
  for (const [seed, problem] of problems.entries()) {
    const found = await search(problem, limit, { seed });
    values.push(found.lateness + found.makespan);
  }
  return values;
}

export async function weekAblation() {
  for (const { name, limit, draws, draw, parts } of CLASSES) {
    const problems = range(draws)
      .map((index) => draw(FIRST_DRAW + index))
      .filter(hasPlan);
    const whole = await valuesOn(problems, limit);
    const rows = [];
    for (const part of parts) {
      const [settings, key, off] = WITHOUT[part];
      const on = settings[key];
      settings[key] = off;
      const losses = (await valuesOn(problems, limit)).map((value, index) => percentAbove(value, whole[index]));
      settings[key] = on;
      rows.push([part, ...meanWithError(losses), losses.length]);
    }
    print(name, ["without", "lateness plus makespan higher by (%)", "standard error", "runs"], rows);
  }
}
