// One shop with all that its planner has said, as the request that the solvers take. The command line and the page share it.

import { InputError } from "../../instance-gen/input-error.ts";
import { hasRegularTimes, type Instance, range } from "../../instance-gen/instance.ts";
import { requireWithinLimit } from "../../instance-gen/limits.ts";
import type { PersonFacts } from "../../instance-gen/workshop.ts";
import {
  type Choices,
  factsOf,
  type Settings,
  stationNames,
  USUAL_PLACES,
  type Workshop,
  weekFeatures,
  withChoices,
} from "../../instance-gen/workshop.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { abilitiesIn, staffingOf, type Week } from "../../solvers/model/week.ts";
import { listed } from "../common/words.ts";
import { hasStaffing } from "../experiment/plan/solvable.ts";
import { Calendar, startIn } from "./calendar.ts";
import { reading } from "./due-dates.ts";
import { periodsIn, weekdaysIn } from "./hours.ts";
import { type Request, requestFor, type SolveOptions, weekRequestFor, withFixedPlaces } from "./request.ts";
import { weekOf } from "./week.ts";

/** Plain data, so that it can pass to a thread. */
export interface Task {
  instance: Instance;
  /** The sheet's facts, with the planner's choices over them. */
  workshop: Workshop;
  options: SolveOptions & { nonPermutation?: boolean };
  /** A planner's own people are all placed by default, as far as there is room. */
  placesEveryone: boolean;
}

export interface Posed {
  task: Task;
  /** Its instance has the people who are in, and the stations' plain names. */
  request: Request;
  calendar?: Calendar;
  /** With those who are away. */
  everyone: Instance;
  /** What the plan does not do as the planner may expect. */
  doubts: string[];
}

/** A plan that is shorter than this keeps its seconds. */
const LONGEST_IN_SECONDS = 8 * 3600;

export function withTaskChoices(task: Task, choices: Choices): Task {
  return { ...task, workshop: withChoices(task.workshop, choices) };
}

function withExtraPeople(instance: Instance, { extraPeople = [] }: Settings): Instance {
  if (extraPeople.length > 0 && !hasRegularTimes(instance))
    throw new InputError("an extra person works at the standard time, but this shop has none.");
  const [stations, workers] = [stationNames(instance), [...instance.workers]];
  for (const station of extraPeople.filter((name) => stations.includes(name))) {
    const names = range(workers.length + 1).map((index) => `Extra person ${index + 1}`);
    const name = names.find((one) => workers.every((worker) => worker.name !== one)) as string;
    workers.push({
      name,
      times: instance.regular.map((row) => row.map((time, at) => (stations[at] === station ? time : null))),
    });
  }
  requireWithinLimit("workers", workers.length);
  return { ...instance, workers, machineNames: instance.machineNames && stations };
}

function calendarOf(instance: Instance, workshop: Workshop, isWeek: boolean): Calendar | undefined {
  const { start, hours, days } = workshop.settings ?? {};
  if (!start?.text) return undefined;
  reading(start, "the start", startIn);
  if (hours?.text) reading(hours, "the working hours", periodsIn);
  if (days?.text) reading(days, "the working days", weekdaysIn);
  const isShort =
    !isWeek &&
    workshop.unit === "s" &&
    instance.regular.reduce((sum, row) => sum + Math.max(...row), 0) < LONGEST_IN_SECONDS;
  return new Calendar(
    { start: start.text, hours: hours?.text || undefined, days: days?.text || undefined },
    workshop.unit,
    isShort,
  );
}

/**
 * By person, where they stood, if they can stay. Where that leaves a station without anyone, some have to move: those
 * who stood alone are the last, and then those who are fastest there.
 */
function keptPlaces(instance: Instance, workshop: Workshop, week: Week): (number | undefined)[] {
  const [stations, able] = [stationNames(instance), abilitiesIn({ instance, week })];
  const stoodAt = instance.workers.map(({ name }) => stations.indexOf(factsOf(workshop.people, name).stoodAt ?? ""));
  const people = week.people.map((person) => ({ ...person }));
  const colleagues = (person: number): number => stoodAt.filter((station) => station === stoodAt[person]).length;
  const workOf = (person: number): number =>
    instance.workers[person].times.reduce((sum, row) => sum + (row[stoodAt[person]] ?? 0), 0);
  const candidates = range(people.length).filter(
    (person) => able[person][stoodAt[person]] && people[person].station === undefined,
  );
  // A reserve keeps their station only if they are still needed.
  const reservesIn = (found: number[]): number =>
    people.filter(({ isReserve }, person) => isReserve && found[person] >= 0).length;
  const rank = (person: number): number => (people[person].isReserve ? Infinity : colleagues(person));
  for (const person of candidates.sort((a, b) => rank(a) - rank(b) || workOf(a) - workOf(b))) {
    const before = staffingOf({ ...week, people }, able) as number[];
    if (people.filter(({ station }) => station === stoodAt[person]).length >= week.stations[stoodAt[person]].places)
      continue;
    people[person].station = stoodAt[person];
    const found = staffingOf({ ...week, people }, able);
    if (!Array.isArray(found) || (people[person].isReserve && reservesIn(found) > reservesIn(before)))
      people[person].station = undefined;
  }
  return people.map(({ station }) => station);
}

export function posed(task: Task): Posed {
  const { options, placesEveryone } = task;
  const { settings = {}, isTeam } = task.workshop;
  const everyone = withExtraPeople(task.instance, settings);
  const stations = stationNames(everyone);
  const factsFor = ({ name }: Instance["workers"][number]): PersonFacts => factsOf(task.workshop.people, name);
  const present = everyone.workers.filter((worker) => !factsFor(worker).isAway);
  const away = everyone.workers.filter((worker) => factsFor(worker).isAway);
  const instance = { ...everyone, workers: present };
  const separate =
    options.staffing === "separate" ? Object.fromEntries(stations.map((name) => [name, { places: 1 }])) : {};
  const workshop = withChoices(task.workshop, { stations: separate });
  const nonPermutation = options.nonPermutation ?? settings.mayPass;

  const solver = BUILT_IN.get(options.solver ?? "hybrid");
  const features = weekFeatures(instance, workshop);
  const places = stations.map((name) => factsOf(workshop.stations, name).places);
  const hasChoices =
    isTeam || places.some(Boolean) || settings.keepsPlaces || everyone.workers.length > task.instance.workers.length;
  const takesAll =
    placesEveryone &&
    (hasChoices || present.length > 2) &&
    solver?.teams &&
    !options.staffing &&
    options.machine === undefined;
  const workers = options.workers ?? (takesAll ? "all" : undefined);
  const isAlone = places.every((count = USUAL_PLACES) => count === 1);
  const staffing =
    options.staffing ??
    (solver?.teams && hasChoices && options.machine === undefined ? (isAlone ? "separate" : "any") : undefined);
  const team = { ...instance, workers: present.slice(0, typeof workers === "number" ? workers : undefined) };

  let fixed = present.map((worker) => {
    const chosen = stations.indexOf(factsFor(worker).staysAt ?? "");
    return options.fixed?.[everyone.workers.indexOf(worker)] ?? (chosen < 0 ? undefined : chosen);
  });
  const wantsAll = workers === "all" || (workers === undefined && staffing !== undefined && staffing !== "shared");
  const fits = (): boolean =>
    hasStaffing({
      instance: withFixedPlaces({ instance, fixed }),
      workers: present.length,
      staffingRule: staffing === "separate" ? "separate" : "any",
    });
  const isWeek = solver?.weeks && (features.length > 0 || (placesEveryone && wantsAll && !fits()));
  if (isWeek && (nonPermutation || staffing === "shared")) {
    const cause = features.length > 0 ? listed(features) : "more people than places";
    if (nonPermutation)
      throw new InputError(
        `a plan with ${cause} keeps one order at all stations, so jobs cannot pass each other.`,
        "Leave out --non-permutation.",
      );
    throw new InputError(
      `a plan with ${cause} lets people stand at any station.`,
      "Leave out --staffing shared. --machine puts everyone at one.",
    );
  }
  const calendar = calendarOf(instance, workshop, Boolean(isWeek));
  const weekWith = (): Week =>
    weekOf(
      team,
      workshop,
      calendar,
      fixed.map((station) => station ?? options.machine),
      away,
    );
  if (settings.keepsPlaces && solver?.weeks && staffing !== "shared") {
    if (everyone.workers.every((worker) => factsFor(worker).stoodAt === undefined))
      throw new InputError(
        "to keep everyone where they stood, there must be an earlier plan.",
        "Solve a workbook that was saved with one.",
      );
    fixed = keptPlaces(team, workshop, weekWith());
  }
  const doubts = [
    ...(solver && !solver.weeks && features.length > 0
      ? [`${options.solver} knows only the makespan, so it leaves out ${listed(features)}. hybrid plans with them.`]
      : []),
    ...(isWeek && calendar && !settings.hours?.text
      ? ["no working hours are given, so this plan works around the clock."]
      : []),
    ...(!calendar && (settings.hours?.text || settings.days?.text)
      ? ["without a start, the working hours and days do not count."]
      : []),
  ];
  // Those who are kept may leave no room for another.
  const needsWeek = isWeek || (solver?.weeks && settings.keepsPlaces && !nonPermutation && !fits());
  const named = Object.fromEntries(
    fixed.flatMap((station, person) => (station === undefined ? [] : [[person, station]])),
  );
  if (needsWeek && Number(workers) > present.length)
    throw new InputError(`only ${present.length} workers are in, and not ${workers}.`, "Lower --workers.");
  const request = needsWeek
    ? weekRequestFor(instance, team.workers.length, weekWith(), options)
    : requestFor(instance, {
        ...options,
        workers,
        staffing,
        nonPermutation,
        fixed: placesEveryone ? named : options.fixed,
      });
  return { task, request, calendar, everyone, doubts };
}
