// What each search and each rule of hybrid gains at equal time. A part stays only if it gains 0.1% on some class.

import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { mean, sampleStandardDeviation } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { fixed, signed } from "../../harness/common/words.ts";
import { parseExperiment } from "../../harness/experiment/plan/experiment.ts";
import { problemOf } from "../../harness/experiment/plan/plan.ts";
import { prepare } from "../../harness/experiment/plan/prepare.ts";
import { execute } from "../../harness/experiment/run/execute.ts";
import { meansBy, pairsOf } from "../../harness/statistics/pairing.ts";
import { print } from "./measure.ts";

/** The parameters that switch a part off. */
const WITHOUT = {
  "beams over all jobs": { beamShare: 0 },
  "beams on windows": { windowWork: 0 },
  "the search on partial sequences": { searchPartial: false },
  "the best split": { splitWithin: 1 },
  "one order for all machines at first": { nehShare: 1 },
  "the race with one order first": { oneOrderShare: 0 },
  "the defaults for passing": {
    beamShare: 0.2,
    beamGrowth: 1.5,
    doubledProofShare: 0.03,
    windowWork: 1.5,
    windowWidth: 20,
    windowJobs: 25,
  },
  "effort by lag": { byLag: false },
  "the opening round": { openingRound: false },
  "the exploration bonus": { explorationBonus: false },
  "the tabu search": { tabuShare: 0 },
  "the population": { populationWork: 0 },
  "IGAs on windows": { passingWindowWork: 0 },
  "the archive": { archive: false },
  restarts: { restartAfter: 1e9 },
  "the first staffings": { startShare: 0 },
  walks: { staffingShare: 0, passingStaffingShare: 0 },
  "restarts of walks": { staffingRestartAfter: 1e9 },
  "several staffings at a time": { staffings: 1 },
  "the defaults for teams": { splitWithin: 1.003, oneOrderShare: 0.3 },
  "more proof while it closes staffings": { closingProofShare: 0.1 },
  "more walking once an IGA stalls": { walksWhenStalled: false },
};

const draws = (first, last, factors = "?") =>
  Array.from({ length: last - first + 1 }, (_, index) => `ta${String(first + index).padStart(3, "0")}-x${factors}-i00`);
const ONE_ORDER = ["beams over all jobs", "beams on windows", "the search on partial sequences"];
const PASSING = [
  "the race with one order first",
  "the defaults for passing",
  "effort by lag",
  "the opening round",
  "the tabu search",
  "the archive",
];
const TEAM = ["the first staffings", "walks", "restarts of walks", "several staffings at a time"];

/** Each run has n·m ms, unless its class has a budget. */
const CLASSES = [
  {
    name: "two workers, passing, 20×10 and 20×20",
    experiment: { instances: draws(11, 30), workers: [2], nonPermutation: true, replications: 4 },
    parts: [...PASSING, "the population", "the exploration bonus", "restarts"],
  },
  {
    name: "two workers, passing, 50×10 and 50×20",
    experiment: { instances: draws(41, 60), workers: [2], nonPermutation: true, replications: 2 },
    parts: [...PASSING, "IGAs on windows"],
  },
  {
    name: "ten workers alone, passing, 20×10 and 50×10",
    experiment: {
      instances: [...draws(11, 20), ...draws(41, 50)],
      workers: [10],
      staffing: "separate",
      nonPermutation: true,
      replications: 2,
    },
    parts: [...TEAM, "more walking once an IGA stalls", "restarts", "the archive", "the tabu search"],
  },
  {
    name: "six workers alone or in pairs, 20×10 and 50×10",
    experiment: { instances: [...draws(11, 20), ...draws(41, 50)], workers: [6], replications: 2 },
    parts: [...TEAM, "the defaults for teams", "more proof while it closes staffings", "the best split"],
  },
  {
    name: "two workers, 50×20",
    experiment: { instances: draws(51, 60), workers: [2], replications: 2 },
    parts: [...ONE_ORDER, "the best split"],
  },
  {
    name: "one worker, f = 2, 100×20",
    experiment: { instances: draws(81, 90, "2"), workers: [1], replications: 1 },
    parts: ONE_ORDER,
  },
  {
    name: "two workers, 500×20 in 100 ms",
    experiment: { instances: draws(111, 120), workers: [2], replications: 1, budget: { timeMs: 100 } },
    parts: ["one order for all machines at first"],
  },
];

async function lossesOn({ name, experiment, parts }, folder) {
  const solvers = ["hybrid", ...parts.map((part) => ({ name: part, base: "hybrid", parameters: WITHOUT[part] }))];
  // Nothing was tuned on this master seed's workers.
  const whole = parseExperiment({
    seed: "ablation",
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
    const error = sampleStandardDeviation(losses) / Math.sqrt(losses.length);
    return [part, signed(mean(losses), 2), fixed(error, 2), runsOf(part).length];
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
