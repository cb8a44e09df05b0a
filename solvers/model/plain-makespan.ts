import type { Schedule } from "./schedule.ts";
import type { Sequence } from "./sequence.ts";
import type { Shop } from "./shop.ts";

/**
 * The makespan by the textbook recurrence. With `finishFirst`, each job goes to the worker who would finish it first
 * (the first worker on a tie), and the sequence's assignment is overwritten.
 */
export function plainMakespan(sequence: Sequence, finishFirst: boolean = false): number {
  const { shop, jobs, workers } = sequence;
  const readyAt = new Float64Array(sequence.length);
  let offset = 0;
  for (const [machine, [first, second]] of shop.columns.entries()) {
    const skips = shop.skips?.[machine];
    let firstFree = 0;
    let secondFree = 0;
    for (let position = 0; position < readyAt.length; position++) {
      const job = jobs[position];
      if (skips?.[job]) continue;
      const endOfFirst = Math.max(readyAt[position], firstFree) + first[job];
      const endOfSecond = second ? Math.max(readyAt[position], secondFree) + second[job] : Infinity;
      if (second && finishFirst) workers[offset + job] = endOfSecond < endOfFirst ? 1 : 0;
      if (second && workers[offset + job] === 1) readyAt[position] = secondFree = endOfSecond;
      else readyAt[position] = firstFree = endOfFirst;
    }
    if (second) offset += shop.jobs;
  }
  return readyAt.reduce((latest, end) => Math.max(latest, end), 0);
}

/** The same for a schedule, whatever makespan it states. */
export function makespanOf(shop: Shop, { orders, split }: Schedule): number {
  const readyAt = new Float64Array(shop.jobs);
  for (const [machine, order] of orders.entries()) {
    const offset = shop.splitOffset(machine);
    const freeAt = [0, 0];
    for (const job of order) {
      if (shop.skips?.[machine][job]) continue;
      const worker = offset < 0 ? 0 : split[offset + job];
      readyAt[job] = freeAt[worker] = Math.max(readyAt[job], freeAt[worker]) + shop.time(job, machine, worker);
    }
  }
  return readyAt.reduce((latest, end) => Math.max(latest, end), 0);
}
