import { BASE_NAMES, baseNamed } from "./bases.ts";
import { DEFAULT_SEED, drawnName, drawWorkers } from "./draw-workers.ts";
import { InputError } from "./input-error.ts";
import type { Instance } from "./instance.ts";
import { workersOf2014 } from "./workers-2014.ts";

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

/** The 408 instances of Benavides, Ritt and Miralles (2014), which have as many workers as machines. */
export const BENCHMARK_2014: ReadonlyMap<string, Factors> = new Map(
  [...BENCHMARK].map(([name, factors]) => [`het-${name}`, factors]),
);

/** Taillard's 360 of them. Carlier's have no generator. */
export const NAMES_2014: string[] = [...BENCHMARK_2014].flatMap(([name, { set }]) => (set === "taillard" ? name : []));

const NAME = /^(car\d|ta\d{3})(?:-x(\d+(?:\.\d+)?)-i(\d+(?:\.\d+)?)(?:-w([3-9]|[1-9]\d+))?)?$/;

export function isInstanceName(name: string): boolean {
  return BASE_NAMES.includes(NAME.exec(name)?.[1] ?? "") || BENCHMARK_2014.get(name)?.set === "taillard";
}

/** The name of the same draw with at least this many workers. Any other name stays. */
export function nameWithWorkers(name: string, workers: number): string {
  const [, , variation, , count = 2] = NAME.exec(name) ?? [];
  return variation === undefined || workers <= Number(count) ? name : `${name.replace(/-w\d+$/, "")}-w${workers}`;
}

/**
 * A published shop (`ta061`), one with drawn workers (`car1-x5-i00`, `ta111-x3-i15`, or with six `ta001-x2-i00-w6`), or one of
 * 2014 (`het-ta001-x2-i10`), on which the seed has no effect.
 */
export function generateInstance(name: string, seed: string = DEFAULT_SEED): Instance {
  if (!isInstanceName(name)) {
    throw new InputError(`"${name}" is not the name of an instance. Names look like car1-x5-i00 or ta051-x2-i20.`);
  }
  const of2014 = BENCHMARK_2014.get(name);
  if (of2014) {
    const { base, variation, incompatibility } = of2014;
    return { name, regular: baseNamed(base).regular, workers: workersOf2014(base, variation, incompatibility) };
  }
  const [, base, ...numbers] = NAME.exec(name) as string[];
  const shop: Instance = { name: base, regular: baseNamed(base).regular, workers: [] };
  if (numbers[0] === undefined) return shop;
  const [variation, incompatibility, workers] = numbers.map((number) => Number(number ?? 2));
  return drawWorkers(shop, { variation, incompatibility, workers, seed });
}
