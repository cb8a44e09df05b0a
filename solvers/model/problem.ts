import type { Instance, WorkerCount } from "../../instance-gen/instance.ts";
import type { Budget } from "./budget.ts";
import type { Random } from "./random.ts";

/** Lets the workers stand at different machines: one at each, or with `any` up to two. */
export type StaffingRule = "separate" | "any";

/** Which of the problems is posed, whatever the instance. */
export interface Variant {
  workers: WorkerCount;
  /** Only for a team. Without it, the workers share one machine, as in the paper. */
  staffingRule?: StaffingRule;
  /** Whether each machine may have a job order of its own, so that jobs can pass each other. */
  nonPermutation?: boolean;
}

export interface Problem extends Variant {
  /** Its times are whole numbers: an instance with decimals arrives multiplied by a power of ten. */
  instance: Instance;
}

/** All that a solver is given. */
export interface SolverContext extends Problem {
  budget: Budget;
  random: Random;
  /** The integer that `random` started from. */
  seed: number;
  /** From the solver's entry in the experiment file. */
  parameters: Record<string, unknown>;
}
