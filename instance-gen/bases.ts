import carlierFile from "../data/carlier.json" with { type: "json" };
import taillardFile from "../data/taillard.json" with { type: "json" };
import vrfFile from "../data/vrf.json" with { type: "json" };
import { drawNamed } from "./draw-workers.ts";
import type { Instance } from "./instance.ts";
import { range, sizeOf } from "./instance.ts";

/** A published regular flow shop. */
export interface Base {
  name: string;
  regular: number[][];
  bestKnown: number;
}

interface TaillardEntry {
  jobs: number;
  machines: number;
  seed: number;
  bestKnown: number;
  bestKnown2025: number;
}

const carlier: Record<string, { bestKnown: number; times: number[][] }> = carlierFile.instances;
const taillard: Record<string, TaillardEntry> = taillardFile.instances;
const vrf: Record<string, number[]> = vrfFile.bestKnown;

export const BASE_NAMES: string[] = [...Object.keys(carlier), ...Object.keys(taillard)];

/** Taillard's generator (1993), as draws from one whole number to another. The products stay below 2⁴⁶, so doubles are exact. */
export function taillardStream(base: string): (least: number, most: number) => number {
  const modulus = 2 ** 31 - 1;
  let state = taillard[base].seed;
  return (least, most) => {
    state = (16807 * state) % modulus;
    return least + Math.floor(((most - least + 1) * state) / modulus);
  };
}

function taillardTimes(base: string): number[][] {
  const { jobs, machines } = taillard[base];
  const draw = taillardStream(base);
  const times = range(jobs).map((): number[] => []);
  for (let machine = 0; machine < machines; machine++) for (const row of times) row.push(draw(1, 99));
  return times;
}

export function baseNamed(name: string): Base {
  if (name in carlier)
    return { name, regular: structuredClone(carlier[name].times), bestKnown: carlier[name].bestKnown };
  return { name, regular: taillardTimes(name), bestKnown: taillard[name].bestKnown };
}

let namesByTimes: Map<string, string> | undefined;

/** The published base with exactly these times, whatever the file that held them was called. */
export function baseWithTimes(regular: number[][]): Base | undefined {
  namesByTimes ??= new Map(BASE_NAMES.map((name) => [JSON.stringify(baseNamed(name).regular), name]));
  const name = namesByTimes.get(JSON.stringify(regular));
  return name === undefined ? undefined : baseNamed(name);
}

/** The latest published makespan of a base. The paper's tables keep to `bestKnown`. */
export function latestBestKnown(base: string): number | undefined {
  return taillard[base]?.bestKnown2025 ?? carlier[base]?.bestKnown;
}

/** We do not hold the times of the VRF instances, so a file counts as one by its name and its size. */
export function vrfBestKnown(name: string, size: { jobs: number; machines: number }): number | undefined {
  const [, jobs, machines, number] =
    /^V(?:FR|RF)(\d+)_(\d+)_(\d+)(?:_Gap)?$/i.exec(drawNamed(name)?.shop ?? name) ?? [];
  if (Number(jobs) !== size.jobs || Number(machines) !== size.machines) return undefined;
  return vrf[`${jobs}_${machines}`]?.[Number(number) - 1];
}

/** The published makespan of the shop without workers, against which Rd is measured. */
export function referenceOf(instance: Instance): number | null {
  return baseWithTimes(instance.regular)?.bestKnown ?? vrfBestKnown(instance.name, sizeOf(instance)) ?? null;
}
