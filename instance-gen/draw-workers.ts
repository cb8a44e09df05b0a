import seedrandom from "seedrandom";
import { InputError } from "./input-error.ts";
import { hasRegularTimes, type Instance, range, sizeOf, type Worker } from "./instance.ts";
import { requireTimesWithinLimit, requireWithinLimit } from "./limits.ts";
import { inTicks } from "./ticks.ts";

export const DEFAULT_SEED = "fsisp";

export interface Draw {
  /** A worker takes between 1 and this many times the regular time. */
  variation: number;
  /** The share of the machines that a worker cannot operate, in percent. */
  incompatibility: number;
  seed?: string;
  /** Two or more, by default two. A larger team begins with the smaller one. */
  workers?: number;
}

function shuffledMachines(machines: number, uniform: () => number): number[] {
  const order = range(machines);
  for (let last = machines - 1; last > 0; last--) {
    const other = Math.floor(uniform() * (last + 1));
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}

/**
 * Gives a shop drawn workers in place of any it has. The random numbers depend on the seed and the shop's name
 * alone, so draws that differ in one factor differ in nothing else.
 */
export function drawWorkers(shop: Instance, draw: Draw): Instance {
  const { variation, incompatibility, seed = DEFAULT_SEED, workers: count = 2 } = draw;
  if (!(Number.isInteger(count) && count >= 2)) throw new InputError(`a draw has two workers or more, not ${count}.`);
  requireWithinLimit("workers", count);
  if (!hasRegularTimes(shop)) throw new InputError(`${shop.name} has no regular times to draw workers from.`);
  if (!(variation >= 1 && Number.isFinite(variation))) {
    throw new InputError(`the variation must be 1 or more, not ${variation}.`);
  }
  if (!(incompatibility >= 0 && incompatibility < 100)) {
    throw new InputError(`the incompatibility is a percentage from 0 to below 100, not ${incompatibility}.`);
  }
  const { instance: whole, perUnit } = inTicks({ ...shop, workers: [] });
  const { jobs, machines } = sizeOf(shop);
  requireTimesWithinLimit(jobs, machines, count + 1);
  const uniform = seedrandom(JSON.stringify([seed, shop.name]));
  const team = range(count).map(() => ({
    times: whole.regular.map((row) =>
      row.map((time) => (time + Math.floor(uniform() * (Math.floor((variation - 1) * time) + 1))) / perUnit),
    ),
    order: shuffledMachines(machines, uniform),
    barredCount: Math.min(machines - 1, Math.floor((incompatibility * machines) / 100 + uniform())),
  }));

  const [first, second] = team;
  const barredFor = ({ order, barredCount }: typeof first): number[] => order.slice(0, barredCount);
  if (new Set([...barredFor(first), ...barredFor(second)]).size === machines) {
    // Leaves the two a machine in common. The benchmark's levels are too low ever to need this.
    second.order = second.order.filter((machine) => machine !== first.order[machines - 1]);
  }
  const workers = team.map((drawn, index): Worker => {
    const barred = new Set(barredFor(drawn));
    const times = drawn.times.map((row) => row.map((time, machine) => (barred.has(machine) ? null : time)));
    return { name: `W${index + 1}`, times };
  });
  return { ...shop, name: drawnName(shop.name, variation, incompatibility, count), workers };
}

export function drawnName(base: string, variation: number, incompatibility: number, workers: number = 2): string {
  return `${base}-x${variation}-i${String(incompatibility).padStart(2, "0")}${workers > 2 ? `-w${workers}` : ""}`;
}

/** What the name of a drawn instance says. */
export function drawNamed(name: string): (Required<Omit<Draw, "seed">> & { shop: string }) | undefined {
  const [, shop, ...numbers] = /^(.+)-x(\d+(?:\.\d+)?)-i(\d+(?:\.\d+)?)(?:-w(\d+))?$/.exec(name) ?? [];
  const [variation, incompatibility, workers] = numbers.map((number) => Number(number ?? 2));
  return shop === undefined ? undefined : { shop, variation, incompatibility, workers };
}
