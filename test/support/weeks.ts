import { range } from "../../instance-gen/instance.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { abilitiesIn, staffingOf } from "../../solvers/model/week.ts";
import { openingWorkOf, searchWeek } from "../../solvers/race/week.ts";

const DAY = 420;
const PART_TIME = [
  [0, 240],
  [240, 420],
  [60, 360],
];

/** A random week in minutes, with days of seven hours. `tightness` scales the due dates. */
export function randomWeek(seed, { jobs, stations, people, tray = 0, tightness = 1, operators = 0.3 }) {
  const random = new Random(seed);
  const chance = (share) => random.uniform() < share;
  const quantities = range(jobs).map(() => 10 * (2 + random.below(12)));
  const regular = quantities.map((quantity) => range(stations).map(() => quantity * (10 + random.below(100))));
  const skips = range(jobs).map(() => range(stations).filter(() => chance(0.08)));
  const workers = range(people).map((person) => {
    const factors = range(stations).map((station) =>
      station !== person % stations && chance(0.35) ? null : 12 + random.below(17),
    );
    return {
      name: `P${person}`,
      times: regular.map((row) => row.map((time, at) => factors[at] && (time * factors[at]) / 1000)),
    };
  });
  const days = Math.max(1, (tightness * jobs * 45 * Math.max(1, (2.4 * stations) / Math.max(people, stations))) / DAY);
  const week = {
    perUnit: 1000,
    orders: quantities.map((quantity) => ({
      due: chance(0.15) ? Infinity : 1000 * DAY * (1 + random.below(Math.ceil(days))),
      isRush: chance(0.08),
      firstStation: chance(0.15) ? random.below(stations + 1) : 0,
      trays: tray ? Math.ceil(quantity / tray) : 1,
      trayShare: tray ? Math.min(1, tray / quantity) : 1,
    })),
    people: range(people).map((person) => ({
      isReserve: person === people - 1 || chance(0.1),
      ...(chance(0.3) && {
        hours: { cycle: 1000 * DAY, periods: [PART_TIME[random.below(3)].map((minutes) => 1000 * minutes)] },
      }),
    })),
    stations: range(stations).map(() => ({
      places: 1 + random.below(3),
      hasOperator: people === 0 || chance(operators),
    })),
  };
  return {
    instance: { name: "week", regular: regular.map((row) => row.map((time) => time / 100)), workers, skips },
    week,
  };
}

export const search = (problem, limit, { seed = 1, isTrial = false, openingWork = openingWorkOf(limit) } = {}) =>
  searchWeek({ ...problem, budget: Budget.start(limit), seed, openingWork }, isTrial);

export const hasPlan = (problem) => Array.isArray(staffingOf(problem.week, abilitiesIn(problem)));
