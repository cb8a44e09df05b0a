import { InputError } from "../../../instance-gen/input-error.ts";
import { range } from "../../../instance-gen/instance.ts";
import { expectedMs } from "./budget-rule.ts";
import type { PlannedRun } from "./plan.ts";

export const MAX_SHARDS = 10_000;

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InputError(`--shard takes I/N with 1 ≤ I ≤ N ≤ ${MAX_SHARDS}, such as 2/8, not "${text}".`);
}

/** Keys are digests, so this order is as good as shuffled, and the same everywhere. */
export function byKey(a: PlannedRun, b: PlannedRun): number {
  return a.key < b.key ? -1 : 1;
}

/** Gives each run, the longest first, to the shard with the least expected time so far. */
export function splitIntoShards(runs: PlannedRun[], count: number): PlannedRun[][] {
  const shards = range(count).map(() => ({ runs: [] as PlannedRun[], load: 0 }));
  for (const run of runs.toSorted((a, b) => expectedMs(b.budget) - expectedMs(a.budget) || byKey(a, b))) {
    const lightest = shards.reduce((best, shard) => (shard.load < best.load ? shard : best));
    lightest.runs.push(run);
    lightest.load += expectedMs(run.budget);
  }
  return shards.map((shard) => shard.runs);
}
