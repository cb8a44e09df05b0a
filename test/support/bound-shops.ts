// Tiny shops on which the bounds outside the tree are often tight.
import { range } from "../../instance-gen/instance.ts";
import { bottleneckBound } from "../../solvers/exact/bottleneck-bound.ts";
import { passingLowerBound } from "../../solvers/exact/one-machine-bound.ts";
import { Budget } from "../../solvers/model/budget.ts";
import { Random } from "../../solvers/model/random.ts";
import { shopsOf } from "../../solvers/model/shop.ts";
import { exhaustivePassing } from "./solve.ts";

/** Two workers end together although one starts later, which random shops hardly ever do. It takes the place of a seed. */
const UNEQUAL_HEADS = {
  regular: [
    [0, 1],
    [10, 1],
  ],
  workers: Array(2).fill({
    times: [
      [null, 110],
      [null, 100],
    ],
  }),
};

/** The seeds of the shops on which a bound exceeds the optimum with passing, which exhaustive search gives. */
export function tooHighBounds() {
  return range(2000).filter((seed) => {
    const random = new Random(seed);
    const [workers, jobs, machines] = [seed % 3, seed % 3 === 2 ? 3 : 4, 1 + random.below(6)];
    const machine = random.below(machines);
    // Many short times and a few long ones make the orders matter.
    const draw = (longest) => Math.floor(longest * random.uniform() * random.uniform());
    const table = (time) => range(jobs).map(() => range(machines).map(time));
    const timesOf = () => table((index) => (index === machine ? draw(seed % 2 ? 50 : 200) : null));
    const drawn = { regular: table(() => draw(40)), workers: [{ times: timesOf() }, { times: timesOf() }] };
    const instance = seed === 2 ? UNEQUAL_HEADS : drawn;
    const [shop] = shopsOf({ instance, workers });
    const bounds = shop.doubled ? [passingLowerBound] : [passingLowerBound, bottleneckBound];
    const optimum = exhaustivePassing(instance, workers);
    return bounds.some((bound) => bound(shop, Infinity, Budget.start()) > optimum);
  });
}
