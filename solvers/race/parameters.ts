// The settings of `hybrid`, which `bnb` shares. They were tuned on master seeds that begin with tune-, and on random shops.
// A share is a part of the effort, from 0 to 1. docs/tuning.md lists them for users.

import { MOST_REMOVED } from "../kernel/passing-evaluator.ts";
import type { Parameter, ValuesOf } from "../model/parameters.ts";

export const HYBRID_PARAMETERS = {
  /** The IGA: the jobs that an iteration removes, its temperature, and a local search on the partial sequence. */
  d: { value: 2, valid: [1, Infinity], tuned: [1, 6], whole: true },
  alpha: { value: 0.7, valid: [0, Infinity], tuned: [0, 2] },
  searchPartial: { value: true },
  /** With two workers, a result gets its best split if it is within this factor of the current makespan. */
  splitWithin: { value: 1.003, valid: [1, 2], tuned: [1, 1.02] },
  /** Each round of the race is this many times as long as the last. */
  roundGrowth: { value: 1.3, valid: [1, 10], tuned: [1.1, 2] },
  /** For branch-and-bound. With a doubled machine the bounds are weaker, and proofs rare. */
  proofShare: { value: 0.1, valid: [0, 0.95], tuned: [0, 0.3] },
  doubledProofShare: { value: 0.03, valid: [0, 0.95], tuned: [0, 0.3] },
  /** Of the heuristics' effort, for beam searches over all jobs. Each is wider than the last by `beamGrowth`. */
  beamShare: { value: 0.2, valid: [0, 0.95], tuned: [0, 0.6] },
  beamGrowth: { value: 1.5, valid: [1, 10], tuned: [1.1, 3] },
  /** Beam searches on windows: their work for each unit of the IGA's own, their width, and their typical length. */
  windowWork: { value: 1.5, valid: [0, 100], tuned: [0, 4] },
  windowWidth: { value: 20, valid: [1, 1000], tuned: [2, 80], whole: true },
  windowJobs: { value: 25, valid: [1, 500], tuned: [8, 50], whole: true },
  /** If NEH on every shop would take more of the budget than this, one job order serves them all at first. */
  nehShare: { value: 0.15, valid: [0, 1], tuned: [0.05, 0.5] },
  /** Where jobs may pass: for the race with one job order that comes first. */
  oneOrderShare: { value: 0.3, valid: [0, 0.95], tuned: [0.05, 0.8], passingOnly: true },
  /** In that race and in the next, how far behind the leader a machine still gets much effort. See `RoundOptions`. */
  oneOrderTolerance: { value: 0.3, valid: [0.001, 1000], tuned: [0.05, 2], passingOnly: true },
  passingTolerance: { value: 0.05, valid: [0.001, 1000], tuned: [0.005, 0.5], passingOnly: true },
  /** Their IGA, and its `d` after a restart. That comes after this many iterations in vain for each pair of jobs. */
  passingD: { value: 3, valid: [1, MOST_REMOVED], tuned: [1, MOST_REMOVED], whole: true, passingOnly: true },
  passingAlpha: { value: 0.7, valid: [0, Infinity], tuned: [0, 2], passingOnly: true },
  restartD: { value: 3, valid: [1, MOST_REMOVED], tuned: [1, MOST_REMOVED], whole: true, passingOnly: true },
  restartAfter: { value: 1, valid: [0.1, Infinity], tuned: [0.2, 10], passingOnly: true },
  /** Their IGAs on windows: the work for each unit of the IGA on all jobs, and the typical length. */
  passingWindowWork: { value: 15, valid: [0, 100], tuned: [0, 60], passingOnly: true },
  passingWindowJobs: { value: 10, valid: [1, 500], tuned: [6, 24], whole: true, passingOnly: true },
  /** In shorter shops, their population: its work for each unit of the IGA's, its size, and the first distance between members. */
  populationWork: { value: 8, valid: [0, 100], tuned: [0, 20], passingOnly: true },
  populationSize: { value: 16, valid: [2, 1000], tuned: [6, 60], whole: true, passingOnly: true },
  populationRadius: { value: 1.5, valid: [0, Infinity], tuned: [0, 3], passingOnly: true },
  /** Their tabu search: its share, the moves in vain that end it, and the least moves for which one stays tabu. */
  tabuShare: { value: 0.01, valid: [0, 0.95], tuned: [0, 0.3], passingOnly: true },
  tabuPatience: { value: 200, valid: [0, Infinity], tuned: [20, 1000], whole: true, passingOnly: true },
  tabuTenure: { value: 4, valid: [1, 1000], tuned: [1, 12], whole: true, passingOnly: true },
  /** The rules of these races and the archive, which the ablation switches off. */
  byLag: { value: true, passingOnly: true },
  openingRound: { value: true, passingOnly: true },
  explorationBonus: { value: true, passingOnly: true },
  archive: { value: true, passingOnly: true },
  walksWhenStalled: { value: true, passingOnly: true, teamsOnly: true },

  /** For a team: the share of its first staffings, and how many of the best race at a time. */
  startShare: { value: 0.1, valid: [0, 0.95], tuned: [0, 0.3], teamsOnly: true },
  staffings: { value: 8, valid: [1, 1000], tuned: [2, 30], whole: true, teamsOnly: true },
  /** The search over staffings: its share, its temperature, and its moves in vain before a restart, for each possible move. */
  staffingShare: { value: 0.6, valid: [0, 0.95], tuned: [0.1, 0.95], teamsOnly: true },
  staffingAlpha: { value: 0.2, valid: [0, Infinity], tuned: [0, 1], teamsOnly: true },
  staffingRestartAfter: { value: 0.1, valid: [0, Infinity], tuned: [0.02, 2], teamsOnly: true },
  /** Its share where jobs may pass, and that of branch-and-bound while it keeps closing staffings. */
  passingStaffingShare: { value: 0.3, valid: [0, 0.95], tuned: [0, 0.9], teamsOnly: true, passingOnly: true },
  closingProofShare: { value: 0.4, valid: [0, 0.95], tuned: [0, 0.8], teamsOnly: true },
} satisfies Record<string, Parameter>;

/** In place of those above. */
export const TEAM_DEFAULTS = { splitWithin: 1.03, oneOrderShare: 0.35 };
/** The same where jobs may pass and there is no team. There the race with one job order is short, and its proof of no use. */
export const PASSING_DEFAULTS = {
  beamShare: 0.5,
  beamGrowth: 1.2,
  doubledProofShare: 0.01,
  windowWork: 6,
  windowWidth: 30,
  windowJobs: 20,
};

export type HybridParameters = ValuesOf<typeof HYBRID_PARAMETERS>;
