// Prepares a folder's runs for running them again with today's code, whichever experiments once planned them.

import { generateInstance } from "../../../instance-gen/benchmark.ts";
import type { Instance } from "../../../instance-gen/instance.ts";
import { inTicks } from "../../../instance-gen/ticks.ts";
import type { Experiment, SolverEntry } from "../plan/experiment.ts";
import { describeInstance } from "../plan/instances.ts";
import type { PlannedRun, PlannedSolver } from "../plan/plan.ts";
import { baseOf, partOf } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import { resolveSolver } from "../plan/resolve-solver.ts";
import type { Solver } from "../plan/solvers.ts";
import { instancesBehind, instancesOfExperiments } from "../store/instances.ts";
import type { Manifest } from "../store/manifest.ts";
import { experimentsOf } from "../store/manifest.ts";
import type { Results } from "../store/results.ts";

/** Released folders know only their last experiment, but a built-in solver's version names it. */
function entryFor(solver: PlannedSolver, experiments: Experiment[]): SolverEntry | undefined {
  const { name, parameters } = solver;
  const entry = experiments.flatMap(({ solvers }) => solvers).findLast((one) => one.name === name);
  const base = baseOf(solver);
  if (entry || !base) return entry;
  return base === name ? { name } : { name, base, parameters };
}

/** As the generator and the files give them today, so that a change shows. Else as the folder has kept them. */
async function currentInstances(manifest: Manifest, folder: string): Promise<Map<string, Instance>> {
  const { seed, instances } = manifest.plan;
  const fromFiles = Object.values(instances).every(({ inBenchmark }) => inBenchmark)
    ? []
    : await instancesOfExperiments(manifest);
  const current = await instancesBehind(manifest, folder);
  for (const instance of fromFiles) if (instances[instance.name]) current.set(instance.name, instance);
  for (const name in instances) if (instances[name].inBenchmark) current.set(name, generateInstance(name, seed));
  return current;
}

/** Leaves out the runs whose solver or instance cannot be found. */
export async function prepareRepeat(results: Results, folder: string, runs: PlannedRun[]): Promise<Prepared> {
  const wanted = partOf(results.plan, runs);
  const instances = await currentInstances({ ...results, plan: wanted }, folder);
  const solvers = new Map<string, Solver>();
  for (const planned of wanted.solvers) {
    const entry = entryFor(planned, experimentsOf(results));
    if (entry) solvers.set(planned.name, await resolveSolver(entry));
  }
  const possible = runs.filter(({ instance, solver }) => instances.has(instance) && solvers.has(solver));
  const plan = partOf(wanted, possible);
  for (const name in plan.instances)
    plan.instances[name] = describeInstance(instances.get(name) as Instance, plan.seed);
  plan.solvers = plan.solvers.map((planned) => {
    const { version, parameters } = solvers.get(planned.name) as Solver;
    return { ...planned, version, parameters };
  });
  const ticks = new Map([...instances].map(([name, instance]) => [name, inTicks(instance)]));
  return { experiment: results.experiment, plan, instances, ticks, solvers };
}
