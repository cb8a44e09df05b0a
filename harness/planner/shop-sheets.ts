// A shop with its choices and its plan, as the sheets that the reader takes back.

import { hasRegularTimes, type Instance } from "../../instance-gen/instance.ts";
import { unitInHeader, withoutUnit } from "../../instance-gen/readers/sheet/durations.ts";
import {
  factsOf,
  jobNames,
  ORDER_HEADERS,
  PERSON_HEADERS,
  PLAN_HEADERS,
  SETTING_NAMES,
  SHEETS,
  STATION_HEADERS,
  stationNames,
  USUAL_PLACES,
  WORKBOOK_FORMAT,
  type Workshop,
  withChoices,
} from "../../instance-gen/workshop.ts";
import type { CsvValue } from "../common/csv.ts";
import type { Worksheet } from "../render/workbook.ts";
import type { Answer } from "./answer.ts";
import { isoText } from "./dates.ts";
import { placesTaken, stepsOf } from "./saved-plan.ts";
import { duesOf } from "./week.ts";

/** Workers' times are rounded to six decimals as they are read, and a factor such as 1/0.7 has more. */
const FACTOR_DIGITS = [6, 12];

function exact(value: number): number {
  return Number(value.toPrecision(14));
}

function yesOrEmpty(isSo: boolean | undefined): CsvValue {
  return isSo ? "yes" : null;
}

/** By worker and station, if factors give their very times. `null` where they cannot work. */
function factorsOf(instance: Instance, quantities: number[]): (number | null)[][] | undefined {
  if (!hasRegularTimes(instance)) return undefined;
  const { regular, workers } = instance;
  const factors = workers.map(({ times }) =>
    regular[0].map((_, station) => {
      if (times[0][station] === null) return null;
      const longest = regular.reduce(
        (best, row, job) =>
          row[station] / (quantities[job] || 1) > regular[best][station] / (quantities[best] || 1) ? job : best,
        0,
      );
      const ratio =
        regular[longest][station] === 0 ? 1 : (times[longest][station] as number) / regular[longest][station];
      const gives = (factor: number): boolean =>
        regular.every(
          (row, job) =>
            Math.abs(
              Number(((factor * row[station]) / (quantities[job] || 1)).toFixed(6)) * quantities[job] -
                (times[job][station] as number),
            ) < 1e-9,
        );
      return FACTOR_DIGITS.map((digits) => Number(ratio.toPrecision(digits))).find(
        (factor) => factor > 0 && gives(factor),
      );
    }),
  );
  return factors.flat().includes(undefined) ? undefined : (factors as (number | null)[][]);
}

/** These are also the sheets of the template. `extras` are the choices that only a saved workbook has. */
export function shopSheets(instance: Instance, workshop: Workshop, extras: boolean): Worksheet[] {
  const { unit, settings = {} } = workshop;
  const stations = stationNames(instance);
  // Only the unit of the times may stand in a header.
  const shown = stations.map((name, at) => (unitInHeader(name) ? `${withoutUnit(name).trim()} ${at + 1}` : name));
  const nameOf = (station: string | undefined): CsvValue => shown[stations.indexOf(station ?? "")];
  const orders = jobNames(instance).map((name) => ({ name, ...factsOf(workshop.orders, name) }));
  const [quantities, dues] = [orders.map(({ quantity = 1 }) => quantity), duesOf(instance, workshop)];
  const hasQuantities = orders.some(({ quantity }) => quantity !== undefined);
  const factors = factorsOf(instance, quantities);
  const timesOf = (row: (number | null)[], job: number): CsvValue[] =>
    row.map((time, at) =>
      time === null ? "x" : instance.skips?.[job].includes(at) ? "-" : exact(time / (quantities[job] || 1)),
    );
  const tables = [
    ...(hasRegularTimes(instance) ? [{ name: null, times: instance.regular }] : []),
    ...(factors ? [] : instance.workers),
  ];
  const jobs = orders.flatMap(({ name, quantity, isRush, doneUpTo }, job) => {
    const due = dues[job];
    const facts = [
      ...(hasQuantities ? [quantity] : []),
      typeof due === "object" ? isoText(due) : due,
      yesOrEmpty(isRush),
      nameOf(doneUpTo),
    ];
    return tables.map((table, index) => [
      name,
      ...(factors ? [] : [table.name]),
      ...facts.map((fact) => (index === 0 ? fact : null)),
      ...timesOf(table.times[job], job),
    ]);
  });
  const people = instance.workers.map(({ name }, person) => {
    const { hours, days, isReserve, isAway, staysAt, stoodAt } = factsOf(workshop.people, name);
    const facts = [
      hours?.text,
      days?.text,
      yesOrEmpty(isReserve),
      ...(extras ? [yesOrEmpty(isAway), nameOf(staysAt), nameOf(stoodAt)] : []),
    ];
    return [name, ...facts, ...(factors?.[person].map((factor) => factor ?? "x") ?? [])];
  });
  const ofStations = stations.map((name, at) => {
    const { places = USUAL_PLACES, hasOperator = true } = factsOf(workshop.stations, name);
    return [shown[at], places, hasOperator && hasRegularTimes(instance) ? "yes" : "no"];
  });
  const values = [settings.start?.text, settings.hours?.text, settings.days?.text, settings.tray || null];
  if (extras) values.push(yesOrEmpty(settings.mayPass), yesOrEmpty(settings.keepsPlaces), WORKBOOK_FORMAT);
  const jobHeader = [
    "Job",
    ...(factors ? [] : ["Worker"]),
    ...(hasQuantities ? ["Quantity"] : []),
    ...Object.values(ORDER_HEADERS),
  ];
  const personHeader = [
    "Worker",
    ...Object.values(PERSON_HEADERS).slice(0, extras ? undefined : 3),
    ...(factors ? shown : []),
  ];
  return [
    {
      name: SHEETS.jobs,
      rows: [[...jobHeader, ...shown.map((name) => (unit ? `${name} (${unit})` : name))], ...jobs],
      widerColumns: [ORDER_HEADERS.due],
    },
    {
      name: SHEETS.workers,
      rows: [personHeader, ...people],
      widerColumns: [PERSON_HEADERS.hours, PERSON_HEADERS.days],
    },
    { name: SHEETS.stations, rows: [Object.values(STATION_HEADERS), ...ofStations] },
    {
      name: SHEETS.settings,
      rows: [["Setting", "Value"], ...values.map((value, at) => [Object.values(SETTING_NAMES)[at], value])],
      widerColumns: ["Value"],
    },
  ].map((sheet) => ({ ...sheet, keepsName: true }));
}

/** What lets a workbook be brought back. Its plan is hidden, since the other sheets show it. */
export function savedSheets(answer: Answer): Worksheet[] {
  const { everyone, task, request, plan } = answer;
  const stations = stationNames(everyone);
  const names = everyone.workers.map(({ name }) => name);
  // What flags have said becomes a choice like any other.
  const ofFlags = names.map((name) => {
    const person = request.instance.workers.findIndex((worker) => worker.name === name);
    const isFlagged = task.options.machine !== undefined || task.options.fixed?.[names.indexOf(name)] !== undefined;
    return [
      name,
      {
        isAway: person < 0 || person >= request.workers,
        staysAt: isFlagged ? stations[request.fixed[person] ?? -1] : undefined,
      },
    ];
  });
  const places = task.options.staffing === "separate" ? stations.map((name) => [name, { places: 1 }]) : [];
  const chosen = withChoices(task.workshop, {
    people: Object.fromEntries(ofFlags),
    stations: Object.fromEntries(places),
  });
  const steps = stepsOf(answer, plan).map(({ position, job, station, worker }) => [
    position,
    job,
    station || null,
    worker || null,
  ]);
  return [
    ...shopSheets(everyone, withChoices(chosen, placesTaken(answer, plan)), true),
    { name: SHEETS.plan, rows: [Object.values(PLAN_HEADERS), ...steps], keepsName: true, isHidden: true },
  ];
}
