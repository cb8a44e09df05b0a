// Everything that `import … from "fsisp"` offers. Whatever is listed here has to keep working in later releases.

import { type Draw, drawWorkers as withDrawnWorkers } from "../instance-gen/draw-workers.ts";
import type { Instance } from "../instance-gen/instance.ts";
import { READ_OPTIONS } from "../instance-gen/readers/idle-options.ts";
import type { ReadOptions } from "../instance-gen/readers/options.ts";
import { readInstances as instancesIn } from "../instance-gen/readers/read.ts";
import type { Evaluator } from "../solvers/kernel/evaluator.ts";
import { evaluatorFor } from "../solvers/kernel/evaluators.ts";
import type { Budget } from "../solvers/model/budget.ts";
import type { SolverContext } from "../solvers/model/problem.ts";
import type { Shop } from "../solvers/model/shop.ts";
import type { PassingSchedule, Schedule } from "../solvers/model/solution.ts";
import { warnOfUnknownOptions, warnOnce } from "./common/warnings.ts";

export { generateInstance } from "../instance-gen/benchmark.ts";
export { InputError } from "../instance-gen/input-error.ts";
export type { Worker, WorkerCount } from "../instance-gen/instance.ts";
export { type IgaParameters, IteratedGreedy } from "../solvers/heuristics/iterated-greedy.ts";
export { localSearch } from "../solvers/heuristics/local-search.ts";
export { neh } from "../solvers/heuristics/neh.ts";
export { Budget } from "../solvers/model/budget.ts";
export { Random } from "../solvers/model/random.ts";
export { Sequence } from "../solvers/model/sequence.ts";
export { shopsOf } from "../solvers/model/shop.ts";
export type { PassingSolution, Solution } from "../solvers/model/solution.ts";
export { teamShop } from "../solvers/model/team.ts";
export { checkSolution } from "./checker.ts";
export type { SolveOptions } from "./solve/request.ts";
export { solve } from "./solve/solve.ts";
export type { Evaluator, Instance, PassingSchedule, ReadOptions, Schedule, Shop, SolverContext };

/** The default export of a plug-in. A stated makespan must be right. Where jobs may pass, `Plugin<PassingSchedule>` may give `sequences`. */
export type Plugin<Result = Schedule> = (context: SolverContext) => Stated<Result> | Promise<Stated<Result>>;
type Stated<Result> = Result & { makespan?: number; iterations?: number };

/** The instances of a file in any format. */
export function readInstances(source: string, options: ReadOptions = {}): Instance[] {
  warnOfUnknownOptions("readInstances", options, READ_OPTIONS);
  return instancesIn(source, { ...options, warn: options.warn ?? warnOnce });
}

/** Gives a shop drawn workers in place of any it has. They depend on the seed and the shop's name alone. */
export function drawWorkers(shop: Instance, draw: Draw): Instance {
  warnOfUnknownOptions("drawWorkers", draw, ["variation", "incompatibility", "seed", "workers"]);
  return withDrawnWorkers(shop, draw);
}

/** The fast insertion evaluator. An inserted job takes the best worker at each doubled machine, and the others keep theirs. */
export function createEvaluator(shop: Shop, budget: Budget): Evaluator {
  return evaluatorFor(shop, budget, "kept");
}
