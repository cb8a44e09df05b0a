import { digest, range } from "./instance.ts";
import { packageJson } from "./package-files.ts";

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
}

type Listing<Entry> = { instances: Record<string, Entry> };

const carlier = packageJson<Listing<{ bestKnown: number; times: number[][] }>>("data/carlier.json").instances;
const taillard = packageJson<Listing<TaillardEntry>>("data/taillard.json").instances;

export const BASE_NAMES: string[] = [...Object.keys(carlier), ...Object.keys(taillard)];

/** Taillard's generator (1993). The products stay below 2⁴⁶, so doubles are exact. */
function taillardTimes({ jobs, machines, seed }: TaillardEntry): number[][] {
  const modulus = 2 ** 31 - 1;
  const times = range(jobs).map((): number[] => []);
  let state = seed;
  for (let machine = 0; machine < machines; machine++) {
    for (const row of times) {
      state = (16807 * state) % modulus;
      row.push(1 + Math.floor((99 * state) / modulus));
    }
  }
  return times;
}

export function baseNamed(name: string): Base {
  if (name in carlier)
    return { name, regular: structuredClone(carlier[name].times), bestKnown: carlier[name].bestKnown };
  return { name, regular: taillardTimes(taillard[name]), bestKnown: taillard[name].bestKnown };
}

let namesByDigest: Map<string, string> | undefined;

/** The published base with exactly these times, whatever the file that held them was called. */
export function baseWithTimes(regular: number[][]): Base | undefined {
  namesByDigest ??= new Map(BASE_NAMES.map((name) => [digest(baseNamed(name).regular), name]));
  const name = namesByDigest.get(digest(regular));
  return name === undefined ? undefined : baseNamed(name);
}
