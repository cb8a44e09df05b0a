// Searches on windows: runs of neighbouring jobs, while those before and after them stay as they are.

import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import { beamSearch, workOf } from "./beam-search.ts";
import type { SideMove } from "./side-search.ts";

/** A window has at most this share of the jobs. Its length varies by a share of the typical one. */
const LENGTH = { share: 0.6, variation: 0.3 };
/** See `Random.startOfRun`. */
const OVERHANG = 4;

/** Changes the jobs from `from` up to `to`, and never for the worse. */
export type WindowMove = (sequence: Sequence, from: number, to: number) => ReturnType<SideMove>;

/** A narrow beam orders the jobs anew, and shares them between the workers. */
export function beamInWindow(width: number, budget: Budget, random: Random): WindowMove {
  return (sequence, from, to) => {
    const backward = random.below(2) === 1;
    const beam = { from, to, width, isBackward: (): boolean => backward };
    if (workOf(sequence.shop, beam) > budget.remainingWork) return "too dear";
    const found = beamSearch(sequence, beam, sequence.makespan + 1, budget);
    if (found) sequence.copyFrom(found);
    return found ? "changed" : "unchanged";
  };
}

/** Makes the move on a random window of about so many jobs. */
export function inRandomWindow(move: WindowMove, typicalJobs: number, random: Random): SideMove {
  return (sequence) => {
    const { jobs } = sequence.shop;
    const typical = Math.min(typicalJobs, LENGTH.share * jobs);
    const length = Math.max(1, Math.floor(typical * (1 + LENGTH.variation * (2 * random.uniform() - 1))));
    const from = random.startOfRun(length, jobs, OVERHANG);
    return move(sequence, from, from + length);
  };
}
