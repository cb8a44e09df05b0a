import type { Sequence } from "./sequence.ts";
import type { Shop } from "./shop.ts";
import type { PassingSchedule } from "./solution.ts";

/**
 * The makespan by the textbook recurrence. With `finishFirst`, each job goes to the worker who would finish it first
 * (the first worker on a tie), and the sequence's assignment is overwritten.
 */
export function plainMakespan(sequence: Sequence, finishFirst: boolean = false): number {
  const { shop, jobs, workers } = sequence;
  const machineFreeAt = new Float64Array(shop.machines);
  const workerFreeAt = [0, 0];
  let makespan = 0;
  for (let position = 0; position < sequence.length; position++) {
    const job = jobs[position];
    let end = 0;
    for (let machine = 0; machine < shop.machines; machine++) {
      if (shop.doubled && machine === shop.machine) {
        const endOfFirst = Math.max(end, workerFreeAt[0]) + shop.time(job, machine, 0);
        const endOfSecond = Math.max(end, workerFreeAt[1]) + shop.time(job, machine, 1);
        if (finishFirst) workers[job] = endOfSecond < endOfFirst ? 1 : 0;
        end = workers[job] === 1 ? endOfSecond : endOfFirst;
        workerFreeAt[workers[job]] = end;
      } else {
        end = Math.max(end, machineFreeAt[machine]) + shop.time(job, machine);
        machineFreeAt[machine] = end;
      }
    }
    makespan = Math.max(makespan, end);
  }
  return makespan;
}

/** The same for a job order on each machine. */
export function plainPassingMakespan(shop: Shop, { sequences, assignment }: Omit<PassingSchedule, "machine">): number {
  const readyAt = new Float64Array(shop.jobs);
  for (const [machine, order] of sequences.entries()) {
    const freeAt = [0, 0];
    for (const job of order) {
      const worker = machine === shop.machine ? (assignment?.[job] ?? 0) : 0;
      readyAt[job] = freeAt[worker] = Math.max(readyAt[job], freeAt[worker]) + shop.time(job, machine, worker);
    }
  }
  return readyAt.reduce((latest, end) => Math.max(latest, end), 0);
}
