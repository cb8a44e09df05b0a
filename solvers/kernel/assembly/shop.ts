// The loaded shop. It has a column for each operator, so a doubled machine is two columns side by side.
import { Result, View } from "../layout";
import { allocateView, List, release, roundUp } from "./memory";

@unmanaged
class LoadedShop {
  jobs: i32;
  columns: i32;
  /** The first worker's column, or −1 if no machine is doubled. */
  doubled: i32;
  /** Column after column: the times by job, and then as two more rows the least head and the least tail. */
  input: List<f64>;
  /** Jobs by position. */
  sequence: List<i32>;
  /** By job. */
  workers: List<u8>;
  /** The jobs to try. */
  candidates: List<i32>;
  result: List<f64>;
}
export const shop = changetype<LoadedShop>(memory.data(offsetof<LoadedShop>(), 16));

/** Forgets the last shop. The caller then fills the input, and prepares one kind of search. */
export function layOut(jobs: i32, columns: i32, doubled: i32): void {
  release(roundUp(__heap_base, 64));
  shop.jobs = jobs;
  shop.columns = columns;
  shop.doubled = doubled;
  shop.result = allocateView<f64>(View.Result, Result.Count);
  shop.input = allocateView<f64>(View.Input, (jobs + 2) * columns);
  shop.sequence = allocateView<i32>(View.Sequence, jobs);
  shop.workers = allocateView<u8>(View.Workers, jobs);
  shop.candidates = allocateView<i32>(View.Candidates, jobs);
}

// @inline
export function input(row: i32, column: i32): f64 {
  return shop.input[column * (shop.jobs + 2) + row];
}

// @inline
export function reportInsertion(makespan: Time, position: i32, worker: i32): void {
  shop.result[Result.Makespan] = <f64>makespan;
  shop.result[Result.Position] = position;
  shop.result[Result.Worker] = worker;
}
