// The staffings that a week allows: all have the same number of reserves, and the same number of others.

import { range } from "../../../instance-gen/instance.ts";
import { NOBODY, type Simulator } from "../../kernel/simulator.ts";
import type { Random } from "../../model/random.ts";
import { abilitiesIn, staffingOf, type Week } from "../../model/week.ts";

const LONGEST_CHAIN = 4;
/** What a try costs, in the kernel's steps. */
const STEPS_PER_PERSON = 10;
const TRIES_FOR_A_MOVE = 20;
/** For each person, in the search for even loads. */
const BALANCING_MOVES = 60;

export class WeekStaffings {
  /** By person, the stations that they may be moved to. */
  readonly choices: number[][];
  private readonly week: Week;
  private readonly able: boolean[][];
  private readonly movable: number[];
  /** How many of the others, and how many reserves, have a place. */
  private readonly placed: number[];
  /** By operator and station, the share of all its work that they would do in a tick. */
  private readonly rates: number[][];

  constructor(private readonly simulator: Simulator) {
    this.week = simulator.problem.week;
    const { people, stations } = this.week;
    this.able = abilitiesIn(simulator.problem);
    this.choices = people.map(({ station }, person) =>
      station === undefined ? range(stations.length).filter((at) => this.able[person][at]) : [],
    );
    this.movable = range(people.length).filter((person) => this.choices[person].length > 0);
    this.placed = this.countsOf(staffingOf(this.week, this.able) as number[]);
    this.rates = range(people.length + 1).map((operator) => {
      const { periods = [[0, 1]], cycle = 1 } = people[operator]?.hours ?? {};
      const presence = periods.reduce((sum, [from, to]) => sum + to - from, 0) / cycle;
      return stations.map(
        (_, station) =>
          presence / simulator.openJobs.reduce((sum, job) => sum + simulator.timeOf(job, operator, station), 1),
      );
    });
  }

  get canChange(): boolean {
    return this.movable.length > 0;
  }

  allows(stationOf: ArrayLike<number>): boolean {
    const { stations } = this.week;
    const counts = new Int32Array(stations.length);
    for (let person = 0; person < stationOf.length; person++) counts[stationOf[person]]++;
    const [others, reserves] = this.countsOf(stationOf);
    return (
      others === this.placed[0] &&
      reserves === this.placed[1] &&
      stations.every(
        ({ places, hasOperator }, station) => counts[station] <= places && (hasOperator || counts[station] > 0),
      )
    );
  }

  /** Someone goes to another station, and may push out another, who goes on or takes the first one's place. */
  neighbour(stationOf: Int32Array, random: Random): Int32Array | undefined {
    for (let tries = 0; tries < TRIES_FOR_A_MOVE; tries++) {
      this.simulator.steps += STEPS_PER_PERSON * stationOf.length;
      const next = stationOf.slice();
      let person = this.movable[random.below(this.movable.length)];
      const origin = next[person];
      for (let length = 1; ; length++) {
        const choices = this.choices[person];
        const returns = length > 1 && (length === LONGEST_CHAIN || random.uniform() < 0.6);
        const station = returns ? origin : choices[random.below(choices.length)];
        if (station === next[person] || (station !== NOBODY && !this.able[person][station])) break;
        const there = this.movable.filter((other) => next[other] === station);
        next[person] = station;
        const ends =
          returns ||
          there.length === 0 ||
          (there.length < this.week.stations[station].places && random.uniform() < 0.5);
        if (ends && this.allows(next)) return next;
        if (ends) break;
        person = there[random.below(there.length)];
      }
    }
    return undefined;
  }

  /** A random staffing, improved until the stations' loads are even. That costs far less than simulating plans. */
  balanced(random: Random): Int32Array {
    const [people, stations] = [this.week.people, this.week.stations].map(({ length }) => range(length));
    random.shuffle(people);
    random.shuffle(stations);
    let stationOf = Int32Array.from(staffingOf(this.week, this.able, people, stations) as number[]) as Int32Array;
    let strain = this.strainOf(stationOf);
    for (let move = 0; move < BALANCING_MOVES * this.movable.length; move++) {
      const next = this.neighbour(stationOf, random) ?? stationOf;
      const nextStrain = this.strainOf(next);
      if (nextStrain <= strain) [stationOf, strain] = [next, nextStrain];
      this.simulator.steps += STEPS_PER_PERSON * people.length;
    }
    return stationOf;
  }

  /** The sum of the fourth powers of the stations' loads, in which the heaviest count most. */
  private strainOf(stationOf: Int32Array): number {
    const rates = this.week.stations.map(() => 0);
    for (const [person, station] of stationOf.entries())
      if (station !== NOBODY) rates[station] += this.rates[person][station];
    return rates.reduce((sum, own, station) => {
      const rate = own || this.rates[stationOf.length][station];
      return sum + 1 / (rate * rate * rate * rate);
    }, 0);
  }

  private countsOf(stationOf: ArrayLike<number>): number[] {
    const counts = [0, 0];
    for (const [person, { isReserve }] of this.week.people.entries())
      if (stationOf[person] !== NOBODY) counts[Number(isReserve)]++;
    return counts;
  }
}
