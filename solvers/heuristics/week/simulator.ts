// The one evaluator of a week. It adds job after job to the state of the line, so a search can start from any position.

import { hasRegularTimes, range } from "../../../instance-gen/instance.ts";
import { type Hours, hasWorkAt, type WeekProblem, type WeekResult } from "../../model/week.ts";

/** A state is a row of these, followed by the time at which each lane is free. A lane is a person or a regular operator. */
export const LATENESS = 0;
export const MAKESPAN = 1;
export const LATE_JOBS = 2;
export const FIRST_LANE = 3;
export const NOBODY = -1;
const SKIPPED = -1;

/** What a search changes. */
export interface Draft {
  /** By person. */
  stationOf: Int32Array;
  /** The jobs that have work left, the rush orders first. */
  sequence: Int32Array;
  /** By job and station. With `NOBODY`, or someone who stands elsewhere, whoever would finish the job first takes it. */
  takers: Int16Array;
}

export function copyOf({ stationOf, sequence, takers }: Draft): Draft {
  return { stationOf: stationOf.slice(), sequence: sequence.slice(), takers: takers.slice() };
}

/** The cycle, the work in one cycle, and then each period's start and end. */
function packed({ cycle, periods }: Hours): Float64Array {
  return Float64Array.of(
    cycle,
    periods.reduce((sum, [from, to]) => sum + to - from, 0),
    ...periods.flat(),
  );
}

/** When work of `time` ends that may begin at `start`, if it rests outside these hours. */
function endWithin(hours: Float64Array, start: number, time: number): number {
  if (time === 0) return start;
  const cycle = hours[0];
  let origin = Math.floor(start / cycle) * cycle;
  let at = start - origin;
  let left = time;
  for (;;) {
    for (let index = 2; index < hours.length; index += 2) {
      const from = Math.max(at, hours[index]);
      const room = hours[index + 1] - from;
      if (left <= room) return origin + from + left;
      if (room > 0) left -= room;
    }
    const wholeCycles = Math.ceil(left / hours[1]) - 1;
    left -= wholeCycles * hours[1];
    origin += (wholeCycles + 1) * cycle;
    at = 0;
  }
}

export class Simulator {
  readonly stations: number;
  readonly people: number;
  /** Those with work left. */
  readonly openJobs: number[];
  /** Of a row of states. */
  readonly width: number;
  /** Rows for two plans, and the empty line before each. */
  readonly states: Float64Array;
  /** By job and station, who took it when the job was last added. */
  readonly taken: Int16Array;
  /** By station, its first lane, and after the last station the number of lanes. */
  readonly laneStart: Int32Array;
  /** By lane. A regular operator has the number after the last person. */
  readonly operatorOf: Int32Array;
  /** Trays that have passed a lane since the caller last reset this. */
  steps = 0;
  private readonly columnOf: Int32Array;
  private readonly laneHours: (Float64Array | null)[];
  private readonly hours: (Float64Array | null)[];
  /** By job, operator and station: the time for a full tray, and for the last one. */
  private readonly fullTray: Float64Array;
  private readonly lastTray: Float64Array;
  private readonly trays: Int32Array;
  private readonly due: Float64Array;
  /** Three rows of trays' ends: at the station before, with the best lane so far, and with the lane under trial. */
  private readonly ends: Float64Array;
  private readonly mostTrays: number;

  constructor(readonly problem: WeekProblem) {
    const { instance, week } = problem;
    [this.stations, this.people] = [week.stations.length, week.people.length];
    const [jobs, lanes] = [week.orders.length, this.stations + this.people];
    this.openJobs = range(jobs).filter((job) =>
      range(this.stations).some((station) => hasWorkAt(problem, job, station)),
    );
    this.width = FIRST_LANE + lanes;
    this.states = new Float64Array(2 * (jobs + 1) * this.width);
    this.taken = new Int16Array(jobs * this.stations);
    this.laneStart = new Int32Array(this.stations + 1);
    [this.operatorOf, this.columnOf] = [new Int32Array(lanes), new Int32Array(lanes)];
    this.laneHours = range(lanes).map(() => null);
    this.hours = [...week.people.map(({ hours }) => (hours ? packed(hours) : null)), null];
    this.trays = Int32Array.from(week.orders, ({ trays }) => trays);
    this.due = Float64Array.from(week.orders, ({ due }) => due);
    this.mostTrays = this.trays.reduce((most, trays) => Math.max(most, trays));
    this.ends = new Float64Array(3 * this.mostTrays);

    const tables = [
      ...instance.workers.slice(0, this.people).map(({ times }) => times),
      hasRegularTimes(instance) ? instance.regular : undefined,
    ];
    this.fullTray = new Float64Array(jobs * tables.length * this.stations);
    this.lastTray = new Float64Array(this.fullTray.length);
    let cell = 0;
    for (const [job, { trays, trayShare }] of week.orders.entries()) {
      const hasWork = range(this.stations).map((station) => hasWorkAt(problem, job, station));
      for (const table of tables) {
        for (let station = 0; station < this.stations; station++, cell++) {
          const lot = Math.round((table?.[job][station] ?? 0) * week.perUnit);
          this.fullTray[cell] = Math.round(lot * trayShare);
          this.lastTray[cell] = hasWork[station] ? Math.max(0, lot - (trays - 1) * this.fullTray[cell]) : SKIPPED;
        }
      }
    }
  }

  /** For the whole lot, and 0 where the job has no work. */
  timeOf(job: number, operator: number, station: number): number {
    const cell = (job * (this.people + 1) + operator) * this.stations + station;
    return this.lastTray[cell] === SKIPPED ? 0 : (this.trays[job] - 1) * this.fullTray[cell] + this.lastTray[cell];
  }

  staff(stationOf: Int32Array): void {
    let lane = 0;
    for (let station = 0; station < this.stations; station++) {
      this.laneStart[station] = lane;
      for (let operator = 0; operator <= this.people; operator++) {
        if (operator < this.people ? stationOf[operator] !== station : lane > this.laneStart[station]) continue;
        this.operatorOf[lane] = operator;
        this.columnOf[lane] = operator * this.stations + station;
        this.laneHours[lane++] = this.hours[operator];
      }
    }
    this.laneStart[this.stations] = lane;
    this.steps += (this.stations * this.people) >> 1;
  }

  /** Writes to the row at `to` the state after `job` has followed the state at `from`. */
  add(job: number, takers: Int16Array, from: number, to: number): void {
    const { states, stations, laneStart, columnOf, laneHours, operatorOf, fullTray, lastTray, ends } = this;
    const fullTrays = this.trays[job] - 1;
    const times = job * (this.people + 1) * stations;
    let before = 0;
    let best = this.mostTrays;
    let trial = 2 * best;
    // The last tray's end stays in a register, which makes a lot that moves whole much faster.
    let ready = 0;
    for (let tray = 0; tray < fullTrays; tray++) ends[tray] = 0;
    let lane = 0;
    for (let station = 0; station < stations; station++) {
      const lastLane = laneStart[station + 1] - 1;
      let wanted = NOBODY;
      if (lastLane > lane) {
        const taker = takers[job * stations + station];
        if (taker !== NOBODY)
          for (let other = lane; other <= lastLane; other++) if (operatorOf[other] === taker) wanted = other;
      }
      const isShared = lastLane > lane;
      let chosen = NOBODY;
      let soonest = Infinity;
      for (; lane <= lastLane; lane++) {
        let end = states[from + FIRST_LANE + lane];
        states[to + FIRST_LANE + lane] = end;
        const cell = times + columnOf[lane];
        const last = lastTray[cell];
        if (last === SKIPPED || (wanted !== NOBODY && wanted !== lane)) continue;
        const hours = laneHours[lane];
        for (let tray = 0; tray < fullTrays; tray++) {
          const start = Math.max(end, ends[before + tray]);
          end = hours === null ? start + fullTray[cell] : endWithin(hours, start, fullTray[cell]);
          ends[trial + tray] = end;
        }
        const start = Math.max(end, ready);
        end = hours === null ? start + last : endWithin(hours, start, last);
        if (end >= soonest) continue;
        soonest = end;
        chosen = lane;
        const spare = best;
        best = trial;
        trial = spare;
      }
      if (chosen === NOBODY) continue;
      if (isShared) this.taken[job * stations + station] = operatorOf[chosen];
      states[to + FIRST_LANE + chosen] = ready = soonest;
      const spare = before;
      before = best;
      best = spare;
    }
    const lateness = ready > this.due[job] ? ready - this.due[job] : 0;
    states[to + LATENESS] = states[from + LATENESS] + lateness;
    states[to + MAKESPAN] = Math.max(states[from + MAKESPAN], ready);
    states[to + LATE_JOBS] = states[from + LATE_JOBS] + (lateness > 0 ? 1 : 0);
    this.steps += (fullTrays + 1) * lane + 4;
  }

  /** Fills the first rows with the states of a whole plan, and returns where its last one is. */
  run({ stationOf, sequence, takers }: Draft): number {
    this.staff(stationOf);
    for (let at = 0; at < sequence.length; at++) this.add(sequence[at], takers, at * this.width, (at + 1) * this.width);
    return sequence.length * this.width;
  }

  /** The least work that any placed person has in the plan that was added last. */
  leastWork(): number {
    let least = Infinity;
    for (let station = 0; station < this.stations; station++) {
      const [first, end] = [this.laneStart[station], this.laneStart[station + 1]];
      for (let lane = first; lane < end && this.operatorOf[lane] < this.people; lane++) {
        const person = this.operatorOf[lane];
        let work = 0;
        for (const job of this.openJobs)
          if (end - first === 1 || this.taken[job * this.stations + station] === person)
            work += this.timeOf(job, person, station);
        least = Math.min(least, work);
      }
    }
    this.steps += this.openJobs.length * this.people;
    return least;
  }

  /** The plan as it is stated, with the finished jobs at the end of the rush orders or of the others. */
  resultOf(draft: Draft): WeekResult {
    const last = this.run(draft);
    const { orders } = this.problem.week;
    const staffing = range(this.stations).map((station) =>
      range(this.people).filter((person) => draft.stationOf[person] === station),
    );
    const all = [...new Set([...draft.sequence, ...orders.keys()])];
    return {
      staffing,
      sequence: all.sort((a, b) => Number(orders[b].isRush) - Number(orders[a].isRush)),
      assignments: staffing.map((people, station) =>
        people.length < 2
          ? null
          : orders.map((_, job) =>
              hasWorkAt(this.problem, job, station) ? this.taken[job * this.stations + station] : people[0],
            ),
      ),
      lateness: this.states[last + LATENESS],
      makespan: this.states[last + MAKESPAN],
    };
  }
}
