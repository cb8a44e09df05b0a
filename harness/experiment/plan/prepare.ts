import { BENCHMARK_2014, isInstanceName } from "../../../instance-gen/benchmark.ts";
import { groupBy } from "../../../instance-gen/group-by.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import type { Instance } from "../../../instance-gen/instance.ts";
import { inTicks, type Ticks } from "../../../instance-gen/ticks.ts";
import type { Problem } from "../../../solvers/model/problem.ts";
import { flatMapInTurn } from "../../common/in-turn.ts";
import { count, listed } from "../../common/words.ts";
import { countsWork } from "./budget-rule.ts";
import type { Experiment, SolverEntry } from "./experiment.ts";
import { describeInstance, loadInstances } from "./instances.ts";
import { drawMatcherFor } from "./patterns.ts";
import type { Plan, PlannedSolver } from "./plan.ts";
import { lacksLongBudget, mostOf } from "./plan.ts";
import { resolveSolver } from "./resolve-solver.ts";
import { isTooShort, requireSolvable } from "./solvable.ts";
import { refusalOf, type Solver, sameAsShortBudget } from "./solvers.ts";
import { variantFor } from "./variants.ts";

/** An experiment that has been checked and is ready to run. */
export interface Prepared {
  experiment: Experiment;
  plan: Plan;
  instances: Map<string, Instance>;
  /** The same instances, as the solvers get them. */
  ticks: Map<string, Ticks>;
  solvers: Map<string, Solver>;
}

function planSolver(entry: SolverEntry, solver: Solver, experiment: Experiment, problems: Problem[]): PlannedSolver {
  const budget = entry.budget ?? experiment.budget;
  if ("paperWork" in budget && solver.source.kind === "program") {
    throw new InputError(
      `the external solver "${entry.name}" needs a time budget, or a number of its own iterations, since we cannot count its work. ` +
        'Pass --time-ms or --work, or set "budget" to "timeMs", "paperTime" or "work".',
    );
  }
  const covers = entry.instances ? drawMatcherFor(entry.instances) : () => true;
  const taken = problems.filter((problem) => covers(problem.instance.name) && !refusalOf(solver, problem));
  const replications = Object.fromEntries(
    [...groupBy(taken, ({ instance }) => instance.name)].map(([name, own]) => [
      name,
      mostOf(own.map((problem) => ({ ...problem, runs: experiment.replications }))),
    ]),
  );
  const { version, parameters, longBudget } = solver;
  return {
    name: entry.name,
    ...(entry.label && { label: entry.label }),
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
  const drawn = names.filter((name) => isInstanceName(name) && !BENCHMARK_2014.has(name));
  const bases = [...new Set(drawn.map((name) => name.split("-")[0]))];
  if (!workers.includes(0) || bases.length === drawn.length) return;
  const which = bases.length > 1 ? `the ${bases.length} shops ${bases[0]} to ${bases.at(-1)}` : `the shop ${bases[0]}`;
  warn(
    `with no worker, these ${drawn.length} instances are only ${which}, each run up to six times. ` +
      "--instances 'ta???' gives all 120 of Taillard's shops once, and 'car?' Carlier's eight.",
  );
}

/** Each instance under each choice of workers and staffing. A drawn one gets as many workers as a choice needs. */
async function problemsOf(experiment: Experiment, warn: (text: string) => void): Promise<Problem[]> {
  const { staffing: rules = [undefined], nonPermutation } = experiment;
  const named = [...(await loadInstances(experiment, warn)).values()];
  warnOfRepeatedShops(
    experiment,
    named.map(({ name }) => name),
    warn,
  );
  const all = await flatMapInTurn(experiment.workers, async (workers) => {
    const teamSize = workers === "all" ? 0 : workers;
    const instances = teamSize > 2 ? [...(await loadInstances({ ...experiment, teamSize }, () => {})).values()] : named;
    // Among several rules, `shared` serves the counts that it can.
    const usable = rules.filter((rule) => rule !== "shared" || teamSize <= 2 || rules.length === 1);
    return instances.flatMap((instance) =>
      usable.map((staffing) => ({ instance, ...variantFor(instance, { workers, staffing, nonPermutation }) })),
    );
  });
  // In a study of team sizes, short lines drop out early.
  const fitting = all.filter((problem) => !isTooShort(problem));
  const problems = fitting.length > 0 && experiment.workers.length > 1 ? fitting : all;
  problems.forEach(requireSolvable);
  const tooLarge = all.find((problem) => isTooShort(problem));
  if (tooLarge) {
    warn(
      `left out ${count(all.length - problems.length, "problem")} with more workers than the line has places, such as ${tooLarge.instance.name} with ${tooLarge.workers}, ${tooLarge.staffingRule}.`,
    );
  }
  return problems;
}

/** Where an experiment's problems and solvers come from. */
export interface Origins {
  problems: typeof problemsOf;
  solver: typeof resolveSolver;
}

export const AS_NAMED: Origins = { problems: problemsOf, solver: resolveSolver };

export async function prepare(
  experiment: Experiment,
  warn: (text: string) => void,
  origins: Origins = AS_NAMED,
): Promise<Prepared> {
  const problems = await origins.problems(experiment, warn);
  const instances = new Map(problems.map(({ instance }) => [instance.name, instance]));
  const solvers = new Map<string, Solver>();
  const planned: PlannedSolver[] = [];
  const idle: string[] = [];
  for (const entry of experiment.solvers) {
    if (solvers.has(entry.name)) throw new InputError(`the solver name "${entry.name}" is used twice.`);
    const solver = await origins.solver(entry);
    solvers.set(entry.name, solver);
    if (solver.retired?.length) {
      warn(
        `${entry.name} sets ${listed(solver.retired)}, which ${solver.version} no longer has. That has no effect; see CHANGELOG.md.`,
      );
    }
    if (solver.workCaveat && countsWork(entry.budget ?? experiment.budget)) warn(solver.workCaveat);
    const part = planSolver(entry, solver, experiment, problems);
    if (lacksLongBudget(part)) warn(sameAsShortBudget(entry.name));
    if (Object.keys(part.replications).length > 0) planned.push(part);
    else {
      const refusals = problems.map((problem) => refusalOf(solver, problem));
      idle.push(
        `${entry.name} ${refusals.every(Boolean) ? refusals[0] : `runs only on ${entry.instances?.join(", ")}`}`,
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
