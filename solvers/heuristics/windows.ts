import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import { type Beam, beamSearch, workOf } from "./beam-search.ts";

/** A window has at most this share of the jobs. Its length varies by a share of the typical one. */
const LENGTH = { share: 0.6, variation: 0.3 };
/** A window is drawn as if it could stick out by this much, so that more of them touch an end. */
const OVERHANG = 4;

/** Lets a narrow beam order windows of a sequence anew, and share them between the workers, beside another search. */
export class WindowSearch {
  private workBefore: number;

  constructor(
    private readonly budget: Budget,
    private readonly random: Random,
    private readonly parameters: { windowWork: number; windowWidth: number; windowJobs: number },
    /** What it has been granted, and has not yet spent. */
    public savedWork: number,
  ) {
    this.workBefore = budget.work;
  }

  /** Keeps every result that is no longer, and tells whether there was one. */
  rebuild(sequence: Sequence): boolean {
    const { budget } = this;
    let kept = false;
    this.savedWork += this.parameters.windowWork * this.newWork();
    for (; this.savedWork > 0 && budget.grant() > 0; this.savedWork -= this.newWork()) {
      const beam = this.randomWindow(sequence.shop.jobs);
      if (workOf(sequence.shop, beam) > budget.remainingWork) break;
      const found = beamSearch(sequence, beam, sequence.makespan + 1, budget);
      if (found) sequence.copyFrom(found);
      kept ||= found !== undefined;
    }
    return kept;
  }

  private randomWindow(jobs: number): Beam {
    const { random, parameters } = this;
    const typical = Math.min(parameters.windowJobs, LENGTH.share * jobs);
    const length = Math.max(1, Math.floor(typical * (1 + LENGTH.variation * (2 * random.uniform() - 1))));
    const from = Math.max(0, Math.min(jobs - length, random.below(jobs - length + 1 + 2 * OVERHANG) - OVERHANG));
    const backward = random.below(2) === 1;
    return { from, to: from + length, width: parameters.windowWidth, isBackward: () => backward };
  }

  private newWork(): number {
    const before = this.workBefore;
    this.workBefore = this.budget.work;
    return this.workBefore - before;
  }
}
