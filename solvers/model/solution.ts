import { InputError } from "../../instance-gen/input-error.ts";
import type { Schedule } from "./schedule.ts";

/** What a solver returns. Its schedule is optimal if the bound reaches the makespan. */
export interface Solution {
  schedule: Schedule;
  lowerBound: number;
  /** Remove-and-rebuild rounds. */
  iterations: number;
  /** Branch-and-bound nodes, where the solver has any. */
  nodes?: number;
}

/** A solver's budget ended before it had any schedule. The command worked, so its exit status is 1. */
export class NoSchedule extends InputError {
  readonly exitCode = 1;
}
