// The instances behind a folder's runs. Those that a name and a seed do not give are kept in the folder.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { generateInstance, isInstanceName } from "../../../instance-gen/benchmark.ts";
import { contentHash } from "../../../instance-gen/digest.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import type { Instance } from "../../../instance-gen/instance.ts";
import { instanceJson } from "../../../instance-gen/readers/json.ts";
import { readJsonInstance } from "../../../instance-gen/readers/read.ts";
import { writeAtomically } from "../../common/files.ts";
import { flatMapInTurn } from "../../common/in-turn.ts";
import { loadInstances } from "../plan/instances.ts";
import type { InstanceInfo, Plan } from "../plan/plan.ts";
import type { Manifest } from "./manifest.ts";
import { experimentsOf } from "./manifest.ts";

function fileOf(folder: string, { hash }: InstanceInfo): string {
  return join(folder, "instances", `${hash.replace(/\W/g, "")}.json`);
}

function generated(name: string, { seed, instances }: Plan): Instance | undefined {
  const instance = isInstanceName(name) ? generateInstance(name, seed) : undefined;
  return instance && contentHash(instance) === instances[name].hash ? instance : undefined;
}

export function keepInstances(folder: string, plan: Plan, instances: ReadonlyMap<string, Instance>): void {
  for (const [name, instance] of instances) {
    const info = plan.instances[name];
    if (!info || info.inBenchmark || existsSync(fileOf(folder, info)) || generated(name, plan)) continue;
    writeAtomically(fileOf(folder, info), instanceJson(instance));
  }
}

async function orNone(read: () => Promise<Iterable<Instance>>): Promise<Instance[]> {
  try {
    return [...(await read())];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** What the experiments' patterns and files give today, as far as they can be read. */
export function instancesOfExperiments(manifest: Manifest): Promise<Instance[]> {
  const sources = experimentsOf(manifest)
    .filter(({ seed }) => seed === manifest.plan.seed)
    .flatMap((experiment) => experiment.instances.map((pattern) => ({ ...experiment, instances: [pattern] })));
  return flatMapInTurn(sources, (source) => orNone(async () => (await loadInstances(source, () => {})).values()));
}

/** By name, those of the plan's instances that can still be had with the very same times. */
export async function instancesBehind(manifest: Manifest, folder: string): Promise<Map<string, Instance>> {
  const { plan } = manifest;
  let ofExperiments: Map<string, Instance> | undefined;
  const fromExperiments = async (hash: string): Promise<Instance | undefined> => {
    ofExperiments ??= new Map((await instancesOfExperiments(manifest)).map((one) => [contentHash(one), one]));
    return ofExperiments.get(hash);
  };
  const kept = async (info: InstanceInfo): Promise<Instance | undefined> =>
    (await orNone(async () => [readJsonInstance(fileOf(folder, info))])).find((one) => contentHash(one) === info.hash);
  const found = new Map<string, Instance>();
  for (const [name, info] of Object.entries(plan.instances)) {
    const instance = generated(name, plan) ?? (await kept(info)) ?? (await fromExperiments(info.hash));
    if (instance) found.set(name, { ...instance, name });
  }
  return found;
}
