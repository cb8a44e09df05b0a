import type { WorkerCount } from "../instance-gen/instance.ts";
import { loadHighs, milp } from "./exact/milp.ts";
import type { Solution } from "./solution.ts";
import type { SolverContext } from "./solver.ts";

export interface BuiltInSolver {
  /** Raise it with any change that can alter a result under a work budget: stored runs are then run again. */
  version: number;
  /** The parameters it takes, with their defaults. */
  parameters?: object;
  /** The worker counts it handles, if not all. */
  workers?: WorkerCount[];
  /** The paper gives it 3·n·m² ms rather than 3·n·m. */
  longBudget?: boolean;
  /** Loads what it needs, before the clock starts. */
  prepare?(): Promise<unknown>;
  solve(context: SolverContext): Solution | Promise<Solution>;
}

export const BUILT_IN: ReadonlyMap<string, BuiltInSolver> = new Map(
  Object.entries<BuiltInSolver>({
    milp: { version: 1, prepare: loadHighs, solve: milp },
  }),
);
