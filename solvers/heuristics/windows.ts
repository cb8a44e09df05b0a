// Searches on windows: runs of neighbouring jobs, while those before and after them stay as they are.

import type { BlockSequence } from "../kernel/block-sequence.ts";
import type { PassingEvaluator } from "../kernel/passing-evaluator.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import { beamSearch, workOf } from "./beam-search.ts";
import { IteratedGreedy } from "./iterated-greedy.ts";

/** A window has at most this share of the jobs. Its length varies by a share of the typical one. */
const LENGTH = { share: 0.6, variation: 0.3 };
/** A window is drawn as if it could stick out by this much, so that more of them touch an end. */
const OVERHANG = 4;
/** Where jobs may pass: the IGA in a window, and the iterations in vain that end it. */
const WINDOW_IGA = { d: 3, alpha: 0.4, localSearch: true };
const WINDOW_PATIENCE = 10;

/** Changes the jobs from `from` up to `to`, and never for the worse. */
type WindowMove = (sequence: Sequence, from: number, to: number) => "changed" | "unchanged" | "too dear";

/** A narrow beam orders the jobs anew, and shares them between the workers. */
export function beamInWindow(width: number, budget: Budget, random: Random): WindowMove {
  return (sequence, from, to) => {
    const backward = random.below(2) === 1;
    const beam = { from, to, width, isBackward: (): boolean => backward };
    if (workOf(sequence.shop, beam) > budget.remainingWork) return "too dear";
    const found = beamSearch(sequence, beam, sequence.makespan + 1, budget);
    if (found) sequence.copyFrom(found);
    return found ? "changed" : "unchanged";
  };
}

/** Passes gain in many small places, and there an iteration costs a fraction of one on all jobs. */
export function igaInWindow(evaluator: PassingEvaluator, budget: Budget, random: Random): WindowMove {
  return (sequence, from, to) => {
    evaluator.inWindow(sequence as BlockSequence, from, to, (window) => {
      const iga = new IteratedGreedy(window, evaluator, random, WINDOW_IGA);
      iga.run(budget, window.shop.lowerBound, WINDOW_PATIENCE);
      // Among equals the later one, so that the schedule keeps moving.
      return (iga.current.makespan === iga.best.makespan ? iga.current : iga.best) as BlockSequence;
    });
    return "changed";
  };
}

/** Makes moves on random windows beside another search, for `work` units for each of that one's. */
export class WindowSearch {
  private workBefore: number;

  constructor(
    private readonly move: WindowMove,
    private readonly budget: Budget,
    private readonly random: Random,
    private readonly settings: { work: number; jobs: number },
    /** What it has been granted, and has not yet spent. */
    public savedWork: number,
  ) {
    this.workBefore = budget.work;
  }

  /** Tells whether it has changed the sequence. */
  rebuild(sequence: Sequence): boolean {
    let changed = false;
    this.savedWork += this.settings.work * this.newWork();
    for (; this.savedWork > 0 && this.budget.grant() > 0; this.savedWork -= this.newWork()) {
      const outcome = this.move(sequence, ...this.randomWindow(sequence.shop.jobs));
      if (outcome === "too dear") break;
      changed ||= outcome === "changed";
    }
    return changed;
  }

  private randomWindow(jobs: number): [from: number, to: number] {
    const { random } = this;
    const typical = Math.min(this.settings.jobs, LENGTH.share * jobs);
    const length = Math.max(1, Math.floor(typical * (1 + LENGTH.variation * (2 * random.uniform() - 1))));
    const from = Math.max(0, Math.min(jobs - length, random.below(jobs - length + 1 + 2 * OVERHANG) - OVERHANG));
    return [from, from + length];
  }

  private newWork(): number {
    const before = this.workBefore;
    this.workBefore = this.budget.work;
    return this.workBefore - before;
  }
}
