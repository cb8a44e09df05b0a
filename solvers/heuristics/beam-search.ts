import { range } from "../../instance-gen/instance.ts";
import { Kernel } from "../kernel/kernel.ts";
import { type Budget, STEPS_PER_WORK } from "../model/budget.ts";
import { plainMakespan } from "../model/plain-makespan.ts";
import { withOneOrder } from "../model/schedule.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";

/** For each visible job and each machine, and as much as this many more jobs for making a node. */
const STEPS_PER_CELL = 6;
const NODE_IN_JOBS = 24;
/** For each operation of the shop: the fixed ends, and the makespan of the result. */
const STEPS_TO_SET_UP = 4;
const MOST_BYTES = 40_000_000;
const LEAST_VISIBLE = 8;
/** How many jobs go to one end before the other's turn. The best number differs between shops, so searches vary it. */
const RUN_LENGTHS = [14, 2, 22, 8, 2];
/** The outermost jobs decide the bound, so for this share of the jobs the ends take single turns. */
const OUTER_SHARE = 0.05;

/** The kernel keeps a job's workers in 16 bits. */
const MOST_PAIRS = 16;

export function hasBeam({ pairs, skips }: Shop): boolean {
  return !skips && pairs.length <= MOST_PAIRS;
}

/** A beam search that orders the jobs at the positions from `from` up to `to` anew. */
export interface Beam {
  from: number;
  to: number;
  width: number;
  /** How many of the jobs it sees at a time, if not all. */
  visible?: number;
  /** At which end it fixes the job of each depth. */
  isBackward(depth: number): boolean;
}

/** The kernel takes jobs in fours. */
function visibleIn({ from, to, visible = to - from }: Beam): number {
  return 4 * Math.ceil(visible / 4);
}

function stepsPerNode({ machines }: Shop, visible: number): number {
  return STEPS_PER_CELL * (visible + NODE_IN_JOBS) * machines;
}

/** At most. */
export function workOf(shop: Shop, beam: Beam): number {
  const steps = (beam.to - beam.from) * beam.width * stepsPerNode(shop, visibleIn(beam));
  return (steps + STEPS_TO_SET_UP * shop.jobs * shop.machines) / STEPS_PER_WORK;
}

/** Of a beam of width one that looks at all jobs. */
export function narrowestBeamWork(shop: Shop): number {
  return (shop.jobs * stepsPerNode(shop, shop.jobs)) / STEPS_PER_WORK;
}

/** Gives nothing if it finds no makespan below `limit`, or if the budget ends first. */
export function beamSearch(start: Sequence, beam: Beam, limit: number, budget: Budget): Sequence | undefined {
  const { shop } = start;
  const visible = visibleIn(beam);
  const kernel = Kernel.for(shop, "beam");
  const { code } = kernel;
  kernel.show(start, code.prepareBeam);
  code.startBeam(beam.from, beam.to, beam.width, visible);
  kernel.renewViews();
  budget.spend(STEPS_TO_SET_UP * shop.jobs * shop.machines);
  for (let depth = 0, nodes = 1; depth < beam.to - beam.from; depth++) {
    if (budget.grant() === 0) return undefined;
    budget.spend(nodes * stepsPerNode(shop, visible));
    nodes = code.deepenBeam(beam.isBackward(depth), limit);
    if (nodes === 0) return undefined;
  }
  code.finishBeam();
  const found = start.clone();
  found.jobs.set(kernel.jobs);
  if (shop.doubled) found.workers.set(kernel.workers);
  // The kernel's own figure is rounded where times are large.
  found.makespan = plainMakespan(found);
  return found.makespan < limit ? found : undefined;
}

export type FullBeamInput = { work: number; limit?: number; variant?: number };

/**
 * A beam search over all jobs that takes about `work`: as wide as that allows, or if even a width of one is too dear, with few
 * visible jobs. Each `variant` goes between the ends in another way.
 */
export function fullBeamSearch(shop: Shop, input: FullBeamInput, budget: Budget): Sequence | undefined {
  const { work, limit = Infinity, variant = 0 } = input;
  const { jobs, machines, machine } = shop;
  const widths = work / narrowestBeamWork(shop);
  const bytesPerWidth = 9 * jobs + 24 * machines + 150;
  const outer = Math.max(2, OUTER_SHARE * jobs);
  const runLength = RUN_LENGTHS[variant % RUN_LENGTHS.length];
  // At first it starts at the end that is further from the workers.
  const firstEnd = variant + Number(2 * (machine ?? 0) < machines);
  const beam: Beam = {
    from: 0,
    to: jobs,
    width: Math.max(1, Math.floor(Math.min(widths, MOST_BYTES / bytesPerWidth))),
    visible: Math.min(jobs, Math.max(LEAST_VISIBLE, widths * (jobs + NODE_IN_JOBS) - NODE_IN_JOBS)),
    isBackward: (depth) => (firstEnd + (depth < outer ? depth : Math.floor(depth / runLength))) % 2 === 1,
  };
  return beamSearch(Sequence.of(shop, withOneOrder(shop, range(jobs))), beam, limit, budget);
}
