// Depth-first branch-and-bound that adds each job at the front or at the back, whichever leaves less to search.
// A move is 4·job + 2·backward + worker. The moves taken and those still waiting are all that a search needs to go on.
import { CHILD, fillSlot, listChildren, prepareChildren, slack, slotJobsAt } from "./children";
import { makeChild, makeRoot, nearEnd, nodeSize, prepareNodes } from "./node";
import { markOpen, partitionSteps, preparePartition, workersCanShare } from "./partition";
import { isOvershadowed, noShadowsAt, prepareShadows, shadowsSize } from "./shadows";
import { allocate, columns, doubled, jobAt, jobs, report, sequenceAt, setJob, workersAt } from "./shop";

/** One step of the current path. Its node follows it in memory, and then the shadows of the end that it grew at. */
@unmanaged
class Level {
  children!: usize;
  childrenEnd!: usize;
  backward!: bool;
  slot!: i32;
  job!: i32;
  worker!: i32;
  frontShadows!: usize;
  backShadows!: usize;
}

const LEVEL: usize = 32;
const PAUSED = 0;
const FOUND = 1;
const FINISHED = 2;

/** i32 moves of one level, as TypeScript reads and writes them. */
export let movesAt: usize = 0;
/** u8 by move. */
let isListedAt: usize = 0;
let currentDepth: i32 = 0;
let levelsAt: usize = 0;
let childrenAt: usize = 0;

// @inline
function levelAt(depth: i32): Level {
  return changetype<Level>(levelsAt + <usize>depth * (LEVEL + nodeSize + shadowsSize));
}

// @inline
function nodeOf(level: Level): usize {
  return changetype<usize>(level) + LEVEL;
}

function branch(level: Level, open: i32, limit: Time, children: usize): void {
  level.children = children;
  level.backward = false;
  const forwardEnd = listChildren(nodeOf(level), open, false, limit, children);
  level.childrenEnd = forwardEnd;
  if (forwardEnd === children) return;
  const forwardSlack = slack;
  const backwardEnd = listChildren(nodeOf(level), open, true, limit, forwardEnd);
  if (slack >= forwardSlack) return;
  level.backward = true;
  level.children = forwardEnd;
  level.childrenEnd = backwardEnd;
}

/** Makes a child the level's choice, takes it off the list, and returns its bound. */
// @inline
function choose(level: Level, child: usize): Time {
  const bound = load<Time>(child);
  level.slot = load<i32>(child, 8) >> 1;
  level.worker = load<i32>(child, 8) & 1;
  level.job = jobAt(slotJobsAt, level.slot);
  drop(level, child);
  return bound;
}

// @inline
function drop(level: Level, child: usize): void {
  level.childrenEnd -= CHILD;
  store<Time>(child, load<Time>(level.childrenEnd));
  store<i32>(child, load<i32>(level.childrenEnd, 8), 8);
}

// @inline
function childWithLeastBound(level: Level): usize {
  let best = level.children;
  for (let child = best + CHILD; child < level.childrenEnd; child += CHILD) {
    best = select<usize>(child, best, load<Time>(child) < load<Time>(best));
  }
  return best;
}

/** Makes the node of the level's choice, which leaves `open` jobs. Tells whether it is worth searching. */
// @inline
function descend(level: Level, next: Level, open: i32): bool {
  fillSlot(level.slot, jobAt(slotJobsAt, open));
  markOpen(level.job, false);
  makeChild(nodeOf(level), nodeOf(next), level.job, level.worker, level.backward);
  if (doubled < 0) return true;
  const backward = level.backward;
  const shadows = nodeOf(next) + nodeSize;
  next.frontShadows = backward ? level.frontShadows : shadows;
  next.backShadows = backward ? shadows : level.backShadows;
  const before = backward ? level.backShadows : level.frontShadows;
  const endBefore = nearEnd(nodeOf(level), backward);
  return !isOvershadowed(
    before,
    shadows,
    endBefore,
    nearEnd(nodeOf(next), backward),
    level.job,
    level.worker,
    backward,
  );
}

// @inline
function undo(level: Level): void {
  fillSlot(level.slot, level.job);
  markOpen(level.job, true);
}

function writeSchedule(): void {
  for (let depth = 0, front = 0, back = jobs - 1; depth < jobs; depth++) {
    const level = levelAt(depth);
    setJob(sequenceAt, level.backward ? back-- : front++, level.job);
    store<u8>(workersAt + level.job, level.worker);
  }
}

export function prepareSearch(): void {
  prepareNodes();
  prepareChildren();
  preparePartition();
  prepareShadows();
  movesAt = allocate(2 * jobs * 4);
  isListedAt = allocate(4 * jobs);
  levelsAt = allocate(<usize>jobs * (LEVEL + nodeSize + shadowsSize));
  // Each level lists at most two directions for two workers.
  childrenAt = allocate(2 * jobs * (jobs + 1) * CHILD);
  currentDepth = 0;
  makeRoot(nodeOf(levelAt(0)));
  levelAt(0).frontShadows = noShadowsAt;
  levelAt(0).backShadows = noShadowsAt;
}

/** Goes back to the root, and lists all its children. */
export function startSearch(limit: f64): void {
  while (currentDepth > 0) undo(levelAt(--currentDepth));
  branch(levelAt(0), jobs, <Time>limit, childrenAt);
}

function moveOf(level: Level, child: usize): i32 {
  const slotAndWorker = load<i32>(child, 8);
  return 4 * jobAt(slotJobsAt, slotAndWorker >> 1) + 2 * i32(level.backward) + (slotAndWorker & 1);
}

/** Leaves the current level only the `count` moves in `movesAt`, and then makes the move `taken`, unless it is −1. */
export function resumeLevel(count: i32, taken: i32, limit: f64): void {
  const level = levelAt(currentDepth);
  const open = jobs - currentDepth;
  level.backward = ((taken < 0 ? jobAt(movesAt, 0) : taken) & 2) !== 0;
  level.children = currentDepth === 0 ? childrenAt : levelAt(currentDepth - 1).childrenEnd;
  level.childrenEnd = level.children;
  if (count > 0) level.childrenEnd = listChildren(nodeOf(level), open, level.backward, <Time>limit, level.children);
  memory.fill(isListedAt, 0, 4 * jobs);
  for (let index = 0; index < count; index++) store<u8>(isListedAt + jobAt(movesAt, index), 1);
  for (let child = level.childrenEnd; child > level.children; ) {
    child -= CHILD;
    if (load<u8>(isListedAt + moveOf(level, child)) === 0) drop(level, child);
  }
  if (taken < 0) return;
  level.job = taken >> 2;
  level.worker = taken & 1;
  for (level.slot = 0; jobAt(slotJobsAt, level.slot) !== level.job; ) level.slot++;
  descend(level, levelAt(++currentDepth), open - 1);
}

/**
 * Puts the current level's waiting moves into `movesAt`, and goes up a level.
 * Reports how many they are, and the move that had led there, or −1 at the root.
 */
export function leaveLevel(limit: f64): void {
  const level = levelAt(currentDepth);
  let count = 0;
  for (let child = level.children; child < level.childrenEnd; child += CHILD) {
    if (load<Time>(child) < <Time>limit) setJob(movesAt, count++, moveOf(level, child));
  }
  report(count, -1, 0);
  if (currentDepth === 0) return;
  const above = levelAt(--currentDepth);
  undo(above);
  report(count, 4 * above.job + 2 * i32(above.backward) + above.worker, 0);
}

/**
 * Looks for a makespan below `limit`, which must never rise from one call to the next, for about `maxSteps`.
 * Reports the makespan if it found one, the steps and the nodes.
 */
export function search(limit: f64, maxSteps: f64): i32 {
  let depth = currentDepth;
  let outcome = PAUSED;
  let bound: Time = 0;
  let steps: i64 = 0;
  let nodes = 0;
  while (outcome === PAUSED && steps < <i64>maxSteps) {
    const level = levelAt(depth);
    bound = level.children < level.childrenEnd ? choose(level, childWithLeastBound(level)) : <Time>limit;
    if (bound >= <Time>limit) {
      if (depth === 0) outcome = FINISHED;
      else undo(levelAt(--depth));
    } else if (depth === jobs - 1) {
      // With no job left open, the bound is the makespan.
      writeSchedule();
      outcome = FOUND;
    } else {
      const open = jobs - ++depth;
      const next = levelAt(depth);
      // Making the node costs about as much as eight jobs in both directions.
      steps += 2 * 8 * columns;
      nodes++;
      if (!descend(level, next, open)) {
        undo(level);
        depth--;
        continue;
      }
      branch(next, open, <Time>limit, level.childrenEnd);
      steps += 2 * open * columns;
      if (doubled < 0 || next.children === next.childrenEnd) continue;
      if (!workersCanShare(nodeOf(next), <Time>limit)) next.childrenEnd = next.children;
      steps += partitionSteps;
    }
  }
  currentDepth = depth;
  report(<f64>bound, <f64>steps, nodes);
  return outcome;
}
