// What the blocks of a stretch do on each column. A position's lane stands for the block before it, and the first for none.
import { endOf, jobOf, STRETCH, startOf } from "../../layout";
import { minus, plus, setTime, splat, TIME, VECTOR } from "../lanes";
import { allocateList, List } from "../memory";
import { runningSumBackwards, spreadFirst } from "../scan";
import { shop } from "../shop";
import { schedule } from "./blocks";
import { timesOf, usedBy } from "./routes";
import { cellAt, FIRST_ROWS, LOAD_AFTER, LOAD_FROM, SECOND_ROWS, stretch, TILE, transpose, USED } from "./stretch";

const STARTS: usize = memory.data(STRETCH * <i32>TIME, 16);
const ENDS: usize = memory.data(STRETCH * <i32>TIME, 16);
/** By lane: that of its job's previous block. */
export const PREVIOUS_LANES = changetype<List<i32>>(memory.data(STRETCH * sizeof<i32>()));

@unmanaged
class Loads {
  /** By job: the lane of its last block so far. It may be left over from another stretch. */
  lastLanes: List<i32>;
  /** By column: a bit for each lane whose block starts there, and has a previous one in the stretch. */
  resuming: List<u32>;
}
export const loads = changetype<Loads>(memory.data(offsetof<Loads>(), 16));

export function prepareLoads(): void {
  loads.lastLanes = allocateList<i32>(shop.jobs);
  loads.resuming = allocateList<u32>(shop.columns);
  for (let job = 0; job < shop.jobs; job++) loads.lastLanes[job] = 0;
}

/** A lane without a block gets one on no columns. */
// @inline
function blockIn(lane: i32): i32 {
  return lane > 0 && lane < stretch.count ? schedule.blocks[stretch.positions[lane] - 1] : 0;
}

function takeBlocks(): void {
  for (let column = 0; column < shop.columns; column++) loads.resuming[column] = 0;
  for (let first = 0; first < stretch.count; first += TILE) {
    for (let lane = first; lane < first + TILE; lane++) {
      const block = blockIn(lane);
      const job = jobOf(block);
      const previous = loads.lastLanes[job];
      if (startOf(block) > 0 && previous > 0 && previous < lane && jobOf(blockIn(previous)) === job) {
        loads.resuming[startOf(block)] |= 1 << lane;
        PREVIOUS_LANES[lane] = previous;
      }
      loads.lastLanes[job] = lane;
      setTime(STARTS, lane, <Time>startOf(block));
      setTime(ENDS, lane, <Time>endOf(block));
      FIRST_ROWS[lane - first] = usedBy(job);
      SECOND_ROWS[lane - first] = timesOf(job);
    }
    transpose(FIRST_ROWS, cellAt(0, first) + USED);
    transpose(SECOND_ROWS, cellAt(0, first) + LOAD_FROM);
  }
}

/** Fills the lines that tell which blocks use a column, and the sums of their times from each block on and after it. */
export function fillLoads(): void {
  takeBlocks();
  for (let column = 0; column < shop.columns; column++) {
    const columns = splat(<Time>column);
    let behind = splat(0);
    let at = stretch.width;
    do {
      at -= VECTOR;
      const cell = cellAt(column, 0) + at;
      const hasBegun = v128.le<Time>(v128.load(STARTS + at), columns);
      const used = v128.and(v128.andnot(hasBegun, v128.le<Time>(v128.load(ENDS + at), columns)), v128.load(cell, USED));
      const times = v128.and(used, v128.load(cell, LOAD_FROM));
      const sums = plus(runningSumBackwards(times), behind);
      v128.store(cell, used, USED);
      v128.store(cell, sums, LOAD_FROM);
      v128.store(cell, minus(sums, times), LOAD_AFTER);
      behind = spreadFirst(sums);
    } while (at > 0);
  }
  stretch.hasLoads = true;
}
