// The heuristics of the race, as errands.

import type { Budget } from "../budget.ts";
import { STEPS_PER_WORK } from "../budget.ts";
import { beamSearch } from "../heuristics/beam-search.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { IdleTimeEvaluator } from "../kernel/kernel-evaluator.ts";
import { SplitEvaluator } from "../kernel/split-evaluator.ts";
import type { Random } from "../random.ts";
import { Sequence } from "../sequence.ts";
import type { Shop } from "../shop.ts";
import type { Candidate } from "../solution.ts";

/** Tuned, like the constants of the race, on the master seeds tune-0 to tune-9. */
const SEARCH = { d: 2, alpha: 0.7, localSearch: true, searchPartial: true };
/** A better split rarely makes up for more than this. */
const POLISH_WITHIN = 1.003;

/** Where an iterated greedy search stands. */
export interface Walk {
  best: Candidate;
  current: Candidate;
  /** The local search is working on it. */
  candidate: Candidate;
}

export function walkFrom(start: Candidate): Walk {
  return { best: start, current: start, candidate: start };
}

/** Of one pass of the local search. */
export function passWork({ jobs, machines }: Shop): number {
  return (3 * jobs * jobs * machines) / STEPS_PER_WORK;
}

/** Goes on until the budget ends, or the makespan is down to `target`. */
export function walk(
  shop: Shop,
  { best, current, candidate, target }: Walk & { target: number },
  budget: Budget,
  random: Random,
): Walk & { iterations: number } {
  const splitter = shop.doubled ? new SplitEvaluator(shop, budget) : undefined;
  // With the current makespan, it is nearly always the current sequence again.
  const polish = (sequence: Sequence, makespan: number): boolean =>
    sequence.makespan !== makespan &&
    sequence.makespan <= POLISH_WITHIN * makespan &&
    splitter?.polish(sequence) === true;
  const evaluator = new IdleTimeEvaluator(shop, budget);
  const iga = new IteratedGreedy(Sequence.of(shop, candidate), evaluator, random, { ...SEARCH, polish });
  iga.best.copyFrom(Sequence.of(shop, best));
  iga.current.copyFrom(Sequence.of(shop, current));
  iga.run(budget, target);
  return {
    best: iga.best.toSchedule(),
    current: iga.current.toSchedule(),
    candidate: iga.candidate.toSchedule(),
    iterations: iga.iterations,
  };
}

export function beamPass(
  shop: Shop,
  { work, limit, emphasis }: { work: number; limit: number; emphasis: number },
  budget: Budget,
): Candidate | undefined {
  const found = beamSearch(shop, work, limit, budget, emphasis);
  if (found) budget.recordImprovement(found.makespan);
  return found?.toSchedule();
}
