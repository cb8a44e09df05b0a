// Shops of 9 to 12 jobs on which the bare tree is held against the plain solver.
import { range } from "../../instance-gen/instance.ts";
import { wholeTree } from "../../solvers/exact/subtrees.ts";
import { searchTree } from "../../solvers/exact/tree-search.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { shopsOf } from "../../solvers/model/shop.ts";

/** The workers can operate one machine, so that no other hides a fault. Small times give ties and zeros. */
export function treeShop(seed, longest) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const [jobs, machines] = [pick([9, 9, 9, 10, 10, 11, 12]), pick([1, 2, 3, 3, 4])];
  const [usual, slowness, machine] = [pick([4, 12, 99]), pick([1, 2, 3, 5]), random.below(machines)];
  const time = (factor) => Math.floor(random.uniform() * factor * (longest ?? usual));
  const regular = range(jobs).map(() => range(machines).map(() => time(1)));
  const timesOf = () => regular.map((row) => row.map((_, index) => (index === machine ? time(slowness) : null)));
  return { name: `tree-${seed}`, regular, workers: ["A", "B"].map((name) => ({ name, times: timesOf() })) };
}

/** The tree's optimum without a heuristic, from no incumbent and from just above `optimum`. It pauses now and then. */
export function treeOptima(instance, workers, optimum) {
  return [Infinity, optimum + 1].map((start) => {
    const limits = shopsOf({ instance, workers }).map((shop) => {
      let tree = wholeTree(start);
      while (tree.open.length > 0) ({ tree } = searchTree(shop, tree, Budget.start({ work: 200 })));
      return tree.limit;
    });
    return Math.min(...limits);
  });
}

/** A fault for each pruning rule: its file, the right code, the wrong code, and the seed of a shop that shows it. */
export const PLANTED_FAULTS = [
  [
    "one-machine bound",
    "children",
    "plus(v128.load(loadsOf(node) + at), v128.load(far + at))",
    "plus(plus(v128.load(loadsOf(node) + at), splat(<Time>(open > 1))), v128.load(far + at))",
    0,
  ],
  [
    "bound of two workers",
    "children",
    "minus(inAllLanes(loadsOf(node), shop.doubled), faster)",
    "plus(minus(inAllLanes(loadsOf(node), shop.doubled), faster), splat(<Time>(open > 1)))",
    0,
  ],
  [
    "idle worker's start",
    "node",
    "max(arrival, timeAt(source, other))",
    "max(<Time>(arrival + 1), timeAt(source, other))",
    0,
  ],
  ["least heads", "node", "<Time>input(shop.jobs, column)", "<Time>(input(shop.jobs, column) + f64(column > 0))", 0],
  [
    "dominance, later machines",
    "dominance",
    "behind |= setFree(after, end, column, done)",
    "setFree(after, end, column, done)",
    0,
  ],
  ["dominance, other worker", "dominance", "behind |= setFree(after, end, other,", "setFree(after, end, other,", 0],
  [
    "dominance, equal times",
    "dominance",
    "worker !== i32(timeAt(times, doubled + 1) < timeAt(times, doubled))",
    "timeAt(times, doubled + worker) >= timeAt(times, doubled + 1 - worker)",
    0,
  ],
  ["dominance, stale lanes", "dominance", "min(after.count, LANES)", "min(after.count + 1, LANES)", 0],
  ["knapsack, spare time", "knapsack", "<i64>limit - 1", "<i64>limit - 2", 0],
  ["knapsack, fractional bound", "knapsack", "item.first < 0) return false", "item.first <= 0) return false", 0],
  [
    "knapsack, order",
    "knapsack",
    "item.second * other.first > other.second * item.first",
    "item.second > other.second",
    0,
  ],
  [
    "knapsack, giving up",
    "knapsack",
    "|| ++knapsack.tries > MOST_TRIES) return true",
    "|| ++knapsack.tries > 2) return knapsack.tries <= 2",
    0,
  ],
  [
    "pausing",
    "search",
    "if (child.bound < <Time>limit) tree.moves",
    "if (child.bound + 1 < <Time>limit) tree.moves",
    0,
  ],
];
