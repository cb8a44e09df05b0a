// Everything that `import … from "fsisp"` offers. Whatever is listed here has to keep working in later releases.

import type { Instance } from "../instance-gen/instance.ts";
import type { ReadOptions } from "../instance-gen/readers/options.ts";
import type { Evaluator } from "../solvers/kernel/evaluator.ts";
import type { SolverContext } from "../solvers/model/problem.ts";
import type { Shop } from "../solvers/model/shop.ts";
import type { PassingSchedule, OneOrderSchedule as Schedule } from "../solvers/model/stated.ts";

export { generateInstance } from "../instance-gen/benchmark.ts";
export { InputError } from "../instance-gen/input-error.ts";
export type { Worker, WorkerCount } from "../instance-gen/instance.ts";
export type { IgaParameters } from "../solvers/heuristics/iterated-greedy.ts";
export { localSearch } from "../solvers/heuristics/local-search.ts";
export { neh } from "../solvers/heuristics/neh.ts";
export type { SplitRule } from "../solvers/kernel/evaluator.ts";
export { Budget } from "../solvers/model/budget.ts";
export { Random } from "../solvers/model/random.ts";
export { Sequence } from "../solvers/model/sequence.ts";
export { shopsOf } from "../solvers/model/shop.ts";
export type { OneOrderSolution as Solution, PassingSolution } from "../solvers/model/stated.ts";
export { teamShop } from "../solvers/model/team.ts";
export { checkSolution, createEvaluator, drawWorkers, IteratedGreedy, readInstances } from "./library/checked-calls.ts";
export type { SolveOptions } from "./planner/request.ts";
export { solve } from "./planner/solve.ts";
export type { Evaluator, Instance, PassingSchedule, ReadOptions, Schedule, Shop, SolverContext };

/** The default export of a plug-in. A stated makespan must be right. Where jobs may pass, `Plugin<PassingSchedule>` may give `sequences`. */
export type Plugin<Result = Schedule> = (context: SolverContext) => Stated<Result> | Promise<Stated<Result>>;
type Stated<Result> = Result & { makespan?: number; iterations?: number };
