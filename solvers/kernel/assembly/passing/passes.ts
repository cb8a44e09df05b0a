// Insertions in which the job passes any number of blocks on its way, and falls behind none. No path can then leave the job
// and come back to it, so the heads and tails without the job hold on every column.
//
// The job's room on a column is the limit less its end there, or 0 if a path through it is too long by then. It comes to a
// position from that or a later one on the column before, whichever has left it most room.
import { View } from "../../layout";
import { earlier, LANES, later, laterTime, minus, plus, splat, TIME, timeAt, VECTOR, whereAbove } from "../lanes";
import { allocateView, List } from "../memory";
import { runningMaxBackwards, spreadFirst } from "../scan";
import { shop } from "../shop";
import { moving } from "./paths";
import { isUsed } from "./routes";
import { COLUMN, cellAt, HEADS, ROOM, TAILS, timeIn } from "./stretch";

@unmanaged
class Passes {
  /** By column: the job's position among all blocks, in the insertion that was found last. */
  positions: List<i32>;
  /** The limit of the rooms that were filled last, and how many columns had any. */
  limit: Time;
  columnsWithRoom: i32;
}
const passes = changetype<Passes>(memory.data(offsetof<Passes>(), 16));

export function preparePasses(): void {
  passes.positions = allocateView<i32>(View.PositionsByColumn, shop.columns);
}

/** Gives each position the most room that it or a later one has, from a column on. Tells whether the last has any. */
function fillRooms(count: i32, firstColumn: i32, limit: Time): bool {
  const lastVector = <usize>((count - 1) & -LANES) * TIME;
  const limits = splat(limit);
  let line = cellAt(firstColumn, 0);
  let column = firstColumn;
  do {
    const mask = v128.load_splat<Time>(moving.used + <usize>column * TIME);
    const time = v128.and(mask, v128.load_splat<Time>(moving.times + <usize>column * TIME));
    let most = splat(0);
    let cell = line + lastVector;
    do {
      const before = column > 0 ? v128.load(cell - COLUMN, ROOM) : limits;
      const atStart = earlier(before, minus(limits, v128.and(mask, v128.load(cell, HEADS))));
      const needed = plus(time, v128.and(mask, v128.load(cell, TAILS)));
      const rooms = later(runningMaxBackwards(whereAbove(minus(atStart, time), atStart, needed)), most);
      v128.store(cell, rooms, ROOM);
      most = spreadFirst(rooms);
      cell -= VECTOR;
    } while (cell >= line);
    if (!v128.any_true(most)) break;
    line += COLUMN;
  } while (++column < shop.columns);
  passes.limit = limit;
  passes.columnsWithRoom = column;
  return column === shop.columns;
}

/** Goes back through the rooms, and changes position only where it must. Returns the longest path through the job. */
function tracePositions(positions: List<i32>, count: i32): Time {
  const limit = passes.limit;
  let index = count - 1;
  while (timeIn(ROOM, shop.columns - 1, index) === 0) index--;
  let tail: Time = 0;
  let longest: Time = 0;
  for (let column = shop.columns - 1; column >= 0; column--) {
    if (isUsed(moving.used, column)) {
      const tailAfter = tail;
      for (; ; index++) {
        tail = laterTime(tailAfter, timeIn(TAILS, column, index)) + timeAt(moving.times, column);
        const roomBefore = column > 0 ? timeIn(ROOM, column - 1, index) : limit;
        if (tail < roomBefore && timeIn(HEADS, column, index) + tail < limit) break;
      }
      longest = laterTime(longest, timeIn(HEADS, column, index) + tail);
      // The other worker's column gets the same position, so that no block is cut between the two.
      const pair = shop.pairOf[column];
      if (pair >= 0 && shop.pairColumns[pair] === column) passes.positions[column + 1] = positions[index];
    }
    passes.positions[column] = positions[index];
  }
  return longest;
}

/**
 * The shortest longest path through the job, or the first that is down to `enough`, or else `limit`. On the first
 * `sameColumns`, the job is as it was in the last call.
 */
export function measurePasses(positions: List<i32>, count: i32, sameColumns: i32, limit: Time, enough: Time): Time {
  if (passes.columnsWithRoom < sameColumns) return limit;
  let path = limit;
  while (path > enough && fillRooms(count, path === passes.limit ? sameColumns : 0, path))
    path = tracePositions(positions, count);
  return path;
}
