// Where jobs may pass, the gains lie in many small places, and in a window an iteration costs a fraction of one on all jobs.

import type { Archive } from "../kernel/archive.ts";
import { BlockSequence } from "../kernel/block-sequence.ts";
import type { PassingEvaluator } from "../kernel/passing-evaluator.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import { IteratedGreedy } from "./iterated-greedy.ts";
import type { WindowMove } from "./windows.ts";

/** The IGA in a window, and the iterations in vain that end it. */
const WINDOW_IGA = { d: 3, alpha: 2, localSearch: true, span: 6, skipTies: true };
const WINDOW_PATIENCE = 6;
/** In mean operations: how far behind the window's best a local optimum is archived, and behind the best of all a join is taken. */
const WITHIN = { archived: 0.6, taken: 0.22 };

/**
 * Runs a short IGA in a window, and then joins its local optima with those of earlier windows: two changes that each
 * lose a little may gain together.
 */
export class PassingWindows {
  /** Where the next window starts from. It may be a little longer than the caller's sequence. */
  private readonly current: BlockSequence;
  /** `current` as it was before the window. */
  private readonly before: BlockSequence;
  private readonly window: BlockSequence;
  private readonly joined: BlockSequence;
  private readonly iga: IteratedGreedy;
  private readonly meanTime: number;
  /** Of the window. Those beyond the count are spare. */
  private readonly optima: BlockSequence[] = [];
  private optimumCount = 0;
  /** Of the caller's sequence after the last move. Another one tells that the caller has changed it. */
  private lastMakespan = Infinity;

  constructor(
    private readonly evaluator: PassingEvaluator,
    private readonly archive: Archive,
    private readonly budget: Budget,
    random: Random,
  ) {
    const { shop } = evaluator;
    [this.current, this.before, this.window, this.joined] = Array.from({ length: 4 }, () => new BlockSequence(shop));
    this.iga = new IteratedGreedy(this.window, evaluator, random, { ...WINDOW_IGA, onLocalOptimum: this.noteOptimum });
    this.meanTime = shop.meanTime();
  }

  readonly move: WindowMove = (sequence, from, to) => {
    const { current, before, window, joined, iga } = this;
    if (sequence.makespan !== this.lastMakespan) current.copyFrom(sequence);
    const [start, end] = before.copyFrom(current).blocksAround(from, to);
    this.optimumCount = 0;
    this.evaluator.inWindow(current, start, end, window, () => {
      iga.restartFrom(window);
      iga.run(this.budget, window.shop.lowerBound, WINDOW_PATIENCE);
      // Among equals the later one, so that the schedule keeps moving.
      window.copyFrom(iga.current.makespan === iga.best.makespan ? iga.current : iga.best);
    });
    if (current.makespan <= sequence.makespan) sequence.copyFrom(current);
    // The first is the window as it was.
    for (let index = 1; index < this.optimumCount; index++) {
      joined.copyFrom(before).replaceWindow(start, end, this.optima[index]);
      let limit = sequence.makespan + Math.floor(WITHIN.taken * this.meanTime) + 1;
      while (this.archive.join(joined, limit)) limit = current.copyFrom(joined).makespan;
      if (current.makespan <= sequence.makespan) sequence.copyFrom(current);
    }
    this.lastMakespan = sequence.makespan;
    return "changed";
  };

  /** Keeps it for the joins. */
  private readonly noteOptimum = (optimum: Sequence): void => {
    if (optimum.makespan > this.iga.best.makespan + WITHIN.archived * this.meanTime) return;
    this.optima[this.optimumCount] ??= new BlockSequence(optimum.shop);
    this.optima[this.optimumCount++].copyFrom(optimum);
  };
}
