// What a planner says beyond the times: by their sheet, by flags, or on the page. All of it goes by names, so that it
// still applies when rows are added or moved.

import { type Instance, jobName, machineName, range, sizeOf } from "./instance.ts";
import type { Field } from "./readers/fields.ts";
import { type Unit, withoutUnit } from "./readers/sheet/durations.ts";

/** As it was typed, since its meaning may depend on other facts. It has a place if it is from a sheet. */
export type Typed = Pick<Field, "text"> & Partial<Field>;

export interface OrderFacts {
  quantity?: number;
  due?: Field;
  isRush?: boolean;
  /** The last station that has finished it. Here and below, an empty name is none. */
  doneUpTo?: string;
}

export interface PersonFacts {
  hours?: Typed;
  days?: Typed;
  isReserve?: boolean;
  isAway?: boolean;
  staysAt?: string;
  /** In the last plan. */
  stoodAt?: string;
}

export interface StationFacts {
  places?: number;
  hasOperator?: boolean;
}

export interface Settings {
  start?: Typed;
  hours?: Typed;
  days?: Typed;
  /** Pieces in a tray, and 0 for whole lots. */
  tray?: number;
  mayPass?: boolean;
  keepsPlaces?: boolean;
  /** The stations at which one more person can work, at the standard time. */
  extraPeople?: string[];
}

export interface Choices {
  orders?: Record<string, OrderFacts>;
  people?: Record<string, PersonFacts>;
  stations?: Record<string, StationFacts>;
  settings?: Settings;
}

/** One line of a saved plan. A job without work has no station, and a regular operator no name. */
export interface SavedStep {
  position: number;
  job: string;
  station: string;
  worker: string;
}

export interface Workshop extends Choices {
  /** Of the times, and of the numbers in the column of due dates if that names another. */
  unit?: Unit;
  dueUnit?: Unit;
  decimal?: "point" | "comma";
  /** It lists its stations, so its people are a team, however few. */
  isTeam?: boolean;
  savedPlan?: SavedStep[];
}

export type WithWorkshop = Instance & { workshop?: Workshop };

export const USUAL_PLACES = 2;
/** Of the workbook that holds a shop with its choices and its plan. */
export const WORKBOOK_FORMAT = 1;

/** The fixed words of that workbook. */
export const SHEETS = {
  jobs: "Jobs",
  workers: "Workers",
  stations: "Stations",
  settings: "Settings",
  plan: "Saved plan",
};
export const ORDER_HEADERS = { due: "Due", rush: "Rush", done: "Done up to" };
export const PERSON_HEADERS = {
  hours: "Hours",
  days: "Days",
  isReserve: "Reserve",
  isAway: "Away",
  staysAt: "Stays at",
  stoodAt: "Stood at",
};
export const STATION_HEADERS = { name: "Station", places: "Places", hasOperator: "Regular operator" };
export const PLAN_HEADERS = { position: "No.", job: "Job", station: "Station", worker: "Worker" };
export const SETTING_NAMES = {
  start: "Start",
  hours: "Hours",
  days: "Days",
  tray: "Pieces per tray",
  mayPass: "Jobs may pass",
  keepsPlaces: "Keep everyone where they stood",
  format: "Format of this workbook",
};

export function factsOf<Facts>(all: Record<string, Facts> | undefined, name: string): Partial<Facts> {
  return all && Object.hasOwn(all, name) ? all[name] : {};
}

function laidOver<Facts extends object>(below: Facts | undefined, above: Facts | undefined): Facts {
  return {
    ...below,
    ...Object.fromEntries(Object.entries(above ?? {}).filter(([, value]) => value !== undefined)),
  } as Facts;
}

/** Each fact that `choices` has replaces that of `earlier`. */
export function withChoices<Earlier extends Choices>(earlier: Earlier, choices: Choices): Earlier {
  const merged = (key: "orders" | "people" | "stations"): object => ({
    ...earlier[key],
    ...Object.fromEntries(
      Object.entries<object>(choices[key] ?? {}).map(([name, facts]) => [
        name,
        laidOver(factsOf<object>(earlier[key], name), facts),
      ]),
    ),
  });
  const [orders, people, stations] = (["orders", "people", "stations"] as const).map(merged);
  return { ...earlier, orders, people, stations, settings: laidOver(earlier.settings, choices.settings) };
}

/** A header's unit is no part of a station's name, unless it tells two apart. */
export function stationNames(instance: Instance): string[] {
  const whole = range(sizeOf(instance).machines).map((machine) => machineName(instance, machine));
  const plain = whole.map((name) => withoutUnit(name).trim() || name);
  return new Set(plain).size === plain.length ? plain : whole;
}

export function jobNames(instance: Instance): string[] {
  return range(sizeOf(instance).jobs).map((job) => jobName(instance, job));
}

/** What it says of a week, in words. With none of these, the problem is that of a team. */
export function weekFeatures(instance: Instance, { orders, people, stations, settings = {} }: Workshop): string[] {
  const ofOrders = jobNames(instance).map((name) => factsOf(orders, name));
  const ofPeople = instance.workers.map(({ name }) => factsOf(people, name));
  const ofStations = stationNames(instance).map((name) => factsOf(stations, name));
  const places = ofStations.map((station) => station.places ?? USUAL_PLACES);
  const features = {
    "due dates": ofOrders.some(({ due }) => due),
    "rush orders": ofOrders.some(({ isRush }) => isRush),
    "work that is done": ofOrders.some(({ doneUpTo }) => doneUpTo),
    trays: Boolean(settings.tray),
    "people's own hours": ofPeople.some(({ hours, days }) => hours?.text || days?.text),
    reserves: ofPeople.some(({ isReserve }) => isReserve),
    "the places at each station":
      ofPeople.length > 1 && places.some((count) => count !== places[0] || count > USUAL_PLACES),
    "stations without a regular operator":
      instance.regular.length > 0 && ofStations.some(({ hasOperator }) => hasOperator === false),
  };
  return Object.entries(features).flatMap(([words, isUsed]) => (isUsed ? words : []));
}
