import { InputError } from "../../instance-gen/input-error.ts";

/** The decisions that make a schedule. Everything counts from 0. */
export interface Schedule {
  /** Where the workers stand; `null` in the regular shop. */
  machine: number | null;
  sequence: number[];
  /** With two workers, `assignment[job]` is the worker who takes that job. */
  assignment?: number[];
}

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
export interface PassingSchedule extends Omit<Schedule, "sequence"> {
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
