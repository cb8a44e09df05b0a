// A checked plan with its operations, whether it is that of a week or not. All outputs are made from this.

import { groupBy } from "../../instance-gen/group-by.ts";
import { range } from "../../instance-gen/instance.ts";
import { scheduleIn } from "../../solvers/model/stated.ts";
import type { Hours } from "../../solvers/model/week.ts";
import { type Timetable, timetableOf } from "../checker.ts";
import { checkWeek, type WeekFigures } from "../week-checker.ts";
import type { Planned, Request } from "./request.ts";

export interface Plan extends Timetable {
  /** By job, in a week: when it is done, and when it is due if it ever is. */
  ends?: number[];
  dues?: (number | undefined)[];
  late: number[];
  /** By person, the spans of the shop's working time in which they are not there. */
  absences: [from: number, to: number][][];
}

function absencesOf(hours: Hours | undefined, perUnit: number, makespan: number): [number, number][] {
  if (!hours) return [];
  const edges = range(Math.ceil((makespan * perUnit) / hours.cycle)).flatMap((cycle) =>
    hours.periods.flat().map((edge) => (cycle * hours.cycle + edge) / perUnit),
  );
  const all = [0, ...edges, Infinity].map((edge) => Math.min(edge, makespan));
  return range(all.length / 2)
    .map((index): [number, number] => [all[2 * index], all[2 * index + 1]])
    .filter(([from, to]) => from < to);
}

export function planOf(request: Request, solved: Planned): Plan {
  const { instance, ofWeek, workers } = request;
  if (!ofWeek)
    return { ...timetableOf(instance, scheduleIn(request, solved)), late: [], absences: range(workers).map(() => []) };
  const { week } = ofWeek;
  const { operations, makespan, ends, late } = checkWeek({ instance, week }, solved) as WeekFigures;
  const { staffing = [] } = solved;
  const sequence = [...new Set(operations.map(({ job }) => job))];
  return {
    ...{ staffing, orders: staffing.map(() => sequence), makespan, operations, ends, late },
    dues: week.orders.map(({ due }) => (due === Infinity ? undefined : due / week.perUnit)),
    absences: week.people.map(({ hours }) => absencesOf(hours, week.perUnit, makespan)),
  };
}

/** A person or a regular operator, with their work and the time that they are there until all is done. */
export interface Load {
  station: number;
  worker: number | null;
  work: number;
  presence: number;
}

export function loadsOf({ instance }: Request, { staffing, operations, makespan, absences }: Plan): Load[] {
  const byLane = groupBy(operations, ({ machine, worker }) => `${machine}/${worker}`);
  return staffing.flatMap((people, station) =>
    (people.length > 0 ? people : [null]).map((worker) => {
      const times = worker === null ? instance.regular : instance.workers[worker].times;
      const work = (byLane.get(`${station}/${worker}`) ?? []).reduce(
        (sum, { job }) => sum + (times[job][station] ?? 0),
        0,
      );
      const absent = (worker === null ? [] : absences[worker]).reduce((sum, [from, to]) => sum + to - from, 0);
      return { station, worker, work, presence: makespan - absent };
    }),
  );
}

/** The busiest first, with the share of their time in which their people work. */
export function stationsByLoad(loads: Load[]): { station: number; busy: number }[] {
  const total = (own: Load[], key: "work" | "presence"): number => own.reduce((sum, load) => sum + load[key], 0);
  return [...groupBy(loads, ({ station }) => station)]
    .map(([station, own]) => ({ station, busy: total(own, "work") / (total(own, "presence") || 1) }))
    .sort((a, b) => b.busy - a.busy);
}

/** Less lateness, and then a shorter makespan. */
export function isAhead(a: Planned, b: Planned): boolean {
  return ((a.lateness ?? 0) - (b.lateness ?? 0) || a.makespan - b.makespan) < 0;
}
