// A bottleneck waits for its first few jobs, and its last few hold each other up after it. The one-machine bound sees
// neither, since it lets each job travel alone. Here those few are scheduled exactly, with any order on any machine.
//
// Why it is valid. In any schedule, some k jobs are the first on the bottleneck. Taking all other jobs away delays none of
// them, so the bottleneck stands idle before the last of them ends at least as long as it must with these k alone. The
// least such time over all choices of k jobs is thus idle time of every schedule. The same holds backwards for the last k.
// With k at most half the jobs, the two periods do not overlap, so the makespan is at least both plus the load.
// When the budget ends, the value for a smaller k stands.

import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";

const MOST_JOBS_AT_AN_END = 4;
/** An operation here takes about as long as this many of the kernel's. */
const STEPS_PER_OPERATION = 60;

function permutationsOf(items: number[]): number[][] {
  if (items.length < 2) return [items];
  return items.flatMap((item, at) => permutationsOf(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));
}

const ORDERS = range(MOST_JOBS_AT_AN_END + 1).map((count) => permutationsOf(range(count)));

/**
 * Each route is a job's times up to the bottleneck, which is last and takes the jobs in this order.
 * Gives the least time that it stands idle, or `limit` if that is less.
 */
function idleTimeOf(routes: number[][], limit: number, budget: Budget): number {
  const bottleneck = routes[0].length - 1;
  const ahead = routes.map((route) => route.reduce((sum, time) => sum + time) - route[bottleneck]);
  const idleIfAlone = (ends: number[]): number => {
    let [idle, busy] = [0, 0];
    for (const [job, route] of routes.entries()) {
      idle = Math.max(idle, ends[job] + ahead[job] - busy);
      busy += route[bottleneck];
    }
    return idle;
  };
  let states = [routes.map(() => 0)];
  for (let machine = 0; machine < bottleneck && states.length > 0; machine++) {
    for (const [job, route] of routes.entries()) ahead[job] -= route[machine];
    let next: number[][] = [];
    for (const ready of states) {
      for (const order of ORDERS[routes.length]) {
        const ends = [...ready];
        let free = 0;
        for (const job of order) ends[job] = free = Math.max(free, ready[job]) + routes[job][machine];
        const isNoLater = (a: number[], b: number[]): boolean => a.every((end, job) => end <= b[job]);
        if (idleIfAlone(ends) >= limit || next.some((kept) => isNoLater(kept, ends))) continue;
        next = [...next.filter((kept) => !isNoLater(ends, kept)), ends];
      }
      budget.spend(STEPS_PER_OPERATION * ORDERS[routes.length].length * (2 * routes.length + next.length));
      // No wait at all is a bound too.
      if (budget.grant() === 0) return 0;
    }
    states = next;
  }
  return states.reduce((least, ends) => Math.min(least, idleIfAlone(ends)), limit);
}

/** The least idle time with any `count` jobs first, or `limit` if that is less. It is known to be `least` or more. */
function leastIdleTime(routes: number[][], count: number, [least, limit]: number[], budget: Budget): number {
  let best = limit;
  const extend = (first: number[][]): void => {
    for (const route of routes) {
      if (best <= least || first.includes(route)) continue;
      const idle = idleTimeOf([...first, route], best, budget);
      if (budget.grant() === 0) best = least;
      else if (first.length + 1 === count) best = idle;
      else if (idle < best) extend([...first, route]);
    }
  };
  extend([]);
  return Math.max(least, best);
}

/** A lower bound from the most loaded machine of a shop with no doubled one. It stops once it has reached `enough`. */
export function bottleneckBound(shop: Shop, enough: number, budget: Budget): number {
  const [jobs, machines] = [range(shop.jobs), range(shop.machines)];
  const loads = machines.map((machine) => jobs.reduce((load, job) => load + shop.time(job, machine), 0));
  const bounds = loads.map((load, machine) => shop.leastHeads[machine] + load + shop.leastTails[machine]);
  const bottleneck = bounds.indexOf(Math.max(...bounds));
  // The end of a schedule is the start of the same shop backwards.
  const ends = [machines.slice(0, bottleneck + 1), machines.slice(bottleneck).reverse()].map((way) =>
    jobs
      .map((job) => way.map((machine) => shop.time(job, machine)))
      .sort((a, b) => a.slice(0, -1).reduce((gap, time, machine) => gap + time - b[machine], 0)),
  );
  const idle = [shop.leastHeads[bottleneck], shop.leastTails[bottleneck]];
  for (let count = 2; count <= Math.min(MOST_JOBS_AT_AN_END, shop.jobs / 2); count++) {
    for (const [end, routes] of ends.entries()) {
      idle[end] = leastIdleTime(routes, count, [idle[end], enough - loads[bottleneck] - idle[1 - end]], budget);
    }
  }
  return idle[0] + loads[bottleneck] + idle[1];
}
