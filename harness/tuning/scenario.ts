// Writes what irace (López-Ibáñez and others, 2016) needs to tune one solver.

import { chmodSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../instance-gen/input-error.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { instanceJson } from "../../instance-gen/readers/json.ts";
import { readText } from "../../instance-gen/readers/text-file.ts";
import { BUILT_IN } from "../../solvers/built-in.ts";
import { writeAtomically, writeJson, writeLines } from "../common/files.ts";
import { shellWord } from "../common/shell.ts";
import type { Experiment } from "../plan/experiment.ts";
import { storableIn } from "../plan/experiment.ts";
import { namesMatching } from "../plan/patterns.ts";
import { trainingInstances } from "./training.ts";

const IGA_PARAMETERS = `d           "--d "           i (1, 8)
alpha       "--alpha "       r (0, 2)
localSearch "--localSearch " c (true, false)
`;

export interface Tuning {
  /** With one solver. Its instances are the models for the training instances. */
  experiment: Experiment;
  /** In irace's format. */
  parametersFile?: string;
  trainingCount: number;
  maxRuns: number;
}

function parametersOf({ experiment, parametersFile }: Tuning): string {
  if (parametersFile !== undefined) return readText(parametersFile);
  const [{ name, base = name, plugin, command }] = experiment.solvers;
  if (!plugin && !command && BUILT_IN.get(base)?.parameters) return IGA_PARAMETERS;
  throw new InputError(
    `name the parameters of ${name} with --parameters FILE. A line of it looks like: d "--d " i (1, 8)`,
  );
}

/** Returns the file's name. */
function writeRunner(folder: string): string {
  const words = [
    process.execPath,
    packagePath("dist/harness/tuning/target-runner.js"),
    resolve(folder, "experiment.json"),
  ];
  const [name, script] =
    process.platform === "win32"
      ? ["target-runner.bat", `@${words.map((word) => `"${word}"`).join(" ")} %*\r\n`]
      : ["target-runner", `#!/bin/sh\nexec ${words.map(shellWord).join(" ")} "$@"\n`];
  writeAtomically(join(folder, name), script);
  chmodSync(join(folder, name), 0o755);
  return name;
}

export function writeScenario(folder: string, tuning: Tuning): void {
  const { experiment, trainingCount, maxRuns } = tuning;
  const models = experiment.instances.flatMap(namesMatching);
  const file = experiment.instances.find((pattern) => namesMatching(pattern).length === 0);
  if (file)
    throw new InputError(`training instances are modelled on the benchmark's, and "${file}" names none of them.`);
  const parameters = parametersOf(tuning);
  const instances = trainingInstances(models, experiment.workers, trainingCount, experiment.seed);
  for (const instance of instances)
    writeAtomically(join(folder, "instances", `${instance.name}.json`), instanceJson(instance));
  writeLines(
    join(folder, "instances.txt"),
    instances.map(({ name }) => `${name}.json`),
  );
  writeAtomically(join(folder, "parameters.txt"), parameters);
  writeJson(join(folder, "experiment.json"), storableIn(folder, experiment));
  writeLines(join(folder, "scenario.txt"), [
    'parameterFile = "parameters.txt"',
    `targetRunner = "./${writeRunner(folder)}"`,
    'trainInstancesDir = "instances"',
    'trainInstancesFile = "instances.txt"',
    `maxExperiments = ${maxRuns}`,
    "digits = 2",
  ]);
}
