// What each search and each rule of hybrid gains at equal time. A part stays only if it gains 0.1% on some class.

import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { writeJson } from "../../harness/common/files.ts";
import { percentAbove } from "../../harness/common/percent.ts";
import { parseExperiment } from "../../harness/experiment/plan/experiment.ts";
import { namesMatching } from "../../harness/experiment/plan/patterns.ts";
import { problemOf } from "../../harness/experiment/plan/plan.ts";
import { prepare } from "../../harness/experiment/plan/prepare.ts";
import { execute } from "../../harness/experiment/run/execute.ts";
import { meansBy, pairsOf } from "../../harness/statistics/pairing.ts";
import { generateInstance } from "../../instance-gen/benchmark.ts";
import { drawWorkers } from "../../instance-gen/draw-workers.ts";
import { range } from "../../instance-gen/instance.ts";
import { Random } from "../../solvers/model/random.ts";
import { meanWithError, print } from "./measure.ts";

/** Nothing was tuned on the workers of this master seed. */
const SEED = "ablation";

/** The parameters that switch a part off. */
const WITHOUT = {
  "beams over all jobs": { beamShare: 0 },
  "beams on windows": { windowWork: 0 },
  "one order for all machines at first": { nehShare: 1e9 },
  "the race with one order first": { oneOrderShare: 0 },
  "the race with zeros first": { zerosShare: 0 },
  "the population": { populationWork: 0 },
  "IGAs on windows": { passingWindowWork: 0 },
  "the archive": { archive: false },
  "the first staffings": { startShare: 0 },
  walks: { staffingShare: 0, passingStaffingShare: 0 },
  "several staffings at a time": { staffings: 1 },
};

const draws = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => `ta${String(first + index).padStart(3, "0")}-x?-i00`);
const TEN_MACHINES = [...draws(11, 20), ...draws(41, 50)];

/** Each part is tried where it should gain most. A run has n·m ms, unless its class has a budget. */
const CLASSES = [
  {
    name: "no worker, 100×20 and 200×20 in 1 s",
    experiment: {
      instances: ["ta08[1-9]", "ta090", "ta10[1-9]", "ta110"],
      workers: [0],
      replications: 2,
      budget: { timeMs: 1000 },
    },
    parts: ["beams over all jobs"],
  },
  {
    name: "two workers, 50×20",
    experiment: { instances: draws(51, 60), workers: [2], replications: 3 },
    parts: ["beams on windows"],
  },
  {
    name: "two workers, 1000×60 in 300 ms",
    experiment: { workers: [2], replications: 1, budget: { timeMs: 300 } },
    shops: () => range(10).map(largeShop),
    parts: ["one order for all machines at first"],
  },
  {
    name: "two workers, passing, 20×10 and 20×20",
    experiment: { instances: draws(11, 30), workers: [2], nonPermutation: true, replications: 2 },
    parts: ["the population"],
  },
  {
    name: "two workers, passing, 50×10 and 50×20",
    experiment: { instances: draws(41, 60), workers: [2], nonPermutation: true, replications: 2 },
    parts: ["the race with one order first", "IGAs on windows", "the archive"],
  },
  {
    name: "ten workers alone, passing, 20×10 and 50×10",
    experiment: { instances: TEN_MACHINES, workers: [10], staffing: "separate", nonPermutation: true, replications: 4 },
    parts: ["walks", "several staffings at a time"],
  },
  {
    name: "six workers alone or in pairs, 20×10 and 50×10",
    experiment: { instances: TEN_MACHINES, workers: [6], replications: 2 },
    parts: ["the first staffings"],
  },
  {
    name: "six workers, 50×20 with a fifth of the operations skipped",
    experiment: { workers: [6], replications: 1 },
    shops: () => draws(51, 60).flatMap(namesMatching).map(withSkippedOperations),
    parts: ["the race with zeros first"],
  },
];

function largeShop(index) {
  const random = new Random(index);
  const regular = range(1000).map(() => range(60).map(() => 1 + random.below(99)));
  return drawWorkers({ name: `large${index}`, regular, workers: [] }, { variation: 2, incompatibility: 0, seed: SEED });
}

function withSkippedOperations(name, index) {
  const [drawn, random] = [generateInstance(`${name}-w6`, SEED), new Random(index)];
  return { ...drawn, regular: drawn.regular.map((row) => row.map((time) => (random.below(5) === 0 ? null : time))) };
}

async function lossesOn({ name, experiment, shops, parts }, folder) {
  const solvers = ["hybrid", ...parts.map((part) => ({ name: part, base: "hybrid", parameters: WITHOUT[part] }))];
  const instances = shops?.().map((shop) => {
    writeJson(join(folder, `${shop.name}.json`), shop);
    return join(folder, `${shop.name}.json`);
  });
  const whole = parseExperiment({
    seed: SEED,
    instances,
    sameSeeds: true,
    budget: { timeFactor: 2 },
    solvers,
    ...experiment,
  });
  const { results } = await execute(await prepare(whole, () => {}), folder, { concurrency: availableParallelism() });
  const runsOf = (solver) => results.runs.filter((run) => run.solver === solver);
  const rows = parts.map((part) => {
    const { ours, theirs } = meansBy(pairsOf(runsOf(part), runsOf("hybrid")), problemOf, ({ makespan }) => makespan);
    const losses = ours.map((makespan, index) => percentAbove(makespan, theirs[index]));
    return [part, ...meanWithError(losses), runsOf(part).length];
  });
  print(name, ["without", "longer by (%)", "standard error", "runs"], rows);
}

export async function ablation() {
  const folder = mkdtempSync(join(tmpdir(), "fsisp-ablation-"));
  try {
    for (const [index, one] of CLASSES.entries()) await lossesOn(one, join(folder, String(index)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
