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

interface Operation {
  head: number;
  time: number;
  tail: number;
}

/** Schrage's rule: whenever the machine is free, it takes the waiting operation with the longest tail. */
function schrage(operations: Operation[]): (Operation & { start: number; index: number })[] {
  const open = operations
    .map(({ head, time, tail }, index) => ({ head, time, tail, index, start: 0 }))
    .sort((a, b) => a.head - b.head);
  let now = 0;
  return operations.map(() => {
    now = Math.max(now, open[0].head);
    let best = 0;
    for (let at = 1; at < open.length && open[at].head <= now; at++) if (open[at].tail > open[best].tail) best = at;
    const [operation] = open.splice(best, 1);
    operation.start = now;
    now += operation.time;
    return operation;
  });
}

/** The optimum of one machine with heads and tails (Carlier 1982), or a bound on it when the nodes run out or it cannot exceed `known`. */
function oneMachineBound(operations: Operation[], search: { nodes: number }, known: number = 0): number {
  const order = schrage(operations);
  const ends = order.map(({ start, time, tail }) => start + time + tail);
  const makespan = Math.max(...ends);
  if (makespan <= known) return 0;
  const last = ends.lastIndexOf(makespan);
  let first = last;
  while (first > 0 && order[first - 1].start + order[first - 1].time === order[first].start) first--;
  const critical = order.findLastIndex(({ tail }, at) => at >= first && at < last && tail < order[last].tail);
  if (critical < 0) return makespan;

  // The delayed operations alone need their least head, their load and their least tail. Carlier shows that in a shorter
  // schedule than Schrage's, the critical operation comes before them all or after them all. So the optimum is Schrage's
  // makespan, or that of one of the two branches.
  const delayed = order.slice(critical + 1, last + 1);
  const head = Math.min(...delayed.map((operation) => operation.head));
  const load = delayed.reduce((sum, { time }) => sum + time, 0);
  const { tail } = order[last];
  if (--search.nodes <= 0) return head + load + tail;
  const { index } = order[critical];
  const operation = operations[index];
  const branches = [{ head: Math.max(operation.head, head + load) }, { tail: Math.max(operation.tail, load + tail) }];
  const bounds = branches.map((change) => oneMachineBound(operations.with(index, { ...operation, ...change }), search));
  return Math.max(head + load + tail, Math.min(makespan, ...bounds));
}

/**
 * If one worker takes every job, that is one machine. Otherwise each has a first job and a last one: two heads and two
 * tails of different jobs. The two paths together then hold these and all the load, and the longer has half or more.
 */
function twoWorkerBound(shop: Shop, machine: number, operations: Operation[]): number {
  const [heads, tails] = (["head", "tail"] as const).map((side) =>
    operations.map((operation) => operation[side]).sort((a, b) => a - b),
  );
  const loadOf = (time: (job: number) => number): number => range(shop.jobs).reduce((sum, job) => sum + time(job), 0);
  const alone = Math.min(...[0, 1].map((worker) => loadOf((job) => shop.time(job, machine, worker))));
  const shared =
    operations.length < 2
      ? Infinity
      : heads[0] + heads[1] + loadOf((job) => shop.fasterTime(job, machine)) + tails[0] + tails[1];
  return Math.min(heads[0] + alone + tails[0], Math.ceil(shared / 2));
}

/** It stops once it has reached `enough`. */
export function passingLowerBound(shop: Shop, enough: number, budget: Budget): number {
  let bound = shop.lowerBound;
  if (shop.jobs > MOST_JOBS) return bound;
  let operations = range(shop.jobs).map((job) => ({
    head: 0,
    time: 0,
    tail: range(shop.machines).reduce((sum, machine) => sum + shop.fasterTime(job, machine), 0),
  }));
  for (let machine = 0; machine < shop.machines && bound < enough && !budget.exhausted(); machine++) {
    operations = operations.map(({ head, time, tail }, job) => ({
      head: head + time,
      time: shop.fasterTime(job, machine),
      tail: tail - shop.fasterTime(job, machine),
    }));
    const search = { nodes: MOST_NODES };
    const doubled = shop.pairs.includes(machine);
    const here = operations.filter((_, job) => !shop.skips?.[machine][job]);
    if (here.length === 0) continue;
    bound = Math.max(bound, doubled ? twoWorkerBound(shop, machine, here) : oneMachineBound(here, search, bound));
    budget.spend((MOST_NODES + 1 - search.nodes) * shop.jobs * shop.jobs);
  }
  if (shop.doubled || shop.skips || bound >= enough || bound < (1 - BOTTLENECK_WITHIN) * enough) return bound;
  return Math.max(bound, bottleneckBound(shop, enough, budget.slice(BOTTLENECK_SHARE)));
}
