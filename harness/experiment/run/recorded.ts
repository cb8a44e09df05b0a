// A manifest records what ran, so repeating it must run the same.

import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { groupBy } from "../../../instance-gen/group-by.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import type { Problem } from "../../../solvers/model/problem.ts";
import { isThere } from "../../common/files.ts";
import { note, warn } from "../../common/messages.ts";
import { typedWord } from "../../common/shell.ts";
import type { Experiment } from "../plan/experiment.ts";
import { namesMatching } from "../plan/patterns.ts";
import { isProgram, plannedRuns, problemOf } from "../plan/plan.ts";
import type { Origins, Prepared } from "../plan/prepare.ts";
import { AS_NAMED } from "../plan/prepare.ts";
import { variantFor, variantKey, variantOf } from "../plan/variants.ts";
import { instancesBehind } from "../store/instances.ts";
import { keptSolver } from "../store/kept-code.ts";
import type { Manifest } from "../store/manifest.ts";
import { readManifestFile } from "../store/manifest.ts";

/** What the user has named again on the command line, and so wants as it is now. */
export interface Renewed {
  solvers: string[];
  instances: boolean;
}

export function isManifest(file: string): boolean {
  return readJson(file, (data) => Object.hasOwn(Object(data), "plan"));
}

function isOwnFolder(file: string, out: string): boolean {
  return isThere(out) && realpathSync(out) === realpathSync(dirname(file));
}

async function orRefusal<T>(attempt: Promise<T>): Promise<T | InputError> {
  return attempt.catch((error: unknown) => (error instanceof InputError ? error : Promise.reject(error)));
}

/** The problems that the experiment's solvers have in the folder, if it has kept all their instances. */
async function keptProblems(
  manifest: Manifest,
  folder: string,
  experiment: Experiment,
): Promise<Problem[] | undefined> {
  const instances = await instancesBehind(manifest, folder);
  const names = manifest.experiment.solvers.map(({ name }) => name);
  const runs = plannedRuns(manifest.plan).filter(({ solver }) => names.includes(solver));
  const problems = [...groupBy(runs, problemOf).values()].flatMap(([run]) => {
    const instance = instances.get(run.instance);
    if (!instance) return [undefined];
    const asked = experiment.workers.flatMap((workers) =>
      (experiment.staffing ?? [undefined])
        .filter((staffing) => staffing !== "shared" || Number(workers) <= 2)
        .map((staffing) => variantFor(instance, { ...experiment, workers, staffing })),
    );
    return asked.some((variant) => variantKey(variant) === variantKey(run)) ? [{ instance, ...variantOf(run) }] : [];
  });
  return problems.length > 0 && problems.every((problem) => problem !== undefined) ? problems : undefined;
}

/**
 * Falls back on what the manifest's folder has kept, where a file is gone or a solver has changed. But in that folder
 * itself, an edited solver is meant to run anew.
 */
export function asRecordedIn(file: string, out: string, renewed: Renewed): Origins {
  const [manifest, folder] = [readManifestFile(file), dirname(file)];
  return {
    problems: async (experiment, warn) => {
      const named = await orRefusal(AS_NAMED.problems(experiment, warn));
      if (!(named instanceof InputError)) return named;
      const isGone = (pattern: string): boolean => namesMatching(pattern).length === 0;
      const kept =
        !renewed.instances && experiment.instances.some(isGone) && (await keptProblems(manifest, folder, experiment));
      if (!kept) throw named;
      note(`The instances are those stored in ${folder}.`);
      return kept;
    },
    solver: async (entry) => {
      const version = manifest.plan.solvers.find(({ name }) => name === entry.name)?.version;
      if (!version || !(entry.plugin || entry.command) || renewed.solvers.includes(entry.name))
        return AS_NAMED.solver(entry);
      const named = await orRefusal(AS_NAMED.solver(entry));
      const isThereNow = named instanceof InputError ? isThere(entry.plugin ?? "") : named.code?.files.length !== 0;
      const staysNamed = isOwnFolder(file, out)
        ? isThereNow
        : !(named instanceof InputError) && named.version === version;
      const solver = (!staysNamed && (await keptSolver(folder, entry, version))) || named;
      if (solver instanceof InputError) throw solver;
      return solver;
    },
  };
}

/**
 * Refuses a plug-in, a program or an instance that is no longer the one that the manifest records. In the manifest's
 * own folder the runs are renewed instead, which says what changed.
 */
export function requireAsRecorded(file: string, { plan }: Prepared, out: string, renewed: Renewed): void {
  if (isOwnFolder(file, out)) return;
  const { plan: recorded, earlierExperiments } = readManifestFile(file);
  for (const solver of plan.solvers) {
    const { name, version } = solver;
    const before = recorded.solvers.find((one) => one.name === name)?.version ?? version;
    if (before === version || renewed.solvers.includes(name)) continue;
    // An older version of our own solvers is not at hand, and the folder must keep opening.
    if (!/^(plugin|external)@[\da-f]{16}/.test(version)) {
      warn(`${file} records ${before}, but this is ${version}, which may give other schedules.`);
      continue;
    }
    throw new InputError(
      `the ${isProgram(solver) ? "program" : "plug-in"} ${name} has changed since ${file} was written, so this would not repeat its runs. ` +
        `Restore it, or add --rerun ${typedWord(name)} to run it as it is now.`,
    );
  }
  const changed = Object.entries(plan.instances).find(([name, { hash }]) => recorded.instances[name]?.hash !== hash);
  if (changed && !renewed.instances && recorded.instances[changed[0]]) {
    throw new InputError(
      `the times of ${changed[0]} have changed since ${file} was written, so this would not repeat its runs. ` +
        "Restore them, or name the files again with --instances.",
    );
  }
  if (changed && !renewed.instances) warn(`${file} has no run on ${changed[0]}, which is part of its experiment now.`);
  if (earlierExperiments.length > 0) {
    warn(`${file} holds several experiments, and this is the last. fsisp check --baseline repeats them all.`);
  }
}
