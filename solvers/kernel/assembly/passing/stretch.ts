// A stretch is a run of positions whose heads and tails lie side by side, so that each lane can try one position.
import { STRETCH } from "../../layout";
import { interleaveHigh, interleaveLow, LANES, TIME, VECTOR, wholeVectors } from "../lanes";
import { allocate, List } from "../memory";
import { headsAt, tailsAt } from "./blocks";
import { routes } from "./routes";

/** How many rows are transposed at a time. */
export const TILE = 8;

/** For each column, there is a line of each of these, with a lane for each position. */
export const LINE: usize = <usize>STRETCH * TIME;
export const HEADS: usize = 0;
export const TAILS: usize = LINE;
/** See `rooms.ts`. */
export const ROOM: usize = 2 * LINE;
/** See `loads.ts`. */
export const USED: usize = 3 * LINE;
export const LOAD_FROM: usize = 4 * LINE;
export const LOAD_AFTER: usize = 5 * LINE;
/** In `passes.ts`: the position that the job comes from. */
export const PARENT: usize = 6 * LINE;
export const COLUMN: usize = 7 * LINE;

/** For the addresses of the rows of two tiles. */
export const FIRST_ROWS = changetype<List<usize>>(memory.data(TILE * sizeof<usize>()));
export const SECOND_ROWS = changetype<List<usize>>(memory.data(TILE * sizeof<usize>()));
let firstColumn: usize = 0;

@unmanaged
class Stretch {
  /** By lane: the position among all blocks. */
  positions: List<i32>;
  count: i32;
  /** The bytes of a line that are in use. */
  width: usize;
  hasLoads: bool;
}
export const stretch = changetype<Stretch>(memory.data(offsetof<Stretch>(), 16));

export function prepareStretch(): void {
  firstColumn = allocate((routes.width / TIME) * COLUMN);
}

/** Add a line's offset to find its time at a position of the stretch. */
// @inline
export function cellAt(column: i32, index: i32): usize {
  return firstColumn + <usize>column * COLUMN + <usize>index * TIME;
}

// @inline
export function timeIn(line: usize, column: i32, index: i32): Time {
  return load<Time>(cellAt(column, index) + line);
}

/** One of the vectors that a transposed tile has for `LANES` columns. */
// @inline
function storePart(lines: usize, part: i32, times: v128): void {
  v128.store(lines + <usize>((part * LANES) / TILE) * COLUMN + <usize>((part * LANES) % TILE) * TIME, times);
}

/** Three perfect shuffles turn eight rows into lines. */
export function transpose(rows: List<usize>, target: usize): void {
  let at: usize = 0;
  let lines = target;
  do {
    const r0 = v128.load(rows[0] + at);
    const r1 = v128.load(rows[1] + at);
    const r2 = v128.load(rows[2] + at);
    const r3 = v128.load(rows[3] + at);
    const r4 = v128.load(rows[4] + at);
    const r5 = v128.load(rows[5] + at);
    const r6 = v128.load(rows[6] + at);
    const r7 = v128.load(rows[7] + at);
    storeHalf(lines, 0, interleaveLow(r0, r4), interleaveLow(r1, r5), interleaveLow(r2, r6), interleaveLow(r3, r7));
    storeHalf(lines, 4, interleaveHigh(r0, r4), interleaveHigh(r1, r5), interleaveHigh(r2, r6), interleaveHigh(r3, r7));
    lines += <usize>LANES * COLUMN;
    at += VECTOR;
  } while (at < routes.width);
}

/** The second and third shuffle. */
// @inline
function storeHalf(lines: usize, part: i32, a: v128, b: v128, c: v128, d: v128): void {
  const evenLow = interleaveLow(a, c);
  const oddLow = interleaveLow(b, d);
  const evenHigh = interleaveHigh(a, c);
  const oddHigh = interleaveHigh(b, d);
  storePart(lines, part, interleaveLow(evenLow, oddLow));
  storePart(lines, part + 1, interleaveHigh(evenLow, oddLow));
  storePart(lines, part + 2, interleaveLow(evenHigh, oddHigh));
  storePart(lines, part + 3, interleaveHigh(evenHigh, oddHigh));
}

/** Fills the lines of heads and tails. The last position pads the last tile. */
export function takeStretch(positions: List<i32>, most: i32): void {
  const count = min(STRETCH, most);
  stretch.positions = positions;
  stretch.count = count;
  stretch.width = wholeVectors(count);
  stretch.hasLoads = false;
  for (let first = 0; first < count; first += TILE) {
    for (let index = 0; index < TILE; index++) {
      const position = positions[min(first + index, count - 1)];
      FIRST_ROWS[index] = headsAt(position);
      SECOND_ROWS[index] = tailsAt(position);
    }
    transpose(FIRST_ROWS, cellAt(0, first) + HEADS);
    transpose(SECOND_ROWS, cellAt(0, first) + TAILS);
  }
}
