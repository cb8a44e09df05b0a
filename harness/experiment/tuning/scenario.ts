// Writes what irace (López-Ibáñez and others, 2016) needs to tune one solver.

import { chmodSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { instanceJson } from "../../../instance-gen/readers/json.ts";
import { readText } from "../../../instance-gen/readers/text-file.ts";
import { BUILT_IN } from "../../../solvers/built-in.ts";
import type { Parameter } from "../../../solvers/model/parameters.ts";
import { jsonText } from "../../common/files.ts";
import { writeOutput } from "../../common/outputs.ts";
import { shellWord } from "../../common/shell.ts";
import type { Experiment } from "../plan/experiment.ts";
import { hasTeams, storableIn } from "../plan/experiment.ts";
import { namesMatching } from "../plan/patterns.ts";
import { trainingInstances } from "./training.ts";

/** irace rounds real values, and the ends of their ranges, to a number of decimals. */
const DIGITS = { least: 4, most: 15, spare: 2 };

export interface Tuning {
  /** With one solver. Its instances are the models for the training instances. */
  experiment: Experiment;
  /** In irace's format. */
  parametersFile?: string;
  trainingCount: number;
  maxRuns: number;
  warn(text: string): void;
}

function parametersOf({ experiment, parametersFile }: Tuning): string {
  if (parametersFile !== undefined) return readText(parametersFile);
  const [{ name, base = name, plugin, command }] = experiment.solvers;
  const table = plugin || command ? undefined : BUILT_IN.get(base)?.parameters;
  const lineOf = ([key, parameter]: [string, Parameter]): string =>
    `${key} "--${key} " ${"tuned" in parameter ? `${parameter.whole ? "i" : "r"} (${parameter.tuned.join(", ")})` : "c (true, false)"}\n`;
  // No training instance skips a machine.
  const applies = ([, { passingOnly, teamsOnly, skippingOnly }]: [string, Parameter]): boolean =>
    !skippingOnly && (!passingOnly || Boolean(experiment.nonPermutation)) && (!teamsOnly || hasTeams(experiment));
  if (table) return Object.entries(table).filter(applies).map(lineOf).join("");
  throw new InputError(
    `name the parameters of ${name} with --parameters FILE. A line of it looks like: d "--d " i (1, 8)`,
  );
}

/** Enough for every number among the parameters, with room between the ends of a narrow range. */
function digitsFor(parameters: string): number {
  const numbers = [...parameters.replace(/#.*|"[^"\n]*"/g, "").matchAll(/(?:\.(\d+)|\d)(?:e-(\d+))?(?![\d.])/gi)];
  const decimals = numbers.map(([, fraction = "", exponent = 0]) => fraction.length + Number(exponent));
  return Math.min(DIGITS.most, Math.max(DIGITS.least, ...decimals.map((count) => count + DIGITS.spare)));
}

function runnerScript(folder: string): [name: string, script: string] {
  const words = [
    process.execPath,
    packagePath("dist/harness/experiment/tuning/target-runner.js"),
    resolve(folder, "experiment.json"),
  ];
  return process.platform === "win32"
    ? ["target-runner.bat", `@${words.map((word) => `"${word}"`).join(" ")} %*\r\n`]
    : ["target-runner", `#!/bin/sh\nexec ${words.map(shellWord).join(" ")} "$@"\n`];
}

/** It is R code. irace 3 takes the decimals as an option, and irace 4 refuses that option. */
function scenarioText(runner: string, maxRuns: number, digits: number): string {
  return `if (utils::packageVersion("irace") < "3.9") {
  parameterFile = "parameters.txt"
  digits = ${digits}
} else {
  parameters = irace::readParameters("parameters.txt", digits = ${digits})
}
targetRunner = "./${runner}"
trainInstancesDir = "instances"
trainInstancesFile = "instances.txt"
maxExperiments = ${maxRuns}
`;
}

export function writeScenario(folder: string, tuning: Tuning): void {
  const { experiment, trainingCount, maxRuns, warn } = tuning;
  const models = experiment.instances.flatMap(namesMatching);
  const file = experiment.instances.find((pattern) => namesMatching(pattern).length === 0);
  if (file)
    throw new InputError(`training instances are modelled on the benchmark's, and "${file}" names none of them.`);
  const parameters = parametersOf(tuning);
  const instances = trainingInstances(models, experiment.workers, trainingCount, experiment.seed);
  mkdirSync(folder, { recursive: true });
  const [runner, script] = runnerScript(folder);
  const files = [
    ["experiment.json", jsonText(storableIn(folder, experiment))],
    ["parameters.txt", parameters],
    ["scenario.txt", scenarioText(runner, maxRuns, digitsFor(parameters))],
    [runner, script],
    ["instances.txt", instances.map(({ name }) => `${name}.json\n`).join("")],
  ];
  for (const [name, content] of files) writeOutput(join(folder, name), content, warn);
  for (const instance of instances) {
    const file = join(folder, "instances", `${instance.name}.json`);
    writeOutput(file, instanceJson(instance), warn);
  }
  chmodSync(join(folder, runner), 0o755);
}
