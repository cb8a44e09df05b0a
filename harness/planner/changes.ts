// Which one change to a week helps most. Each is tried with the opening of the very search that would plan it, so
// whoever makes the change gets at least the plan that was promised.

import { InputError } from "../../instance-gen/input-error.ts";
import { hasRegularTimes } from "../../instance-gen/instance.ts";
import { type Choices, factsOf, jobNames, stationNames } from "../../instance-gen/workshop.ts";
import type { Week } from "../../solvers/model/week.ts";
import { isAhead, loadsOf, planOf, stationsByLoad } from "./plan.ts";
import type { Planned, Request, Solve } from "./request.ts";
import { type Posed, posed, withTaskChoices } from "./task.ts";

const TRAY_SIZES = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000];
/** A lot of the usual size then moves in about so many trays. */
const TRAYS_PER_LOT = 4;
const STATIONS_TRIED = 2;

export interface Change {
  what: { tray: number } | { station: string; places: number; extra: number };
  choices: Choices;
}

export interface TriedChange extends Change {
  /** Its trial's plan, if that beats the one that we have. */
  promise?: Planned;
}

/** The cheapest first. */
function changesTo({ task, request }: Posed, { stations, people }: Week, chosen: Planned): Change[] {
  const { workshop, options } = task;
  const { instance } = request;
  const { tray, extraPeople = [] } = workshop.settings ?? {};
  const quantities = jobNames(instance).map((name) => factsOf(workshop.orders, name).quantity ?? 0);
  const largest = Math.min(
    quantities.toSorted((a, b) => a - b)[quantities.length >> 1] / TRAYS_PER_LOT,
    (tray || Infinity) / 2,
  );
  const smaller = stations.length > 1 ? TRAY_SIZES.findLast((size) => size <= largest) : undefined;
  const ofTrays = smaller ? [{ what: { tray: smaller }, choices: { settings: { tray: smaller } } }] : [];
  // These flags would overrule a change of the people or the places.
  if (options.staffing === "separate" || options.machine !== undefined || typeof options.workers === "number")
    return ofTrays;

  const plan = planOf(request, chosen);
  const busiest = stationsByLoad(loadsOf(request, plan))
    .slice(0, STATIONS_TRIED)
    .map(({ station }) => station);
  const changeAt = (index: number, extra: number): Change => {
    const station = stationNames(instance)[index];
    const places = Math.max(stations[index].places, plan.staffing[index].length + Math.max(1, extra));
    const settings = { extraPeople: [...extraPeople, ...Array(extra).fill(station)] };
    return { what: { station, places, extra }, choices: { stations: { [station]: { places } }, settings } };
  };
  const isFull = plan.staffing[busiest[0]].length >= stations[busiest[0]].places;
  return [
    ...ofTrays,
    ...(isFull && people.length > stations[busiest[0]].places ? [changeAt(busiest[0], 0)] : []),
    // Whoever comes takes the regular operator's place, so that one has to be added as well.
    ...(hasRegularTimes(instance)
      ? busiest.map((index) => changeAt(index, plan.staffing[index].length === 0 ? 2 : 1))
      : []),
  ];
}

/** Nothing if no change beats the same trial of the week as it is. The trials share `timeMs`, if the clock counts. */
export async function bestChange(
  own: Posed,
  chosen: Planned,
  solve: Solve,
  timeMs: number,
): Promise<TriedChange | undefined> {
  const endsAt = performance.now() + timeMs;
  const trialOf = async ({ ofWeek, ...request }: Request): Promise<Planned | undefined> => {
    const leftMs = endsAt - performance.now();
    if (!ofWeek || leftMs <= 0) return undefined;
    const found = await solve({
      ...request,
      budget: timeMs === Infinity ? request.budget : { timeMs: leftMs },
      ofWeek: { ...ofWeek, isTrial: true },
    });
    return found.stop === "budget" ? undefined : found;
  };
  let best: { change: Change; found: Planned } | undefined;
  for (const change of own.request.ofWeek && chosen.makespan > 0
    ? changesTo(own, own.request.ofWeek.week, chosen)
    : []) {
    let request: Request;
    try {
      ({ request } = posed(withTaskChoices(own.task, change.choices)));
    } catch (error) {
      // It passes a limit.
      if (error instanceof InputError) continue;
      throw error;
    }
    const found = await trialOf(request);
    if (found && (!best || isAhead(found, best.found))) best = { change, found };
  }
  if (!best || isAhead(best.found, chosen)) return best && { ...best.change, promise: best.found };
  const unchanged = chosen.status === "optimal" ? chosen : await trialOf(own.request);
  return unchanged && isAhead(best.found, unchanged) ? best.change : undefined;
}
