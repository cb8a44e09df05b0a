import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { geometricMean, median } from "simple-statistics";
import * as ours from "../../harness/library.ts";
import { print } from "./measure.ts";

const ROUNDS = 41;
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

/** Both do the same search under a work budget, so the ratio of their times is that of iterations, or nodes, per second. A search that has changed gives none. */
async function speedRatio(libraries, name, options) {
  const instances = libraries.map((library) => library.generateInstance(name));
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [times, counts] = [[], []];
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      const startedAt = performance.now();
      const { makespan, iterations, nodes } = await libraries[side].solve(instances[side], { ...options, seed: round });
      times[side] = performance.now() - startedAt;
      counts[side] = String([makespan, iterations, nodes]);
    }
    if (counts[0] !== counts[1]) return undefined;
    ratios.push(times[1] / times[0]);
  }
  return median(ratios);
}

export async function release({ release: folder }) {
  if (!folder) throw new Error("Give --release DIR, a built clone of the release to compare with.");
  const theirs = await import(pathToFileURL(resolve(folder, "dist/harness/library.js")).href);
  const rows = [];
  for (const [solver, workers, work, nonPermutation] of CASES) {
    const options = { solver, workers, nonPermutation, budget: { work }, concurrency: 1 };
    const ratios = [];
    for (const base of BASES) ratios.push(await speedRatio([ours, theirs], `${base}-x2-i00`, options));
    const label = `${solver}, ${workers} workers${nonPermutation ? ", jobs may pass" : ""}`;
    const mean = ratios.includes(undefined) ? undefined : geometricMean(ratios);
    rows.push([label, ...[...ratios, mean].map((ratio) => ratio?.toFixed(3) ?? "differs")]);
  }
  print("Speed as a multiple of the release's", ["", ...BASES, "mean"], rows);
}
