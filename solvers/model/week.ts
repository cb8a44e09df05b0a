// A planner's week: an instance with due dates, trays, people's own hours, and stations that may have nobody else.
// Its times are working time from the start, in whole ticks, so that work ends exactly where someone's hours do.

import { canOperate, type Instance, range } from "../../instance-gen/instance.ts";
import { matched, type Obstacle } from "./matching.ts";
import type { Staffing } from "./staffing.ts";

export interface Order {
  /** Infinite without a due date. */
  due: number;
  isRush: boolean;
  /** The stations before this one have finished it. */
  firstStation: number;
  trays: number;
  /** The share of the lot in each tray but the last, which holds the rest. */
  trayShare: number;
}

/** When someone works. The periods are in order, lie within one cycle, and repeat with it. */
export interface Hours {
  cycle: number;
  periods: [from: number, to: number][];
}

export interface Person {
  isReserve: boolean;
  /** Where they must stand. */
  station?: number;
  /** None if they work whenever the shop does. */
  hours?: Hours;
}

export interface Station {
  places: number;
  /** Whether a regular operator works there when none of the people does. */
  hasOperator: boolean;
}

export interface Week {
  /** Ticks in one unit of the instance's times. */
  perUnit: number;
  orders: Order[];
  people: Person[];
  stations: Station[];
}

export interface WeekProblem {
  /** In the user's unit. */
  instance: Instance;
  week: Week;
}

/** As for a team, but a station may have any number of people, and someone may have no place. */
export interface WeekPlan {
  staffing: Staffing;
  sequence: number[];
  assignments: (number[] | null)[];
}

/** In ticks. The best plan has the least lateness, and then the shortest makespan. */
export interface WeekResult extends WeekPlan {
  lateness: number;
  makespan: number;
}

export function hasWorkAt({ instance, week }: WeekProblem, job: number, station: number): boolean {
  return station >= week.orders[job].firstStation && !instance.skips?.[job].includes(station);
}

/** By person and station. */
export function abilitiesIn({ instance, week }: WeekProblem): boolean[][] {
  return week.people.map((_, person) =>
    week.stations.map((_, station) => canOperate(instance.workers[person], station)),
  );
}

/**
 * By person, their station or −1, with as few reserves and as many others as can be. Or the stations that cannot all be
 * staffed. `order` says who is asked first, and `stationOrder` where they go first.
 */
export function staffingOf(
  { people, stations }: Week,
  able: boolean[][],
  order: number[] = range(people.length),
  stationOrder: number[] = range(stations.length),
): number[] | Obstacle {
  const fixedAt = stations.map((_, station) => people.filter((person) => person.station === station).length);
  const free = order.filter((person) => people[person].station === undefined);
  const found = matched({
    workers: free.filter((person) => !people[person].isReserve),
    reserves: free.filter((person) => people[person].isReserve),
    machines: stationOrder,
    capacity: (station) => stations[station].places - fixedAt[station],
    needs: (station) => Number(!stations[station].hasOperator && fixedAt[station] === 0),
    allows: (person, station) => able[person][station],
  });
  return "tooFew" in found ? found : people.map(({ station }, person) => station ?? found.get(person) ?? -1);
}
