// A race is made of errands: short searches that take plain data and give plain data, so that any thread can run them.

import type { Improvement } from "../budget.ts";
import { Budget } from "../budget.ts";
import { searchTree } from "../exact/tree-search.ts";
import { walkPassing } from "../passing/walk.ts";
import { Random } from "../random.ts";
import type { Shop } from "../shop.ts";
import { beamPass, walk } from "./walk.ts";

const SEARCHES = { walk, beam: beamPass, tree: searchTree, walkPassing };

export type SearchName = keyof typeof SEARCHES;
export type InputOf<Name extends SearchName> = Parameters<(typeof SEARCHES)[Name]>[1];
export type OutputOf<Name extends SearchName> = ReturnType<(typeof SEARCHES)[Name]>;

export interface Errand {
  search: SearchName;
  shop: Shop;
  input: unknown;
  work: number;
  seed: number;
  /** On `sharedClockMs`. Infinite under a work budget. */
  endsAtMs: number;
}

export interface Outcome {
  output: unknown;
  work: number;
  /** Its times are on `sharedClockMs`. */
  trace: Improvement[];
}

/** Runs errands, and gives their outcomes in the same order. */
export interface Crew {
  readonly threads: number;
  run(errands: Errand[]): Promise<Outcome[]>;
}

/** Reads the same in all threads. */
export function sharedClockMs(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

export function runErrand({ search, shop, input, work, seed, endsAtMs }: Errand): Outcome {
  const startMs = sharedClockMs();
  const budget = Budget.start({ timeMs: endsAtMs - startMs }).slice(1, work);
  const output = SEARCHES[search](shop, input as never, budget, new Random(seed));
  return { output, work: budget.work, trace: budget.trace.map(([ms, ...rest]) => [startMs + ms, ...rest]) };
}

export const THIS_THREAD: Crew = { threads: 1, run: async (errands) => errands.map(runErrand) };
