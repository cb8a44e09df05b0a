// The archive's memory: one run of bytes, which the caller can save and bring back. Its links are addresses, and those are
// the same whenever one shop is loaded.
import { View } from "../../layout";
import { VECTOR } from "../lanes";
import { allocateView, List, roundUp } from "../memory";
import { schedule } from "../passing/blocks";
import { routes } from "../passing/routes";
import { shop } from "../shop";

/** The bytes begin with two hash tables: of the schedules that were seen, and of the sets of jobs. */
const SEEN_BITS = 14;
const SET_BITS = 12;
const SEEN_BYTES: usize = sizeof<u32>() << SEEN_BITS;
const TABLE_BYTES: usize = SEEN_BYTES + (sizeof<usize>() << SET_BITS);

/** A front or a back of a schedule, in a list. Its heads or tails follow it, from `ROW` on. */
@unmanaged
export class Part {
  next: usize;
  /** The whole schedule: the number of its blocks, the blocks, and the split. */
  source: usize;
  /** Where the front ends and the back begins, among the blocks. */
  position: i32;
}
export const ROW: usize = VECTOR;

/** The fronts that have one set of jobs, and the backs that have all the others. */
@unmanaged
export class JobSet {
  hash: u64;
  next: usize;
  fronts: usize;
  backs: usize;
}
const SET_BYTES: usize = 2 * VECTOR;

@unmanaged
class Store {
  first: usize;
  top: usize;
  end: usize;
}
const store = changetype<Store>(memory.data(offsetof<Store>(), 16));

/** The caller then writes `saved` bytes that it has read earlier. */
export function prepareArchive(capacity: i32, saved: i32): void {
  store.first = changetype<usize>(allocateView<u8>(View.Archive, capacity));
  store.end = store.first + <usize>capacity;
  store.top = store.first + <usize>saved;
  if (saved === 0) clear();
}

export function archiveBytes(): i32 {
  return <i32>(store.top - store.first);
}

function clear(): void {
  memory.fill(store.first, 0, TABLE_BYTES);
  store.top = store.first + TABLE_BYTES;
}

// @inline
function take(bytes: usize): usize {
  store.top += bytes;
  return store.top - bytes;
}

function sourceBytes(): usize {
  return roundUp(<usize>((1 + schedule.count) * sizeof<i32>() + shop.jobs * shop.pairs), VECTOR);
}

/** For the schedule and all its parts. A full archive starts anew. */
export function makeRoom(): void {
  if (store.top + sourceBytes() + <usize>shop.jobs * (SET_BYTES + 2 * (ROW + routes.width)) > store.end) clear();
}

/** Returns the address of the copy. */
export function storeSchedule(): usize {
  const source = take(sourceBytes());
  const blockBytes = <usize>schedule.count * sizeof<i32>();
  changetype<List<i32>>(source)[0] = schedule.count;
  memory.copy(source + sizeof<i32>(), changetype<usize>(schedule.blocks), blockBytes);
  memory.copy(source + sizeof<i32>() + blockBytes, changetype<usize>(schedule.workers), shop.jobs * shop.pairs);
  return source;
}

// @inline
export function newPart(): usize {
  return take(ROW + routes.width);
}

/** After the SplitMix generator. A set's hash is the sum of its jobs' hashes. */
// @inline
export function hashOf(value: u64): u64 {
  const first = (value + 1) * wide(0x9e3779b9, 0x7f4a7c15);
  const second = (first ^ (first >> 30)) * wide(0xbf58476d, 0x1ce4e5b9);
  const third = (second ^ (second >> 27)) * wide(0x94d049bb, 0x133111eb);
  return third ^ (third >> 31);
}

// @inline
function wide(high: u32, low: u32): u64 {
  return ((<u64>high) << 32) | low;
}

// @inline
export function jobSetOf(hash: u64): JobSet {
  const buckets = changetype<List<usize>>(store.first + SEEN_BYTES);
  const bucket = <i32>(hash >> (64 - SET_BITS));
  let address = buckets[bucket];
  while (address !== 0 && changetype<JobSet>(address).hash !== hash) address = changetype<JobSet>(address).next;
  if (address !== 0) return changetype<JobSet>(address);
  const set = changetype<JobSet>(take(SET_BYTES));
  set.hash = hash;
  set.next = buckets[bucket];
  set.fronts = set.backs = 0;
  buckets[bucket] = changetype<usize>(set);
  return set;
}

/** Notes the blocks that the caller has written, and tells whether they had come before with this makespan. It may forget. */
export function wasSeen(count: i32, makespan: f64): bool {
  let mixed = <u64>makespan;
  for (let at = 0; at < count; at++) mixed = rotl<u64>(mixed, 23) * 0x85ebca6b + <u64>schedule.shown[at];
  const hash = hashOf(mixed);
  const seen = changetype<List<u32>>(store.first);
  const slot = <i32>(hash >> (64 - SEEN_BITS));
  const isKnown = seen[slot] === <u32>hash;
  seen[slot] = <u32>hash;
  return isKnown;
}
