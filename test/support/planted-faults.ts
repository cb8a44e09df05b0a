/** A fault for each pruning rule: its file, the right code, the wrong code, and the seed of a shop that shows it. */
export const TREE_FAULTS = [
  [
    "one-machine bound",
    "children",
    "plus(v128.load(loadsOf(node) + at), v128.load(far + at))",
    "plus(plus(v128.load(loadsOf(node) + at), splat(<Time>(open > 1))), v128.load(far + at))",
    1,
  ],
  [
    "bound of two workers",
    "children",
    "minus(inAllLanes(loadsOf(node), doubled), faster)",
    "plus(minus(inAllLanes(loadsOf(node), doubled), faster), splat(<Time>(open > 1)))",
    85,
  ],
  [
    "idle worker's start",
    "node",
    "max(arrival, timeAt(source, other))",
    "max(<Time>(arrival + 1), timeAt(source, other))",
    4,
  ],
  ["least heads", "node", "<Time>input(shop.jobs, column)", "<Time>(input(shop.jobs, column) + f64(column > 0))", 4],
  [
    "dominance, later machines",
    "dominance",
    "behind |= setFree(after, end, column, done)",
    "setFree(after, end, column, done)",
    617,
  ],
  ["dominance, other worker", "dominance", "behind |= setFree(after, end, other,", "setFree(after, end, other,", 32],
  [
    "dominance, equal times",
    "dominance",
    "worker !== i32(timeAt(times, doubled + 1) < timeAt(times, doubled))",
    "timeAt(times, doubled + worker) >= timeAt(times, doubled + 1 - worker)",
    89,
  ],
  ["dominance, stale lanes", "dominance", "min(after.count, LANES)", "min(after.count + 1, LANES)", 90],
  ["knapsack, spare time", "knapsack", "<i64>limit - 1", "<i64>limit - 2", 4],
  ["knapsack, fractional bound", "knapsack", "item.first < 0) return false", "item.first <= 0) return false", 91],
  [
    "knapsack, order",
    "knapsack",
    "item.second * other.first > other.second * item.first",
    "item.second > other.second",
    14,
  ],
  [
    "knapsack, giving up",
    "knapsack",
    "|| ++knapsack.tries > MOST_TRIES) return true",
    "|| ++knapsack.tries > 2) return knapsack.tries <= 2",
    54,
  ],
  [
    "pausing",
    "search",
    "if (child.bound < <Time>limit) tree.moves",
    "if (child.bound + 1 < <Time>limit) tree.moves",
    128,
  ],
];

/** The same for the bounds outside the tree. */
export const BOUND_FAULTS = [
  ["shop", "Math.ceil(sum / 2)", "Math.ceil((sum + 1) / 2)"],
  ["shop", "leastSum(byJob[machine], extras)", "leastSum(byJob[machine], extras) + 1"],
  ["shop", "Math.min(first[job], second[job]) - regular", "first[job] - regular"],
  ["one-machine-bound", "Math.min(makespan, ...bounds)", "makespan"],
  ["one-machine-bound", "head + load) }", "head + load + 1) }"],
  ["one-machine-bound", "Math.ceil(shared / 2)", "Math.ceil((shared + 1) / 2)"],
  ["one-machine-bound", "+ tails[0] + tails[1]", "+ tails[0] + tails[2]"],
  ["one-machine-bound", "heads[0] + heads[1]", "heads[1] + heads[1]"],
  ["bottleneck-bound", "shop.jobs / 2)", "shop.jobs)"],
  ["bottleneck-bound", "a.every((end, job) => end <= b[job])", "a[0] <= b[0]"],
];
