import { range } from "../../instance-gen/instance.ts";
import { formulate, loadHighs, marginFor } from "../../solvers/exact/milp.ts";
import { Random } from "../../solvers/model/random.ts";
import { horizonOf } from "../../solvers/model/shop.ts";
import { exhaustivePassing, solve } from "../support/solve.ts";
import { print } from "./measure.ts";

/** The longest time of a shop, and how many shops to draw. Wrong bounds are rare until the times are huge. */
const ROWS = [
  [1e4, 1500],
  [1e5, 3000],
  [1e6, 1500],
  [1e8, 100],
];

/** Most shops have nearly equal times, so that many schedules lie within a few time units of the optimum. */
function drawProblem(random, longest) {
  const nonPermutation = random.below(4) === 0;
  const [jobs, machines] = [nonPermutation ? 4 : 4 + random.below(2), 2 + random.below(2)];
  const top = Math.ceil(longest * (0.3 + 0.7 * random.uniform()));
  const spread = [5, 15, 200, top][random.below(4)];
  const table = () => range(jobs).map(() => range(machines).map(() => top - random.below(spread)));
  const instance = { name: "drawn", regular: table(), workers: ["A", "B"].map((name) => ({ name, times: table() })) };
  return { instance, workers: [0, 1, 2, 2, 2][random.below(5)], nonPermutation };
}

/** How far HiGHS's own bound passes the true optimum, on times that `milp` has not made coarser. */
export async function tolerance() {
  const highs = await loadHighs();
  const random = new Random(1);
  const trial = async (longest) => {
    const problem = drawProblem(random, longest);
    const { instance, workers, nonPermutation } = problem;
    const optimum = nonPermutation
      ? exhaustivePassing(instance, workers)
      : (await solve("bnb", instance, workers)).makespan;
    const bound = highs.withModel({ format: "lp", data: formulate(problem).model.toLp() }, (run) => {
      run.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: 10, random_seed: random.below(2 ** 31) });
      run.run();
      return Number(run.info.get("mip_dual_bound"));
    });
    return { excess: bound - optimum, horizon: horizonOf(problem) };
  };
  const rows = [];
  for (const [longest, shops] of ROWS) {
    const trials = [];
    while (trials.length < shops) trials.push(await trial(longest));
    const wrong = trials.filter(({ excess }) => excess > 0.01);
    const worst = Math.max(0, ...wrong.map(({ excess, horizon }) => excess / marginFor(horizon)));
    const least = Math.min(...wrong.map(({ horizon }) => horizon));
    rows.push([longest.toExponential(0), shops, wrong.length, wrong.length > 0 ? least : "", worst.toPrecision(2)]);
  }
  print("HiGHS's bounds", ["times up to", "shops", "too high", "least horizon", "worst, in margins"], rows);
}
