// Proofs in shards. Each shard deals the saved trees out in the same way, and searches its own hand of each. Merging
// deals them once more, and a hand for which no result came back stays open as it was.

import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { at, InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { digest } from "../../instance-gen/instance.ts";
import type { Limit } from "../../solvers/budget.ts";
import { Budget } from "../../solvers/budget.ts";
import type { Tree } from "../../solvers/exact/subtrees.ts";
import { joined } from "../../solvers/exact/subtrees.ts";
import { handsOf } from "../../solvers/exact/tree-search.ts";
import { Proof } from "../../solvers/race/proof.ts";
import { LONGEST_ROUND_WORK, Round } from "../../solvers/race/round.ts";
import { Random } from "../../solvers/random.ts";
import type { Shop } from "../../solvers/shop.ts";
import { shopsOf } from "../../solvers/shop.ts";
import type { Candidate } from "../../solvers/solution.ts";
import { isThere } from "../common/files.ts";
import type { Shard } from "../plan/shards.ts";
import { ThreadCrew } from "../threads/crew.ts";
import type { Entry } from "./catalogue.ts";
import { checkEntry, entryKey, loadCatalogue } from "./catalogue.ts";
import type { SavedTree, SavedTrees } from "./trees.ts";
import { besideCatalogue, readSealed, readTrees, shopKey, treeFor, writeSealed } from "./trees.ts";

const SAVE_EVERY_MS = 10_000;
const SHARD_FILE = /^\d+-of-\d+\.json$/;

interface ShardResult {
  count: number;
  /** The keys of the entries that it worked on. */
  entries: string[];
  /** By a digest of the hand as it was dealt: what is left of it, and the best schedule that was in it. */
  hands: Record<string, { left: Tree; shop: string; best?: Candidate }>;
}

interface Deal {
  shop: Shop;
  tree: SavedTree;
  hands: { id: string; tree: Tree }[];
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
function dealsOf(entry: Entry, instance: Instance, saved: SavedTree[], count: number): Deal[] {
  return shopsOf({ instance, workers: entry.workers })
    .filter(({ machine }) => (entry.machineBounds[machine as number] ?? 0) < entry.makespan)
    .map((shop) => {
      const tree = treeFor(saved, shopKey(shop), entry.makespan);
      const hands = handsOf(shop, tree, count).map((hand) => ({ id: digest([tree.shop, hand]), tree: hand }));
      return { shop, tree, hands };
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

/** Gives each open entry the budget, and goes on from this shard's earlier calls. Returns how many hands stay open. */
export async function searchShard(selection: Selection, shard: Shard, limit: Limit, threads: number): Promise<number> {
  const file = join(shardFolder(selection.file), `${shard.index}-of-${shard.count}.json`);
  const result = readSealed<ShardResult>(file) ?? { count: shard.count, entries: [], hands: {} };
  const trees = readTrees(selection.file);
  const crew = new ThreadCrew(threads);
  try {
    for (const { entry, instance } of openEntries(selection)) {
      result.entries = [...new Set([...result.entries, entryKey(entry)])];
      const searches = dealsOf(entry, instance, trees[entryKey(entry)] ?? [], shard.count).map((deal) => {
        const { id, tree } = deal.hands[shard.index - 1];
        result.hands[id] ??= { left: tree, shop: deal.tree.shop };
        return { hand: result.hands[id], proof: new Proof(deal.shop, result.hands[id].left) };
      });
      const setting = { budget: Budget.start(limit), random: new Random(0), crew };
      for (let savedAtMs = 0; !setting.budget.exhausted(); ) {
        const open = searches.filter(({ proof }) => !proof.finished);
        if (open.length === 0) break;
        const round = new Round(setting, threads * LONGEST_ROUND_WORK);
        for (const { hand, proof } of open) {
          proof.plan(round, round.work / open.length, hand.left.limit, (found) => {
            hand.left = proof.tree;
            if (found?.makespan === proof.tree.limit) hand.best = found;
          });
        }
        await round.run();
        if (setting.budget.elapsedMs - savedAtMs < SAVE_EVERY_MS) continue;
        writeSealed(file, result);
        savedAtMs = setting.budget.elapsedMs;
      }
      writeSealed(file, result);
    }
  } finally {
    await crew.close();
  }
  return Object.values(result.hands).filter(({ left }) => left.open.length > 0).length;
}

function mergeEntry(entry: Entry, saved: SavedTree[], results: ShardResult[]): [Entry, SavedTree[], missing: number] {
  const instance = generateInstance(entry.instance);
  const returned: ShardResult["hands"] = Object.assign({}, ...results.map(({ hands }) => hands));
  const machineBounds = [...entry.machineBounds];
  let best: Partial<Candidate> = {};
  let missing = 0;
  const trees = dealsOf(entry, instance, saved, results[0].count).flatMap(({ shop, tree, hands }) => {
    // A schedule counts even if its hand is of an older deal.
    for (const hand of Object.values(returned).filter((one) => one.shop === tree.shop)) {
      if (hand.best && hand.best.makespan < (best.makespan ?? entry.makespan)) best = hand.best;
    }
    missing += hands.filter((hand) => !returned[hand.id] && hand.tree.open.length > 0).length;
    const left = joined(
      tree,
      hands.map((hand) => returned[hand.id]?.left ?? hand.tree),
    );
    if (left.open.length > 0) return [{ ...left, shop: tree.shop }];
    const machine = shop.machine as number;
    machineBounds[machine] = Math.max(machineBounds[machine] as number, left.limit);
    return [];
  });
  const lowerBound = Math.min(...machineBounds.filter((bound) => bound !== null));
  const proved = lowerBound === (best.makespan ?? entry.makespan);
  const merged = { ...entry, ...best, machineBounds, lowerBound, proved } as Entry;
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
