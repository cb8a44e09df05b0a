// The best insertion of a job where jobs may pass. It goes straight between two blocks, falls behind several at one
// column, or passes any on any columns. Trying all that against a limit costs O(m) for each block.
import { jobOf, Result, STRETCH } from "../../layout";
import { LANES, lanesBelow, laterTime, splat, TIME } from "../lanes";
import { allocateList, List } from "../memory";
import { reportInsertion, shop, workerOf } from "../shop";
import { fillHeads, fillTails, makespanAt, prepareBlocks, schedule, takeIn } from "./blocks";
import { cutting, measureCuts, prepareCuts, shortColumns } from "./cuts";
import { measurePasses, preparePasses } from "./passes";
import { fillPaths, preparePaths, SHORT_LEAVING, takeRoute, takeWorker } from "./paths";
import { LEAVING, prepareStretch, TILE, takeStretch, timeIn } from "./stretch";

@unmanaged
class Search {
  /** Those that differ once the job is out. */
  positions: List<i32>;
  mostBehind: i32;
  /** Ties between straight insertions go round from this position. */
  firstPosition: i32;
  /** The doubled machine at which the job may change its worker. */
  freePair: i32;
  makespanWithout: Time;
  /** Of the best insertion so far: the longest path through the job. Until there is one, the limit. */
  path: Time;
  /** The last position that it touches, and how many of all blocks it falls behind. */
  position: i32;
  behind: i32;
  cut: i32;
  worker: i32;
}
const search = changetype<Search>(memory.data(offsetof<Search>(), 16));

export function preparePassing(capacity: i32): void {
  prepareBlocks(capacity);
  prepareStretch();
  preparePaths();
  preparePasses();
  prepareCuts();
  search.positions = allocateList<i32>(capacity + 1);
}

// @inline
function keep(path: Time, position: i32, behind: i32, worker: i32): void {
  search.path = path;
  search.position = position;
  search.behind = behind;
  search.worker = worker;
}

/** The lanes in which a count reaches the shop's columns. */
// @inline
function lanesWithAllColumns(counts: v128, lanes: i32): i32 {
  return lanesBelow(splat(<Time>(shop.columns - 1)), counts, lanes);
}

function fillForward(count: i32, known: i32): void {
  for (let first = 0; first < count; first += LANES) fillPaths(first, known, search.path, false);
}

function fillBackward(count: i32, known: i32): void {
  for (let first = 0; first < count; first += LANES) fillPaths(first, known, search.path, true);
}

/** Keeps the position that leaves the job most slack. Tells whether there was a better one. */
function tryStraight(positions: List<i32>, count: i32, worker: i32): bool {
  let found = false;
  for (let first = 0; first < count; first += LANES) {
    const counts = v128.load(SHORT_LEAVING + <usize>first * TIME);
    for (let left = lanesWithAllColumns(counts, count - first); left !== 0; left &= left - 1) {
      const path = timeIn(LEAVING, shop.columns - 1, first + ctz(left));
      if (path > search.path) continue;
      const position = positions[first + ctz(left)];
      const comesSooner = <u32>(position - search.firstPosition) < <u32>(search.position - search.firstPosition);
      if (path === search.path && !(found && comesSooner)) continue;
      keep(path, position, 0, worker);
      found = true;
    }
  }
  return found;
}

function tryFallingBehind(positions: List<i32>, count: i32, worker: i32): void {
  for (let behind = 1; behind <= search.mostBehind; behind++) {
    for (let first = 0; first < count; first += LANES) {
      let left = lanesWithAllColumns(shortColumns(first - behind, first), count - first);
      for (left &= -1 << max(0, behind - first); left !== 0; left &= left - 1) {
        const to = first + ctz(left);
        const path = measureCuts(positions, to - behind, to, search.path);
        if (path >= search.path) continue;
        keep(path, positions[to], positions[to] - positions[to - behind], worker);
        search.cut = cutting.cut;
        if (path <= search.makespanWithout) return;
      }
    }
  }
}

/** With the job's own worker, and then with the other, whose paths are the same up to the doubled machine. */
function tryStretch(positions: List<i32>, count: i32, job: i32): void {
  takeStretch(positions, count);
  const pairColumn = shop.pairs > 0 ? shop.pairColumns[search.freePair] : 0;
  for (let turn = 0; turn < (shop.pairs > 0 ? 2 : 1); turn++) {
    const worker = shop.pairs > 0 ? turn ^ workerOf(job, search.freePair) : 0;
    if (shop.pairs > 0) takeWorker(job, pairColumn, worker);
    fillForward(count, turn * pairColumn);
    const found = tryStraight(positions, count, worker);
    if (search.mostBehind === 0 || search.path <= search.makespanWithout) continue;
    // Counts under the new limit leave far fewer cuts to measure.
    if (found) fillForward(count, 0);
    fillBackward(count, turn * (shop.columns - 2 - pairColumn));
    tryFallingBehind(positions, count, worker);
    const path = measurePasses(positions, count, turn * pairColumn, search.path, search.makespanWithout);
    if (path < search.path) keep(path, 0, -1, worker);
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
  const overlap = search.mostBehind;
  for (let first = 0; first === 0 || first + overlap < count; first += STRETCH - overlap) {
    const stretch = changetype<List<i32>>(changetype<usize>(positions) + <usize>first * sizeof<i32>());
    tryStretch(stretch, min(STRETCH, count - first), job);
  }
  if (search.path === limit) return false;
  reportInsertion(laterTime(search.makespanWithout, search.path), search.position, search.worker);
  shop.result[Result.Behind] = search.behind;
  shop.result[Result.Cut] = search.cut;
  return true;
}

function startSearch(blocks: i32, limit: f64, mostBehind: i32, firstPosition: i32, freePair: i32): void {
  takeIn(blocks);
  search.path = <Time>limit;
  search.mostBehind = mostBehind;
  search.firstPosition = firstPosition;
  search.freePair = freePair;
}

/**
 * Reports the best insertion of the first candidate, which the schedule lacks: the makespan, the position among all blocks,
 * the worker at `freePair`, how many blocks it falls behind, and its cut. If it passes, its positions are in
 * `View.PositionsByColumn`. `limit` is beyond any path.
 */
export function insertPassing(blocks: i32, limit: f64, mostBehind: i32, firstPosition: i32, freePair: i32): void {
  startSearch(blocks, limit, mostBehind, firstPosition, freePair);
  tryJob(shop.candidates[0], blocks, 0, 0, blocks);
}

/**
 * The same for the first candidate whose best insertion gives a makespan below `limit`. Returns its index, or −1. A job
 * tries at least `reach` positions to either side.
 */
export function shiftPassing(
  blocks: i32,
  limit: f64,
  mostBehind: i32,
  firstPosition: i32,
  freePair: i32,
  count: i32,
  reach: i32,
): i32 {
  startSearch(blocks, limit, mostBehind, firstPosition, freePair);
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
