// The workers of Benavides, Ritt and Miralles (2014) on Taillard's shops: as many as machines, from the shop's own seed.

import { baseNamed, taillardStream } from "./bases.ts";
import { range, type Worker } from "./instance.ts";

export function workersOf2014(base: string, variation: number, incompatibility: number): Worker[] {
  const { regular } = baseNamed(base);
  const machines = range(regular[0].length);
  const last = machines.length - 1;
  const draw = taillardStream(base);
  const mixed = <Item>(items: Item[]): Item[] => {
    for (const place of items.keys()) {
      const other = draw(0, items.length - 1);
      [items[place], items[other]] = [items[other], items[place]];
    }
    return items;
  };
  const workers = machines.map((worker): Worker => ({ name: `W${worker + 1}`, times: regular.map(() => []) }));
  for (const machine of machines) {
    for (const [job, row] of regular.entries()) {
      for (const { times } of workers) times[job][machine] = draw(row[machine], variation * row[machine]);
    }
  }
  // Each machine has one worker who is never barred from it, so that a staffing exists.
  const sureWorkers = mixed([...machines]);
  const barrable = range(last).flatMap((machine) =>
    machines.map((worker) => ({ machine: worker === sureWorkers[machine] ? last : machine, worker })),
  );
  const count = (incompatibility / 10) * Math.floor((machines.length * machines.length) / 10);
  for (const { machine, worker } of mixed(barrable).slice(0, count)) {
    for (const row of workers[worker].times) row[machine] = null;
  }
  return workers;
}
