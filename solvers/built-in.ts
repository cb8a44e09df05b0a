import type { WorkerCount } from "../instance-gen/instance.ts";
import { loadHighs, milp, WORK_CAVEAT } from "./exact/milp.ts";
import { IGA_PARAMETERS } from "./heuristics/iterated-greedy.ts";
import { bestOfNeh, equalShares, pool } from "./heuristics/strategies.ts";
import type { Parameter } from "./model/parameters.ts";
import type { Solution } from "./model/solution.ts";
import { BNB_SHARES, hybrid, type RaceContext } from "./race/hybrid.ts";
import { HYBRID_PARAMETERS, RETIRED_PARAMETERS } from "./race/parameters.ts";

/** A solver with its traits. The harness knows nothing else of it. */
export interface BuiltInSolver {
  /** Raise it with any change that can alter a result under a work budget: stored runs are then run again. */
  version: number;
  parameters?: Record<string, Parameter>;
  /** Parameters of earlier versions. An experiment that sets one still opens, and is told that it has no effect. */
  retired?: string[];
  /** A run's key holds the defaults of the parameters too, and not only those that were given. Stored keys rest on it. */
  recordsDefaults?: boolean;
  /** The worker counts it takes, if not all, and whether it takes jobs that may pass, teams, and jobs that skip a machine. */
  workers?: WorkerCount[];
  passing?: boolean;
  teams?: boolean;
  skipping?: boolean;
  /** It plans a week, with `searchWeek`. */
  weeks?: boolean;
  /** Its aim is a proof. */
  exact?: boolean;
  /** The paper gives it 3·n·m² ms rather than 3·n·m. */
  longBudget?: boolean;
  /** With two workers it splits the jobs by a rule of the paper, under which insertions cost more than the library's. */
  costlyInsertions?: boolean;
  /** Its name was free in the first releases, so users may have given it to a solver of their own. */
  sharesName?: boolean;
  /** A run may take far longer than its budget suggests, and a short one may end without a schedule. */
  ignoresShortBudgets?: boolean;
  /** Who takes its place in a side run that it cannot do. */
  standIn?: string;
  /** What a user who chooses a work budget must know. */
  workCaveat?: string;
  /** Loads what it needs, before the clock starts. */
  prepare?(): Promise<unknown>;
  /** Either this, or the package's Python script that is run in its place. */
  solve?(context: RaceContext): Solution | Promise<Solution>;
  script?: string;
}

const strategy = { version: 1, parameters: IGA_PARAMETERS, recordsDefaults: true };
const ofPaper = { ...strategy, costlyInsertions: true };
const ofHighs = { ignoresShortBudgets: true, standIn: "hybrid", workCaveat: WORK_CAVEAT, prepare: loadHighs };

export const BUILT_IN: ReadonlyMap<string, BuiltInSolver> = new Map(
  Object.entries<BuiltInSolver>({
    neh: { version: 1, costlyInsertions: true, solve: bestOfNeh },
    S: { ...ofPaper, solve: equalShares },
    P: { ...ofPaper, solve: (context) => pool(context, "finish-first") },
    PL: { ...ofPaper, longBudget: true, solve: (context) => pool(context, "finish-first") },
    PD: { ...ofPaper, workers: [2], standIn: "P", solve: (context) => pool(context, "best-split") },
    "P-fast": { ...strategy, sharesName: true, solve: (context) => pool(context, "kept") },
    hybrid: {
      version: 9,
      parameters: HYBRID_PARAMETERS,
      retired: RETIRED_PARAMETERS,
      passing: true,
      teams: true,
      skipping: true,
      weeks: true,
      solve: (context) => hybrid(context),
    },
    bnb: {
      version: 5,
      exact: true,
      teams: true,
      solve: (context) => hybrid(context, BNB_SHARES),
    },
    milp: { version: 3, exact: true, passing: true, ...ofHighs, solve: milp },
    "cp-sat": {
      version: 1,
      parameters: { threads: { value: 1, valid: [1, 1024], tuned: [1, 1], whole: true } },
      ...{ exact: true, passing: true, teams: true, skipping: true },
      ...{ ignoresShortBudgets: true, standIn: "hybrid" },
      workCaveat: "cp-sat counts its work in a unit of its own. That serves check; for compare, use a time budget.",
      sharesName: true,
      script: "solvers/exact/cp_sat.py",
    },
  }),
);
