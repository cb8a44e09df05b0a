// Recomputes a week's plan. Like the checker, it shares no code with the solvers.

import { hasRegularTimes, machineName } from "../instance-gen/instance.ts";
import type { Hours, WeekPlan, WeekProblem } from "../solvers/model/week.ts";
import { faultOfOrder, isIndex, type Operation } from "./checker.ts";

/** In the instance's unit. */
export interface WeekFigures {
  makespan: number;
  lateness: number;
  /** In the order of the sheet. */
  late: number[];
  /** By job. */
  ends: number[];
  operations: Operation[];
}

export type WeekVerdict = ({ valid: true } & WeekFigures) | { valid: false; reason: string };

/** The stations that a chain of moves can reach, in which each person takes the next one's place. */
function chainFrom(first: number[], next: (one: number) => number[]): Set<number> {
  const reached = new Set(first);
  for (const one of reached) for (const other of next(one)) reached.add(other);
  return reached;
}

/** A staffing uses the fewest reserves and places the most others if no chain of moves improves it (Berge, 1957). */
function faultOfNumbers({ instance, week: { people, stations } }: WeekProblem, staffing: number[][]): string | null {
  const [everyone, all] = [[...people.keys()], [...stations.keys()]];
  const nameOf = (person: number): string => instance.workers[person].name;
  const stationsFor = (person: number): number[] =>
    people[person].station === undefined
      ? all.filter((at) => instance.workers[person].times.every((row) => row[at] !== null))
      : [];
  const choices = everyone.map(stationsFor);
  const placeOf = everyone.map((person) => staffing.findIndex((staff) => staff.includes(person)));
  const onward = (station: number): number[] => staffing[station].flatMap((person) => choices[person]);
  const isNeeded = (person: number): boolean =>
    !stations[placeOf[person]]?.hasOperator && staffing[placeOf[person]]?.length === 1;

  const spare = everyone.filter((person) => (placeOf[person] < 0 ? !people[person].isReserve : !isNeeded(person)));
  const coverable = chainFrom(
    spare.flatMap((person) => choices[person]),
    onward,
  );
  const needless = everyone.find(
    (person) =>
      people[person].isReserve &&
      people[person].station === undefined &&
      placeOf[person] >= 0 &&
      (!isNeeded(person) || coverable.has(placeOf[person])),
  );
  if (needless !== undefined) return `the reserve ${nameOf(needless)} is not needed`;
  const hasRoom = (station: number): boolean => staffing[station].length < stations[station].places;
  const left = everyone.find(
    (person) =>
      placeOf[person] < 0 && !people[person].isReserve && [...chainFrom(choices[person], onward)].some(hasRoom),
  );
  return left === undefined ? null : `${nameOf(left)} has no place, though there is room`;
}

function faultOfPlan(problem: WeekProblem, { staffing, sequence, assignments }: Partial<WeekPlan>): string | null {
  const { instance, week } = problem;
  const { orders, people, stations } = week;
  if (!Array.isArray(staffing) || staffing.length !== stations.length || !Array.from(staffing).every(Array.isArray))
    return `the staffing must be ${stations.length} lists of workers, one for each station`;
  const placed = new Set<number>();
  for (const [station, staff] of (staffing as unknown[][]).entries()) {
    const where = machineName(instance, station);
    if (staff.length > stations[station].places)
      return `${where} has ${staff.length} people, but places for ${stations[station].places}`;
    if (staff.length === 0 && !(stations[station].hasOperator && hasRegularTimes(instance)))
      return `nobody stands at ${where}, which has no regular operator`;
    for (const person of staff) {
      if (!isIndex(person, people.length))
        return `the staffing holds ${JSON.stringify(person)}, but workers go from 0 to ${people.length - 1}`;
      const { name, times } = instance.workers[person];
      if (placed.has(person)) return `${name} is placed twice`;
      if (times.some((row) => row[station] === null)) return `${name} cannot operate ${where}`;
      placed.add(person);
    }
    const takers = assignments?.[station] ?? null;
    const isTaken = (job: number): boolean => staff.includes(takers?.[job]) || !hasWork(problem, job, station);
    if (
      takers === null
        ? staff.length > 1
        : !(Array.isArray(takers) && takers.length === orders.length && orders.every((_, job) => isTaken(job)))
    )
      return `assignment ${station} must give each of the ${orders.length} jobs one of that station's workers, ${JSON.stringify(staff)}`;
  }
  const moved = people.findIndex(({ station }, person) => station !== undefined && !staffing[station].includes(person));
  if (moved >= 0)
    return `${instance.workers[moved].name} must stand at ${machineName(instance, people[moved].station as number)}`;
  const ofOrder = faultOfOrder(sequence, "the sequence", orders.length);
  if (ofOrder) return ofOrder;
  const open = (sequence as number[]).filter((job) => stations.some((_, station) => hasWork(problem, job, station)));
  const delayed = open.find((job, at) => at > 0 && orders[job].isRush && !orders[open[at - 1]].isRush);
  return delayed === undefined
    ? faultOfNumbers(problem, staffing as number[][])
    : `job ${delayed} is a rush order, but follows one that is not`;
}

function hasWork({ instance, week }: WeekProblem, job: number, station: number): boolean {
  return station >= week.orders[job].firstStation && !instance.skips?.[job].includes(station);
}

/** From the first moment within these hours, through period after period. */
function worked(hours: Hours | undefined, earliest: number, time: number): [start: number, end: number] {
  if (!hours || time === 0) return [earliest, earliest + time];
  let [start, left] = [Infinity, time];
  for (let origin = earliest - (earliest % hours.cycle); ; origin += hours.cycle) {
    for (const [from, to] of hours.periods) {
      const begin = Math.max(earliest, origin + from);
      if (begin >= origin + to) continue;
      start = Math.min(start, begin);
      if (begin + left <= origin + to) return [start, begin + left];
      left -= origin + to - begin;
    }
  }
}

function simulate(problem: WeekProblem, { staffing, sequence, assignments }: WeekPlan): WeekFigures {
  const { instance, week } = problem;
  const inUnit = (ticks: number): number => Number((ticks / week.perUnit).toPrecision(13));
  const freeAt = new Map<string, number>();
  const ends = week.orders.map(() => 0);
  const operations: Operation[] = [];
  for (const job of sequence) {
    const { trays, trayShare } = week.orders[job];
    const trayReadyAt: number[] = Array(trays).fill(0);
    for (const machine of week.stations.keys()) {
      if (!hasWork(problem, job, machine)) continue;
      const worker = assignments?.[machine]?.[job] ?? staffing[machine][0] ?? null;
      const lot = Math.round(
        Number((worker === null ? instance.regular : instance.workers[worker].times)[job][machine]) * week.perUnit,
      );
      const [fullTray, hours] = [Math.round(lot * trayShare), worker === null ? undefined : week.people[worker].hours];
      let [first, free] = [Infinity, freeAt.get(`${machine}/${worker}`) ?? 0];
      for (let tray = 0; tray < trays; tray++) {
        const time = tray < trays - 1 ? fullTray : Math.max(0, lot - tray * fullTray);
        const [start, end] = worked(hours, Math.max(free, trayReadyAt[tray]), time);
        first = Math.min(first, start);
        ends[job] = trayReadyAt[tray] = free = end;
      }
      freeAt.set(`${machine}/${worker}`, free);
      operations.push({ job, machine, worker, start: inUnit(first), end: inUnit(free) });
    }
  }
  const delays = ends.map((end, job) => Math.max(0, end - week.orders[job].due));
  return {
    makespan: inUnit(ends.reduce((a, b) => Math.max(a, b))),
    lateness: inUnit(delays.reduce((a, b) => a + b)),
    late: [...delays.keys()].filter((job) => delays[job] > 0),
    ends: ends.map(inUnit),
    operations,
  };
}

/** Recomputes a plan from anywhere, or says what is wrong with it. Stated figures must match, but for rounding. */
export function checkWeek(problem: WeekProblem, solution: unknown): WeekVerdict {
  if (typeof solution !== "object" || solution === null)
    return { valid: false, reason: "the solution is not an object" };
  const reason = faultOfPlan(problem, solution);
  if (reason !== null) return { valid: false, reason };
  const [stated, figures] = [solution as Partial<WeekFigures>, simulate(problem, solution as WeekPlan)];
  const differs = (key: "makespan" | "lateness" | "late"): boolean =>
    key === "late"
      ? !Array.isArray(stated.late) || String(stated.late.toSorted((a, b) => a - b)) !== String(figures.late)
      : !(typeof stated[key] === "number" && Math.abs(stated[key] - figures[key]) <= 1e-9 * figures[key] + 1e-9);
  const wrong = (["makespan", "lateness", "late"] as const).find((key) => stated[key] !== undefined && differs(key));
  if (!wrong) return { valid: true, ...figures };
  return {
    valid: false,
    reason: `it states ${JSON.stringify(stated[wrong])} for "${wrong}", but the plan gives ${JSON.stringify(figures[wrong])}`,
  };
}
