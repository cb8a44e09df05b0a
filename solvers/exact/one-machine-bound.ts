// Lower bounds that hold when jobs may pass.
//
// Why they are valid. Keep one machine, and let every other work on any number of jobs at once, each with its faster
// worker. A job then reaches the machine after its head, and ends its tail after leaving. Any schedule of the shop is
// one of this relaxation too, whatever its orders, so the relaxation's optimum is a lower bound. A job that skips the
// machine is no part of it.

import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";
import { bottleneckBound } from "./bottleneck-bound.ts";

/** The dearer bound is tried where the cheap one comes this close, with this much of the budget. */
const BOTTLENECK_WITHIN = 0.03;
const BOTTLENECK_SHARE = 0.05;
/** Carlier's method nearly always ends within a few nodes. */
const MOST_NODES = 30;
/** A node costs the square of the jobs, and beyond this the plain load bound is as good. */
const MOST_JOBS = 200;

/** By job. A race needs a bound for each machine of each shop, and an object for each operation would make that slow. */
interface Operations {
  heads: number[];
  times: number[];
  tails: number[];
}

/** Schrage's rule: whenever the machine is free, it takes the waiting job with the longest tail. `ends` goes by position. */
function schrage({ heads, times, tails }: Operations): { order: number[]; ends: number[] } {
  const byHead = heads.map((_, job) => job).sort((a, b) => heads[a] - heads[b]);
  // The next to be taken is the last.
  const waiting: number[] = [];
  const order: number[] = [];
  const ends: number[] = [];
  for (let now = 0, arrived = 0; order.length < byHead.length; ) {
    if (waiting.length === 0) now = Math.max(now, heads[byHead[arrived]]);
    while (arrived < byHead.length && heads[byHead[arrived]] <= now) {
      const job = byHead[arrived++];
      let at = waiting.length;
      for (; at > 0 && tails[waiting[at - 1]] >= tails[job]; at--) waiting[at] = waiting[at - 1];
      waiting[at] = job;
    }
    const job = waiting.pop() as number;
    now += times[job];
    order.push(job);
    ends.push(now);
  }
  return { order, ends };
}

/** The optimum of one machine with heads and tails (Carlier 1982), or a bound on it when the nodes run out or it cannot exceed `known`. */
function oneMachineBound(operations: Operations, search: { nodes: number }, known: number = 0): number {
  const { heads, times, tails } = operations;
  const { order, ends } = schrage(operations);
  let last = 0;
  for (let at = 1; at < order.length; at++)
    if (ends[at] + tails[order[at]] >= ends[last] + tails[order[last]]) last = at;
  const tail = tails[order[last]];
  const makespan = ends[last] + tail;
  if (makespan <= known) return 0;
  let first = last;
  while (first > 0 && ends[first - 1] + times[order[first]] === ends[first]) first--;
  const critical = order.findLastIndex((job, at) => at >= first && at < last && tails[job] < tail);
  if (critical < 0) return makespan;

  // The delayed operations alone need their least head, their load and their least tail. Carlier shows that in a shorter
  // schedule than Schrage's, the critical operation comes before them all or after them all. So the optimum is Schrage's
  // makespan, or that of one of the two branches.
  const head = Math.min(...order.slice(critical + 1, last + 1).map((job) => heads[job]));
  const load = ends[last] - ends[critical];
  if (--search.nodes <= 0) return head + load + tail;
  const job = order[critical];
  const branches = [
    { heads: heads.with(job, Math.max(heads[job], head + load)), times, tails },
    { heads, times, tails: tails.with(job, Math.max(tails[job], load + tail)) },
  ];
  const bounds = branches.map((branch) => oneMachineBound(branch, search));
  return Math.max(head + load + tail, Math.min(makespan, ...bounds));
}

/**
 * If one worker takes every job, that is one machine. Otherwise each has a first job and a last one: two heads and two
 * tails of different jobs. The two paths together then hold these and all the load, and the longer has half or more.
 */
function twoWorkerBound(shop: Shop, machine: number, operations: Operations): number {
  const [heads, tails] = [operations.heads, operations.tails].map((side) => side.toSorted((a, b) => a - b));
  const loadOf = (time: (job: number) => number): number => range(shop.jobs).reduce((sum, job) => sum + time(job), 0);
  const alone = Math.min(...[0, 1].map((worker) => loadOf((job) => shop.time(job, machine, worker))));
  const shared =
    heads.length < 2
      ? Infinity
      : heads[0] + heads[1] + loadOf((job) => shop.fasterTime(job, machine)) + tails[0] + tails[1];
  return Math.min(heads[0] + alone + tails[0], Math.ceil(shared / 2));
}

function withoutSkipping({ heads, times, tails }: Operations, skips: ArrayLike<number>): Operations {
  const kept = (list: number[]): number[] => list.filter((_, job) => !skips[job]);
  return { heads: kept(heads), times: kept(times), tails: kept(tails) };
}

/** It stops once it has reached `enough`. */
export function passingLowerBound(shop: Shop, enough: number, budget: Budget): number {
  let bound = shop.lowerBound;
  if (shop.jobs > MOST_JOBS || bound >= enough) return bound;
  const [heads, times, tails] = range(3).map(() => new Array<number>(shop.jobs).fill(0));
  for (let machine = 0; machine < shop.machines; machine++)
    for (let job = 0; job < shop.jobs; job++) tails[job] += shop.fasterTime(job, machine);
  const all = { heads, times, tails };
  for (let machine = 0; machine < shop.machines && bound < enough && !budget.exhausted(); machine++) {
    for (let job = 0; job < shop.jobs; job++) {
      heads[job] += times[job];
      times[job] = shop.fasterTime(job, machine);
      tails[job] -= times[job];
    }
    const search = { nodes: MOST_NODES };
    const doubled = shop.pairs.includes(machine);
    const here = shop.skips ? withoutSkipping(all, shop.skips[machine]) : all;
    if (here.times.length === 0) continue;
    bound = Math.max(bound, doubled ? twoWorkerBound(shop, machine, here) : oneMachineBound(here, search, bound));
    budget.spend((MOST_NODES + 1 - search.nodes) * shop.jobs * shop.jobs);
  }
  if (shop.doubled || shop.skips || bound >= enough || bound < (1 - BOTTLENECK_WITHIN) * enough) return bound;
  return Math.max(bound, bottleneckBound(shop, enough, budget.slice(BOTTLENECK_SHARE)));
}
