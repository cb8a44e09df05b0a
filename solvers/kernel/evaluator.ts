import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";

export const SPLIT_RULES = ["kept", "finish-first", "best-split"] as const;

/**
 * Who takes a job on the doubled machine. `kept`: each job keeps its worker, and only a job that moves chooses anew.
 * With fewer than two workers the rules are all the same.
 */
export type SplitRule = (typeof SPLIT_RULES)[number];

/** Finds best positions in the sequences of one shop, and charges the budget. Ties go to the earliest position. */
export interface Evaluator {
  readonly shop: Shop;
  /** What the best insertion into a sequence of this length costs. */
  insertionSteps(length: number): number;
  /** Brings the sequence's makespan and assignment up to date. */
  evaluate(sequence: Sequence): void;
  /** Inserts a job that the sequence lacks at its best position. */
  insert(sequence: Sequence, job: number): void;
  /** Moves the first of `count` jobs whose best position shortens the makespan, and returns its index, or −1. */
  shiftFirst(sequence: Sequence, jobs: Int32Array, count: number): number;
}

/** A split by the dynamic program costs about as much as this many machines. */
const MACHINES_PER_SPLIT = 40;

/** Counts what the method needs on paper rather than what the code does, so that tuning changes no schedule. */
export function insertionSteps(rule: SplitRule, machines: number, length: number): number {
  const positions = length + 1;
  if (rule === "kept") return 3 * positions * machines;
  if (rule === "finish-first") return (positions * (positions + 1) * machines) / 2;
  return positions * positions * (machines + MACHINES_PER_SPLIT);
}
