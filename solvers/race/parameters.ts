// The settings of `hybrid`, which `bnb` shares. They were tuned on master seeds that begin with tune-, and on random shops.
// A share is a part of the effort, from 0 to 1. docs/tuning.md lists them for users.

import { MOST_REMOVED } from "../kernel/passing-evaluator.ts";
import type { Parameter, ValuesOf } from "../model/parameters.ts";

export const HYBRID_PARAMETERS = {
  /** The IGA: the jobs that an iteration removes, and its temperature. */
  d: { value: 2, valid: [1, Infinity], tuned: [1, 6], whole: true },
  alpha: { value: 0.7, valid: [0, Infinity], tuned: [0, 2] },

  /** Each round of the race is this many times as long as the last. */
  roundGrowth: { value: 1.3, valid: [1, 10], tuned: [1.1, 2] },
  /** For branch-and-bound. With a doubled machine the bounds are weaker, and proofs rare. */
  proofShare: { value: 0.1, valid: [0, 0.95], tuned: [0, 0.3] },
  doubledProofShare: { value: 0.03, valid: [0, 0.95], tuned: [0, 0.3] },
  /** Of the heuristics' effort, for beam searches over all jobs. Each is wider than the last by `beamGrowth`. */
  beamShare: { value: 0.2, valid: [0, 0.95], tuned: [0, 0.6] },
  beamGrowth: { value: 1.5, valid: [1, 10], tuned: [1.1, 3] },
  /** Beam searches on windows: their work for each unit of the IGA's own, their width, and their typical length. */
  windowWork: { value: 1.5, valid: [0, 100], tuned: [0, 6] },
  windowWidth: { value: 20, valid: [1, 1000], tuned: [2, 80], whole: true },
  windowJobs: { value: 25, valid: [1, 500], tuned: [8, 50], whole: true },
  /** If NEH on every shop would take more of the budget than this, one job order serves them all at first. */
  nehShare: { value: 0.15, valid: [0, Infinity], tuned: [0.05, 0.5] },
  /** Where jobs skip machines: for the race with times of zero that comes first, less the share of the operations that are skipped. */
  zerosShare: { value: 0.85, valid: [0, 0.95], tuned: [0.1, 0.9], skippingOnly: true },

  /** Where jobs may pass: for the race with one job order that comes first. */
  oneOrderShare: { value: 0.3, valid: [0, 0.95], tuned: [0.05, 0.8], passingOnly: true },
  /** The jobs that their IGA removes. */
  passingD: { value: 3, valid: [1, MOST_REMOVED], tuned: [1, MOST_REMOVED], whole: true, passingOnly: true },
  /** Their IGAs on windows: the work for each unit of the IGA on all jobs, and the typical length. */
  passingWindowWork: { value: 15, valid: [0, 100], tuned: [0, 60], passingOnly: true },
  passingWindowJobs: { value: 10, valid: [1, 500], tuned: [6, 24], whole: true, passingOnly: true },
  /** In shorter shops, their population: its work for each unit of the IGA's, and its size. */
  populationWork: { value: 8, valid: [0, 100], tuned: [0, 20], passingOnly: true },
  populationSize: { value: 16, valid: [2, 1000], tuned: [6, 60], whole: true, passingOnly: true },
  /** Whether windows and the population join the parts of earlier schedules. */
  archive: { value: true, passingOnly: true },

  /** For a team: the share of its first staffings, and how many of the best race at a time. */
  startShare: { value: 0.1, valid: [0, 0.95], tuned: [0, 0.3], teamsOnly: true },
  staffings: { value: 8, valid: [1, 1000], tuned: [2, 30], whole: true, teamsOnly: true },
  /** The search over staffings: its share, its temperature, and its share where jobs may pass. */
  staffingShare: { value: 0.6, valid: [0, 0.95], tuned: [0.1, 0.95], teamsOnly: true },
  staffingAlpha: { value: 0.2, valid: [0, Infinity], tuned: [0, 1], teamsOnly: true },
  passingStaffingShare: { value: 0.3, valid: [0, 0.95], tuned: [0, 0.9], teamsOnly: true, passingOnly: true },
} satisfies Record<string, Parameter>;

export const RETIRED_PARAMETERS = [
  ...[
    "searchPartial",
    "splitWithin",
    "oneOrderTolerance",
    "passingTolerance",
    "passingAlpha",
    "restartD",
    "restartAfter",
  ],
  ...["populationRadius", "tabuShare", "tabuPatience", "tabuTenure", "staffingRestartAfter", "closingProofShare"],
];

export type HybridParameters = ValuesOf<typeof HYBRID_PARAMETERS>;
