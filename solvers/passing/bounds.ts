// Lower bounds that hold when jobs may pass. Each looks at one machine, with the least time before and after it.

import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../budget.ts";
import type { Shop } from "../shop.ts";
import { boundFromEnds } from "./ends.ts";

/** The dearer bound is tried where the cheap one comes this close, with this much of the budget. */
const ENDS_WITHIN = 0.03;
const ENDS_SHARE = 0.05;
/** Carlier's method nearly always ends within a few nodes. */
const MOST_NODES = 30;
/** A node costs the square of the jobs, and beyond this the plain load bound is as good. */
const MOST_JOBS = 200;

interface Task {
  head: number;
  time: number;
  tail: number;
}

/** Schrage's rule: whenever the machine is free, it takes the waiting task with the longest tail. */
function schrage(tasks: Task[]): (Task & { start: number; index: number })[] {
  const open = tasks.map((task, index) => ({ ...task, index, start: 0 })).sort((a, b) => a.head - b.head);
  let now = 0;
  return tasks.map(() => {
    now = Math.max(now, open[0].head);
    let best = 0;
    for (let at = 1; at < open.length && open[at].head <= now; at++) if (open[at].tail > open[best].tail) best = at;
    const [task] = open.splice(best, 1);
    task.start = now;
    now += task.time;
    return task;
  });
}

/** The optimum of one machine with heads and tails (Carlier 1982), or a bound on it when the nodes run out. */
function oneMachineBound(tasks: Task[], search: { nodes: number }): number {
  const order = schrage(tasks);
  const ends = order.map(({ start, time, tail }) => start + time + tail);
  const makespan = Math.max(...ends);
  const last = ends.lastIndexOf(makespan);
  let first = last;
  while (first > 0 && order[first - 1].start + order[first - 1].time === order[first].start) first--;
  const culprit = order.findLastIndex(({ tail }, at) => at >= first && at < last && tail < order[last].tail);
  if (culprit < 0) return makespan;

  // In a shorter schedule, the culprit comes before all the delayed tasks or after them all.
  const delayed = order.slice(culprit + 1, last + 1);
  const head = Math.min(...delayed.map((task) => task.head));
  const load = delayed.reduce((sum, { time }) => sum + time, 0);
  const { tail } = order[last];
  if (--search.nodes <= 0) return head + load + tail;
  const { index } = order[culprit];
  const task = tasks[index];
  const branches = [{ head: Math.max(task.head, head + load) }, { tail: Math.max(task.tail, load + tail) }];
  const bounds = branches.map((change) => oneMachineBound(tasks.with(index, { ...task, ...change }), search));
  return Math.max(head + load + tail, Math.min(makespan, ...bounds));
}

/** Either one worker takes every job, or each has a first and a last one. */
function twoWorkerBound(shop: Shop, tasks: Task[]): number {
  const [heads, tails] = (["head", "tail"] as const).map((side) =>
    tasks.map((task) => task[side]).sort((a, b) => a - b),
  );
  const loadOf = (time: (job: number) => number): number => range(shop.jobs).reduce((sum, job) => sum + time(job), 0);
  const alone = Math.min(...[0, 1].map((worker) => loadOf((job) => shop.time(job, shop.machine as number, worker))));
  const shared =
    shop.jobs < 2 ? Infinity : heads[0] + heads[1] + loadOf((job) => tasks[job].time) + tails[0] + tails[1];
  return Math.min(heads[0] + alone + tails[0], Math.ceil(shared / 2));
}

/** It stops once it has reached `enough`. */
export function passingLowerBound(shop: Shop, enough: number, budget: Budget): number {
  let bound = shop.lowerBound;
  if (shop.jobs > MOST_JOBS) return bound;
  const least = (job: number, machine: number): number =>
    Math.min(shop.time(job, machine, 0), shop.time(job, machine, 1));
  let tasks = range(shop.jobs).map((job) => ({
    head: 0,
    time: 0,
    tail: range(shop.machines).reduce((sum, machine) => sum + least(job, machine), 0),
  }));
  for (let machine = 0; machine < shop.machines && bound < enough && !budget.exhausted(); machine++) {
    tasks = tasks.map(({ head, time, tail }, job) => ({
      head: head + time,
      time: least(job, machine),
      tail: tail - least(job, machine),
    }));
    const search = { nodes: MOST_NODES };
    const doubled = shop.doubled && machine === shop.machine;
    bound = Math.max(bound, doubled ? twoWorkerBound(shop, tasks) : oneMachineBound(tasks, search));
    budget.spend((MOST_NODES + 1 - search.nodes) * shop.jobs * shop.jobs);
  }
  if (shop.doubled || bound >= enough || bound < (1 - ENDS_WITHIN) * enough) return bound;
  return Math.max(bound, boundFromEnds(shop, enough, budget.slice(ENDS_SHARE)));
}
