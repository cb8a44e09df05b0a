import { referenceOf } from "../../../instance-gen/bases.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import type { Instance } from "../../../instance-gen/instance.ts";
import { checkSolution } from "../../checker.ts";
import type { PlannedRun } from "../plan/plan.ts";
import { slotName } from "../plan/plan.ts";
import { instancesBehind } from "./instances.ts";
import type { SolvedRecord } from "./record.ts";
import { isSolved } from "./record.ts";
import type { Results, Run } from "./results.ts";
import { readResults } from "./results.ts";

/** Results whose schedules were recomputed on opening. A record that did not pass stands as an `invalid` run. */
export interface Verified extends Results {
  checks: {
    /** Keys of the solved runs whose instance is not at hand, so that they are taken on trust. */
    unchecked: Set<string>;
    /** Keys of the runs whose record did not pass. */
    wrong: Set<string>;
  };
}

function faultOf(run: Run, record: SolvedRecord, instance: Instance | undefined): string | undefined {
  const identity = (one: PlannedRun): string => JSON.stringify([slotName(one), one.seed, one.budget]);
  if (identity(record) !== identity(run)) return "the record's run, seed or budget is not that of its key";
  if (record.lowerBound > record.makespan) return "the lower bound is above the makespan";
  if (record.status === "optimal" && record.lowerBound < record.makespan) return "it is called optimal above its bound";
  const verdict = instance && checkSolution(instance, run.workers, record, run);
  return verdict?.valid === false ? verdict.reason : undefined;
}

export async function readVerified(folder: string): Promise<Verified> {
  const results = readResults(folder);
  const instances = await instancesBehind(results, folder);
  const checks = { unchecked: new Set<string>(), wrong: new Set<string>() };
  for (const [name, instance] of instances) {
    const [stated, published] = [results.plan.instances[name].reference, referenceOf(instance)];
    if (stated === published) continue;
    throw new InputError(`${folder}: the manifest gives ${name} the reference ${stated}, but it is ${published}.`);
  }
  const runs = results.runs.map((run): Run => {
    const { record, ...planned } = run;
    if (!isSolved(record)) return run;
    const fault = faultOf(run, record, instances.get(run.instance));
    if (fault === undefined) {
      if (!instances.has(run.instance)) checks.unchecked.add(run.key);
      return run;
    }
    checks.wrong.add(run.key);
    return { ...run, record: { ...planned, status: "invalid", message: `the stored record is wrong: ${fault}` } };
  });
  return { ...results, runs, checks };
}
