// From what a planner has said to the week that the solver and the checker take, or to what is in the way.

import { InputError } from "../../instance-gen/input-error.ts";
import { canOperate, hasRegularTimes, type Instance, range } from "../../instance-gen/instance.ts";
import { LIMITS, MAX_TOTAL_TIME } from "../../instance-gen/limits.ts";
import type { Field } from "../../instance-gen/readers/fields.ts";
import {
  factsOf,
  jobNames,
  type PersonFacts,
  stationNames,
  USUAL_PLACES,
  type Workshop,
} from "../../instance-gen/workshop.ts";
import {
  abilitiesIn,
  type Hours,
  type Order,
  type Person,
  staffingOf,
  type Week,
  type WeekProblem,
} from "../../solvers/model/week.ts";
import { count, listed } from "../common/words.ts";
import type { Calendar } from "./calendar.ts";
import { type Due, duesIn, reading } from "./due-dates.ts";
import { periodsText, readingsOfHours, weekdaysIn } from "./hours.ts";

const START_ADVICE = 'Pass --start "2027-01-04 08:00" and --hours, or enter Start and Hours on a sheet Settings.';

function totalWorkOf({ regular, workers }: Instance): number {
  const tables = [regular, ...workers.map(({ times }) => times)].filter(({ length }) => length > 0);
  let total = 0;
  for (const [job, row] of tables[0].entries())
    for (const at of row.keys()) total += tables.reduce((most, table) => Math.max(most, table[job][at] ?? 0), 0);
  return total;
}

export function duesOf(instance: Instance, workshop: Workshop): (Due | undefined)[] {
  const cells = jobNames(instance).map((name) => factsOf(workshop.orders, name).due);
  return cells.some(Boolean) ? duesIn(cells, workshop, totalWorkOf(instance)) : cells.map(() => undefined);
}

/** In seconds of working time. None for someone who works whenever the shop does. */
function hoursOf(name: string, { hours, days }: PersonFacts, calendar: Calendar | undefined): Hours | undefined {
  const typed = hours?.text ? hours : days?.text ? days : undefined;
  if (!typed) return undefined;
  const readings = hours?.text ? reading(hours, `${name}'s hours`, readingsOfHours) : [undefined];
  const weekdays = days?.text ? reading(days, `${name}'s days`, weekdaysIn) : undefined;
  if (!calendar || (weekdays && !calendar.hasDate))
    throw new InputError(
      `${name} has ${weekdays ? "days" : "hours"} of their own, so the plan needs the ${weekdays ? "date" : "time"} at which work begins.`,
      START_ADVICE,
    );
  const [own, other] = readings
    .map((periods) => calendar.hoursOf(periods, weekdays))
    .filter(({ periods }) => periods.length > 0);
  const hasOwnHours = readings.some((periods) => calendar.hoursOf(periods, undefined).periods.length > 0);
  reading(!own && hasOwnHours && days ? days : typed, name, () => {
    if (other)
      throw new InputError(
        `${name}'s hours may be at night or in the afternoon. Write them as 13:00-17:00 is written.`,
      );
    if (own) return;
    const never = hasOwnHours ? "on the shop's days" : `in the shop's hours, ${periodsText(calendar.periods)}`;
    throw new InputError(
      `${name} never works ${never}. Change their ${hasOwnHours ? "days" : "hours"} or the shop's, or mark them as away.`,
    );
  });
  return own.periods[0][1] - own.periods[0][0] === own.cycle ? undefined : own;
}

/** As fine as all sums allow. A second of the clock is a whole number of ticks. */
function ticksPerUnit(instance: Instance, hours: (Hours | undefined)[], calendar: Calendar | undefined): number {
  const secondsPerUnit = calendar?.secondsPerUnit ?? 1;
  const stretch = Math.max(
    1,
    ...hours.map((own) => (own ? own.cycle / own.periods.reduce((sum, [from, to]) => sum + to - from, 0) : 1)),
  );
  const waiting = Math.max(0, ...hours.map((own) => own?.cycle ?? 0));
  const longest = stretch * totalWorkOf(instance) * secondsPerUnit + waiting * stationNames(instance).length + 1;
  const decimals = Math.min(
    LIMITS.decimals,
    Math.floor(Math.log10(MAX_TOTAL_TIME / (longest * jobNames(instance).length))),
  );
  if (decimals < 0) throw new InputError("the times are too large to add up exactly. Use a larger unit.");
  return secondsPerUnit * Number(`1e${decimals}`);
}

function ordersOf(instance: Instance, workshop: Workshop): Omit<Order, "due">[] {
  const { tray = 0 } = workshop.settings ?? {};
  const stations = stationNames(instance);
  const orders = jobNames(instance).map((name) => {
    const { quantity, isRush = false, doneUpTo = "" } = factsOf(workshop.orders, name);
    if (tray && quantity === undefined)
      throw new InputError(
        "trays need to know each order's pieces. Give the jobs a column Quantity, and times for one piece.",
      );
    const trays = tray && quantity ? Math.ceil(quantity / tray) : 1;
    return {
      isRush,
      firstStation: stations.indexOf(doneUpTo) + 1,
      trays,
      trayShare: trays > 1 ? tray / (quantity as number) : 1,
    };
  });
  const steps = orders.reduce((sum, { trays }) => sum + trays, 0) * Math.max(stations.length, instance.workers.length);
  if (!tray || steps <= LIMITS.traySteps) return orders;
  throw new InputError(
    `trays of ${tray} are too many to plan: trays × stations or people is ${count(steps)}, and the limit ${count(LIMITS.traySteps)}. Plan with larger trays.`,
  );
}

function requireStaffing(problem: WeekProblem, away: Instance["workers"]): void {
  const { instance, week } = problem;
  const [names, able] = [stationNames(instance), abilitiesIn(problem)];
  const nameOf = (person: number): string => instance.workers[person].name;
  for (const [station, { places }] of week.stations.entries()) {
    const kept = range(week.people.length).filter((person) => week.people[person].station === station);
    const unable = kept.find((person) => !able[person][station]);
    if (unable !== undefined) throw new InputError(`${nameOf(unable)} cannot operate ${names[station]}.`);
    if (kept.length > places)
      throw new InputError(
        `${listed(kept.map(nameOf))} are to stay at ${names[station]}, which has ${count(places, "place")}. Give it more, or let one of them go elsewhere.`,
      );
  }
  const found = staffingOf(week, able);
  if (Array.isArray(found)) return;
  const { workers, machines } = found;
  const where = listed(machines.map((station) => names[station]));
  const canHelp = (worker: Instance["workers"][number]): boolean =>
    machines.some((station) => canOperate(worker, station));
  const kept = instance.workers.filter(
    (worker, person) => week.people[person].station !== undefined && canHelp(worker),
  );
  const remedies = [
    ...away.filter(canHelp).map(({ name }) => `have ${name} come in`),
    ...kept.map(({ name }) => `let ${name} change station`),
    `give someone${workers.length > 0 ? " else" : ""} a factor for ${machines.length > 1 ? "one of them" : "it"}`,
    ...(hasRegularTimes(instance)
      ? [`say that ${machines.length > 1 ? "one of them" : "it"} has a regular operator`]
      : []),
  ];
  const cause =
    workers.length === 0 ? "nobody who is free can run it" : `only ${listed(workers.map(nameOf))} can run them`;
  throw new InputError(
    `${where} cannot ${machines.length > 1 ? "all " : ""}be staffed: there is no regular operator, and ${cause}. To mend that, ${remedies.join(", or ")}.`,
  );
}

/** `instance` has the people who are in, and `fixed` says where they must stand. */
export function weekOf(
  instance: Instance,
  workshop: Workshop,
  calendar: Calendar | undefined,
  fixed: (number | undefined)[],
  away: Instance["workers"],
): Week {
  const dues = duesOf(instance, workshop);
  if (dues.some((due) => typeof due === "object") && !calendar?.hasDate) {
    const { column } = factsOf(workshop.orders, jobNames(instance)[dues.findIndex(Boolean)]).due as Field;
    throw new InputError(
      "the orders have due dates, so the plan needs the date on which work begins.",
      `${START_ADVICE} To plan without due dates, pass --ignore-columns @${column}.`,
    );
  }
  const facts = instance.workers.map(({ name }) => factsOf(workshop.people, name));
  const hours = facts.map((own, person) => hoursOf(instance.workers[person].name, own, calendar));
  const orders = ordersOf(instance, workshop);
  const perUnit = ticksPerUnit(instance, hours, calendar);
  const perSecond = perUnit / (calendar?.secondsPerUnit ?? 1);
  const inTicks = (due: Due | undefined): number =>
    typeof due === "object"
      ? (calendar as Calendar).workBefore(due) * perSecond
      : Math.round((due ?? Infinity) * perUnit);
  const personOf = (own: Hours | undefined, person: number): Person => ({
    isReserve: facts[person].isReserve ?? false,
    station: fixed[person],
    hours: own && {
      cycle: own.cycle * perSecond,
      periods: own.periods.map(([from, to]) => [from * perSecond, to * perSecond]),
    },
  });
  const stations = stationNames(instance).map((name) => {
    const { places = USUAL_PLACES, hasOperator = true } = factsOf(workshop.stations, name);
    return { places, hasOperator: hasOperator && hasRegularTimes(instance) };
  });
  const week = {
    perUnit,
    orders: orders.map((order, job) => ({ ...order, due: inTicks(dues[job]) })),
    people: hours.map(personOf),
    stations,
  };
  requireStaffing({ instance, week }, away);
  return week;
}
