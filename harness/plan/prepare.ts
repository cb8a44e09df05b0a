import { isInstanceName } from "../../instance-gen/benchmark.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import { type Instance, requireSolvable } from "../../instance-gen/instance.ts";
import { inTicks, type Ticks } from "../../instance-gen/ticks.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { countsWork } from "./budget-rule.ts";
import type { Experiment, SolverEntry } from "./experiment.ts";
import { describeInstance, loadInstances } from "./instances.ts";
import { matcherFor } from "./patterns.ts";
import type { Plan, PlannedSolver } from "./plan.ts";
import { lacksLongBudget } from "./plan.ts";
import { KEEPS_ONE_ORDER, refusalOf, resolveSolver, type Solver, sameAsShortBudget } from "./solvers.ts";
import { VARIANTS } from "./variants.ts";

/** An experiment that has been checked and is ready to run. */
export interface Prepared {
  experiment: Experiment;
  plan: Plan;
  instances: Map<string, Instance>;
  /** The same instances, as the solvers get them. */
  ticks: Map<string, Ticks>;
  solvers: Map<string, Solver>;
}

function planSolver(entry: SolverEntry, solver: Solver, experiment: Experiment, names: string[]): PlannedSolver {
  const budget = entry.budget ?? experiment.budget;
  if ("paperWork" in budget && solver.source.kind === "program") {
    throw new InputError(
      `the external solver "${entry.name}" needs a time budget, or a number of its own iterations, since we cannot count its work. ` +
        'Pass --time-ms or --work, or set "budget" to "timeMs", "paperTime" or "work".',
    );
  }
  const { nonPermutation = false } = experiment;
  const isPosed = (variant: Variant): boolean =>
    Boolean(variant.nonPermutation) === nonPermutation &&
    experiment.workers.includes(variant.workers) &&
    !refusalOf(solver, variant);
  const counts = VARIANTS.filter((variant) => nonPermutation || !variant.nonPermutation).map((variant) =>
    isPosed(variant) ? experiment.replications : 0,
  );
  const covered = entry.instances ? names.filter(matcherFor(entry.instances)) : names;
  const replications = Object.fromEntries(counts.some(Boolean) ? covered.map((name) => [name, counts]) : []);
  const { version, parameters, longBudget } = solver;
  return {
    name: entry.name,
    version,
    parameters,
    budget,
    longBudget,
    ...(experiment.sameSeeds && { sameSeeds: true }),
    replications,
  };
}

/** Without workers, the six variants of a base are one shop. */
function warnOfRepeatedShops({ workers }: Experiment, names: string[], warn: (text: string) => void): void {
  const drawn = names.filter(isInstanceName);
  const bases = [...new Set(drawn.map((name) => name.split("-")[0]))];
  if (!workers.includes(0) || bases.length === drawn.length) return;
  const which = bases.length > 1 ? `the ${bases.length} shops ${bases[0]} to ${bases.at(-1)}` : `the shop ${bases[0]}`;
  warn(
    `with no worker, these ${drawn.length} instances are only ${which}, each run up to six times. ` +
      "--instances 'ta???' gives all 120 of Taillard's shops once, and 'car?' Carlier's eight.",
  );
}

export async function prepare(experiment: Experiment, warn: (text: string) => void): Promise<Prepared> {
  const instances = loadInstances(experiment, warn);
  for (const instance of instances.values()) {
    for (const workers of experiment.workers) requireSolvable(instance, workers);
  }
  warnOfRepeatedShops(experiment, [...instances.keys()], warn);
  const solvers = new Map<string, Solver>();
  const planned: PlannedSolver[] = [];
  const idle: string[] = [];
  for (const entry of experiment.solvers) {
    if (solvers.has(entry.name)) throw new InputError(`the solver name "${entry.name}" is used twice.`);
    const solver = await resolveSolver(entry);
    solvers.set(entry.name, solver);
    if (solver.workCaveat && countsWork(entry.budget ?? experiment.budget)) warn(solver.workCaveat);
    const part = planSolver(entry, solver, experiment, [...instances.keys()]);
    if (lacksLongBudget(part)) warn(sameAsShortBudget(entry.name));
    if (Object.keys(part.replications).length > 0) planned.push(part);
    else {
      const scope = entry.instances ? ` on ${entry.instances.join(", ")}` : "";
      const unable = experiment.nonPermutation && !solver.passing;
      idle.push(
        `${entry.name} ${unable ? KEEPS_ONE_ORDER : `runs only with ${solver.workers.join(" or ")} workers${scope}`}`,
      );
    }
  }
  if (planned.length === 0) throw new InputError(`the experiment has no runs: ${idle.join("; ")}.`);
  for (const reason of idle) warn(`${reason}, so it has no runs here.`);

  const { seed } = experiment;
  const infos = Object.fromEntries([...instances].map(([name, instance]) => [name, describeInstance(instance, seed)]));
  const ticks = new Map([...instances].map(([name, instance]) => [name, inTicks(instance)]));
  return { experiment, plan: { seed, instances: infos, solvers: planned }, instances, ticks, solvers };
}
