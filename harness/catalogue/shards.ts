// The files of proofs in shards. Each process splits the saved trees in the same way, and searches its own shard of each.
// Merging splits them once more, and a shard for which no result came back stays open as it was.

import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { digest } from "../../instance-gen/digest.ts";
import { at, InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import type { Tree } from "../../solvers/exact/subtrees.ts";
import { joined } from "../../solvers/exact/subtrees.ts";
import { shardsOf } from "../../solvers/exact/tree-search.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import type { Shop } from "../../solvers/model/shop.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import type { StatedSchedule } from "../../solvers/model/stated.ts";
import { stated } from "../../solvers/model/stated.ts";
import { Proof, searchProofs } from "../../solvers/race/proof.ts";
import type { SavedTree } from "../../solvers/race/related-problems.ts";
import { treeFor } from "../../solvers/race/related-problems.ts";
import { isThere } from "../common/files.ts";
import type { Shard } from "../experiment/plan/shards.ts";
import { builtInSolver } from "../experiment/plan/solvers.ts";
import type { Entry } from "../experiment/store/catalogue.ts";
import { checkEntry, entryKey, loadCatalogue } from "../experiment/store/catalogue.ts";
import { HelperPool } from "../experiment/threads/helper-pool.ts";
import { credited } from "./credit.ts";
import type { SavedTrees } from "./trees.ts";
import { besideCatalogue, readSealed, readTrees, shopKey, writeSealed } from "./trees.ts";

const SAVE_EVERY_MS = 10_000;
const SHARD_FILE = /^\d+-of-\d+\.json$/;

interface ShardResult {
  count: number;
  /** The keys of the entries that it worked on. */
  entries: string[];
  /** By a digest of each shard as it began: what is left of it, and its best schedule. Stored files have this key. */
  hands: Record<string, { left: Tree; shop: string; best?: StatedSchedule }>;
}

interface SplitTree {
  shop: Shop;
  tree: SavedTree;
  shards: { id: string; tree: Tree }[];
}

export interface Selection {
  file: string;
  instances: Instance[];
  workers: (1 | 2)[];
}

export function shardFolder(catalogue: string): string {
  return besideCatalogue(catalogue, "shards");
}

export function shardFiles(catalogue: string): string[] {
  const folder = shardFolder(catalogue);
  return (isThere(folder) ? readdirSync(folder) : [])
    .filter((name) => SHARD_FILE.test(name))
    .map((name) => join(folder, name));
}

/** One for each machine that may still beat the entry. */
function splitsOf(entry: Entry, instance: Instance, saved: SavedTree[], count: number): SplitTree[] {
  return shopsOf({ instance, workers: entry.workers })
    .filter(({ machine }) => (entry.machineBounds?.[machine as number] ?? 0) < entry.makespan)
    .map((shop) => {
      const tree = treeFor(saved, shopKey(shop), entry.makespan);
      const shards = shardsOf(shop, tree, count).map((shard) => ({ id: digest([tree.shop, shard]), tree: shard }));
      return { shop, tree, shards };
    });
}

/** Shards only search trees, so every entry needs its schedule already. */
export function openEntries({ file, instances, workers }: Selection): { entry: Entry; instance: Instance }[] {
  const byKey = new Map(loadCatalogue(instances, [file]).entries.map((entry) => [entryKey(entry), entry]));
  return instances.flatMap((instance) =>
    workers.flatMap((count) => {
      const entry = byKey.get(entryKey({ instance: instance.name, workers: count }));
      if (entry && !entry.nonPermutation) return entry.proved ? [] : [{ entry, instance }];
      throw new InputError(
        `${file} has no permutation schedule of ${instance.name} with ${count} worker(s). Run bounds once without shards.`,
      );
    }),
  );
}

/** Gives each open entry the budget, and goes on from this shard's earlier calls. Returns how many trees stay open. */
export async function searchShard(selection: Selection, shard: Shard, limit: Limit, threads: number): Promise<number> {
  const file = join(shardFolder(selection.file), `${shard.index}-of-${shard.count}.json`);
  const result = readSealed<ShardResult>(file) ?? { count: shard.count, entries: [], hands: {} };
  const trees = readTrees(selection.file);
  const threadPool = new HelperPool(threads);
  try {
    for (const { entry, instance } of openEntries(selection)) {
      result.entries = [...new Set([...result.entries, entryKey(entry)])];
      const searches = splitsOf(entry, instance, trees[entryKey(entry)] ?? [], shard.count).map((split) => {
        const { id, tree } = split.shards[shard.index - 1];
        result.hands[id] ??= { left: tree, shop: split.tree.shop };
        return { stored: result.hands[id], proof: new Proof(split.shop, result.hands[id].left) };
      });
      const budget = Budget.start(limit);
      let savedAtMs = 0;
      const save = (): void => {
        for (const { stored, proof } of searches)
          Object.assign(stored, { left: proof.tree }, proof.best && { best: stated(entry, proof.best) });
        writeSealed(file, result);
        savedAtMs = budget.elapsedMs;
      };
      await searchProofs(
        searches.map(({ proof }) => proof),
        { budget, random: new Random(0), threadPool },
        () => {
          if (budget.elapsedMs - savedAtMs >= SAVE_EVERY_MS) save();
        },
      );
      save();
    }
  } finally {
    await threadPool.close();
  }
  return Object.values(result.hands).filter(({ left }) => left.open.length > 0).length;
}

function mergeEntry(entry: Entry, saved: SavedTree[], results: ShardResult[]): [Entry, SavedTree[], missing: number] {
  const instance = generateInstance(entry.instance);
  const returned: ShardResult["hands"] = Object.assign({}, ...results.map(({ hands }) => hands));
  const machineBounds = [...(entry.machineBounds ?? [])];
  let best: Partial<StatedSchedule> = {};
  let missing = 0;
  const trees = splitsOf(entry, instance, saved, results[0].count).flatMap(({ shop, tree, shards }) => {
    // A schedule counts even if its shard is of an older split.
    for (const shard of Object.values(returned).filter((one) => one.shop === tree.shop)) {
      if (shard.best && shard.best.makespan < (best.makespan ?? entry.makespan)) best = shard.best;
    }
    missing += shards.filter((shard) => !returned[shard.id] && shard.tree.open.length > 0).length;
    const left = joined(
      tree,
      shards.map((shard) => returned[shard.id]?.left ?? shard.tree),
    );
    if (left.open.length > 0) return [{ ...left, shop: tree.shop }];
    const machine = shop.machine as number;
    machineBounds[machine] = Math.max(machineBounds[machine] as number, left.limit);
    return [];
  });
  const lowerBound = Math.min(...machineBounds.filter((bound) => bound !== null));
  const proved = lowerBound === (best.makespan ?? entry.makespan);
  const finding = { ...entry, ...best, machineBounds, lowerBound, proved } as Entry;
  const merged = credited(finding, entry, builtInSolver("bnb").version, []);
  at(entry.instance, () => checkEntry(merged, instance));
  return [merged, proved ? [] : trees, missing];
}

/** Takes the shards' results into `entries` and `trees`, and removes them once `save` has stored that. */
export function mergeShards(
  catalogue: string,
  known: { entries: Map<string, Entry>; trees: SavedTrees; save(): void },
  hear: { onEntry(entry: Entry, before: Entry): void; warn(text: string): void },
): void {
  const files = shardFiles(catalogue);
  if (files.length === 0) return;
  const results = files.map((file) => readSealed<ShardResult>(file) as ShardResult);
  for (const count of new Set(results.map((result) => result.count))) {
    const alike = results.filter((result) => result.count === count);
    let missing = 0;
    for (const key of new Set(alike.flatMap(({ entries }) => entries))) {
      const before = known.entries.get(key);
      if (!before || before.proved) continue;
      const [entry, trees, missingHere] = mergeEntry(before, known.trees[key] ?? [], alike);
      known.entries.set(key, entry);
      known.trees[key] = trees;
      missing += missingHere;
      hear.onEntry(entry, before);
    }
    if (missing === 0) continue;
    hear.warn(
      `${alike.length} of ${count} shards came back, and ${missing} part(s) of the trees have no result. They stay open. ` +
        "A shard's result fits only the trees as they were when it began.",
    );
  }
  known.save();
  for (const file of files) rmSync(file);
}
