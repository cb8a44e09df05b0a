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
  const [jobs, machines] = [pick([9, 9, 9, 10, 10, 11, 12]), pick([1, 2, 3, 3, 4, 5])];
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
      while (tree.open.length > 0) ({ tree } = searchTree(shop, tree, Budget.start({ work: 20 })));
      return tree.limit;
    });
    return Math.min(...limits);
  });
}
