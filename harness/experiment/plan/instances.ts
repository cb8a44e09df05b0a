import { existsSync } from "node:fs";
import { cross } from "d3-array";
import { globSync } from "tinyglobby";
import { baseWithTimes, referenceOf } from "../../../instance-gen/bases.ts";
import { BENCHMARK, generateInstance, nameWithWorkers } from "../../../instance-gen/benchmark.ts";
import { contentHash, digest } from "../../../instance-gen/digest.ts";
import { drawWorkers } from "../../../instance-gen/draw-workers.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { hasRegularTimes, type Instance, sizeOf } from "../../../instance-gen/instance.ts";
import { nameIn2014 } from "../../../instance-gen/published-2014.ts";
import { warnOfIdleOptions } from "../../../instance-gen/readers/idle-options.ts";
import type { ReadOptions } from "../../../instance-gen/readers/options.ts";
import { readInstances, splitSelector } from "../../../instance-gen/readers/read.ts";
import type { SheetOptions } from "../../../instance-gen/readers/sheet/shops.ts";
import { flatMapInTurn } from "../../common/in-turn.ts";
import type { Experiment } from "./experiment.ts";
import { namesMatching } from "./patterns.ts";
import type { InstanceInfo } from "./plan.ts";

export type InstanceSource = Pick<Experiment, "instances" | "seed" | "draw"> & {
  read?: ReadOptions & Pick<SheetOptions, "onWorkshop">;
  /** Where workers are drawn, at least so many are. */
  teamSize?: number;
};

async function instancesMatching(
  pattern: string,
  source: InstanceSource,
  warn: (text: string) => void,
): Promise<Instance[]> {
  const { seed, read, teamSize = 2 } = source;
  const names = namesMatching(pattern);
  if (names.length > 0)
    warnOfIdleOptions("name", { ...read, warn: (_, flagAdvice) => warn(`${pattern}: ${flagAdvice}`) });
  if (names.length > 0) return names.map((name) => generateInstance(nameWithWorkers(name, teamSize), seed));
  const files = existsSync(splitSelector(pattern).file) ? [pattern] : globSync(pattern).sort();
  if (files.length === 0 && /^het-car[\d?*[]/.test(pattern)) {
    throw new InputError(
      `"${pattern}": Carlier's instances of 2014 have no generator. Fetch their files from github.com/mrpritt/hetFS, and name those.`,
    );
  }
  if (files.length === 0) {
    throw new InputError(`"${pattern}" matches no instance and no file. Names look like car1-x5-i00 or ta051-x2-i20.`);
  }
  return flatMapInTurn(files, (file) => readInstances(file, { ...read, warn }));
}

/** The shops to draw workers for. A pattern such as `*`, which names no level of a factor, stands for its published shops. */
function shopsBehind(found: Instance[], patterns: string[]): Instance[] {
  if (found.some(({ workers }) => workers.length === 0)) return found;
  if (patterns.some((pattern) => /-|^het/.test(pattern) || namesMatching(pattern).length === 0)) {
    throw new InputError(`--variation draws workers for regular shops, but ${found[0].name} already has workers.`);
  }
  return [...new Set(found.map(({ name }) => name.split("-")[0]))].map((name) => generateInstance(name));
}

/** Generates or reads the instances that the patterns name, and draws workers for those that have none. */
export async function loadInstances(
  source: InstanceSource,
  warn: (text: string) => void,
): Promise<Map<string, Instance>> {
  const { draw, seed, teamSize = 2 } = source;
  const found = await flatMapInTurn(source.instances, (pattern) => instancesMatching(pattern, source, warn));
  const drawnFor = (shop: Instance): Instance[] =>
    draw && shop.workers.length === 0
      ? cross(draw.variation, draw.incompatibility, (variation, incompatibility) =>
          drawWorkers(shop, { variation, incompatibility, seed, workers: Math.max(2, teamSize) }),
        )
      : [shop];
  const byName = new Map<string, Instance>();
  for (const instance of (draw ? shopsBehind(found, source.instances) : found).flatMap(drawnFor)) {
    const namesake = byName.get(instance.name);
    if (namesake && contentHash(namesake) !== contentHash(instance)) {
      throw new InputError(`two different instances are both called "${instance.name}". Rename one.`);
    }
    byName.set(instance.name, instance);
  }
  return byName;
}

export function describeInstance(instance: Instance, seed: string): InstanceInfo {
  const hash = contentHash(instance);
  const base = baseWithTimes(instance.regular);
  const of2014 = nameIn2014(instance);
  return {
    hash,
    ...sizeOf(instance),
    base: base?.name ?? (hasRegularTimes(instance) ? digest(instance.regular) : hash),
    reference: referenceOf(instance),
    // A file may borrow a benchmark name for other times.
    inBenchmark: BENCHMARK.has(instance.name) && contentHash(generateInstance(instance.name, seed)) === hash,
    ...(of2014 && { nameIn2014: of2014 }),
  };
}
