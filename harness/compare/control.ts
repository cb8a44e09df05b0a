// With two workers, the library's evaluator inserts far more cheaply than the paper's strategies do, so any plug-in beats
// them. P-fast, which is P on that evaluator, is the control: only a gain over it is the candidate's own.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { sum } from "simple-statistics";
import { inTicks } from "../../instance-gen/ticks.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { note } from "../common/messages.ts";
import type { BudgetRule } from "../experiment/plan/budget-rule.ts";
import { countsWork, expectedMs } from "../experiment/plan/budget-rule.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { baseOf, plannedRuns, problemOf } from "../experiment/plan/plan.ts";
import type { Prepared } from "../experiment/plan/prepare.ts";
import { builtInSolver } from "../experiment/plan/solvers.ts";
import { execute, executeAfresh } from "../experiment/run/execute.ts";
import { instancesBehind } from "../experiment/store/instances.ts";
import { currentSystem, hasManifest } from "../experiment/store/manifest.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import { finishedKeys, readResults } from "../experiment/store/results.ts";
import type { Verified } from "../experiment/store/verified.ts";
import { readVerified } from "../experiment/store/verified.ts";
import { hardwareOf } from "../statistics/fairness.ts";
import type { Comparison, TestOutcome } from "./comparison.ts";
import type { Source } from "./sources.ts";
import { narrowed, solverIn } from "./sources.ts";
import { storedLike } from "./stored.ts";

export const CONTROL = "P-fast";
/** On the clock. Longer runs are the user's to start, perhaps on a cluster. */
const LONGEST_RUNS_MS = 300_000;

/** Why a control that is called for has no runs. */
export type Lack = "too long" | "other machine" | "no instances";

/** How a solver did with two workers against the control, and against those of the paper's strategies that it beat. */
export interface Control {
  subject: string;
  beaten: { baseline: string; gain: number }[];
  result: { baseline: string; outcome: TestOutcome; gain: number; fair: boolean } | { lack: Lack };
}

export function isControl(solver: PlannedSolver): boolean {
  return baseOf(solver) === CONTROL && solver.name.startsWith(CONTROL) && !solver.name.startsWith(`${CONTROL}-`);
}

export function hasCostlyInsertions(solver: PlannedSolver): boolean {
  return BUILT_IN.get(baseOf(solver) ?? "")?.costlyInsertions ?? false;
}

/** Everywhere else the control is P again. */
export function differsFromP({ workers, staffingRule, nonPermutation }: Variant): boolean {
  return workers === 2 && !staffingRule && !nonPermutation;
}

/** The subject's runs on the problems where it had cheaper insertions than one of these baselines. */
export function runsToControl(results: Results, subject: string, baselines: string[]): Run[] {
  const own = solverIn(results, subject);
  if (hasCostlyInsertions(own) || isControl(own)) return [];
  const costly = baselines.filter((name) => hasCostlyInsertions(solverIn(results, name)));
  const problems = new Set(
    results.runs.filter((run) => costly.includes(run.solver) && differsFromP(run)).map(problemOf),
  );
  return results.runs.filter((run) => run.solver === subject && problems.has(problemOf(run)));
}

/** The control in place of the one solver of these results, with its budget and its replications. */
async function preparedLike(results: Verified, budget: BudgetRule, folder: string): Promise<Prepared> {
  const solver = builtInSolver(CONTROL);
  const { version, parameters, longBudget } = solver;
  const [{ replications }] = results.plan.solvers;
  const instances = await instancesBehind(results, folder);
  return {
    experiment: { ...results.experiment, workers: [2], solvers: [{ name: CONTROL }], budget },
    plan: { ...results.plan, solvers: [{ name: CONTROL, version, parameters, budget, longBudget, replications }] },
    instances,
    ticks: new Map([...instances].map(([name, instance]) => [name, inTicks(instance)])),
    solvers: new Map([[CONTROL, solver]]),
  };
}

/**
 * The control's runs beside the subject's, which are all that `own` holds: from the package, or else made now.
 * With `keep`, those stay in the folder's reports for the next comparison.
 */
export async function controlRuns(own: Source, budget: BudgetRule, keep: boolean): Promise<Source | Lack> {
  const { results } = own;
  const problems = new Set(results.runs.map(problemOf));
  const isWanted = (run: Run): boolean => run.solver === CONTROL && problems.has(problemOf(run));
  const stored = await storedLike(results, results.plan.solvers[0]);
  if (stored) return { ...stored, results: narrowed(stored.results, isWanted) };

  const prepared = await preparedLike(results, budget, own.name);
  if (prepared.instances.size < Object.keys(results.plan.instances).length) return "no instances";
  const folder = join(own.name, "report", CONTROL);
  const kept = hasManifest(folder) ? finishedKeys(readResults(folder)) : undefined;
  const pending = plannedRuns(prepared.plan).filter(({ key }) => !kept?.has(key));
  // A time budget means the same only on the same machine, with as many runs at a time.
  const concurrency = countsWork(budget) ? availableParallelism() : (results.systems.at(-1)?.concurrency ?? 1);
  const isElsewhere = !countsWork(budget) && hardwareOf([...results.systems, currentSystem(concurrency)]).length > 1;
  if (pending.length > 0 && isElsewhere) return "other machine";
  if (sum(pending.map((run) => expectedMs(run.budget))) > concurrency * LONGEST_RUNS_MS) return "too long";

  const planned = new Set(plannedRuns(prepared.plan).map(({ key }) => key));
  const sourceOf = (name: string, made: Verified): Source => ({
    name,
    results: narrowed(made, ({ key }) => planned.has(key)),
  });
  if (pending.length === 0) return sourceOf(folder, await readVerified(folder));
  note(`${own.name} has no runs of ${CONTROL}, so they are made now.`);
  if (keep) {
    await execute(prepared, folder, { concurrency, advice: false });
    return sourceOf(folder, await readVerified(folder));
  }
  const fresh = await executeAfresh(prepared, { concurrency });
  return sourceOf("this command", { ...fresh, checks: { wrong: new Set(), unchecked: new Set() } });
}

/** `comparison` has the control among its baselines, unless that is lacking. */
export function controlIn(
  { candidate, baselines }: Comparison,
  results: Results,
  lack: Lack = "no instances",
): Control {
  const findings = baselines.flatMap(({ baseline, problems, fair }) => {
    const contrast = problems.find(({ place }) => place && differsFromP(place));
    return contrast ? { baseline, outcome: contrast.outcome, gain: -(contrast.difference.mean ?? 0), fair } : [];
  });
  return {
    subject: candidate,
    beaten: findings
      .filter(({ baseline, outcome }) => outcome === "better" && hasCostlyInsertions(solverIn(results, baseline)))
      .map(({ baseline, gain }) => ({ baseline, gain })),
    result: findings.find(({ baseline }) => isControl(solverIn(results, baseline))) ?? { lack },
  };
}
