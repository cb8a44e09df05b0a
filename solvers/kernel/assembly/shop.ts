// The loaded shop. It has a column for each operator, so a doubled machine is two columns side by side.
import { Result, View } from "../layout";
import { allocateList, allocateView, List, release, roundUp } from "./memory";

@unmanaged
class LoadedShop {
  jobs: i32;
  columns: i32;
  /** How many machines are doubled, and the first column of the first, or −1. */
  pairs: i32;
  doubled: i32;
  /** By column: the number of its doubled machine, or −1. */
  pairOf: List<i32>;
  /** By doubled machine: its first column. */
  pairColumns: List<i32>;
  /** By column and job: whether the job skips its machine. Only if `hasSkips`. */
  skips: List<u8>;
  hasSkips: bool;
  /** Column after column: the times by job, and then as two more rows the least head and the least tail. */
  input: List<f64>;
  /** Jobs by position. */
  sequence: List<i32>;
  /** By doubled machine and job. */
  workers: List<u8>;
  /** The jobs to try. */
  candidates: List<i32>;
  result: List<f64>;
}
export const shop = changetype<LoadedShop>(memory.data(offsetof<LoadedShop>(), 16));

/** Forgets the last shop. The caller then fills the input, calls `markPairs`, and prepares one kind of search. */
export function layOut(jobs: i32, columns: i32, pairs: i32, hasSkips: bool): void {
  release(roundUp(__heap_base, 64));
  shop.jobs = jobs;
  shop.columns = columns;
  shop.pairs = pairs;
  shop.hasSkips = hasSkips;
  shop.skips = allocateView<u8>(View.Skips, hasSkips ? jobs * columns : 0);
  shop.pairOf = allocateList<i32>(columns);
  shop.pairColumns = allocateView<i32>(View.PairColumns, pairs);
  shop.result = allocateView<f64>(View.Result, Result.Count);
  shop.input = allocateView<f64>(View.Input, (jobs + 2) * columns);
  shop.sequence = allocateView<i32>(View.Sequence, jobs);
  shop.workers = allocateView<u8>(View.Workers, jobs * max(1, pairs));
  shop.candidates = allocateView<i32>(View.Candidates, jobs);
}

/** Once the caller has filled `pairColumns`. */
export function markPairs(): void {
  shop.doubled = shop.pairs > 0 ? shop.pairColumns[0] : -1;
  for (let column = 0; column < shop.columns; column++) shop.pairOf[column] = -1;
  for (let pair = 0; pair < shop.pairs; pair++) {
    shop.pairOf[shop.pairColumns[pair]] = pair;
    shop.pairOf[shop.pairColumns[pair] + 1] = pair;
  }
}

// @inline
export function input(row: i32, column: i32): f64 {
  return shop.input[column * (shop.jobs + 2) + row];
}

/** 0 or 1. */
// @inline
export function workerOf(job: i32, pair: i32): i32 {
  return shop.workers[pair * shop.jobs + job];
}

/** Whether the jobs reach this doubled machine in their order, seen from one end. Behind another one, they need not. */
// @inline
export function isFirstPair(pair: i32, backward: bool): bool {
  return pair === (backward ? shop.pairs - 1 : 0);
}

// @inline
export function reportInsertion(makespan: Time, position: i32, worker: i32): void {
  shop.result[Result.Makespan] = <f64>makespan;
  shop.result[Result.Position] = position;
  shop.result[Result.Worker] = worker;
}
