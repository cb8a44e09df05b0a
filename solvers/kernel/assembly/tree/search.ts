// Depth-first branch-and-bound that adds each job at the front or at the back, whichever leaves less to search.
// A move is a job with its end and its workers. The moves taken and those still waiting are all that a search needs to go on.
import { Result, TreeStatus, View } from "../../layout";
import { allocate, allocateList, allocateView, List, sizeOf, structureAt } from "../memory";
import { shop } from "../shop";
import { Child, fillSlot, listChildren, prepareChildren, slots } from "./children";
import { Alternatives, alternativesSize, isDominated, NO_ALTERNATIVES } from "./dominance";
import { knapsack, prepareKnapsack, workersCanShare } from "./knapsack";
import { makeChild, makeRoot, nearEnd, nodes, prepareNodes } from "./node";
import { couples, couplesAllow, prepareCouples } from "./two-machines";

/** One step of the current path. Its node follows it in memory, and then the alternatives of the end that it grew at. */
@unmanaged
class Level {
  /** Its waiting children, on a stack that all levels share. */
  children: usize;
  childrenEnd: usize;
  backward: bool;
  slot: i32;
  job: i32;
  /** A bit for each doubled machine. */
  workers: i32;
  frontAlternatives: Alternatives;
  backAlternatives: Alternatives;
}

@unmanaged
class Tree {
  depth: i32;
  levels: usize;
  levelSize: usize;
  /** The stack of children comes last in memory, so that it can grow. */
  stack: usize;
  stackEnd: usize;
  /** Those of one level, as TypeScript reads and writes them. */
  moves: List<i32>;
  /** By move. */
  isListed: List<u8>;
}
const tree = changetype<Tree>(memory.data(offsetof<Tree>(), 16));

/** Saved trees hold these numbers, so the formula must stay. */
// @inline
function moveOf(job: i32, backward: bool, workers: i32): i32 {
  return ((2 * job + i32(backward)) << max(1, shop.pairs)) + workers;
}

// @inline
function levelAt(depth: i32): Level {
  return changetype<Level>(tree.levels + <usize>depth * tree.levelSize);
}

// @inline
function nodeOf(level: Level): usize {
  return changetype<usize>(level) + sizeOf<Level>();
}

/** A level lists at most two directions for each choice of workers. */
// @inline
function reserveChildren(from: usize, open: i32): void {
  const needed = <usize>moveOf(open, false, 0) * sizeOf<Child>();
  if (from + needed > tree.stackEnd) tree.stackEnd = allocate(needed) + needed;
}

function branch(level: Level, open: i32, limit: Time, children: usize): void {
  reserveChildren(children, open);
  level.children = children;
  level.backward = false;
  const forwardEnd = listChildren(nodeOf(level), open, false, limit, children);
  level.childrenEnd = forwardEnd;
  if (forwardEnd === children) return;
  const forwardSlack = slots.slack;
  const backwardEnd = listChildren(nodeOf(level), open, true, limit, forwardEnd);
  if (slots.slack >= forwardSlack) return;
  level.backward = true;
  level.children = forwardEnd;
  level.childrenEnd = backwardEnd;
}

/** The last child takes its place. */
// @inline
function drop(level: Level, child: Child): void {
  level.childrenEnd -= sizeOf<Child>();
  const last = structureAt<Child>(level.childrenEnd);
  child.bound = last.bound;
  child.slot = last.slot;
  child.workers = last.workers;
}

/** Makes the child with the least bound the level's choice, takes it off the list, and returns that bound. */
// @inline
function choose(level: Level): Time {
  let best = structureAt<Child>(level.children);
  for (let at = level.children + sizeOf<Child>(), end = level.childrenEnd; at < end; at += sizeOf<Child>()) {
    best = select<Child>(structureAt<Child>(at), best, structureAt<Child>(at).bound < best.bound);
  }
  const bound = best.bound;
  level.slot = best.slot;
  level.workers = best.workers;
  level.job = slots.jobs[best.slot];
  drop(level, best);
  return bound;
}

/** Makes the node of the level's choice, which leaves `open` jobs. Tells whether it is worth searching. */
// @inline
function descend(level: Level, next: Level, open: i32): bool {
  const backward = level.backward;
  fillSlot(level.slot, slots.jobs[open]);
  knapsack.isOpen[level.job] = 0;
  makeChild(nodeOf(level), nodeOf(next), level.job, level.workers, backward);
  if (shop.pairs !== 1) return true;
  const before = backward ? level.backAlternatives : level.frontAlternatives;
  const after = structureAt<Alternatives>(nodeOf(next) + nodes.size);
  next.frontAlternatives = backward ? level.frontAlternatives : after;
  next.backAlternatives = backward ? after : level.backAlternatives;
  const endBefore = nearEnd(nodeOf(level), backward);
  return !isDominated(before, after, endBefore, nearEnd(nodeOf(next), backward), level.job, level.workers, backward);
}

// @inline
function undo(level: Level): void {
  fillSlot(level.slot, level.job);
  knapsack.isOpen[level.job] = 1;
}

function writeSchedule(): void {
  for (let depth = 0, front = 0, back = shop.jobs - 1; depth < shop.jobs; depth++) {
    const level = levelAt(depth);
    shop.sequence[level.backward ? back-- : front++] = level.job;
    for (let pair = 0; pair < shop.pairs; pair++) {
      shop.workers[pair * shop.jobs + level.job] = <u8>((level.workers >> pair) & 1);
    }
  }
}

export function prepareSearch(): void {
  prepareNodes();
  prepareChildren();
  prepareKnapsack();
  prepareCouples();
  tree.moves = allocateView<i32>(View.Moves, moveOf(shop.jobs, false, 0));
  tree.isListed = allocateList<u8>(moveOf(shop.jobs, false, 0));
  tree.levelSize = sizeOf<Level>() + nodes.size + alternativesSize();
  tree.levels = allocate(<usize>shop.jobs * tree.levelSize);
  tree.stack = tree.stackEnd = allocate(0);
  tree.depth = 0;
  makeRoot(nodeOf(levelAt(0)));
  levelAt(0).frontAlternatives = levelAt(0).backAlternatives = NO_ALTERNATIVES;
}

/** Goes back to the root, and lists all its children. */
export function startSearch(limit: f64): void {
  while (tree.depth > 0) undo(levelAt(--tree.depth));
  branch(levelAt(0), shop.jobs, <Time>limit, tree.stack);
}

/** Leaves the current level only the first `count` of the moves, and then makes the move `taken`, unless it is −1. */
export function resumeLevel(count: i32, taken: i32, limit: f64): void {
  const level = levelAt(tree.depth);
  const open = shop.jobs - tree.depth;
  level.backward = ((taken < 0 ? tree.moves[0] : taken) & moveOf(0, true, 0)) !== 0;
  level.children = level.childrenEnd = tree.depth === 0 ? tree.stack : levelAt(tree.depth - 1).childrenEnd;
  reserveChildren(level.children, open);
  if (count > 0) level.childrenEnd = listChildren(nodeOf(level), open, level.backward, <Time>limit, level.children);
  memory.fill(changetype<usize>(tree.isListed), 0, moveOf(shop.jobs, false, 0));
  for (let index = 0; index < count; index++) tree.isListed[tree.moves[index]] = 1;
  for (let at = level.childrenEnd; at > level.children; at -= sizeOf<Child>()) {
    const child = structureAt<Child>(at, -1);
    if (tree.isListed[moveOf(slots.jobs[child.slot], level.backward, child.workers)] === 0) drop(level, child);
  }
  if (taken < 0) return;
  level.job = taken / moveOf(1, false, 0);
  level.workers = taken & (moveOf(0, true, 0) - 1);
  for (level.slot = 0; slots.jobs[level.slot] !== level.job; ) level.slot++;
  descend(level, levelAt(++tree.depth), open - 1);
}

/** Lists the current level's waiting moves, and goes up. Reports their number, and the move that led there, or −1. */
export function leaveLevel(limit: f64): void {
  const level = levelAt(tree.depth);
  let count = 0;
  for (let at = level.children; at < level.childrenEnd; at += sizeOf<Child>()) {
    const child = structureAt<Child>(at);
    if (child.bound < <Time>limit) tree.moves[count++] = moveOf(slots.jobs[child.slot], level.backward, child.workers);
  }
  shop.result[Result.WaitingMoves] = count;
  shop.result[Result.TakenMove] = -1;
  if (tree.depth === 0) return;
  const above = levelAt(--tree.depth);
  undo(above);
  shop.result[Result.TakenMove] = moveOf(above.job, above.backward, above.workers);
}

/**
 * Looks for a makespan below `limit`, which must never rise from one call to the next, for about `maxSteps`.
 * Reports the steps, the nodes, and the makespan if it found one.
 */
export function search(limit: f64, maxSteps: f64): TreeStatus {
  let depth = tree.depth;
  let status = TreeStatus.Paused;
  let bound: Time = 0;
  let steps: i64 = 0;
  let visited = 0;
  while (status === TreeStatus.Paused && steps < <i64>maxSteps) {
    const level = levelAt(depth);
    bound = level.children < level.childrenEnd ? choose(level) : <Time>limit;
    if (bound >= <Time>limit) {
      if (depth === 0) status = TreeStatus.Finished;
      else undo(levelAt(--depth));
    } else if (depth === shop.jobs - 1) {
      // With no job left open, the bound is the makespan.
      writeSchedule();
      status = TreeStatus.Found;
    } else {
      const open = shop.jobs - ++depth;
      const next = levelAt(depth);
      // Making the node costs about as much as eight jobs in both directions.
      steps += 2 * 8 * shop.columns;
      visited++;
      let isKept = descend(level, next, open);
      if (isKept && couples.count > 0) {
        isKept = couplesAllow(nodeOf(next), <Time>limit);
        steps += couples.steps;
      }
      if (!isKept) {
        undo(level);
        depth--;
        continue;
      }
      branch(next, open, <Time>limit, level.childrenEnd);
      steps += (open * shop.columns) << max(1, shop.pairs);
      if (shop.doubled < 0 || next.children === next.childrenEnd) continue;
      if (!workersCanShare(nodeOf(next), <Time>limit)) next.childrenEnd = next.children;
      steps += knapsack.steps;
    }
  }
  tree.depth = depth;
  shop.result[Result.Makespan] = <f64>bound;
  shop.result[Result.Steps] = <f64>steps;
  shop.result[Result.Nodes] = visited;
  return status;
}
