// A job's route: the columns that it uses, and the sums of its times on them. A row here has one time for each column,
// side by side in the lanes.
import { setTime, TIME, timeAt, VECTOR, wholeVectors } from "../lanes";
import { allocate } from "../memory";
import { input, shop, workerOf } from "../shop";

@unmanaged
class Routes {
  /** The bytes of a row's columns. */
  width: usize;
  /** With a spare vector. */
  rowSize: usize;
  /** Four rows for each job. */
  first: usize;
}
export const routes = changetype<Routes>(memory.data(offsetof<Routes>(), 16));

/** All bits are set in the columns that the job uses. */
// @inline
export function usedBy(job: i32): usize {
  return routes.first + <usize>(4 * job) * routes.rowSize;
}

/** By column, and one beyond: the job's time before it. */
// @inline
export function timeBefore(job: i32): usize {
  return usedBy(job) + routes.rowSize;
}

/** The same for its time from that column on. */
// @inline
export function timeFrom(job: i32): usize {
  return usedBy(job) + 2 * routes.rowSize;
}

/** Also in the columns that it does not use. */
// @inline
export function timesOf(job: i32): usize {
  return usedBy(job) + 3 * routes.rowSize;
}

// @inline
export function isUsed(row: usize, column: i32): bool {
  return load<u8>(row + <usize>column * TIME) !== 0;
}

// @inline
export function skips(job: i32, column: i32): bool {
  return shop.hasSkips && shop.skips[column * shop.jobs + job] !== 0;
}

// @inline
export function markUse(row: usize, column: i32, isUsed: bool): void {
  if (TIME === 8) store<i64>(row + <usize>column * TIME, -i64(isUsed));
  else setTime(row, column, <Time>-i32(isUsed));
}

/** Brings a route in line with the job's workers. */
export function renewRoute(job: i32): void {
  for (let pair = 0; pair < shop.pairs; pair++) {
    const first = shop.pairColumns[pair];
    const worker = workerOf(job, pair);
    markUse(usedBy(job), first + worker, !skips(job, first));
    markUse(usedBy(job), first + 1 - worker, false);
  }
  const columns = shop.columns;
  const times = timesOf(job);
  const before = timeBefore(job);
  const from = timeFrom(job);
  let total: Time = 0;
  for (let column = 0; column < columns; column++) {
    total += select<Time>(timeAt(times, column), 0, isUsed(usedBy(job), column));
    setTime(before, column + 1, total);
  }
  for (let column = 0; column <= columns; column++) setTime(from, column, total - timeAt(before, column));
}

export function prepareRoutes(): void {
  routes.width = wholeVectors(shop.columns);
  routes.rowSize = routes.width + VECTOR;
  const size = <usize>(4 * shop.jobs) * routes.rowSize;
  routes.first = allocate(size);
  memory.fill(routes.first, 0, size);
  for (let job = 0; job < shop.jobs; job++) {
    for (let column = 0; column < shop.columns; column++) {
      setTime(timesOf(job), column, <Time>input(job, column));
      markUse(usedBy(job), column, !skips(job, column));
    }
    renewRoute(job);
  }
}
