import { narrowestBeamWork } from "../heuristics/beam-search.ts";
import type { Shop } from "../shop.ts";
import type { Candidate } from "../solution.ts";
import type { Round } from "./round.ts";

/** Of a machine's effort on heuristics. */
export const BEAM_SHARE = 0.2;
const LEAST_WIDTH = 8;
const GROWTH = 1.5;
/** The most of what is left that the passes of a round may take, so that they end in time and the IGA can polish. */
const LAST_SHARE = 0.8;

/** Ever wider beam searches over all jobs of one machine's shop. */
export class FreshStarts {
  private credit = 0;
  private turns = 0;
  private last = { work: 0, makespan: Infinity };

  constructor(private readonly shop: Shop) {}

  /**
   * Saves up its part of the machine's `effort`, until that pays for passes that are wider than the last. `restart` gets
   * their best schedule if it beats the machine's, or if the machine has not improved since the last passes.
   */
  plan(round: Round, effort: number, machine: { readonly makespan: number }, restart: (from: Candidate) => void): void {
    const { shop, last } = this;
    this.credit += BEAM_SHARE * effort;
    const passes = Math.ceil((round.width * effort) / round.work);
    const work = Math.min(this.credit, LAST_SHARE * round.expectedWork - round.work) / passes;
    if (work < Math.max(LEAST_WIDTH * narrowestBeamWork(shop), GROWTH * last.work)) return;
    this.credit -= passes * work;
    this.last = { work, makespan: machine.makespan };
    const limit = (): number => (machine.makespan === last.makespan ? Infinity : machine.makespan);
    const inputs = Array.from({ length: passes }, () => ({ work, limit: limit(), turn: this.turns++ }));
    round.add("beam", shop, inputs, work, (schedules) => {
      const [best] = schedules.filter((found) => found !== undefined).sort((a, b) => a.makespan - b.makespan);
      if (best && best.makespan < limit()) restart(best);
    });
  }
}
