// Which jobs were tried in vain on which sequence. A search on a small shop keeps coming back to the same local optima,
// and need not confirm them again. Entries hold the whole sequence, so a hit is never a guess.
import { VECTOR } from "./lanes";
import { doubled, jobAt, jobs, sequenceAt, workersAt } from "./shop";

const MOST_ENTRIES = 1024;
const SPACE = 1 << 17;
const ENTRIES: usize = memory.data(SPACE, 16);
/** For each entry: the f64 limit that was not beaten, the i32 length, and the i32 number of the shop. */
const HEADERS: usize = memory.data(MOST_ENTRIES * 16, 16);

let shopNumber: i32 = 0;
let entryMask: u32 = 0;
let sequenceSize: usize = 0;
/** Of one byte for each job, padded. */
let bytesSize: usize = 0;

export function prepareMemo(): void {
  shopNumber++;
  sequenceSize = (<usize>jobs * 4 + VECTOR - 1) & ~(VECTOR - 1);
  bytesSize = (<usize>jobs + VECTOR - 1) & ~(VECTOR - 1);
  const fitting = <u32>min(MOST_ENTRIES, SPACE / <i32>(sequenceSize + 2 * bytesSize));
  entryMask = (1 << (31 - clz(fitting))) - 1;
}

/** Makes `stored` a copy of `source`, and tells whether it was one already. */
// @inline
function matchOrCopy(stored: usize, source: usize, size: usize): bool {
  let differences = i32x4.splat(0);
  for (let at: usize = 0; at < size; at += VECTOR) {
    differences = v128.or(differences, v128.xor(v128.load(stored + at), v128.load(source + at)));
    v128.store(stored + at, v128.load(source + at));
  }
  return !v128.any_true(differences);
}

// @inline
function hashOfSequence(): u32 {
  let sums = i32x4.splat(0);
  for (let at: usize = 0; at < sequenceSize; at += VECTOR) {
    sums = i32x4.add(i32x4.sub(i32x4.shl(sums, 5), sums), v128.load(sequenceAt + at));
  }
  let hash: u32 = 0;
  hash = (hash + i32x4.extract_lane(sums, 0)) * 0x9e3779b1;
  hash = (hash + i32x4.extract_lane(sums, 1)) * 0x9e3779b1;
  hash = (hash + i32x4.extract_lane(sums, 2)) * 0x9e3779b1;
  return ((hash + i32x4.extract_lane(sums, 3)) * 0x9e3779b1) >> 20;
}

/** A byte for each job, which is set if it has no position below `limit` in the current sequence. The caller sets more. */
export function triedInVain(length: i32, limit: f64): usize {
  const index = <usize>(hashOfSequence() & entryMask);
  const header = HEADERS + index * 16;
  const entry = ENTRIES + index * (sequenceSize + 2 * bytesSize);
  const flags = entry + sequenceSize + bytesSize;
  const sameJobs = matchOrCopy(entry, sequenceAt, sequenceSize);
  const sameWorkers = doubled < 0 || matchOrCopy(entry + sequenceSize, workersAt, bytesSize);
  const sameTask =
    load<f64>(header) === limit && load<i32>(header, 8) === length && load<i32>(header, 12) === shopNumber;
  if (sameJobs && sameWorkers && sameTask) return flags;
  store<f64>(header, limit);
  store<i32>(header, length, 8);
  store<i32>(header, shopNumber, 12);
  for (let at: usize = 0; at < bytesSize; at += VECTOR) v128.store(flags + at, i32x4.splat(0));
  return flags;
}

// @inline
export function allFlagged(flags: usize, list: usize, from: i32, to: i32): bool {
  let index = from;
  while (index < to && load<u8>(flags + jobAt(list, index)) !== 0) index++;
  return index === to;
}
