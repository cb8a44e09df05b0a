import { InputError } from "../../../instance-gen/input-error.ts";
import { joinPlans, slotName } from "../plan/plan.ts";
import { instancesBehind, keepInstances } from "./instances.ts";
import { copyKeptCode } from "./kept-code.ts";
import { distinctSystems, experimentsOf, hasManifest, type Manifest, withExperiment } from "./manifest.ts";
import { isFailed, isSolved, type RunRecord, sameResult } from "./record.ts";
import { type Results, readResults, recordsOf } from "./results.ts";
import { ResultsWriter } from "./results-writer.ts";

/** Joins folders in memory. A success replaces a failure; any other disagreement is refused. */
function joinResults(folders: Map<string, Results>): { manifest: Manifest; records: Map<string, RunRecord> } {
  let [{ plan, experiment, earlierExperiments }] = folders.values();
  const records = new Map<string, RunRecord>();
  for (const [folder, results] of folders) {
    const joined = joinPlans(plan, results.plan);
    const refuse = (what: string): never => {
      throw new InputError(`conflict: ${folder} differs from the other folders in ${what}. Nothing was changed.`);
    };
    if (joined.conflicts.length > 0) refuse(joined.conflicts.slice(0, 3).join(", "));
    plan = joined.plan;
    for (const later of experimentsOf(results)) {
      ({ experiment, earlierExperiments } = withExperiment({ experiment, earlierExperiments }, later));
    }
    for (const record of recordsOf(results.runs)) {
      const known = records.get(record.key);
      if (isSolved(known) && isSolved(record) && !sameResult(known, record))
        refuse(`the result of ${slotName(record)}`);
      if (!isSolved(known)) records.set(record.key, record);
    }
  }
  const systems = distinctSystems([...folders.values()].flatMap((results) => results.systems));
  return { manifest: { experiment, earlierExperiments, plan, systems }, records };
}

/** What the target already holds takes part. */
export function mergeFolders(sources: string[], target: string, warn: (text: string) => void): Promise<Results> {
  const folders = sources.map((folder): [string, Results] => [folder, readResults(folder)]);
  let records = new Map<string, RunRecord>();
  const update = (): Manifest => {
    const joined = joinResults(new Map(hasManifest(target) ? [[target, readResults(target)], ...folders] : folders));
    ({ records } = joined);
    return joined.manifest;
  };
  const write = async (writer: ResultsWriter): Promise<void> => {
    for (const [folder, results] of folders) {
      keepInstances(target, results.plan, await instancesBehind(results, folder));
      copyKeptCode(folder, target, results.plan);
    }
    const keys = [...records.keys()];
    writer.forget(keys.filter((key) => isFailed(writer.recordOf(key)) && isSolved(records.get(key))));
    for (const [key, record] of records) if (!writer.recordOf(key)) writer.append(record);
  };
  return ResultsWriter.update(target, update, write, warn);
}

/** Makes a folder hold exactly these results. What it held is set aside, not deleted. */
export function replaceResults(
  folder: string,
  { runs, ...manifest }: Results,
  warn: (text: string) => void,
): Promise<Results> {
  const write = (writer: ResultsWriter): void => {
    writer.forget(runs.map(({ key }) => key));
    for (const record of recordsOf(runs)) writer.append(record);
  };
  return ResultsWriter.update(folder, () => manifest, write, warn);
}
