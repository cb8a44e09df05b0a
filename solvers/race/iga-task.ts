// The iterated greedy search of one subproblem, as a task that goes on from where the last one stopped.

import { hasBeam } from "../heuristics/beam-search.ts";
import { IteratedGreedy } from "../heuristics/iterated-greedy.ts";
import { PassingWindows } from "../heuristics/passing-windows.ts";
import { type Member, Population } from "../heuristics/population.ts";
import { SideSearch } from "../heuristics/side-search.ts";
import { beamInWindow, inRandomWindow } from "../heuristics/windows.ts";
import { Archive } from "../kernel/archive.ts";
import { BlockSequence } from "../kernel/block-sequence.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import { PassingEvaluator } from "../kernel/passing-evaluator.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Schedule } from "../model/schedule.ts";
import { withOneOrder } from "../model/schedule.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import type { HybridParameters } from "./parameters.ts";

/** Where jobs may pass, windows pay in a shop with more jobs than this, and a population in the others. */
const MOST_SHORT_JOBS = 24;
/** A job seldom gains far from its place, so a shift tries only the positions within this reach. */
const REACH = 7;
/** In a long shop, the IGA on all jobs draws those that it removes from this many neighbours. */
const LONG_SHOP_SPAN = 6;
/** At first, the jobs of any two members of a population lie more than this many positions apart on average. */
const FIRST_RADIUS = 1.5;
/** A larger archive would take too much of a task like the last just to be copied, so it is dropped. */
const SAVED_BYTES_PER_WORK = 200;

export interface IgaState {
  best: Schedule;
  current: Schedule;
  /** The local search is working on it. */
  candidate: Schedule;
  /** Since `best` last improved. */
  idleIterations: number;
  savedSideWork: number;
  /** Only where jobs may pass. */
  population: Member[];
  archive?: Uint8Array;
  /** Of the last task. */
  iterations: number;
}

interface IgaInput {
  state: IgaState;
  nonPermutation: boolean;
  /** The search ends at this makespan. */
  target: number;
  /** Of the race's budget, from 0 to 1. */
  progress: number;
  parameters: HybridParameters;
}

export function igaStateFrom(start: Schedule, best: Schedule = start): IgaState {
  return { best, current: start, candidate: start, idleIterations: 0, savedSideWork: 0, population: [], iterations: 0 };
}

/** For an IGA that was made from the state's candidate. */
function resumed(iga: IteratedGreedy, current: Sequence, { state, target }: IgaInput, budget: Budget): IgaState {
  iga.current.copyFrom(current);
  // Only its makespan is read, until a shorter one replaces it.
  iga.best.makespan = state.best.makespan;
  iga.idleIterations = state.idleIterations;
  iga.run(budget, target);
  return {
    ...state,
    best: iga.best.makespan < state.best.makespan ? iga.best.snapshot() : state.best,
    current: iga.current.snapshot(),
    candidate: iga.candidate.snapshot(),
    idleIterations: iga.idleIterations,
    iterations: iga.iterations,
  };
}

/** With beam searches on windows between the iterations. */
function searchOneOrder(shop: Shop, input: IgaInput, budget: Budget, random: Random): IgaState {
  const { state, parameters } = input;
  const move = inRandomWindow(beamInWindow(parameters.windowWidth, budget, random), parameters.windowJobs, random);
  const windows = new SideSearch(move, budget, parameters.windowWork, state.savedSideWork);
  const perturb = (sequence: Sequence): boolean => hasBeam(shop) && windows.improve(sequence);
  const options = { d: parameters.d, alpha: parameters.alpha, localSearch: true, perturb };
  const [current, candidate] = [state.current, state.candidate].map((one) => Sequence.of(shop, one));
  const iga = new IteratedGreedy(candidate, evaluatorFor(shop, budget, "kept", true), random, options);
  return { ...resumed(iga, current, input, budget), savedSideWork: windows.savedWork };
}

/** A schedule may have too many blocks, or lie beyond the horizon for which the kernel's lanes are chosen. Its first order never does. */
function blocksOf(schedule: Schedule, evaluator: PassingEvaluator): BlockSequence {
  const { shop } = evaluator;
  const whole = schedule.makespan > shop.horizon ? undefined : BlockSequence.from(shop, schedule);
  if (whole) return whole;
  const straight = BlockSequence.from(shop, withOneOrder(shop, schedule.orders[0], schedule.split)) as BlockSequence;
  evaluator.evaluate(straight);
  return straight;
}

/** With a population, or in a long shop IGAs on windows, between the iterations. */
function searchPassing(shop: Shop, input: IgaInput, budget: Budget, random: Random): IgaState {
  const { state, progress, parameters } = input;
  const { passingWindowJobs, passingWindowWork, populationSize, populationWork } = parameters;
  const isLong = shop.jobs > MOST_SHORT_JOBS;
  const longest = (isLong ? 1 : 2) * shop.horizon;
  const evaluator = new PassingEvaluator(shop, budget, random, { longest, reach: REACH });
  const archive = new Archive(shop, budget, state.archive, parameters.archive);
  const settings = { size: populationSize, radius: (1 - progress) * FIRST_RADIUS };
  const population = isLong
    ? undefined
    : new Population(evaluator, archive, budget, random, settings, state.population);
  const move =
    population?.breed ??
    inRandomWindow(new PassingWindows(evaluator, archive, budget, random).move, passingWindowJobs, random);
  const side = new SideSearch(move, budget, isLong ? passingWindowWork : populationWork, state.savedSideWork);
  // Filling a population is dear, so that waits until the IGA slows down.
  const perturb = (sequence: Sequence): boolean =>
    !(population?.members.length === 0 && iga.idleIterations < shop.jobs) && side.improve(sequence);
  const span = isLong ? LONG_SHOP_SPAN : undefined;
  const options = { d: parameters.passingD, alpha: parameters.alpha, localSearch: true, skipTies: true, perturb, span };
  const [current, candidate] = [state.current, state.candidate].map((one) => blocksOf(one, evaluator));
  const iga: IteratedGreedy = new IteratedGreedy(candidate, evaluator, random, options);
  return {
    ...resumed(iga, current, input, budget),
    savedSideWork: side.savedWork,
    population: population?.members ?? [],
    archive: archive.save(SAVED_BYTES_PER_WORK * budget.work),
  };
}

export function continueIga(shop: Shop, input: IgaInput, budget: Budget, random: Random): IgaState {
  return (input.nonPermutation ? searchPassing : searchOneOrder)(shop, input, budget, random);
}
