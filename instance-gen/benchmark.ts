import { BASE_NAMES, baseNamed } from "./bases.ts";
import { DEFAULT_SEED, drawnName, drawWorkers } from "./draw-workers.ts";
import { InputError } from "./input-error.ts";
import type { Instance } from "./instance.ts";

export const VARIATIONS = [2, 5];
export const INCOMPATIBILITIES = [0, 10, 20];
export const TAILLARD_GROUPS = [1, 2, 3, 4, 5, 6];

/** Where an instance stands in the paper's tables. */
export interface Factors {
  base: string;
  set: "carlier" | "taillard";
  /** Taillard's size group, from 1; Carlier's instances have 0. */
  group: number;
  variation: number;
  incompatibility: number;
}

function factorsFor(base: string, variation: number, incompatibility: number): Factors {
  if (base.startsWith("car")) return { base, set: "carlier", group: 0, variation, incompatibility };
  return { base, set: "taillard", group: Math.ceil(Number(base.slice(2)) / 10), variation, incompatibility };
}

function variantsOf(base: string): [string, Factors][] {
  return VARIATIONS.flatMap((variation) =>
    INCOMPATIBILITIES.map((level): [string, Factors] => [
      drawnName(base, variation, level),
      factorsFor(base, variation, level),
    ]),
  );
}

/** The paper's 408 instances, by name. */
export const BENCHMARK: ReadonlyMap<string, Factors> = new Map(
  BASE_NAMES.flatMap(variantsOf).filter(([, { group }]) => group <= TAILLARD_GROUPS.length),
);

/** The six usual variants of ta061 to ta120. */
export const LARGER_NAMES: string[] = BASE_NAMES.flatMap(variantsOf)
  .map(([name]) => name)
  .filter((name) => !BENCHMARK.has(name));

const NAME = /^(car\d|ta\d{3})(?:-x(\d+(?:\.\d+)?)-i(\d+(?:\.\d+)?))?$/;

export function isInstanceName(name: string): boolean {
  return BASE_NAMES.includes(NAME.exec(name)?.[1] ?? "");
}

/** A published shop (`ta061`), or one with drawn workers (`car1-x5-i00`, `ta111-x3-i15`). */
export function generateInstance(name: string, seed: string = DEFAULT_SEED): Instance {
  const match = NAME.exec(name);
  if (!match || !isInstanceName(name)) {
    throw new InputError(`"${name}" is not the name of an instance. Names look like car1-x5-i00 or ta051-x2-i20.`);
  }
  const [, base, variation, incompatibility] = match;
  const shop: Instance = { name: base, regular: baseNamed(base).regular, workers: [] };
  if (variation === undefined) return shop;
  return drawWorkers(shop, { variation: Number(variation), incompatibility: Number(incompatibility), seed });
}
