import { geometricMean, median } from "simple-statistics";
import { librariesFor, print } from "./measure.ts";

const ROUNDS = 21;
/** On ta005, many runs end at NEH and so have no iterations. */
const BASES = ["ta002", "ta021", "ta051", "ta111"];
/** The solver, its workers, the work of one run, and whether jobs may pass. */
const CASES = [
  ["P", 1, 2e5],
  ["P", 2, 2e5],
  ["hybrid", 1, 15e4],
  ["hybrid", 2, 15e4],
  ["hybrid", 1, 15e4, true],
  ["hybrid", 2, 15e4, true],
  ["bnb", 0, 15e4],
  ["bnb", 1, 15e4],
  ["bnb", 2, 15e4],
];

/** Iterations per second, or for bnb nodes per second, over the release's. */
async function speedRatio(libraries, name, options) {
  const instances = libraries.map((library) => library.generateInstance(name));
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const rates = [];
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      const { iterations, nodes, elapsedMs } = await libraries[side].solve(instances[side], {
        ...options,
        seed: round,
      });
      // A run that ends at once, with a proof, has only its time.
      rates[side] = Math.max(1, options.solver === "bnb" ? nodes : iterations) / elapsedMs;
    }
    ratios.push(rates[0] / rates[1]);
  }
  return median(ratios);
}

export async function release({ release: folder }) {
  if (!folder) throw new Error("Give --release DIR, a built clone of the release to compare with.");
  const libraries = await librariesFor(folder);
  const rows = [];
  for (const [solver, workers, work, nonPermutation] of CASES) {
    const options = { solver, workers, nonPermutation, budget: { work }, concurrency: 1 };
    const ratios = [];
    for (const base of BASES) ratios.push(await speedRatio(libraries, `${base}-x2-i00`, options));
    const label = `${solver}, ${workers} workers${nonPermutation ? ", jobs may pass" : ""}`;
    rows.push([label, ...[...ratios, geometricMean(ratios)].map((ratio) => ratio.toFixed(3))]);
  }
  print("Iterations per second, or for bnb nodes, as a multiple of the release's", ["", ...BASES, "mean"], rows);
}
