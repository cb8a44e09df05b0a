import type { Budget } from "../model/budget.ts";
import type { Sequence } from "../model/sequence.ts";

/** May change a sequence, but never for the worse. */
export type SideMove = (sequence: Sequence) => "changed" | "unchanged" | "too dear";

/** Makes moves between the iterations of an IGA, for `ratio` units of work for each of the IGA's own. */
export class SideSearch {
  private workBefore: number;

  constructor(
    private readonly move: SideMove,
    private readonly budget: Budget,
    private readonly ratio: number,
    /** What it has been granted, and has not yet spent. */
    public savedWork: number,
  ) {
    this.workBefore = budget.work;
  }

  /** Tells whether it has changed the sequence. */
  improve(sequence: Sequence): boolean {
    let changed = false;
    this.savedWork += this.ratio * this.newWork();
    for (; this.savedWork > 0 && this.budget.grant() > 0; this.savedWork -= this.newWork()) {
      const outcome = this.move(sequence);
      if (outcome === "too dear") break;
      changed ||= outcome === "changed";
    }
    return changed;
  }

  private newWork(): number {
    const before = this.workBefore;
    this.workBefore = this.budget.work;
    return this.workBefore - before;
  }
}
