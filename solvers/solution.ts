import { InputError } from "../instance-gen/input-error.ts";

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

export function solutionOf(best: Candidate, lowerBound: number, iterations: number): Solution {
  const { makespan, machine, sequence, assignment } = best;
  return {
    status: lowerBound >= makespan ? "optimal" : "feasible",
    makespan,
    machine,
    sequence,
    ...(assignment && { assignment }),
    lowerBound: Math.min(lowerBound, makespan),
    iterations,
  };
}

/** A solver's budget ended before it had any schedule. The command worked, so its exit status is 1. */
export class NoSchedule extends InputError {
  readonly exitCode = 1;
}
