// What irace calls for each run, with: EXPERIMENT CONFIGURATION INSTANCE-ID SEED INSTANCE --name value ...
// It prints the checked makespan. A failed run stops the tuning, since a made-up cost would steer it.

import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "../../../instance-gen/input-error.ts";
import { range } from "../../../instance-gen/instance.ts";
import { readJsonInstance } from "../../../instance-gen/readers/read.ts";
import type { Ticks } from "../../../instance-gen/ticks.ts";
import { readExperiment } from "../plan/experiment.ts";
import { plannedRuns } from "../plan/plan.ts";
import { prepare } from "../plan/prepare.ts";
import type { Solver } from "../plan/solvers.ts";
import { engineFor } from "../run/engines.ts";
import { checked } from "../run/outcome.ts";
import { DEFAULT_MEMORY_MB } from "../run/process/guarded-process.ts";
import { inputOf } from "../run/runner.ts";

function valueFrom(text: string): unknown {
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

function parametersFrom(words: string[]): Record<string, unknown> {
  const parts = words.flatMap((word) => /^(--[^=]+)=(.*)$/s.exec(word)?.slice(1) ?? word);
  const pairs = range(Math.ceil(parts.length / 2)).map((index) => parts.slice(2 * index, 2 * index + 2));
  if (pairs.some(([name, value]) => !name.startsWith("--") || value === undefined)) {
    throw new InputError(`in parameters.txt, each switch must be "--NAME ". These came: ${words.join(" ")}`);
  }
  return Object.fromEntries(pairs.map(([name, value]) => [name.slice(2), valueFrom(value)]));
}

async function makespanOf([file, , , seed, ...rest]: string[]): Promise<number> {
  // irace does not quote the path, so only its last part is safe from the shell.
  const pathEnd = rest.findIndex((word) => word.endsWith(".json"));
  const path = join(dirname(file), "instances", basename(rest[pathEnd] ?? ""));
  const experiment = readExperiment(file);
  const [entry] = experiment.solvers;
  const parameters = { ...entry.parameters, ...parametersFrom(rest.slice(pathEnd + 1)) };
  const base = entry.plugin || entry.command ? undefined : (entry.base ?? entry.name);
  const workers = experiment.workers.includes("all") ? ["all" as const] : [readJsonInstance(path).workers.length];
  const solvers = [{ ...entry, name: "tuned", base, parameters, instances: undefined }];
  const prepared = await prepare({ ...experiment, instances: [path], workers, solvers, replications: 1 }, () => {});
  const [run] = plannedRuns(prepared.plan);
  const engine = engineFor((prepared.solvers.get("tuned") as Solver).source, DEFAULT_MEMORY_MB);
  try {
    const input = { ...inputOf(run, prepared), seed: Number(seed) };
    return checked(prepared.ticks.get(run.instance) as Ticks, run, await engine.run(input)).makespan;
  } finally {
    await engine.close();
  }
}

try {
  console.log(await makespanOf(process.argv.slice(2)));
} catch (error) {
  console.error(`fsisp: ${messageOf(error)}`);
  process.exitCode = 1;
}
