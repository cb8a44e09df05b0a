// A manifest records what ran, so repeating it must run the same.

import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import { isThere } from "../../common/files.ts";
import { warn } from "../../common/messages.ts";
import { typedWord } from "../../common/shell.ts";
import { isProgram } from "../plan/plan.ts";
import type { Prepared } from "../plan/prepare.ts";
import { readManifestFile } from "../store/manifest.ts";

/** What the user has named again on the command line, and so wants as it is now. */
export interface Renewed {
  solvers: string[];
  instances: boolean;
}

/**
 * If `file` is a manifest, refuses a plug-in, a program or an instance that is no longer the one it records. In the
 * manifest's own folder the runs are renewed instead, which says what changed.
 */
export function requireAsRecorded(file: string, { plan }: Prepared, out: string, renewed: Renewed): void {
  if (!readJson(file, (data) => Object.hasOwn(Object(data), "plan"))) return;
  if (isThere(out) && realpathSync(out) === realpathSync(dirname(file))) return;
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
