// Where the moving job has room. Its room on a column, at a position, is the first start that would be too late.
//
// The job may take any position on each column here, and the heads and tails are those without it. That overlooks the
// paths that leave the job and come back to it. So with room on every column an insertion may exist, and without it none does.
import { earlier, later, minus, plus, splat, TIME, VECTOR, whereAbove } from "../lanes";
import { allocate, allocateList, List } from "../memory";
import { runningMaxBackwards, spreadFirst } from "../scan";
import { shop } from "../shop";
import { isUsed, markUse, routes, skips, timesOf, usedBy } from "./routes";
import { cellAt, HEADS, ROOM, stretch, TAILS } from "./stretch";

@unmanaged
class MovingJob {
  /** Rows as in `routes.ts`, with the worker who is being tried. */
  used: usize;
  times: usize;
  /** The limit of the rooms that were filled last, and the first column that had any. */
  limit: Time;
  firstWithRoom: i32;
  /** By column, and one beyond: the most room at any position. */
  mostRooms: List<Time>;
}
export const moving = changetype<MovingJob>(memory.data(offsetof<MovingJob>(), 16));

export function prepareRooms(): void {
  moving.used = allocate(routes.width);
  moving.mostRooms = allocateList<Time>(shop.columns + 1);
}

export function takeRoute(job: i32): void {
  moving.times = timesOf(job);
  for (let at: usize = 0; at < routes.width; at += VECTOR) v128.store(moving.used + at, v128.load(usedBy(job) + at));
}

/** `first` is the first column of a doubled machine. */
// @inline
export function takeWorker(job: i32, first: i32, worker: i32): void {
  markUse(moving.used, first + worker, !skips(job, first));
  markUse(moving.used, first + 1 - worker, false);
}

/**
 * Tells whether every column has room for paths below `limit`. From column `sameFrom` on, the job and the stretch are as
 * in the last call, whose limit was no lower.
 */
export function fillRooms(limit: Time, sameFrom: i32): bool {
  if (sameFrom < shop.columns && moving.firstWithRoom > sameFrom) return false;
  const mostRooms = moving.mostRooms;
  const used = moving.used;
  const times = moving.times;
  const width = stretch.width;
  const limits = splat(limit);
  let column = limit === moving.limit ? sameFrom : shop.columns;
  mostRooms[shop.columns] = moving.limit = limit;
  let most = splat(mostRooms[column]);
  do {
    if (isUsed(used, --column)) {
      const time = v128.load_splat<Time>(times + <usize>column * TIME);
      const tooLate = most;
      let cell = cellAt(column, 0);
      const last = cell + width;
      most = splat(0);
      do {
        const atEnd = earlier(tooLate, minus(limits, v128.load(cell, TAILS)));
        const rooms = whereAbove(minus(atEnd, time), atEnd, plus(v128.load(cell, HEADS), time));
        v128.store(cell, rooms, ROOM);
        most = later(most, rooms);
        cell += VECTOR;
      } while (cell < last);
      if (!v128.any_true(most)) {
        moving.firstWithRoom = column + 1;
        return false;
      }
      most = spreadFirst(runningMaxBackwards(most));
    }
    mostRooms[column] = v128.extract_lane<Time>(most, 0);
  } while (column > 0);
  moving.firstWithRoom = 0;
  return true;
}
