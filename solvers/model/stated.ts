// A schedule as files, plug-ins and programs state it. Each problem has the fewest fields that describe it.

import type { Problem, Variant } from "./problem.ts";
import type { Schedule } from "./schedule.ts";
import type { Solution } from "./solution.ts";
import type { Staffing } from "./staffing.ts";
import { staffingAt } from "./staffing.ts";

/** Who stands where, and who takes which job. Everything counts from 0. */
export interface Placement {
  /** Where the workers stand; `null` in the regular shop, and for a team. */
  machine: number | null;
  /** With two workers, `assignment[job]` is the worker who takes that job. */
  assignment?: number[];
  /** For a team: the workers at each machine. */
  staffing?: Staffing;
  /** For a team: `assignments[machine][job]` is the worker of that job, and `null` stands for a machine without two. */
  assignments?: (number[] | null)[];
}

export interface OneOrderSchedule extends Placement {
  sequence: number[];
}

/** With a job order for each machine. At a doubled one, each worker takes their own jobs in that order. */
export interface PassingSchedule extends Placement {
  sequences: number[][];
}

/** Either of them, as a record or an entry of a catalogue holds it. */
export type StatedSchedule = Partial<OneOrderSchedule & PassingSchedule> & { makespan: number };

/** What a solver knows of its schedule. */
export interface Standing extends Omit<Solution, "schedule"> {
  /** `optimal` only with a proof. */
  status: "optimal" | "feasible";
  makespan: number;
}

export type OneOrderSolution = OneOrderSchedule & Standing;
export type PassingSolution = PassingSchedule & Standing;

export function placementOf({ staffingRule }: Variant, { staffing, orders, split }: Schedule): Placement {
  const jobs = orders[0].length;
  let offset = -jobs;
  const assignments = staffing.map((workers) => {
    if (workers.length < 2) return null;
    offset += jobs;
    return Array.from(split.subarray(offset, offset + jobs), (side) => workers[side]);
  });
  if (staffingRule) return { machine: null, staffing, assignments };
  const machine = staffing.findIndex(({ length }) => length > 0);
  const assignment = assignments[machine];
  return { machine: machine < 0 ? null : machine, ...(assignment && { assignment }) };
}

export function stated(variant: Variant, schedule: Schedule): StatedSchedule {
  const { makespan, orders } = schedule;
  const { machine, ...workers } = placementOf(variant, schedule);
  return {
    makespan,
    machine,
    ...(variant.nonPermutation ? { sequences: orders } : { sequence: orders[0] }),
    ...workers,
  };
}

export function statedSolution(
  variant: Variant,
  { schedule, lowerBound, ...counts }: Solution,
): StatedSchedule & Standing {
  const status = lowerBound >= schedule.makespan ? "optimal" : "feasible";
  return { ...stated(variant, schedule), status, lowerBound: Math.min(lowerBound, schedule.makespan), ...counts };
}

/** For one that has passed the checker. */
export function scheduleIn(problem: Problem, holder: StatedSchedule): Schedule {
  const { machine = null, sequence = [], sequences, assignment, assignments, makespan } = holder;
  const staffing = holder.staffing ?? staffingAt(problem, machine);
  const sides = staffing.flatMap((workers, at) =>
    workers.length < 2 ? [] : (assignments?.[at] ?? assignment ?? []).map((worker) => Number(worker === workers[1])),
  );
  return { staffing, orders: sequences ?? staffing.map(() => sequence), split: Uint8Array.from(sides), makespan };
}
