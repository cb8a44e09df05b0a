// The heuristics for the problems in which jobs may pass, as an errand of the race.

import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../budget.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { PassingEvaluator } from "../kernel/passing-evaluator.ts";
import type { Random } from "../random.ts";
import type { Shop } from "../shop.ts";
import type { PassingCandidate } from "../solution.ts";
import { withFewPasses } from "./passes.ts";
import { PassingSequence } from "./passing-sequence.ts";
import { TabuSearch } from "./tabu-search.ts";

/** Tuned on the master seeds tune-0 to tune-9. */
const SEARCH = { d: 3, alpha: 0.8, localSearch: true };
/** A search that has stalled once needs to be shaken harder. */
const AFTER_RESTART = { ...SEARCH, d: 4, searchPartial: true };
const TABU = { share: 0.05, patience: 200 };
/** Iterations without a better schedule, for each pair of jobs, after which the search starts afresh. */
const RESTART_AFTER = 5;

/** Where an iterated greedy search with restarts stands. */
export interface PassingWalk {
  best: PassingCandidate;
  current: PassingCandidate;
  /** The local search is working on it. */
  candidate: PassingCandidate;
  /** The least makespan since the last start, and the iterations since it was reached. */
  record: number;
  idleIterations: number;
  restarted: boolean;
}

export function passingWalkFrom(start: PassingCandidate): PassingWalk {
  return { best: start, current: start, candidate: start, record: start.makespan, idleIterations: 0, restarted: false };
}

function drawnPermutation(evaluator: PassingEvaluator, random: Random): PassingSequence {
  const { shop } = evaluator;
  const sequence = range(shop.jobs);
  random.shuffle(sequence);
  const assignment = sequence.map(() => (shop.doubled ? random.below(2) : 0));
  const start = PassingSequence.from(shop, { machine: null, sequence, assignment, makespan: 0 }) as PassingSequence;
  evaluator.evaluate(start);
  return start;
}

/** Nothing if the current schedule is too tangled, or beyond the horizon for which the kernel's lanes are chosen. */
function resumed(walk: PassingWalk, evaluator: PassingEvaluator, random: Random): IteratedGreedy | undefined {
  const { shop } = evaluator;
  const [current, candidate] = [walk.current, walk.candidate].map((schedule) =>
    schedule.makespan > shop.horizon ? undefined : PassingSequence.from(shop, schedule),
  );
  if (!current) return undefined;
  const iga = new IteratedGreedy(candidate ?? current, evaluator, random, walk.restarted ? AFTER_RESTART : SEARCH);
  iga.current.copyFrom(current);
  // Only its makespan is read until a shorter one replaces it.
  iga.best.makespan = walk.record;
  iga.idleIterations = walk.idleIterations;
  return iga;
}

/** Goes on until the budget ends, or the makespan is down to `target`. A short tabu search ends it. */
export function walkPassing(
  shop: Shop,
  walk: PassingWalk & { target: number },
  budget: Budget,
  random: Random,
): PassingWalk & { iterations: number } {
  const evaluator = new PassingEvaluator(shop, budget, random);
  const scheduleOf = (sequence: unknown): PassingCandidate => (sequence as PassingSequence).toPassingSchedule();
  const searching = budget.slice(1 - TABU.share);
  const patience = RESTART_AFTER * shop.jobs * shop.jobs;
  let { best, restarted } = walk;
  let iga = resumed(walk, evaluator, random);
  let iterations = 0;
  do {
    if (!iga || iga.idleIterations >= patience) {
      iga = new IteratedGreedy(drawnPermutation(evaluator, random), evaluator, random, AFTER_RESTART);
      restarted = true;
    }
    iga.run(searching, walk.target, patience);
    iterations += iga.iterations;
    if (iga.best.makespan < best.makespan) best = scheduleOf(iga.best);
  } while (best.makespan > walk.target && !searching.exhausted());

  const current = scheduleOf(iga.current);
  const found = new TabuSearch(shop, current, random).run(budget, TABU.patience);
  if (found.makespan < best.makespan) {
    budget.recordImprovement(found.makespan);
    const start = withFewPasses(shop, found, budget);
    if (PassingSequence.from(shop, start)) return { ...passingWalkFrom(start), iterations };
    best = start;
  }
  const { idleIterations } = iga;
  const candidate = scheduleOf(iga.candidate);
  return { best, current, candidate, record: iga.best.makespan, idleIterations, restarted, iterations };
}
