import { expect, test } from "vitest";
import { range } from "../../../instance-gen/instance.ts";
import { wholeTree } from "../../../solvers/exact/subtrees.ts";
import { searchTree } from "../../../solvers/exact/tree-search.ts";
import { Kernel } from "../../../solvers/kernel/kernel.ts";
import { Budget } from "../../../solvers/model/budget.ts";
import { Random } from "../../../solvers/model/random.ts";
import { horizonOf, shopsOf } from "../../../solvers/model/shop.ts";
import { plainOptimum } from "../../support/plain-solver.ts";
import { TREE_FAULTS } from "../../support/planted-faults.ts";
import { exhaustiveSearch } from "../../support/solve.ts";
import { treeOptima, treeShop } from "../../support/tree-shops.ts";

function expectOptima(instance, workers) {
  const optimum = plainOptimum(instance, workers);
  expect(treeOptima(instance, workers, optimum), instance.name).toEqual([optimum, optimum]);
}

const withTimes = (instance, change) => ({
  ...instance,
  regular: change(instance.regular),
  workers: instance.workers.map((worker) => ({ ...worker, times: change(worker.times) })),
});

test.each([0, 1, 2])("the plain solver agrees with exhaustive search with %d workers", (workers) => {
  for (const seed of range(20)) {
    const instance = withTimes(treeShop(seed), (times) => times.slice(0, 5));
    expect(plainOptimum(instance, workers)).toBe(exhaustiveSearch(instance, workers));
  }
});

test.each(TREE_FAULTS)("the bare tree is right on the shop that would show a fault in: %s", (...fault) => {
  for (const workers of [0, 1, 2]) expectOptima(treeShop(fault.at(-1)), workers);
});

/** The shop of a seed, scaled to the largest horizon that is at most this. */
function withHorizon(seed, workers, horizon) {
  let [low, high] = [1, horizon];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (horizonOf({ instance: treeShop(seed, middle), workers }) <= horizon) low = middle;
    else high = middle;
  }
  return treeShop(seed, low);
}

test.each([
  [2 ** 16 - 2, 8],
  [2 ** 16 + 20, 4],
  [2 ** 31 - 2, 4],
  [2 ** 31 + 20, 2],
  [2 ** 50, 2],
])("the bare tree is right where the horizon is about %d, in %d lanes", (horizon, lanes) => {
  const seeds = range(60).filter((seed) => treeShop(seed).regular.length === 9);
  for (const [index, seed] of seeds.slice(0, 12).entries()) {
    const workers = Math.min(2, index % 4);
    const instance = withHorizon(seed, workers, horizon);
    expect(Kernel.for(shopsOf({ instance, workers })[0], "tree").lanes).toBe(lanes);
    expectOptima(instance, workers);
  }
});

test("a tree of 5,000 jobs takes memory only as it gets deeper", () => {
  const random = new Random(1);
  const regular = range(5000).map(() => range(5).map(() => 1 + random.below(99)));
  const [shop] = shopsOf({ instance: { regular, workers: [] }, workers: 0 });
  const megabytesAfter = (work) => {
    expect(searchTree(shop, wholeTree(Infinity), Budget.start({ work })).tree.nodes).toBeGreaterThan(0);
    return Kernel.for(shop, "tree").code.memory.buffer.byteLength / 1e6;
  };
  const early = megabytesAfter(100);
  expect(early).toBeLessThan(5);
  expect(megabytesAfter(10_000)).toBeGreaterThan(2 * early);
});
