import type { Staffing } from "./staffing.ts";

/** The one form of a schedule inside the solvers and the harness. It is plain data, which never changes. */
export interface Schedule {
  staffing: Staffing;
  /** By machine. At a doubled one, each worker takes their own jobs in that order. With one job order, all are the same. */
  orders: number[][];
  /** Who takes which job: 0 or 1 for each job, doubled machine after doubled machine. See `Shop.splitOffset`. */
  split: Uint8Array;
  makespan: number;
}

export function withOneOrder(
  { staffing }: { staffing: Staffing },
  order: number[],
  split: ArrayLike<number> = [],
  makespan: number = 0,
): Schedule {
  return { staffing, orders: staffing.map(() => order), split: Uint8Array.from(split), makespan };
}
