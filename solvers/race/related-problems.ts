// Problems that allow some of the same staffings on the same times, such as a shop's three levels of incompatibility.
// They share those subproblems, so that each is solved once.

import { type Tree, wholeTree } from "../exact/subtrees.ts";
import { Budget, type Limit } from "../model/budget.ts";
import type { Problem } from "../model/problem.ts";
import { Random } from "../model/random.ts";
import type { Schedule } from "../model/schedule.ts";
import { type Shop, shopsOf } from "../model/shop.ts";
import { type RaceContext, type Shares, solveFrom } from "./hybrid.ts";
import { Proof } from "./proof.ts";
import { incumbentOf, Subproblem } from "./subproblem.ts";

export interface SavedTree extends Tree {
  /** The key of its shop. */
  shop: string;
}

/** A problem with what is known of it. */
export interface KnownProblem extends Problem {
  schedules: Schedule[];
  /** By the workers' machine. */
  bounds: (number | null)[];
  trees: SavedTree[];
}

/** The tree that has come furthest in showing that a shop cannot beat `limit`. One with a lower limit has skipped too much. */
export function treeFor(trees: SavedTree[], shop: string, limit: number): SavedTree {
  const usable = trees.filter((tree) => tree.shop === shop && tree.limit >= limit);
  const [furthest = wholeTree(limit)] = usable.sort((a, b) => b.nodes - a.nodes);
  return { shop, limit, nodes: furthest.nodes, open: furthest.open };
}

/** Gives each problem the budget. Returns the subproblems of each, and its unfinished trees. `keyOf` identifies a shop's times. */
export async function solveRelated(
  problems: KnownProblem[],
  keyOf: (shop: Shop) => string,
  { limit, shares, seed, threadPool }: { limit: Limit; shares: Shares } & Pick<RaceContext, "seed" | "threadPool">,
): Promise<{ subproblems: Subproblem[]; trees: SavedTree[] }[]> {
  const shared = new Map<string, Subproblem>();
  const parts = problems.map((problem) => {
    const subproblems = shopsOf(problem).map((shop) => {
      const subproblem = shared.get(keyOf(shop)) ?? new Subproblem(shop, problem.nonPermutation);
      shared.set(keyOf(shop), subproblem);
      subproblem.raiseBound(problem.bounds[shop.machine as number] ?? 0);
      for (const schedule of problem.schedules) if (subproblem.hasStaffingOf(schedule)) subproblem.offer(schedule);
      return subproblem;
    });
    return { problem, subproblems };
  });
  const trees = problems.flatMap((problem) => problem.trees);
  const treeOf = ({ shop }: Subproblem, all: Subproblem[]): SavedTree => treeFor(trees, keyOf(shop), incumbentOf(all));

  // With the fewest staffings the optimum is highest, so what is proved there also settles those shops for the rest.
  const random = new Random(seed);
  for (const { problem, subproblems } of parts.toSorted((a, b) => a.subproblems.length - b.subproblems.length)) {
    // Problems that share a shop can have different incumbents, and then need different trees of it.
    for (const one of subproblems) one.proof &&= new Proof(one.shop, treeOf(one, subproblems));
    const context = { ...problem, budget: Budget.start(limit), random, seed, parameters: {}, threadPool };
    await solveFrom(context, subproblems, shares);
    for (const { shop, proof } of subproblems) if (proof) trees.push({ ...proof.tree, shop: keyOf(shop) });
  }
  return parts.map(({ subproblems }) => {
    const own = subproblems.map((one) => treeOf(one, subproblems));
    const unfinished = own.filter((tree, index) => tree.nodes > 0 && subproblems[index].lowerBound < tree.limit);
    return { subproblems, trees: unfinished };
  });
}
