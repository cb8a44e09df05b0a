import { Kernel } from "../kernel/kernel.ts";
import { Result, TreeStatus } from "../kernel/layout.ts";
import { Budget } from "../model/budget.ts";
import type { Schedule } from "../model/schedule.ts";
import { withOneOrder } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";
import { intoShards, type Subtree, splitInto, type Tree, trimmed } from "./subtrees.ts";

/** Returning now and then lets the engine swap in its optimised code. */
const MAX_STEPS_PER_CALL = 500_000;
/** Subtrees differ widely in size, and many small ones even that out. */
const SUBTREES_PER_SHARD = 16;
const MOST_DEEPENINGS = 4;

/** A node has a child for every choice of workers, which doubles with each pair. */
const MOST_PAIRS = 4;

export function hasTree({ pairs, skips }: Shop): boolean {
  return !skips && pairs.length <= MOST_PAIRS;
}

export interface TreeProgress {
  /** What is left. */
  tree: Tree;
  /** The shortest schedule that was found. Its makespan is the tree's new limit. */
  best?: Schedule;
}

/** What it costs to get back to where a subtree's search had stopped. */
export function resumeSteps({ jobs, machines }: Shop, { waiting }: Subtree): number {
  return 2 * waiting.length * (jobs + 8) * machines;
}

function resume(kernel: Kernel, { path, waiting }: Subtree, limit: number): void {
  kernel.code.startSearch(limit);
  for (const [depth, listed] of waiting.entries()) {
    kernel.renewViews();
    kernel.moves.set(listed);
    kernel.code.resumeLevel(listed.length, path[depth] ?? -1, limit);
  }
}

function whatIsLeft({ code, moves, result }: Kernel, limit: number): Subtree[] {
  const [path, waiting]: [number[], number[][]] = [[], []];
  do {
    code.leaveLevel(limit);
    waiting.push(Array.from(moves.subarray(0, result[Result.WaitingMoves])));
    if (result[Result.TakenMove] >= 0) path.push(result[Result.TakenMove]);
  } while (result[Result.TakenMove] >= 0);
  return trimmed({ path: path.reverse(), waiting: waiting.reverse() });
}

/** Branch-and-bound through a tree's open subtrees, in their order. However little work it has, it makes a step. */
export function searchTree(shop: Shop, tree: Tree, budget: Budget): TreeProgress {
  if (budget.remainingMs === 0) return { tree };
  const kernel = Kernel.for(shop, "tree");
  if (kernel.shop !== shop) kernel.load(shop, kernel.code.prepareSearch);
  kernel.code.resetCouples();
  let limit = Math.min(tree.limit, shop.horizon + 1);
  let best: Schedule | undefined;
  let { nodes } = tree;
  for (const [index, subtree] of tree.open.entries()) {
    resume(kernel, subtree, limit);
    budget.spend(resumeSteps(shop, subtree));
    for (let status = TreeStatus.Paused; status !== TreeStatus.Finished && limit > shop.lowerBound; ) {
      status = kernel.code.search(limit, Math.max(1, Math.min(budget.grant(), MAX_STEPS_PER_CALL)));
      kernel.renewViews();
      budget.spend(kernel.result[Result.Steps]);
      nodes += kernel.result[Result.Nodes];
      if (status === TreeStatus.Found) {
        limit = kernel.result[Result.Makespan];
        best = withOneOrder(shop, [...kernel.jobs], shop.doubled ? kernel.workers : [], limit);
        budget.recordImprovement(limit);
      }
      if (budget.grant() > 0) continue;
      const left = status === TreeStatus.Finished ? [] : whatIsLeft(kernel, limit);
      return { tree: { limit, open: [...left, ...tree.open.slice(index + 1)], nodes }, best };
    }
  }
  return { tree: { limit, open: [], nodes }, best };
}

/** Shards that are about equally large, and the same on every machine. A young tree is searched a little first. */
export function shardsOf(shop: Shop, { limit, open }: Tree, count: number): Tree[] {
  const deepened = (subtree: Subtree): Subtree[] => {
    const { tree, best } = searchTree(shop, { limit, open: [subtree], nodes: 0 }, Budget.start({ work: 0 }));
    // A schedule is left for its shard to find.
    return best ? [subtree] : tree.open;
  };
  const wanted = SUBTREES_PER_SHARD * count;
  let parts = splitInto(open, wanted);
  for (let turn = 0; turn < MOST_DEEPENINGS && parts.length < wanted; turn++) {
    parts = splitInto(parts.flatMap(deepened), wanted);
  }
  return intoShards(parts, count, limit);
}
