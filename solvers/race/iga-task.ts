// The iterated greedy search of one subproblem, as a task that goes on from where the last one stopped.

import { range } from "../../instance-gen/instance.ts";
import { hasBeam } from "../heuristics/beam-search.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { withFewPasses } from "../heuristics/passes.ts";
import { TabuSearch } from "../heuristics/tabu-search.ts";
import { beamInWindow, igaInWindow, WindowSearch } from "../heuristics/windows.ts";
import { BlockSequence, scheduleOf } from "../kernel/block-sequence.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import { PassingEvaluator } from "../kernel/passing-evaluator.ts";
import { SplitEvaluator } from "../kernel/split-evaluator.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import type { AnyCandidate, Candidate, PassingCandidate } from "../model/solution.ts";
import type { HybridParameters } from "./parameters.ts";

/** Where jobs may pass, windows pay only in a shop that is longer than this many of them. */
const LEAST_WINDOWS = 2;

export interface IgaState {
  best: AnyCandidate;
  current: AnyCandidate;
  /** The local search is working on it. */
  candidate: AnyCandidate;
  /** The least makespan since the last restart, and the iterations since it was reached. */
  leastMakespan: number;
  idleIterations: number;
  restarted: boolean;
  savedWindowWork: number;
  /** Of the last task. */
  iterations: number;
}

interface IgaInput {
  state: IgaState;
  /** The search ends at this makespan. */
  target: number;
  parameters: HybridParameters;
}

export function igaStateFrom(start: AnyCandidate, best: AnyCandidate = start): IgaState {
  const counts = { idleIterations: 0, restarted: false, savedWindowWork: 0, iterations: 0 };
  return { best, current: start, candidate: start, leastMakespan: best.makespan, ...counts };
}

/** For an IGA that was made from the state's candidate. */
function resumed(iga: IteratedGreedy, current: Sequence, state: IgaState): IteratedGreedy {
  iga.current.copyFrom(current);
  // Only its makespan is read, until a shorter one replaces it.
  iga.best.makespan = state.leastMakespan;
  iga.idleIterations = state.idleIterations;
  return iga;
}

function stateAfter(iga: IteratedGreedy, before: IgaState): IgaState {
  return {
    ...before,
    best: iga.best.makespan < before.best.makespan ? scheduleOf(iga.best) : before.best,
    current: scheduleOf(iga.current),
    candidate: scheduleOf(iga.candidate),
    leastMakespan: iga.best.makespan,
    idleIterations: iga.idleIterations,
    iterations: before.iterations + iga.iterations,
  };
}

/** With beam searches on windows between the iterations, and with two workers the best split of each good result. */
function searchOneOrder(shop: Shop, { state, target, parameters }: IgaInput, budget: Budget, random: Random): IgaState {
  const splitter = shop.doubled && !shop.skips ? new SplitEvaluator(shop, budget) : undefined;
  // With the current makespan, it is nearly always the current sequence again.
  const polish = (sequence: Sequence, makespan: number): boolean =>
    sequence.makespan !== makespan &&
    sequence.makespan <= parameters.splitWithin * makespan &&
    splitter?.polish(sequence) === true;
  const move = beamInWindow(parameters.windowWidth, budget, random);
  const settings = { work: parameters.windowWork, jobs: parameters.windowJobs };
  const windows = new WindowSearch(move, budget, random, settings, state.savedWindowWork);
  const perturb = (sequence: Sequence): boolean => hasBeam(shop) && windows.rebuild(sequence);
  const { d, alpha, searchPartial } = parameters;
  const options = { d, alpha, localSearch: true, searchPartial, polish, perturb };
  const [current, candidate] = [state.current, state.candidate].map((one) => Sequence.of(shop, one as Candidate));
  const iga = new IteratedGreedy(candidate, evaluatorFor(shop, budget, "kept", true), random, options);
  resumed(iga, current, state).run(budget, target);
  return { ...stateAfter(iga, state), savedWindowWork: windows.savedWork };
}

function randomStart(evaluator: PassingEvaluator, random: Random): BlockSequence {
  const { shop } = evaluator;
  const sequence = range(shop.jobs);
  random.shuffle(sequence);
  const assignment = shop.pairs.flatMap(() => sequence.map(() => random.below(2)));
  const start = BlockSequence.from(shop, { machine: null, sequence, assignment, makespan: 0 }) as BlockSequence;
  evaluator.evaluate(start);
  return start;
}

/** With IGAs on windows, restarts from a random order when it stalls, and a short tabu search at the end. */
function searchPassing(shop: Shop, input: IgaInput, budget: Budget, random: Random): IgaState {
  const { state: before, target, parameters } = input;
  const evaluator = new PassingEvaluator(shop, budget, random);
  const searching = budget.slice(1 - parameters.tabuShare);
  const settings = { work: parameters.passingWindowWork, jobs: parameters.passingWindowJobs };
  const move = igaInWindow(evaluator, searching, random);
  const windows = new WindowSearch(move, searching, random, settings, before.savedWindowWork);
  const perturb = (sequence: Sequence): boolean =>
    shop.jobs > LEAST_WINDOWS * settings.jobs && windows.rebuild(sequence);
  // A search that has stalled once needs to be shaken harder.
  const igaFrom = (start: Sequence, restarted: boolean): IteratedGreedy => {
    const [d, alpha] = [restarted ? parameters.restartD : parameters.passingD, parameters.passingAlpha];
    return new IteratedGreedy(start, evaluator, random, {
      d,
      alpha,
      localSearch: true,
      searchPartial: restarted,
      perturb,
    });
  };
  // A schedule may have too many blocks, or lie beyond the horizon for which the kernel's lanes are chosen.
  const [current, candidate] = [before.current, before.candidate].map((schedule) =>
    schedule.makespan > shop.horizon ? undefined : BlockSequence.from(shop, schedule),
  );
  const patience = parameters.restartAfter * shop.jobs * shop.jobs;
  let iga = current && resumed(igaFrom(candidate ?? current, before.restarted), current, before);
  let state = before;
  do {
    if (!iga || iga.idleIterations >= patience) {
      iga = igaFrom(randomStart(evaluator, random), true);
      state = { ...state, restarted: true };
    }
    iga.run(searching, target, patience);
    state = { ...stateAfter(iga, state), savedWindowWork: windows.savedWork };
  } while (state.best.makespan > target && !searching.exhausted());

  const tabu = new TabuSearch(shop, state.current as PassingCandidate, random, parameters.tabuTenure);
  const found = tabu.run(budget, parameters.tabuPatience);
  if (found.makespan >= state.best.makespan) return state;
  budget.recordImprovement(found.makespan);
  const best = withFewPasses(shop, found, budget);
  return BlockSequence.from(shop, best) ? { ...igaStateFrom(best), iterations: state.iterations } : { ...state, best };
}

export function continueIga(shop: Shop, input: IgaInput, budget: Budget, random: Random): IgaState {
  const search = "sequences" in input.state.current ? searchPassing : searchOneOrder;
  return search(shop, { ...input, state: { ...input.state, iterations: 0 } }, budget, random);
}
