// The one evaluator of a week. It adds job after job to the state of the line, so a search can start from any position.

import { hasRegularTimes, range } from "../../instance-gen/instance.ts";
import { type Hours, hasWorkAt, type WeekProblem, type WeekResult } from "../model/week.ts";
import { compiled } from "./kernel.ts";
import { State } from "./layout.ts";

export const NOBODY = -1;
const SKIPPED = -1;
const PAGE = 65_536;

/** What a search changes. */
export interface Draft {
  /** By person. */
  stationOf: Int32Array;
  /** The jobs that have work left, the rush orders first. */
  sequence: Int32Array;
  /** By job and station. With `NOBODY`, or someone who stands elsewhere, whoever would finish the job first takes it. */
  takers: Int16Array;
}

export interface Score {
  lateness: number;
  makespan: number;
}

export type Scored = Draft & Score;

export function isBetter(a: Score, b: Score): boolean {
  return a.lateness < b.lateness || (a.lateness === b.lateness && a.makespan < b.makespan);
}

/** See `assembly/week.ts`. */
interface Exports extends Record<"setSizes" | "setShop" | "setDraft" | "setResults", (...values: number[]) => void> {
  memory: WebAssembly.Memory;
  takeSteps(): number;
  staff(): void;
  add(job: number, from: number, to: number): void;
  run(count: number): void;
  accepts(first: number, last: number, count: number, limit: number, weight: number, needsEffect: boolean): number;
}

interface ListType<List> {
  new (buffer: ArrayBuffer, offset: number, length: number): List;
  BYTES_PER_ELEMENT: number;
}

function packed({ cycle, periods }: Hours): number[] {
  return [periods.length, cycle, periods.reduce((sum, [from, to]) => sum + to - from, 0), ...periods.flat()];
}

export class Simulator {
  readonly code: Exports;
  readonly stations: number;
  readonly people: number;
  /** Those with work left. */
  readonly openJobs: number[];
  /** The plan that the kernel sees. After a change of its staffing, call `code.staff`. */
  readonly draft: Draft;
  /** Of a row of states. */
  readonly width: number;
  /** The empty line and a row after each job, for the current plan and for one under trial. */
  readonly states: Float64Array;
  /** By job and station, who of several took it when the job was last added. */
  readonly taken: Int16Array;
  /** By station, its first lane, and after the last station the number of lanes. A lane is a person or a regular operator. */
  readonly laneStart: Int32Array;
  /** By lane. A regular operator has the number after the last person. */
  readonly operatorOf: Int32Array;
  /** What was done outside the kernel, in its steps. */
  steps = 0;
  /** By job, operator and station: the time for a full tray, and for the last one. */
  private readonly fullTray: Float64Array;
  private readonly lastTray: Float64Array;

  constructor(readonly problem: WeekProblem) {
    const { orders, people, stations } = problem.week;
    [this.stations, this.people] = [stations.length, people.length];
    this.openJobs = [...orders.keys()].filter((job) => stations.some((_, station) => hasWorkAt(problem, job, station)));
    this.width = State.FirstLane + this.stations + this.people;
    const [operations, rows] = [orders.length * this.stations, 2 * (orders.length + 1) * this.width];
    const mostTrays = orders.reduce((most, { trays }) => Math.max(most, trays), 1);
    const hours = people.map((person) => (person.hours ? packed(person.hours) : []));

    const code = new WebAssembly.Instance(compiled("week")).exports as unknown as Exports;
    const numbers =
      operations * (2 * this.people + 3) + 2 * rows + 3 * mostTrays + hours.flat().length + 4 * this.width;
    let top = code.memory.grow(1 + Math.ceil((8 * numbers) / PAGE)) * PAGE || 8;
    const list = <List>(Type: ListType<List>, length: number): List => {
      const start = top;
      top += 8 * Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8);
      return new Type(code.memory.buffer, start, length);
    };
    const filled = <List extends Float64Array | Int32Array>(Type: ListType<List>, values: number[]): List => {
      const own = list(Type, values.length);
      own.set(values);
      return own;
    };
    const addresses = (...lists: ArrayBufferView[]): number[] => lists.map(({ byteOffset }) => byteOffset);
    this.code = code;
    [this.fullTray, this.lastTray] = range(2).map(() => list(Float64Array, operations * (this.people + 1)));
    this.draft = {
      stationOf: list(Int32Array, this.people),
      sequence: list(Int32Array, this.openJobs.length),
      takers: list(Int16Array, operations),
    };
    [this.states, this.taken] = [list(Float64Array, rows), list(Int16Array, operations)];
    [this.laneStart, this.operatorOf] = [list(Int32Array, this.stations + 1), list(Int32Array, this.width)];
    const hoursOf = filled(Int32Array, [...hours.map((own) => own.length && filled(Float64Array, own).byteOffset), 0]);
    const [due, trays] = [
      filled(
        Float64Array,
        orders.map((order) => order.due),
      ),
      filled(
        Int32Array,
        orders.map((order) => order.trays),
      ),
    ];
    code.setSizes(this.stations, this.people, this.width, mostTrays);
    code.setShop(...addresses(this.fullTray, this.lastTray, due, trays, hoursOf));
    code.setDraft(...addresses(this.draft.stationOf, this.draft.sequence, this.draft.takers));
    code.setResults(
      ...addresses(this.states, list(Float64Array, 3 * mostTrays), this.laneStart, this.operatorOf, this.taken),
    );
    this.fillTimes();
  }

  /** For the whole lot, and 0 where the job has no work. */
  timeOf(job: number, operator: number, station: number): number {
    const cell = (job * (this.people + 1) + operator) * this.stations + station;
    return this.lastTray[cell] === SKIPPED
      ? 0
      : (this.problem.week.orders[job].trays - 1) * this.fullTray[cell] + this.lastTray[cell];
  }

  /** Makes this the current plan. */
  run({ stationOf, sequence, takers }: Draft = this.draft): Score {
    this.draft.stationOf.set(stationOf);
    this.draft.sequence.set(sequence);
    this.draft.takers.set(takers);
    this.code.run(sequence.length);
    return this.scoreAfter(sequence.length);
  }

  scoreAfter(jobs: number): Score {
    const row = jobs * this.width;
    return { lateness: this.states[row + State.Lateness], makespan: this.states[row + State.Makespan] };
  }

  /** A copy of the current plan. */
  snapshot(): Scored {
    const { stationOf, sequence, takers } = this.draft;
    return {
      stationOf: stationOf.slice(),
      sequence: sequence.slice(),
      takers: takers.slice(),
      ...this.scoreAfter(sequence.length),
    };
  }

  /** Since the last call. */
  takeSteps(): number {
    const steps = this.steps + this.code.takeSteps();
    this.steps = 0;
    return steps;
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
    const score = this.run(draft);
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
      ...score,
    };
  }

  private fillTimes(): void {
    const { instance, week } = this.problem;
    const tables = [
      ...instance.workers.slice(0, this.people).map(({ times }) => times),
      hasRegularTimes(instance) ? instance.regular : undefined,
    ];
    let cell = 0;
    for (const [job, { trays, trayShare }] of week.orders.entries()) {
      const hasWork = range(this.stations).map((station) => hasWorkAt(this.problem, job, station));
      for (const table of tables) {
        for (let station = 0; station < this.stations; station++, cell++) {
          const lot = Math.round((table?.[job][station] ?? 0) * week.perUnit);
          this.fullTray[cell] = Math.round(lot * trayShare);
          this.lastTray[cell] = hasWork[station] ? Math.max(0, lot - (trays - 1) * this.fullTray[cell]) : SKIPPED;
        }
      }
    }
  }
}
