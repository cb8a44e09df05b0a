// What the planner has chosen in step 3, over what the sheet says. It goes by names, so it outlasts a mended sheet.

import { canOperate } from "../../../instance-gen/instance.ts";
import {
  type Choices,
  factsOf,
  jobNames,
  type Settings,
  USUAL_PLACES,
  type Workshop,
  weekFeatures,
  withChoices,
} from "../../../instance-gen/workshop.ts";
import type { Limit } from "../../../solvers/model/budget.ts";
import { count } from "../../common/words.ts";
import type { Shop } from "./worker/read.ts";

export interface Try {
  shop: Shop;
  choices: Choices;
  budget?: Limit;
  seed?: string;
}

/** The stations of which neither the sheet nor the planner has said whether they have a regular operator. */
export function unconfirmedIn({ shop, choices }: Try): string[] {
  const { stations } = withChoices(shop.workshop, choices);
  // A sheet that names nobody has only their times.
  const isAsked = shop.instance.workers.length > 0 && shop.instance.regular.length > 0;
  return shop.machines.filter((name) => isAsked && factsOf(stations, name).hasOperator === undefined);
}

export function withOperators(stations: string[], hasOperator: boolean): Choices {
  return { stations: Object.fromEntries(stations.map((name) => [name, { hasOperator }])) };
}

/** Nobody is counted on whom the planner has not confirmed. */
export function workshopOf(own: Try): Workshop {
  const workshop = withChoices(withChoices(own.shop.workshop, own.choices), withOperators(unconfirmedIn(own), false));
  const isWeek = weekFeatures(own.shop.instance, workshop).length > 0;
  return { ...withChoices(workshop, { settings: isWeek ? { mayPass: false } : {} }), isTeam: true };
}

/** For comparing. What is empty, off or not given is all the same. */
function plain(value: unknown): string {
  return String((typeof value === "object" && value !== null && "text" in value ? value.text : value) || "");
}

/** The choices that still apply to a sheet that is brought. Where the sheet itself has changed a fact, it wins. */
export function carriedChoices(choices: Choices, before: Shop, after: Shop): Choices {
  const isSameFile = before.fileName === after.fileName;
  const savedIn = ({ workshop }: Shop): string => JSON.stringify(workshop.savedPlan);
  // A saved workbook brings all its choices along.
  if (after.workshop.savedPlan && !(isSameFile && savedIn(before) === savedIn(after))) return {};
  const untouched = <Facts extends object>(own: Facts, old: Partial<Facts>, now: Partial<Facts>): Facts =>
    Object.fromEntries(
      Object.entries(own).filter(
        ([key]) =>
          plain(old[key as keyof Facts]) === plain(now[key as keyof Facts]) &&
          (old[key as keyof Facts] === undefined) === (now[key as keyof Facts] === undefined),
      ),
    ) as Facts;
  const kept = <Key extends "orders" | "people" | "stations">(
    key: Key,
    applies: (name: string, facts: NonNullable<Choices[Key]>[string]) => object | false,
  ): Choices[Key] =>
    Object.fromEntries(
      Object.entries(choices[key] ?? {}).flatMap(([name, facts]) => {
        const own = applies(name, facts as NonNullable<Choices[Key]>[string]);
        return own
          ? [
              [
                name,
                untouched(own, factsOf<object>(before.workshop[key], name), factsOf<object>(after.workshop[key], name)),
              ],
            ]
          : [];
      }),
    );
  const [oldJobs, newJobs] = [before, after].map(
    ({ instance }) => new Map(jobNames(instance).map((name, job) => [name, String(instance.regular[job])])),
  );
  const known = (station: string | undefined): string | undefined =>
    station === "" || after.machines.includes(station as string) ? station : undefined;
  const { start, hours, days, extraPeople, ...others } = untouched(
    choices.settings ?? {},
    before.workshop.settings ?? {},
    after.workshop.settings ?? {},
  );
  return {
    // In another file, an order of that name may be another order.
    orders: kept(
      "orders",
      (name, facts) =>
        newJobs.has(name) &&
        (isSameFile || newJobs.get(name) === oldJobs.get(name)) && { ...facts, doneUpTo: known(facts.doneUpTo) },
    ),
    people: kept("people", (name, facts) => {
      const worker = after.instance.workers.find((one) => one.name === name);
      const isAble =
        worker &&
        (!facts.staysAt || (known(facts.staysAt) && canOperate(worker, after.machines.indexOf(facts.staysAt))));
      return worker !== undefined && { ...facts, staysAt: isAble ? facts.staysAt : undefined };
    }),
    stations: kept("stations", (name, facts) => after.machines.includes(name) && facts),
    settings: {
      ...others,
      ...(hasClock(after) && { start, hours, days }),
      ...(!hasQuantities(after) && { tray: undefined }),
      extraPeople: extraPeople?.filter(known),
    },
  };
}

export function hasClock({ workshop: { unit } }: Shop): boolean {
  return unit !== undefined && unit !== "days";
}

export function hasQuantities({ workshop }: Shop): boolean {
  return Object.values(workshop.orders ?? {}).some(({ quantity }) => quantity !== undefined);
}

type Sentences = Record<string, (name: string, value: string) => string>;

const OF_PEOPLE: Sentences = {
  isAway: (name, value) => `${name} is ${value ? "away" : "in"}`,
  isReserve: (name, value) => `${name} is ${value ? "a" : "no"} reserve`,
  staysAt: (name, value) => (value ? `${name} stays at ${value}` : `${name} may go to any station`),
  hours: (name, value) => `${name} works ${value || "the shop's hours"}`,
  days: (name, value) => `${name} works on ${value || "the shop's days"}`,
};
const OF_ORDERS: Sentences = {
  isRush: (name, value) => `${name} is ${value ? "a" : "no"} rush order`,
  doneUpTo: (name, value) => (value ? `${name} is done up to ${value}` : `${name} is not begun`),
};
const OF_STATIONS: Sentences = {
  hasOperator: (name, value) => `${name} has ${value ? "a" : "no"} regular operator`,
  places: (name, value) => `${name} has ${count(Number(value), "place")}`,
};
const OF_SETTINGS: Record<keyof Settings, Sentences[string]> = {
  start: (_, value) => (value ? `Work begins ${value}` : "The plan has no clock times"),
  hours: (_, value) => `The working hours are ${value || "not given"}`,
  days: (_, value) => `The working days are ${value || "not given"}`,
  tray: (_, value) => (value ? `A tray has ${count(Number(value), "piece")}` : "Lots move whole"),
  mayPass: (_, value) => `Jobs may ${value ? "" : "not "}pass each other`,
  keepsPlaces: (_, value) => (value ? "Everyone stays where they stood" : "People may change station"),
  extraPeople: (_, value) =>
    value ? `There is an extra person for ${value.replaceAll(",", " and for ")}` : "There is no extra person",
};

/** In sentences, how `now` differs from `before`. With none, a plan for the one is a plan for the other. */
export function changesSince(before: Try, now: Try): string[] {
  const [old, current] = [before, now].map(workshopOf);
  const differences = (name: string, was: object, is: object, sentences: Sentences): string[] =>
    Object.entries(sentences).flatMap(([key, sentence]) => {
      const [a, b] = [was, is].map((facts) => plain((facts as Record<string, unknown>)[key]));
      return a === b ? [] : sentence(name, b);
    });
  const ofAll = (key: "people" | "orders" | "stations", sentences: Sentences, usual: object = {}): string[] =>
    [...new Set([old, current].flatMap((one) => Object.keys(one[key] ?? {})))].flatMap((name) => {
      const [was, is] = [old, current].map(
        (one) =>
          withChoices<Choices>({ settings: usual }, { settings: factsOf<object>(one[key], name) }).settings as object,
      );
      return differences(name, was, is, sentences);
    });
  const stands = ({ people = {}, settings }: Workshop): string =>
    settings?.keepsPlaces
      ? Object.entries(people)
          .map(([name, { stoodAt }]) => [name, stoodAt])
          .sort()
          .join()
      : "";
  const isSameSheet = before.shop.fingerprint === now.shop.fingerprint;
  return [
    ...(isSameSheet
      ? []
      : [
          before.shop.fileName === now.shop.fileName
            ? `${now.shop.fileName} has changed`
            : `The shop is now that of ${now.shop.fileName}`,
        ]),
    ...ofAll("people", OF_PEOPLE),
    ...ofAll("orders", OF_ORDERS),
    ...ofAll("stations", OF_STATIONS, { places: USUAL_PLACES, hasOperator: true }),
    ...differences("", old.settings ?? {}, current.settings ?? {}, OF_SETTINGS),
    ...(stands(old) && stands(current) && stands(old) !== stands(current)
      ? ["The stations to keep are those of another plan"]
      : []),
  ];
}
