import type { Budget } from "../budget.ts";
import type { Random } from "../random.ts";
import type { Sequence } from "../sequence.ts";
import type { Pass } from "./beam-search.ts";
import { beamSearch, workOf } from "./beam-search.ts";

/** For each unit of work that the calling search does. */
const WORK_PER_UNIT = 1.5;
const WIDTH = 20;
/** A stretch has about this many jobs, or this share of all, whichever is less. It varies by a share of that. */
const LENGTH = { jobs: 25, share: 0.6, variation: 0.3 };
/** A stretch is drawn as if it could stick out by this much, so that more of them touch an end. */
const OVERHANG = 4;

function randomStretch(jobs: number, random: Random): Pass {
  const typical = Math.min(LENGTH.jobs, LENGTH.share * jobs);
  const length = Math.max(1, Math.floor(typical * (1 + LENGTH.variation * (2 * random.uniform() - 1))));
  const from = Math.max(0, Math.min(jobs - length, random.below(jobs - length + 1 + 2 * OVERHANG) - OVERHANG));
  const backward = random.below(2) === 1;
  return { from, to: from + length, width: WIDTH, isBackward: () => backward };
}

/** Lets a narrow beam order stretches of a sequence anew, and share them between the workers, beside another search. */
export class Stretches {
  private workBefore: number;

  constructor(
    private readonly budget: Budget,
    private readonly random: Random,
    /** The work that it has earned and not yet spent. */
    public credit: number,
  ) {
    this.workBefore = budget.work;
  }

  /** Keeps every result that is no longer, and tells whether there was one. */
  rebuild(sequence: Sequence): boolean {
    const { budget } = this;
    const { shop } = sequence;
    let kept = false;
    this.credit += WORK_PER_UNIT * this.newWork();
    for (; this.credit > 0 && budget.grant() > 0; this.credit -= this.newWork()) {
      const pass = randomStretch(shop.jobs, this.random);
      if (workOf(shop, pass) > budget.remainingWork) break;
      const found = beamSearch(sequence, pass, sequence.makespan + 1, budget);
      if (found) sequence.copyFrom(found);
      kept ||= found !== undefined;
    }
    return kept;
  }

  private newWork(): number {
    const before = this.workBefore;
    this.workBefore = this.budget.work;
    return this.workBefore - before;
  }
}
