import { InputError } from "../../instance-gen/input-error.ts";
import { flatMapInTurn } from "../common/in-turn.ts";
import { loadInstances } from "../experiment/plan/instances.ts";
import { drawMatcherFor, namesMatching } from "../experiment/plan/patterns.ts";
import type { StaffingChoice } from "../experiment/plan/variants.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import { variantsText } from "./scope-text.ts";

/** The flags that choose a part of a folder's runs. */
export interface Part {
  instances?: readonly string[];
  workers?: readonly (number | "all")[];
  staffing?: readonly StaffingChoice[];
  solvers?: readonly string[];
  replications?: number;
  "non-permutation"?: boolean;
}

/** A pattern matches the folder's names, or else stands for the instances in some files. */
async function namesIn(results: Results, pattern: string): Promise<string[]> {
  const names = Object.keys(results.plan.instances).filter(drawMatcherFor(pattern));
  if (names.length > 0 || namesMatching(pattern).length > 0) return names;
  return [...(await loadInstances({ ...results.experiment, instances: [pattern] }, () => {})).keys()];
}

/** Refuses a part without runs. `name` is what the message calls the folder. */
export async function runFilter(results: Results, name: string, part: Part): Promise<(run: Run) => boolean> {
  const { instances, workers, staffing, solvers, replications = Infinity } = part;
  const names = instances && new Set(await flatMapInTurn(instances, (pattern) => namesIn(results, pattern)));
  const wanted = (run: Run): boolean =>
    run.replication <= replications &&
    (names?.has(run.instance) ?? true) &&
    // A folder does not record how many workers an instance has, so "all" stands for its teams.
    (workers?.some((count) => (count === "all" ? run.staffingRule : count === run.workers)) ?? true) &&
    (staffing?.includes(run.staffingRule ?? "shared") ?? true) &&
    (part["non-permutation"] ?? Boolean(run.nonPermutation)) === Boolean(run.nonPermutation) &&
    (solvers?.includes(run.solver) ?? true);
  if (results.runs.some(wanted)) return wanted;
  throw new InputError(
    `${name} has no run in this part. It has ${variantsText(results.runs)}, on instances such as ${results.runs[0]?.instance}.`,
  );
}
