// The best insertion of a job where jobs may pass. It goes straight between two blocks, or changes its position on its way.
// Against a tight limit, most jobs turn out to have no room, which costs O(m) for each block.
import { jobOf, STRETCH } from "../../layout";
import { isBelow, LANES, lanesBelow, later, laterTime, plus, splat, TIME, timeAt, VECTOR } from "../lanes";
import { allocateList, List } from "../memory";
import { reportInsertion, shop, workerOf } from "../shop";
import { fillHeads, fillTails, makespanAt, prepareBlocks, schedule, takeIn } from "./blocks";
import { prepareLoads } from "./loads";
import { measurePasses, preparePasses } from "./passes";
import { fillRooms, moving, prepareRooms, takeRoute, takeWorker } from "./rooms";
import { COLUMN, cellAt, HEADS, prepareStretch, stretch, TAILS, TILE, takeStretch } from "./stretch";

/** Stretches share this many positions, so that a job can pass where they meet. */
const OVERLAP = 4;
const PATHS: usize = memory.data(<i32>VECTOR, 16);

@unmanaged
class Search {
  /** Those that differ once the job is out. */
  positions: List<i32>;
  /** Without it, every insertion is straight. */
  mayPass: bool;
  /** Ties between straight insertions go round from this position. */
  firstPosition: i32;
  /** The doubled machine at which the job may change its worker. */
  freePair: i32;
  makespanWithout: Time;
  /** Of the best insertion so far: the longest path through the job. Until there is one, the limit. */
  path: Time;
  /** Or −1 if it is not straight. */
  position: i32;
  worker: i32;
}
const search = changetype<Search>(memory.data(offsetof<Search>(), 16));

export function preparePassing(capacity: i32): void {
  prepareBlocks(capacity);
  prepareStretch();
  prepareRooms();
  prepareLoads();
  preparePasses();
  search.positions = allocateList<i32>(capacity + 1);
}

// @inline
function keep(path: Time, position: i32, worker: i32): void {
  search.path = path;
  search.position = position;
  search.worker = worker;
}

/** The longest paths through the job at the positions from `first` on, one in each lane. It stops once all are too long. */
// @inline
function straightPaths(first: i32, tooLong: v128): v128 {
  const used = moving.used;
  const times = moving.times;
  const last = cellAt(shop.columns, first);
  let cell = cellAt(0, first);
  let end = splat(0);
  let longest = splat(0);
  let at: usize = 0;
  do {
    const mask = v128.load_splat<Time>(used + at);
    end = plus(later(end, v128.and(mask, v128.load(cell, HEADS))), v128.and(mask, v128.load_splat<Time>(times + at)));
    longest = later(longest, plus(end, v128.and(mask, v128.load(cell, TAILS))));
    cell += COLUMN;
    at += TIME;
  } while (cell !== last && v128.any_true(isBelow(longest, tooLong)));
  return longest;
}

/** Keeps the position that leaves the job most slack. */
function tryStraight(worker: i32): void {
  const tooLong = splat(search.path);
  let found = false;
  for (let first = 0; first < stretch.count; first += LANES) {
    const paths = straightPaths(first, tooLong);
    v128.store(PATHS, paths);
    for (let left = lanesBelow(paths, tooLong, stretch.count - first); left !== 0; left &= left - 1) {
      const path = timeAt(PATHS, ctz(left));
      if (path > search.path) continue;
      const position = stretch.positions[first + ctz(left)];
      const comesSooner = <u32>(position - search.firstPosition) < <u32>(search.position - search.firstPosition);
      if (path === search.path && !(found && comesSooner)) continue;
      keep(path, position, worker);
      found = true;
    }
  }
}

function tryPasses(worker: i32): void {
  if (search.path <= search.makespanWithout) return;
  if (search.path !== moving.limit && !fillRooms(search.path, shop.columns)) return;
  const path = measurePasses();
  if (path < search.path) keep(path, -1, worker);
}

/** With the job's own worker, and then with the other, who has the same rooms after the doubled machine. */
function tryStretch(job: i32): void {
  const pairColumn = shop.pairs > 0 ? shop.pairColumns[search.freePair] : 0;
  for (let turn = 0; turn < (shop.pairs > 0 ? 2 : 1); turn++) {
    const worker = shop.pairs > 0 ? turn ^ workerOf(job, search.freePair) : 0;
    if (shop.pairs > 0) takeWorker(job, pairColumn, worker);
    if (!fillRooms(search.path, turn === 0 ? shop.columns : pairColumn + 2)) continue;
    tryStraight(worker);
    if (search.mayPass) tryPasses(worker);
  }
}

/** Tries the positions from `from` to `to`, and reports an insertion that beats the limit. The job lies between `start` and `end`. */
function tryJob(job: i32, start: i32, end: i32, from: i32, to: i32): bool {
  const limit = search.path;
  fillHeads(start, to, job);
  fillTails(end, from, job);
  search.makespanWithout = makespanAt(end);
  if (search.makespanWithout >= limit) return false;
  const positions = search.positions;
  let count = 1;
  positions[0] = from;
  for (let at = from; at < to; at++) {
    positions[count] = at + 1;
    count += i32(jobOf(schedule.blocks[at]) !== job);
  }
  takeRoute(job);
  const overlap = search.mayPass ? OVERLAP : 0;
  for (let first = 0; first === 0 || first + overlap < count; first += STRETCH - overlap) {
    takeStretch(changetype<List<i32>>(changetype<usize>(positions) + <usize>first * sizeof<i32>()), count - first);
    tryStretch(job);
  }
  if (search.path === limit) return false;
  reportInsertion(laterTime(search.makespanWithout, search.path), search.position, search.worker);
  return true;
}

function startSearch(blocks: i32, limit: f64, mayPass: bool, firstPosition: i32, freePair: i32): void {
  takeIn(blocks);
  search.path = <Time>limit;
  search.mayPass = mayPass;
  search.firstPosition = firstPosition;
  search.freePair = freePair;
}

/**
 * Reports the best insertion of the first candidate, which the schedule lacks: the makespan, the position among all blocks,
 * and the worker at `freePair`. If it is not straight, the position is −1, and `View.PositionsByColumn` has one for each
 * column. `limit` is beyond any path.
 */
export function insertPassing(blocks: i32, limit: f64, mayPass: bool, firstPosition: i32, freePair: i32): void {
  startSearch(blocks, limit, mayPass, firstPosition, freePair);
  tryJob(shop.candidates[0], blocks, 0, 0, blocks);
}

/**
 * The same for the first candidate whose best insertion gives a makespan below `limit`. Returns its index, or −1. A job
 * tries at least `reach` positions to either side.
 */
export function shiftPassing(
  blocks: i32,
  limit: f64,
  mayPass: bool,
  firstPosition: i32,
  freePair: i32,
  count: i32,
  reach: i32,
): i32 {
  startSearch(blocks, limit, mayPass, firstPosition, freePair);
  for (let index = 0; index < count; index++) {
    const job = shop.candidates[index];
    const start = schedule.starts[job];
    const end = schedule.ends[job];
    const within = end - start + 1 - schedule.blockCounts[job];
    // As many more as fill the last tile.
    const around = ((within + 2 * reach + TILE - 1) & -TILE) - within;
    const from = max(0, min(start - ((around + (firstPosition & 1)) >> 1), blocks - (end - start) - around));
    if (tryJob(job, start, end, from, min(blocks, from + around + end - start))) return index;
  }
  return -1;
}
