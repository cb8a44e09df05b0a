import type { Budget } from "../budget.ts";
import { STEPS_PER_WORK } from "../budget.ts";
import { Kernel } from "../kernel/kernel.ts";
import { plainMakespan } from "../kernel/plain-makespan.ts";
import { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";

/** The kernel's beam counts in f32, which is exact up to here. */
const LONGEST_HORIZON = 2 ** 24;
/** For each job of the window and each machine, and as much as this many more jobs for making a node. */
const STEPS_PER_CELL = 5;
const NODE_IN_JOBS = 24;
/** Bounds the memory: eight bytes for each node of each depth. */
const MOST_NODES = 4_000_000;
const LEAST_WINDOW = 8;

function stepsPerNode({ machines }: Shop, window: number): number {
  return STEPS_PER_CELL * (window + NODE_IN_JOBS) * machines;
}

/** Of a beam of width one that looks at all jobs. */
export function narrowestBeamWork(shop: Shop): number {
  return (shop.jobs * stepsPerNode(shop, shop.jobs)) / STEPS_PER_WORK;
}

/**
 * With many jobs to a machine the bound is nearly the makespan, and idle time should do little more than break its ties.
 * Within a window the bound sees too little, and idle time leads.
 */
function idleWeightOf({ jobs, machines }: Shop, window: number): number {
  return window < jobs ? 0.3 : (machines * machines) / (16 * jobs * jobs);
}

export function suitsBeam({ doubled, horizon }: Shop): boolean {
  return !doubled && horizon < LONGEST_HORIZON;
}

/**
 * One pass that takes about `work`: as wide as that allows, or if even a width of one is too dear, with a window of jobs.
 * `emphasis` scales the weight of idle time in its guide.
 * Gives nothing if it finds no makespan below `limit`, or if the budget ends first.
 */
export function beamSearch(
  shop: Shop,
  work: number,
  limit: number,
  budget: Budget,
  emphasis: number = 1,
): Sequence | undefined {
  const widths = work / narrowestBeamWork(shop);
  const width = Math.max(1, Math.floor(Math.min(widths, MOST_NODES / shop.jobs)));
  const window =
    4 * Math.ceil(Math.min(shop.jobs, Math.max(LEAST_WINDOW, widths * (shop.jobs + NODE_IN_JOBS) - NODE_IN_JOBS)) / 4);
  const kernel = Kernel.for(shop, "beam");
  kernel.load(shop, () => kernel.code.startBeam(width, window, emphasis * idleWeightOf(shop, window)));
  for (let depth = 0, nodes = 1; depth < shop.jobs; depth++) {
    if (budget.grant() === 0) return undefined;
    budget.spend(nodes * stepsPerNode(shop, window));
    nodes = kernel.code.deepenBeam(limit);
    if (nodes === 0) return undefined;
  }
  kernel.code.finishBeam();
  const sequence = Sequence.of(shop, { sequence: [...kernel.jobs], makespan: 0 });
  sequence.makespan = plainMakespan(sequence);
  return sequence;
}
