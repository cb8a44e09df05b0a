import { mean } from "simple-statistics";
import { percentAbove } from "../../harness/common/percent.ts";
import { duration, signed, team } from "../../harness/common/words.ts";
import { paperMs } from "../../harness/experiment/plan/budget-rule.ts";
import { loadCatalogue } from "../../harness/experiment/store/catalogue.ts";
import { solve } from "../../harness/library.ts";
import { BENCHMARK, generateInstance, TAILLARD_GROUPS } from "../../instance-gen/benchmark.ts";
import { range, sizeOf } from "../../instance-gen/instance.ts";
import { passingTargets, publishedCarlier, targets } from "../support/shared.ts";
import { print } from "./measure.ts";

const paperTime = (instance, solver) => paperMs(sizeOf(instance), solver === "PL");

/** Taillard's instances where the workers can operate every machine, which are the hardest. */
function taillardInstances(accepts = () => true) {
  return [...BENCHMARK]
    .filter(([, factors]) => factors.set === "taillard" && factors.incompatibility === 0 && accepts(factors))
    .map(([name]) => generateInstance(name));
}

/** Each case's solution, with the percentage by which it exceeds the case's reference. */
async function solveAll(cases, solver, workers, timeMsOf, nonPermutation = false) {
  const solutions = [];
  for (const { instance, reference, ...rest } of cases) {
    const solution = await solve(instance, {
      workers,
      nonPermutation,
      solver,
      budget: { timeMs: timeMsOf(instance, solver) },
    });
    solutions.push({ ...rest, ...solution, instance, excess: percentAbove(solution.makespan, reference) });
  }
  return solutions;
}

const share = (solutions, accepts) => `${solutions.filter(accepts).length} of ${solutions.length}`;
const meanExcess = (solutions) => signed(mean(solutions.map(({ excess }) => excess)), 3);

export async function optima({ cases }) {
  if (!cases) throw new Error("optima needs --cases.");
  const rows = [];
  for (const [solver, workers] of [
    ["bnb", 1],
    ["bnb", 2],
    ["PL", 1],
    ["PL", 2],
    ["PD", 2],
  ]) {
    const known = publishedCarlier(cases).map(({ instance, optima }) => ({ instance, reference: optima[workers] }));
    const startedAt = performance.now();
    const solutions = await solveAll(known, solver, workers, solver === "bnb" ? () => 60_000 : paperTime);
    rows.push([
      `${solver}, ${team(workers)}`,
      meanExcess(solutions),
      share(solutions, ({ excess }) => excess < 0),
      share(solutions, ({ status }) => status === "optimal"),
      duration(performance.now() - startedAt),
    ]);
  }
  const labels = ["", "above the optimum (%)", "below it", "proved", "time for all"];
  print("The authors' Carlier instances of 2014, with the paper's budgets", labels, rows);
}

export async function quality({ cases }) {
  const instances = taillardInstances();
  const catalogue = loadCatalogue(instances);
  const ofCatalogue = (workers) =>
    instances.map((instance) => {
      const { makespan, proved } = catalogue.entryFor(instance, { workers });
      return { instance, reference: makespan, wide: proved && instance.name.includes("-x5") };
    });
  const ofTargets = (workers) =>
    targets(cases).map(({ file, instance, best, proved }) => ({
      instance,
      reference: best[workers],
      wide: workers === 1 && proved && file.includes("-x5"),
    }));
  const rows = [];
  for (const [name, casesFor] of [...(cases ? [["outside targets", ofTargets]] : []), ["catalogue", ofCatalogue]]) {
    for (const workers of [1, 2]) {
      const solutions = await solveAll(casesFor(workers), "hybrid", workers, (instance) => paperTime(instance) / 3);
      const provedWide = solutions.filter(({ wide }) => wide);
      rows.push([
        `${name}, ${team(workers)}`,
        meanExcess(solutions),
        share(solutions, ({ excess }) => excess < 0),
        share(provedWide, ({ excess }) => excess === 0),
      ]);
    }
  }
  print("hybrid at n·m ms", ["", "above the best known (%)", "below it", "proved values with f = 5 reached"], rows);
}

export async function passing({ cases }) {
  const instances = taillardInstances(({ base }) => /[16]$/.test(base));
  const catalogue = loadCatalogue(instances);
  const ofCatalogue = (workers) =>
    instances.map((instance) => ({
      instance,
      reference: catalogue.entryFor(instance, { workers, nonPermutation: true }).makespan,
    }));
  const sets = [
    ...(cases ? [0, 1, 2] : []).map((workers) => [
      "outside targets",
      workers,
      passingTargets(cases).filter((one) => one.workers === workers),
    ]),
    ...[1, 2].map((workers) => ["catalogue", workers, ofCatalogue(workers)]),
  ];
  const rows = [];
  for (const [name, workers, known] of sets) {
    const solutions = await solveAll(known, "hybrid", workers, (instance) => paperTime(instance) / 3, true);
    rows.push([`${name}, ${team(workers)}`, meanExcess(solutions), share(solutions, ({ excess }) => excess < 0)]);
  }
  print("hybrid at n·m ms when jobs may pass", ["", "above the best known (%)", "below it"], rows);
}

export async function againstPl() {
  const rows = [];
  for (const group of TAILLARD_GROUPS) {
    const firstFive = taillardInstances((factors) => factors.group === group && /[1-5]$/.test(factors.base));
    const unreferenced = firstFive.map((instance) => ({ instance }));
    const ofPl = await solveAll(unreferenced, "PL", 2, paperTime);
    const cases = ofPl.map(({ instance, makespan }) => ({ instance, reference: makespan }));
    const solutions = await solveAll(cases, "hybrid", 2, (instance) => paperTime(instance, "PL") / 20);
    const outcomes = [-1, 0, 1].map((sign) => solutions.filter(({ excess }) => Math.sign(excess) === sign).length);
    rows.push([group, meanExcess(solutions), ...outcomes]);
  }
  print("hybrid at 1/20 of PL's time, two workers", ["group", "against PL (%)", "wins", "ties", "losses"], rows);
}

/** For each multiple of n·m ms, the runs on one draw. */
const RUNS_BY_FACTOR = new Map([
  [1, 5],
  [2, 2],
  [4, 2],
  [8, 2],
]);

/** Draws that nothing was tuned on. They have no known values, so a long run with another seed stands in. */
export async function longPassing() {
  const runs = [];
  for (const shop of range(6).flatMap((group) => [1, 4, 7, 10].map((within) => 10 * group + within))) {
    for (const f of [2, 5]) {
      const instance = generateInstance(`ta${String(shop).padStart(3, "0")}-x${f}-i00`, "bench");
      const { jobs, machines } = sizeOf(instance);
      const run = (factor, seed) =>
        solve(instance, { workers: 2, nonPermutation: true, budget: { timeMs: factor * jobs * machines }, seed });
      const long = await run(30, "30");
      for (const [factor, count] of RUNS_BY_FACTOR) {
        for (const replication of range(count)) {
          const short = await run(factor, String(replication + 1));
          const excess = percentAbove(short.makespan, long.makespan);
          const isElsewhere = short.machine !== long.machine;
          runs.push({ size: `${jobs}×${machines}`, factor, replication, excess, isElsewhere });
        }
      }
    }
  }
  const sizes = [...new Set(runs.map(({ size }) => size))];
  const row = (label, own) => [
    label,
    ...sizes.map((size) => meanExcess(own.filter((one) => one.size === size))),
    meanExcess(own),
    [...new Set(own.map(({ replication }) => replication))]
      .map((replication) => meanExcess(own.filter((one) => one.replication === replication)))
      .join(" "),
  ];
  const runsAt = (factor) => runs.filter((one) => one.factor === factor);
  const elsewhere = runsAt(1).map((one) => ({ ...one, excess: one.isElsewhere ? one.excess : 0 }));
  print(
    "Two workers with passing: hybrid's mean excess (%) over a run of 30·n·m ms, on one thread",
    ["", ...sizes, "all", "all, by seed"],
    [
      ...[...RUNS_BY_FACTOR.keys()].map((factor) => row(`${factor}·n·m ms`, runsAt(factor))),
      row("1·n·m ms, from runs that end at another machine", elsewhere),
    ],
  );
}
