import seedrandom from "seedrandom";
import { generateInstance } from "../../../instance-gen/benchmark.ts";
import { drawWorkers } from "../../../instance-gen/draw-workers.ts";
import type { Instance, WorkerCount } from "../../../instance-gen/instance.ts";
import { range } from "../../../instance-gen/instance.ts";

/** Taillard's range of times. */
const LONGEST_TIME = 99;

/**
 * Fresh shops with the sizes, variations and incompatibility of some of the benchmark's instances. Their regular times
 * are new too, since without workers another master seed would give the benchmark's own shops.
 */
export function trainingInstances(
  models: string[],
  teams: (WorkerCount | "all")[],
  count: number,
  seed: string,
): Instance[] {
  const pick = seedrandom(JSON.stringify(["training models", seed]));
  return range(count).map((index) => {
    const model = models[Math.floor(pick() * models.length)];
    const [, variation = 2, incompatibility = 0] = /-x([\d.]+)-i([\d.]+)/.exec(model)?.map(Number) ?? [];
    const name = `train-${index + 1}`;
    const uniform = seedrandom(JSON.stringify(["training times", seed, name]));
    const { regular: times, workers } = generateInstance(model);
    const regular = times.map((row) => row.map(() => 1 + Math.floor(uniform() * LONGEST_TIME)));
    const team = teams[index % teams.length];
    const size = team === "all" ? workers.length : team;
    const draw = { variation, incompatibility, seed, workers: Math.max(2, size) };
    return { name, regular, workers: drawWorkers({ name, regular, workers: [] }, draw).workers.slice(0, size) };
  });
}
