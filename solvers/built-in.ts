import type { WorkerCount } from "../instance-gen/instance.ts";
import { loadHighs, milp, WORK_CAVEAT } from "./exact/milp.ts";
import { PAPER_PARAMETERS } from "./heuristics/iterated-greedy.ts";
import { bestOfNeh, equalShares, pool } from "./heuristics/strategies.ts";
import { passingHybrid } from "./passing/solver.ts";
import type { RaceContext } from "./race/solvers.ts";
import { branchAndBound, hybrid } from "./race/solvers.ts";
import type { AnyCandidate, Standing } from "./solution.ts";

type Solve = (context: RaceContext) => (AnyCandidate & Standing) | Promise<AnyCandidate & Standing>;

export interface BuiltInSolver {
  /** Raise it with any change that can alter a result under a work budget: stored runs are then run again. */
  version: number;
  /** The parameters it takes, with their defaults. */
  parameters?: object;
  /** The worker counts it handles, if not all. */
  workers?: WorkerCount[];
  /** The paper gives it 3·n·m² ms rather than 3·n·m. */
  longBudget?: boolean;
  /** A run may take far longer than its budget suggests. */
  overruns?: boolean;
  /** What a user who chooses a work budget must know. */
  workCaveat?: string;
  /** Loads what it needs, before the clock starts. */
  prepare?(): Promise<unknown>;
  solve: Solve;
  /** For the problems in which jobs may pass, if it takes them. */
  solvePassing?: Solve;
}

const parameters = PAPER_PARAMETERS;

export const BUILT_IN: ReadonlyMap<string, BuiltInSolver> = new Map(
  Object.entries<BuiltInSolver>({
    neh: { version: 1, solve: bestOfNeh },
    S: { version: 1, parameters, solve: equalShares },
    P: { version: 1, parameters, solve: (context) => pool(context, "finish-first") },
    PL: { version: 1, parameters, longBudget: true, solve: (context) => pool(context, "finish-first") },
    PD: { version: 1, parameters, workers: [2], solve: (context) => pool(context, "best-split") },
    hybrid: { version: 3, solve: hybrid, solvePassing: passingHybrid },
    bnb: { version: 3, solve: branchAndBound },
    milp: { version: 3, overruns: true, workCaveat: WORK_CAVEAT, prepare: loadHighs, solve: milp, solvePassing: milp },
  }),
);
