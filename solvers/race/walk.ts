// The heuristics of the race, as errands.

import type { Budget } from "../budget.ts";
import { STEPS_PER_WORK } from "../budget.ts";
import { wholeBeam } from "../heuristics/beam-search.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { Stretches } from "../heuristics/stretches.ts";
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
  stretchCredit: number;
}

export function walkFrom(start: Candidate, best: Candidate = start): Walk {
  return { best, current: start, candidate: start, stretchCredit: 0 };
}

/** Of one pass of the local search. */
export function passWork({ jobs, machines }: Shop): number {
  return (3 * jobs * jobs * machines) / STEPS_PER_WORK;
}

/** Goes on until the budget ends, or the makespan is down to `target`. */
export function walk(
  shop: Shop,
  { best, current, candidate, stretchCredit, target }: Walk & { target: number },
  budget: Budget,
  random: Random,
): Walk & { iterations: number } {
  const splitter = shop.doubled ? new SplitEvaluator(shop, budget) : undefined;
  // With the current makespan, it is nearly always the current sequence again.
  const polish = (sequence: Sequence, makespan: number): boolean =>
    sequence.makespan !== makespan &&
    sequence.makespan <= POLISH_WITHIN * makespan &&
    splitter?.polish(sequence) === true;
  const stretches = new Stretches(budget, random, stretchCredit);
  const perturb = (sequence: Sequence): boolean => stretches.rebuild(sequence);
  const evaluator = new IdleTimeEvaluator(shop, budget);
  const iga = new IteratedGreedy(Sequence.of(shop, candidate), evaluator, random, { ...SEARCH, polish, perturb });
  iga.best.copyFrom(Sequence.of(shop, best));
  iga.current.copyFrom(Sequence.of(shop, current));
  iga.run(budget, target);
  return {
    best: iga.best.toSchedule(),
    current: iga.current.toSchedule(),
    candidate: iga.candidate.toSchedule(),
    stretchCredit: stretches.credit,
    iterations: iga.iterations,
  };
}

export function beamPass(
  shop: Shop,
  { work, limit, turn }: { work: number; limit: number; turn: number },
  budget: Budget,
): Candidate | undefined {
  const found = wholeBeam(shop, work, limit, budget, turn);
  if (found) budget.recordImprovement(found.makespan);
  return found?.toSchedule();
}
