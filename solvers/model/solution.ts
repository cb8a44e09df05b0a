import { InputError } from "../../instance-gen/input-error.ts";
import type { Shop } from "./shop.ts";
import type { Staffing } from "./staffing.ts";

/** The decisions that make a schedule. Everything counts from 0. */
export interface Schedule {
  /** Where the workers stand; `null` in the regular shop, and for a team. */
  machine: number | null;
  sequence: number[];
  /** With two workers, `assignment[job]` is the worker who takes that job. */
  assignment?: number[];
  /** For a team: the workers at each machine. */
  staffing?: Staffing;
  /** For a team: `assignments[machine][job]` is the worker of that job, and `null` stands for a machine without two. */
  assignments?: (number[] | null)[];
}

/** Who stands where, and who takes which job. */
export type Placement = Omit<Schedule, "sequence">;

export interface Candidate extends Schedule {
  makespan: number;
}

export interface Solution extends Candidate {
  /** `optimal` only with a proof. */
  status: "optimal" | "feasible";
  lowerBound: number;
  /** Remove-and-rebuild rounds. */
  iterations: number;
  /** Branch-and-bound nodes, where the solver has any. */
  nodes?: number;
}

/** A schedule with a job order for each machine. At a doubled one, each worker takes their own jobs in that order. */
export interface PassingSchedule extends Placement {
  sequences: number[][];
}

export type AnySchedule = Schedule | PassingSchedule;
export type PassingCandidate = PassingSchedule & { makespan: number };
export type AnyCandidate = Candidate | PassingCandidate;
/** What a solver knows of its schedule. */
export type SolverStatus = Pick<Solution, "status" | "lowerBound" | "iterations" | "nodes">;
export type PassingSolution = PassingCandidate & SolverStatus;
export type AnySolution = AnyCandidate & SolverStatus;

/** By machine. */
export function ordersOf(schedule: AnySchedule, machines: number): number[][] {
  return (schedule as PassingSchedule).sequences ?? Array(machines).fill((schedule as Schedule).sequence);
}

/** A split is the solvers' form of the assignments: see `Shop.splitOffset`. */
export function placementOf(shop: Shop, split: ArrayLike<number>): Placement {
  const { machine, staffing, jobs } = shop;
  if (!shop.problem.staffingRule) return { machine, ...(shop.doubled && { assignment: Array.from(split) }) };
  const assignments = staffing.map((workers, index) => {
    const offset = shop.splitOffset(index);
    if (offset < 0) return null;
    const assignment = Array<number>(jobs);
    for (let job = 0; job < jobs; job++) assignment[job] = workers[split[offset + job]];
    return assignment;
  });
  return { machine: null, staffing, assignments };
}

export function splitIn(shop: Shop, { assignment, assignments }: Partial<Placement>): ArrayLike<number> {
  if (!assignments) return assignment ?? [];
  const { jobs, pairs, staffing } = shop;
  const split = new Uint8Array(pairs.length * jobs);
  for (const [pair, machine] of pairs.entries()) {
    const [workers, second] = [assignments[machine] as number[], staffing[machine][1]];
    for (let job = 0; job < jobs; job++) split[pair * jobs + job] = Number(workers[job] === second);
  }
  return split;
}

export function solutionOf<Best extends AnyCandidate>(
  best: Best,
  lowerBound: number,
  iterations: number,
): Best & SolverStatus {
  const status = lowerBound >= best.makespan ? "optimal" : "feasible";
  const known: SolverStatus = { status, lowerBound: Math.min(lowerBound, best.makespan), iterations };
  return { ...best, ...known };
}

/** A solver's budget ended before it had any schedule. The command worked, so its exit status is 1. */
export class NoSchedule extends InputError {
  readonly exitCode = 1;
}
