// Simulated annealing on a week. It moves or exchanges jobs, moves people, and changes who takes a job.

import { range } from "../../../instance-gen/instance.ts";
import type { Budget } from "../../model/budget.ts";
import type { Random } from "../../model/random.ts";
import { copyOf, type Draft, FIRST_LANE, LATE_JOBS, LATENESS, MAKESPAN, NOBODY, type Simulator } from "./simulator.ts";
import type { WeekStaffings } from "./staffings.ts";

export const TUNE = {
  weight: 0.1,
  beta: 0.3,
  gamma: 0.5,
  staffing: 0.08,
  takers: 0.3,
  hot: 1,
  cold: 0.03,
  near: 0.5,
  reach: 8,
  starts: 6,
  startShare: 0.35,
  rehot: 0.6,
  takersFrom: 0.4,
  swap: 0.5,
  balanced: 1,
  effort: 300,
};
const STEPS_BETWEEN_LOOKS = 50_000;

export interface Scored extends Draft {
  lateness: number;
  makespan: number;
}

export function isBetter(a: Pick<Scored, "lateness" | "makespan">, b: Scored): boolean {
  return a.lateness < b.lateness || (a.lateness === b.lateness && a.makespan < b.makespan);
}

export interface Cooling {
  /** The temperature at the start and at the end, as multiples of the usual one. */
  from: number;
  to: number;
  /** The share of the budget after which it also changes who takes a job. */
  takersFrom: number;
}

export class Annealing {
  best: Scored;
  moves = 0;
  private readonly draft: Draft;
  /** Where the rows of the plan under trial begin, and the last row of the current one. */
  private readonly trial: number;
  private readonly last: number;
  private readonly rushJobs: number;
  private readonly meanTime: number;
  private cost = 0;

  constructor(
    private readonly simulator: Simulator,
    private readonly staffings: WeekStaffings,
    start: Draft,
    private readonly random: Random,
  ) {
    const { states, stations, problem, laneStart, operatorOf } = simulator;
    this.draft = copyOf(start);
    this.trial = states.length / 2;
    this.last = simulator.run(start);
    this.best = { ...copyOf(start), lateness: states[this.last + LATENESS], makespan: states[this.last + MAKESPAN] };
    this.cost = this.costAt(this.last);
    this.rushJobs = start.sequence.filter((job) => problem.week.orders[job].isRush).length;
    const timeAt = (station: number): number =>
      start.sequence.reduce((sum, job) => sum + simulator.timeOf(job, operatorOf[laneStart[station]], station), 0) /
      (laneStart[station + 1] - laneStart[station]);
    this.meanTime =
      range(stations).reduce((sum, station) => sum + timeAt(station), 0) / (stations * start.sequence.length);
  }

  /** Goes on for a moment, at the temperature that the budget's progress calls for. */
  advance(budget: Budget, { from, to, takersFrom }: Cooling): void {
    const { simulator, random } = this;
    const { progress } = budget;
    const lateJobs = simulator.states[this.last + LATE_JOBS];
    const temperature =
      from *
      (to / from) ** progress *
      this.meanTime *
      (TUNE.weight + lateJobs) ** TUNE.gamma *
      (lateJobs === 0 ? TUNE.weight ** (1 - TUNE.gamma) : 1);
    const staffingShare = this.staffings.canChange ? TUNE.staffing : 0;
    const takersShare =
      progress >= takersFrom && simulator.laneStart[simulator.stations] > simulator.stations ? TUNE.takers : 0;
    const steps = Math.min(STEPS_BETWEEN_LOOKS, budget.grant());
    do {
      const limit = this.cost - temperature * Math.log(1 - random.uniform());
      const kind = random.uniform();
      if (kind < staffingShare) this.movePeople(limit);
      else if (kind < staffingShare + takersShare) this.changeTaker(limit);
      else this.moveJob(limit);
      this.moves++;
      simulator.steps += 20;
    } while (simulator.steps < steps);
    budget.spend(simulator.steps);
    simulator.steps = 0;
  }

  private costAt(row: number): number {
    const { states } = this.simulator;
    return states[row + LATENESS] + TUNE.weight * states[row + MAKESPAN];
  }

  private moveJob(limit: number): void {
    const { random, rushJobs } = this;
    const { sequence } = this.draft;
    const from = random.below(sequence.length);
    let [least, end] = from < rushJobs ? [0, rushJobs] : [rushJobs, sequence.length];
    if (random.uniform() < TUNE.near)
      [least, end] = [Math.max(least, from - TUNE.reach), Math.min(end, from + TUNE.reach + 1)];
    const to = least + random.below(end - least);
    if (to === from) return;
    const isExchange = random.uniform() < TUNE.swap;
    const move = (a: number, b: number): void => {
      const job = sequence[a];
      if (isExchange) sequence[a] = sequence[b];
      else if (a < b) sequence.copyWithin(a, a + 1, b + 1);
      else sequence.copyWithin(b + 1, b, a);
      sequence[b] = job;
    };
    move(from, to);
    if (!this.accepts(Math.min(from, to), Math.max(from, to), limit)) move(to, from);
  }

  private changeTaker(limit: number): void {
    const { laneStart, operatorOf, stations } = this.simulator;
    const { sequence, takers } = this.draft;
    const [position, station] = [this.random.below(sequence.length), this.random.below(stations)];
    const lanes = laneStart[station + 1] - laneStart[station];
    if (lanes < 2) return;
    const cell = sequence[position] * stations + station;
    const before = takers[cell];
    takers[cell] = before === NOBODY ? operatorOf[laneStart[station] + this.random.below(lanes)] : NOBODY;
    // A choice that changes nothing would only hinder later moves of the job.
    if (!this.accepts(position, position, limit, before === NOBODY)) takers[cell] = before;
  }

  private movePeople(limit: number): void {
    const { draft, simulator } = this;
    const before = draft.stationOf;
    draft.stationOf = this.staffings.neighbour(before, this.random) ?? before;
    simulator.steps += 10 * before.length;
    if (draft.stationOf === before) return;
    simulator.staff(draft.stationOf);
    if (this.accepts(0, draft.sequence.length, limit)) return;
    draft.stationOf = before;
    simulator.staff(before);
  }

  /** Simulates the changed draft from position `first` on. After position `last`, it is the current plan again. */
  private accepts(first: number, last: number, limit: number, needsEffect: boolean = false): boolean {
    const { simulator, trial } = this;
    const { states, width } = simulator;
    const { sequence, takers } = this.draft;
    const lanes = simulator.laneStart[simulator.stations];
    for (let at = first, from = first * width; at < sequence.length; at++) {
      const current = (at + 1) * width;
      const to = trial + current;
      simulator.add(sequence[at], takers, from, to);
      from = to;
      if (this.costAt(to) > limit) return false;
      if (at < last || at === sequence.length - 1) continue;
      // The remaining jobs are the same. They end later by about as much as the lanes are behind the current plan.
      let least = Infinity;
      let sum = 0;
      for (let lane = FIRST_LANE; lane < FIRST_LANE + lanes; lane++) {
        const delay = states[to + lane] - states[current + lane];
        if (delay < least) least = delay;
        sum += delay;
      }
      simulator.steps += lanes >> 2;
      if (needsEffect && at === last && least === 0 && sum === 0) return false;
      const delay = least + TUNE.beta * (sum / lanes - least);
      const weight = states[this.last + LATE_JOBS] - states[current + LATE_JOBS] + TUNE.weight;
      if (this.cost + states[to + LATENESS] - states[current + LATENESS] + weight * delay > limit) return false;
    }
    states.copyWithin((first + 1) * width, trial + (first + 1) * width, trial + this.last + width);
    this.cost = this.costAt(this.last);
    const [lateness, makespan] = [states[this.last + LATENESS], states[this.last + MAKESPAN]];
    if (isBetter({ lateness, makespan }, this.best)) this.best = { ...copyOf(this.draft), lateness, makespan };
    return true;
  }
}
