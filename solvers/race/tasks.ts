// A race is made of tasks: short searches that take plain data and give plain data, so that any thread can run them.

import { searchTree } from "../exact/tree-search.ts";
import { type FullBeamInput, fullBeamSearch } from "../heuristics/beam-search.ts";
import { searchStaffings } from "../heuristics/staffing-search.ts";
import { Budget, type Improvement } from "../model/budget.ts";
import { Random } from "../model/random.ts";
import type { Schedule } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";
import { continueIga } from "./iga-task.ts";

function beam(shop: Shop, input: FullBeamInput, budget: Budget): Schedule | undefined {
  const found = fullBeamSearch(shop, input, budget);
  if (found) budget.recordImprovement(found.makespan);
  return found?.snapshot();
}

const SEARCHES = { iga: continueIga, beam, tree: searchTree, staffing: searchStaffings };

export type SearchName = keyof typeof SEARCHES;
export type InputOf<Name extends SearchName> = Parameters<(typeof SEARCHES)[Name]>[1];
export type OutputOf<Name extends SearchName> = ReturnType<(typeof SEARCHES)[Name]>;

export interface Task {
  search: SearchName;
  shop: Shop;
  input: unknown;
  work: number;
  seed: number;
  /** On the thread pool's clock. Infinite under a work budget. */
  endsAtMs: number;
}

export interface TaskResult {
  output: unknown;
  work: number;
  /** Its times are on the thread pool's clock. */
  trace: Improvement[];
}

/** Runs tasks, and gives their results in the same order. The caller of a solver hands one in. */
export interface ThreadPool {
  readonly threads: number;
  /** Reads the same in all its threads. */
  clockMs(): number;
  run(tasks: Task[]): Promise<TaskResult[]>;
}

export function runTask({ search, shop, input, work, seed, endsAtMs }: Task, nowMs: number): TaskResult {
  const budget = Budget.start({ timeMs: endsAtMs - nowMs }).slice(1, work);
  const output = SEARCHES[search](shop, input as never, budget, new Random(seed));
  return { output, work: budget.work, trace: budget.trace.map(([ms, ...rest]) => [nowMs + ms, ...rest]) };
}

export const THIS_THREAD: ThreadPool = {
  threads: 1,
  clockMs: () => performance.now(),
  run: async (tasks) => tasks.map((task) => runTask(task, performance.now())),
};
