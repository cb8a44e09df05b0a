// Depth-first branch-and-bound that adds each job at the front or at the back, whichever leaves less to search.
// All its state lies between `slotJobsAt` and `searchEnd()`, so a copy of those bytes can be resumed.
import { CHILD, fillSlot, listChildren, prepareChildren, slack, slotJobsAt } from "./children";
import { makeChild, makeRoot, nodeSize, prepareNodes } from "./node";
import { allocate, columns, jobAt, jobs, report, sequenceAt, setJob, workersAt } from "./shop";

/** One step of the current path. Its node follows it in memory. */
@unmanaged
class Level {
  children!: usize;
  childrenEnd!: usize;
  backward!: bool;
  slot!: i32;
  job!: i32;
  worker!: i32;
}

const LEVEL: usize = 32;
const PAUSED = 0;
const FOUND = 1;
const FINISHED = 2;

let depthAt: usize = 0;
let levelsAt: usize = 0;

// @inline
function levelAt(depth: i32): Level {
  return changetype<Level>(levelsAt + <usize>depth * (LEVEL + nodeSize));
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

/** Removes the child with the least bound from the list, makes it the level's choice, and returns that bound. */
// @inline
function chooseChild(level: Level): Time {
  let best = level.children;
  for (let child = best + CHILD; child < level.childrenEnd; child += CHILD) {
    best = select<usize>(child, best, load<Time>(child) < load<Time>(best));
  }
  const bound = load<Time>(best);
  level.slot = load<i32>(best, 8) >> 1;
  level.worker = load<i32>(best, 8) & 1;
  level.job = jobAt(slotJobsAt, level.slot);
  level.childrenEnd -= CHILD;
  store<Time>(best, load<Time>(level.childrenEnd));
  store<i32>(best, load<i32>(level.childrenEnd, 8), 8);
  return bound;
}

function writeSchedule(): void {
  for (let depth = 0, front = 0, back = jobs - 1; depth < jobs; depth++) {
    const level = levelAt(depth);
    setJob(sequenceAt, level.backward ? back-- : front++, level.job);
    store<u8>(workersAt + level.job, level.worker);
  }
}

export function startSearch(limit: f64): void {
  prepareNodes();
  prepareChildren();
  depthAt = allocate(4);
  levelsAt = allocate(<usize>jobs * (LEVEL + nodeSize));
  // Each level lists at most two directions for two workers.
  const children = allocate(2 * jobs * (jobs + 1) * CHILD);
  store<i32>(depthAt, 0);
  makeRoot(nodeOf(levelAt(0)));
  branch(levelAt(0), jobs, <Time>limit, children);
}

export function searchEnd(): usize {
  return levelAt(load<i32>(depthAt)).childrenEnd;
}

/**
 * Looks for a makespan below `limit`, which must never rise from one call to the next, for about `maxSteps`.
 * Reports the makespan if it found one, the steps and the nodes.
 */
export function search(limit: f64, maxSteps: f64): i32 {
  let depth = load<i32>(depthAt);
  let outcome = PAUSED;
  let bound: Time = 0;
  let steps: i64 = 0;
  let nodes = 0;
  while (outcome === PAUSED && steps < <i64>maxSteps) {
    const level = levelAt(depth);
    bound = level.children < level.childrenEnd ? chooseChild(level) : <Time>limit;
    if (bound >= <Time>limit) {
      if (depth === 0) outcome = FINISHED;
      else fillSlot(levelAt(--depth).slot, levelAt(depth).job);
    } else if (depth === jobs - 1) {
      // With no job left open, the bound is the makespan.
      writeSchedule();
      outcome = FOUND;
    } else {
      const open = jobs - ++depth;
      fillSlot(level.slot, jobAt(slotJobsAt, open));
      makeChild(nodeOf(level), nodeOf(levelAt(depth)), level.job, level.worker, level.backward);
      branch(levelAt(depth), open, <Time>limit, level.childrenEnd);
      // Both directions for each open job, and about as much as eight jobs for making the node.
      steps += 2 * (open + 8) * columns;
      nodes++;
    }
  }
  store<i32>(depthAt, depth);
  report(<f64>bound, <f64>steps, nodes);
  return outcome;
}
