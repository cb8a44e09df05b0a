// Whether a staffing exists is a matching problem: workers on one side, and the places at the machines on the other.
// Where none does, a failed search for an augmenting path has visited a set that shows why (Hall 1935).

import { range } from "../../instance-gen/instance.ts";

export interface Places {
  workers: number[];
  machines: number[];
  /** The most workers at a machine. */
  capacity(machine: number): number;
  /** The least. */
  needs(machine: number): number;
  allows(worker: number, machine: number): boolean;
  /** With these, as few as possible of them are placed, and as many as possible of `workers`. Without, all must be. */
  reserves?: number[];
}

/** These workers can go only to these machines, which have too few places; or these machines have only these workers. */
export interface Obstacle {
  tooFew: "places" | "workers";
  workers: number[];
  machines: number[];
}

/** By worker, their machine. */
export function matched({
  workers,
  machines,
  capacity,
  needs,
  allows,
  reserves,
}: Places): Map<number, number> | Obstacle {
  const machineOf = new Map<number, number>();
  const seen = { workers: new Set<number>(), machines: new Set<number>() };
  let candidates = workers;
  // Takes a free worker, or one whose machine finds another.
  const findWorker = (machine: number): boolean => {
    seen.machines.add(machine);
    const able = candidates.filter((worker) => allows(worker, machine));
    for (const worker of able) seen.workers.add(worker);
    const isReplaced = (at: number | undefined): boolean =>
      !seen.machines.has(at as number) && findWorker(at as number);
    const found = able.find((one) => !machineOf.has(one)) ?? able.find((one) => isReplaced(machineOf.get(one)));
    if (found !== undefined) machineOf.set(found, machine);
    return found !== undefined;
  };
  // Takes a free place, or one whose worker finds another. So no machine loses any.
  const findPlace = (worker: number): boolean => {
    seen.workers.add(worker);
    for (const machine of machines) {
      if (seen.machines.has(machine) || !allows(worker, machine)) continue;
      seen.machines.add(machine);
      const there = candidates.filter((other) => machineOf.get(other) === machine);
      if (there.length >= capacity(machine) && !there.some(findPlace)) continue;
      machineOf.set(worker, machine);
      return true;
    }
    return false;
  };
  const fails = (find: (one: number) => boolean, one: number): boolean => {
    seen.workers.clear();
    seen.machines.clear();
    return !find(one);
  };
  const obstacle = (tooFew: Obstacle["tooFew"]): Obstacle => {
    const [who, where] = [seen.workers, seen.machines].map((set) => [...set].sort((a, b) => a - b));
    return { tooFew, workers: who, machines: where };
  };
  const open = machines.flatMap((machine) => range(needs(machine)).map(() => machine));
  // After the others have filled all that they can, each place that is left takes exactly one reserve.
  const left = reserves ? open.filter((machine) => fails(findWorker, machine)) : open;
  candidates = [...workers, ...(reserves ?? [])];
  if (left.some((machine) => fails(findWorker, machine))) return obstacle("workers");
  const isStuck = workers.some((worker) => !machineOf.has(worker) && fails(findPlace, worker) && !reserves);
  return isStuck ? obstacle("places") : machineOf;
}
