// The iterated greedy search of one subproblem, as a task that goes on from where the last one stopped.

import { range } from "../../instance-gen/instance.ts";
import { hasBeam } from "../heuristics/beam-search.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { sweepWork } from "../heuristics/local-search.ts";
import { withFewPasses } from "../heuristics/passes.ts";
import { PassingWindows } from "../heuristics/passing-windows.ts";
import { type Member, Population } from "../heuristics/population.ts";
import { SideSearch } from "../heuristics/side-search.ts";
import { TabuSearch } from "../heuristics/tabu-search.ts";
import { beamInWindow, inRandomWindow } from "../heuristics/windows.ts";
import { Archive } from "../kernel/archive.ts";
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

/** Where jobs may pass, windows pay in a shop with more jobs than this, and a population in the others. */
const MOST_SHORT_JOBS = 24;
/** A job seldom gains far from its place, so a shift tries only the positions within this reach. */
const REACH = 7;
/** In a long shop, the IGA on all jobs draws those that it removes from this many neighbours. */
const LONG_SHOP_SPAN = 6;
/** With less work than this many sweeps of the local search, a tabu search is not worth its set-up. */
const LEAST_TABU_SWEEPS = 10;
/** A larger archive would take too much of a task like the last just to be copied, so it is dropped. */
const SAVED_BYTES_PER_WORK = 200;

export function isShort({ jobs }: Shop): boolean {
  return jobs <= MOST_SHORT_JOBS;
}

export interface IgaState {
  best: AnyCandidate;
  current: AnyCandidate;
  /** The local search is working on it. */
  candidate: AnyCandidate;
  /** The least makespan since the last restart, and the iterations since it was reached. */
  leastMakespan: number;
  idleIterations: number;
  restarted: boolean;
  savedSideWork: number;
  /** Only where jobs may pass. */
  population: Member[];
  archive?: Uint8Array;
  /** Of the last task. */
  iterations: number;
}

interface IgaInput {
  state: IgaState;
  /** The search ends at this makespan. */
  target: number;
  /** Of the race's budget, from 0 to 1. */
  progress: number;
  parameters: HybridParameters;
}

export function igaStateFrom(start: AnyCandidate, best: AnyCandidate = start): IgaState {
  const counts = { idleIterations: 0, restarted: false, savedSideWork: 0, population: [], iterations: 0 };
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
  const move = inRandomWindow(beamInWindow(parameters.windowWidth, budget, random), parameters.windowJobs, random);
  const windows = new SideSearch(move, budget, parameters.windowWork, state.savedSideWork);
  const perturb = (sequence: Sequence): boolean => hasBeam(shop) && windows.improve(sequence);
  const { d, alpha, searchPartial } = parameters;
  const options = { d, alpha, localSearch: true, searchPartial, polish, perturb };
  const [current, candidate] = [state.current, state.candidate].map((one) => Sequence.of(shop, one as Candidate));
  const iga = new IteratedGreedy(candidate, evaluatorFor(shop, budget, "kept", true), random, options);
  resumed(iga, current, state).run(budget, target);
  return { ...stateAfter(iga, state), savedSideWork: windows.savedWork };
}

/** One job order, drawn with its split. */
function randomStart(evaluator: PassingEvaluator, random: Random): BlockSequence {
  const { shop } = evaluator;
  const sequence = range(shop.jobs);
  random.shuffle(sequence);
  const assignment = shop.pairs.flatMap(() => sequence.map(() => random.below(2)));
  const start = BlockSequence.from(shop, { machine: null, sequence, assignment, makespan: 0 }) as BlockSequence;
  evaluator.evaluate(start);
  return start;
}

/** With a population or IGAs on windows, restarts from a random order when it stalls, and a short tabu search at the end. */
function searchPassing(shop: Shop, input: IgaInput, budget: Budget, random: Random): IgaState {
  const { state: before, target, progress, parameters } = input;
  const { passingWindowJobs, passingWindowWork, populationSize, populationRadius, populationWork } = parameters;
  const isLong = !isShort(shop);
  const searching = budget.slice(1 - parameters.tabuShare);
  const span = isLong ? LONG_SHOP_SPAN : undefined;
  const longest = (isLong ? 1 : 2) * shop.horizon;
  const evaluator = new PassingEvaluator(shop, budget, random, { longest, reach: REACH });
  const archive = new Archive(shop, budget, before.archive, parameters.archive);
  const settings = { size: populationSize, radius: (1 - progress) * populationRadius };
  const population = isLong
    ? undefined
    : new Population(evaluator, archive, searching, random, settings, before.population);
  const move =
    population?.breed ??
    inRandomWindow(new PassingWindows(evaluator, archive, searching, random).move, passingWindowJobs, random);
  const side = new SideSearch(move, searching, isLong ? passingWindowWork : populationWork, before.savedSideWork);

  const igaFrom = (start: Sequence, restarted: boolean): IteratedGreedy => {
    const perturb = (sequence: Sequence): boolean => {
      // Filling a population is dear, so that waits until the IGA slows down.
      if (population?.members.length === 0 && iga.idleIterations < shop.jobs) return false;
      const changed = side.improve(sequence);
      // A restart now would lose the new best.
      if (sequence.makespan < iga.best.makespan) iga.idleIterations = 0;
      return changed;
    };
    const [d, alpha] = [restarted ? parameters.restartD : parameters.passingD, parameters.passingAlpha];
    // From a random order, the search on the partial schedule pays.
    const options = { d, alpha, localSearch: true, searchPartial: restarted, skipTies: true, perturb, span };
    const iga: IteratedGreedy = new IteratedGreedy(start, evaluator, random, options);
    return iga;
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
    state = { ...stateAfter(iga, state), savedSideWork: side.savedWork, population: population?.members ?? [] };
  } while (state.best.makespan > target && !searching.exhausted());
  state = { ...state, archive: archive.save(SAVED_BYTES_PER_WORK * budget.work) };

  if (budget.remainingWork < LEAST_TABU_SWEEPS * sweepWork(shop)) return state;
  const tabu = new TabuSearch(shop, state.current as PassingCandidate, random, parameters.tabuTenure);
  const found = tabu.run(budget, parameters.tabuPatience);
  if (found.makespan >= state.best.makespan) return state;
  budget.recordImprovement(found.makespan);
  const best = withFewPasses(shop, found, budget);
  const kept = { iterations: state.iterations, population: state.population, archive: state.archive };
  return BlockSequence.from(shop, best) ? { ...igaStateFrom(best), ...kept } : { ...state, best };
}

export function continueIga(shop: Shop, input: IgaInput, budget: Budget, random: Random): IgaState {
  const search = "sequences" in input.state.current ? searchPassing : searchOneOrder;
  return search(shop, { ...input, state: { ...input.state, iterations: 0 } }, budget, random);
}
