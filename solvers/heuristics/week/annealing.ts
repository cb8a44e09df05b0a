// Simulated annealing on a week. It moves jobs and people, and changes who takes a job.

import { cumsum } from "d3-array";
import { range } from "../../../instance-gen/instance.ts";
import { State } from "../../kernel/layout.ts";
import { type Draft, isBetter, NOBODY, type Scored, type Simulator } from "../../kernel/simulator.ts";
import type { Budget } from "../../model/budget.ts";
import type { Random } from "../../model/random.ts";
import type { WeekStaffings } from "./staffings.ts";

/** The search weighs the makespan so much against the lateness. Its best plan goes by the lateness first. */
const MAKESPAN_WEIGHT = 0.1;
/** The fourth roots of the temperature at the start and at the end, in multiples of the usual one. */
const ROOTS = { hot: 0.84, cold: 0.376 };
/** Of all moves, and for `near` of those of a job. */
export const MOVE_SHARES = { people: 0.05, takers: 0.3, near: 0.7 };
/** In positions. */
const NEAR = 8;
const STEPS_BETWEEN_LOOKS = 50_000;
/** What drawing a move costs, in the kernel's steps. */
const STEPS_PER_MOVE = 30;
const QUANTILES = 1024;
/** The expected values of so many exponential draws, in order. Unlike `Math.log`, they are the same on every engine. */
const EXPONENTIAL = cumsum(range(QUANTILES), (index) => 1 / (QUANTILES - index));

/** It works on the simulator's current plan. */
export class Annealing {
  best: Scored;
  moves = 0;
  private readonly jobs: number;
  private readonly rushJobs: number;
  private readonly meanTime: number;

  constructor(
    private readonly simulator: Simulator,
    private readonly staffings: WeekStaffings,
    start: Draft,
    private readonly random: Random,
  ) {
    const { stations, problem, laneStart, operatorOf } = simulator;
    simulator.run(start);
    this.best = simulator.snapshot();
    this.jobs = start.sequence.length;
    this.rushJobs = start.sequence.filter((job) => problem.week.orders[job].isRush).length;
    const timeAt = (station: number): number =>
      start.sequence.reduce((sum, job) => sum + simulator.timeOf(job, operatorOf[laneStart[station]], station), 0) /
      (laneStart[station + 1] - laneStart[station]);
    this.meanTime = range(stations).reduce((sum, station) => sum + timeAt(station), 0) / (stations * this.jobs);
  }

  /** Goes on for a moment, at the temperature that the budget's progress calls for. */
  advance(budget: Budget): void {
    const { simulator, random } = this;
    const { states, stations, laneStart } = simulator;
    const last = this.jobs * simulator.width;
    // A delay costs more the more jobs are late. With none, only the makespan counts.
    const usual = this.meanTime * (Math.sqrt(states[last + State.LateJobs]) + MAKESPAN_WEIGHT);
    // A quartic falls about like an exponential.
    const root = ROOTS.hot + (ROOTS.cold - ROOTS.hot) * budget.progress;
    const temperature = root * root * root * root * usual;
    const staffingShare = this.staffings.canChange ? MOVE_SHARES.people : 0;
    const takersShare = laneStart[stations] > stations ? MOVE_SHARES.takers : 0;
    const granted = Math.min(STEPS_BETWEEN_LOOKS, budget.grant());
    let steps = 0;
    do {
      const limit =
        states[last + State.Lateness] +
        MAKESPAN_WEIGHT * states[last + State.Makespan] +
        temperature * EXPONENTIAL[random.below(QUANTILES)];
      const kind = random.uniform();
      if (kind < staffingShare) this.movePeople(limit);
      else if (kind < staffingShare + takersShare) this.changeTaker(limit);
      else this.moveJob(limit);
      this.moves++;
      steps += STEPS_PER_MOVE + simulator.takeSteps();
    } while (steps < granted);
    budget.spend(steps);
  }

  private moveJob(limit: number): void {
    const { random, rushJobs } = this;
    const from = random.below(this.jobs);
    const reach = random.uniform() < MOVE_SHARES.near ? NEAR : this.jobs;
    const least = Math.max(from < rushJobs ? 0 : rushJobs, from - reach);
    const end = Math.min(from < rushJobs ? rushJobs : this.jobs, from + reach + 1);
    const to = least + random.below(end - least);
    if (to === from) return;
    this.move(from, to);
    if (!this.accepts(Math.min(from, to), Math.max(from, to), limit, false)) this.move(to, from);
  }

  private move(from: number, to: number): void {
    const { sequence } = this.simulator.draft;
    const job = sequence[from];
    const step = Math.sign(to - from);
    for (let at = from; at !== to; at += step) sequence[at] = sequence[at + step];
    sequence[to] = job;
  }

  private changeTaker(limit: number): void {
    const { laneStart, operatorOf, stations, draft } = this.simulator;
    const position = this.random.below(this.jobs);
    const station = this.random.below(stations);
    const lanes = laneStart[station + 1] - laneStart[station];
    if (lanes < 2) return;
    const cell = draft.sequence[position] * stations + station;
    const before = draft.takers[cell];
    draft.takers[cell] = before === NOBODY ? operatorOf[laneStart[station] + this.random.below(lanes)] : NOBODY;
    // A choice that changes nothing would only hinder later moves of the job.
    if (!this.accepts(position, position, limit, before === NOBODY)) draft.takers[cell] = before;
  }

  private movePeople(limit: number): void {
    const { draft, code } = this.simulator;
    const before = draft.stationOf.slice();
    const next = this.staffings.neighbour(before, this.random);
    if (!next) return;
    draft.stationOf.set(next);
    code.staff();
    if (this.accepts(0, this.jobs, limit, false)) return;
    draft.stationOf.set(before);
    code.staff();
  }

  private accepts(first: number, last: number, limit: number, needsEffect: boolean): boolean {
    const { simulator } = this;
    if (simulator.code.accepts(first, last, this.jobs, limit, MAKESPAN_WEIGHT, needsEffect) === 0) return false;
    if (isBetter(simulator.scoreAfter(this.jobs), this.best)) this.best = simulator.snapshot();
    return true;
  }
}
