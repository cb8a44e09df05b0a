import type { Highs, InitOptions } from "highs";
import { InputError } from "../../instance-gen/input-error.ts";
import { sizeOf } from "../../instance-gen/instance.ts";
import { makespanOf } from "../model/plain-makespan.ts";
import type { Problem, SolverContext } from "../model/problem.ts";
import { horizonOf, Shop } from "../model/shop.ts";
import type { Solution } from "../model/solution.ts";
import { NoSchedule } from "../model/solution.ts";
import { scheduleIn } from "../model/stated.ts";
import type { Formulation } from "./linear-model.ts";
import { positionModel } from "./position-model.ts";
import { precedenceModel } from "./precedence-model.ts";

/** HiGHS counts no steps of ours, so a work budget becomes a limit on its nodes. */
const WORK_PER_NODE = 10_000;
export const WORK_CAVEAT =
  "a work budget limits only milp's nodes. Its root node can take minutes, and in an experiment the clock may then " +
  "end the run. Give milp a time budget, such as --time-ms 60000.";
/** Both models have about (jobs · machines)² coefficients at most. */
const MAX_OPERATIONS = 1000;
/** HiGHS gets coarser times than would pass this horizon. From about 10⁸ on, it misses optima by half. */
const LONGEST_HORIZON = 1e6;
/** At this horizon, the margin on HiGHS's bound reaches a whole time unit, and so proofs end. */
const PROVABLE_HORIZON = 1e5;
/** HiGHS returns values such as 6504.0000001 for 6504. */
const BOUND_TOLERANCE = 0.01;

let loading: Promise<Highs> | undefined;

export function loadHighs(): Promise<Highs> {
  // The package describes its ES module with CommonJS types.
  type Loader = { default: (options?: InitOptions) => Promise<Highs> };
  loading ??= import("highs").then((module) => (module as unknown as Loader).default());
  return loading;
}

export function formulate(problem: Problem): Formulation {
  const { jobs, machines } = sizeOf(problem.instance);
  if (jobs * machines > MAX_OPERATIONS) {
    throw new InputError(
      `the integer models take up to ${MAX_OPERATIONS} operations, not ${jobs} × ${machines}. Use bnb.`,
    );
  }
  return problem.workers === 2 || problem.nonPermutation ? precedenceModel(problem) : positionModel(problem);
}

/**
 * How far HiGHS's bound may lie above the optimum. It takes a binary variable for whole within 10⁻⁶, and the models
 * multiply those by up to the horizon. Its errors grow faster than that product: see `npm run bench -- tolerance`.
 */
export function marginFor(horizon: number): number {
  const share = horizon / PROVABLE_HORIZON;
  return BOUND_TOLERANCE + share * share;
}

/** The times in a larger unit, rounded down. No path gets longer by that, so its bounds hold for the real times too. */
function coarsened(problem: Problem, unit: number): Problem {
  const { regular, workers } = problem.instance;
  const coarse = <Time extends number | null>(times: Time[][]): Time[][] =>
    times.map((row) => row.map((time) => (time === null ? time : (Math.floor(time / unit) as Time))));
  const team = workers.map((worker) => ({ ...worker, times: coarse(worker.times) }));
  return { ...problem, instance: { ...problem.instance, regular: coarse(regular), workers: team } };
}

/** Solves the integer model with HiGHS alone: no start solution and no bound of ours goes in. */
export async function milp(context: SolverContext): Promise<Solution> {
  const { budget, seed } = context;
  const unit = Math.max(1, Math.ceil(horizonOf(context) / LONGEST_HORIZON));
  const problem = coarsened(context, unit);
  const { model, decode } = formulate(problem);
  const highs = await loadHighs();

  return highs.withModel({ format: "lp", data: model.toLp() }, (run) => {
    run.options.set({ output_flag: false, mip_rel_gap: 0, random_seed: seed });
    if (budget.remainingMs < Infinity) run.options.set("time_limit", budget.remainingMs / 1000);
    const nodeLimit = Math.ceil(budget.remainingWork / WORK_PER_NODE);
    if (nodeLimit < 2 ** 31) run.options.set("mip_max_nodes", nodeLimit);
    run.run();

    if (run.info.get("primal_solution_status") !== highs.constants.solutionStatus.feasible) {
      throw new NoSchedule("HiGHS found no schedule within the budget. Raise it, or use bnb or hybrid.");
    }
    const values = run.getSolution().colValue;
    const decoded = scheduleIn(context, { ...decode((name) => values[run.getColByName(name)]), makespan: 0 });
    const makespan = makespanOf(new Shop(context, decoded.staffing), decoded);
    // One job without workers leaves no binary variable, and HiGHS then solves a plain linear program.
    const bound = model.isLinear
      ? makespan
      : unit * Math.ceil(Number(run.info.get("mip_dual_bound")) - marginFor(horizonOf(problem)));
    const lowerBound = Number.isFinite(bound) ? Math.max(0, bound) : 0;
    const nodes = Math.max(0, Number(run.info.get("mip_node_count")));
    return { schedule: { ...decoded, makespan }, lowerBound, iterations: 0, nodes };
  });
}
