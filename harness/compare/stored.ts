// Which of the package's stored runs stand against a solver.

import { max } from "simple-statistics";
import { digest } from "../../instance-gen/digest.ts";
import { countsWork, FULL_EFFORT, shareOfPaper } from "../experiment/plan/budget-rule.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { isProgram, problemOf } from "../experiment/plan/plan.ts";
import type { PresetName } from "../experiment/plan/presets.ts";
import { presetExperiment } from "../experiment/plan/presets.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import { storedFolder } from "../experiment/store/results.ts";
import { readVerified } from "../experiment/store/verified.ts";
import { withoutNoise } from "../statistics/inference.ts";
import type { Source } from "./sources.ts";

const BY_EFFORT: PresetName[] = ["effort-2", "default", "effort-200", "full"];

function effortOf(preset: PresetName): number {
  return (presetExperiment(preset).budget as { paperWork: number }).paperWork;
}

/** The lowest stored effort at which the baselines had no less than the solver, so that its win is sound. */
export function presetFor({ plan, runs }: Results, solver: PlannedSolver): PresetName {
  const own = runs.filter((run) => run.solver === solver.name);
  const passing = own.every(({ nonPermutation }) => nonPermutation);
  if (own.every(({ staffingRule }) => staffingRule)) return passing ? "teams-2014" : "team-cost";
  if (passing) return "non-permutation";
  if (isProgram(solver) && countsWork(solver.budget)) return "default";
  const share = max(
    own.map(({ instance }) => shareOfPaper(solver.budget, plan.instances[instance], solver.longBudget)),
  );
  return BY_EFFORT.find((preset) => withoutNoise(effortOf(preset) - share * FULL_EFFORT) >= 0) ?? "full";
}

export async function storedSource(preset: PresetName): Promise<Source> {
  const results = await readVerified(storedFolder(preset === "default" ? "baseline" : preset));
  return { name: `fsisp's stored ${preset} preset`, results };
}

/** The stored runs with the solver's very budget, if they cover all its problems. */
export async function storedLike(results: Results, solver: PlannedSolver): Promise<Source | undefined> {
  const preset = presetFor(results, solver);
  const { budget, seed } = presetExperiment(preset);
  if (seed !== results.plan.seed || digest(budget) !== digest(solver.budget)) return undefined;
  const source = await storedSource(preset);
  const contentOf = ({ plan }: Results, run: Run): string => `${problemOf(run)}/${plan.instances[run.instance].hash}`;
  const stored = new Set(source.results.runs.map((run) => contentOf(source.results, run)));
  const covers = results.runs.every((run) => run.solver !== solver.name || stored.has(contentOf(results, run)));
  return covers ? source : undefined;
}
