// Which jobs were tried in vain on which sequence. A search on a small shop keeps coming back to the same local optima,
// and need not confirm them again. Entries hold the whole sequence, so a hit is never a guess.
import { VECTOR } from "../lanes";
import { List, roundUp, structureAt } from "../memory";
import { shop } from "../shop";

/** The search that an entry is about. */
@unmanaged
class Header {
  limit: f64;
  length: i32;
  shopNumber: i32;
}

const MOST_ENTRIES = 1024;
const SPACE = 1 << 17;
/** Each has the sequence, the workers, and a byte for each job that has failed. */
const ENTRIES: usize = memory.data(SPACE, 16);
const HEADERS: usize = memory.data(MOST_ENTRIES * offsetof<Header>(), 16);

@unmanaged
class Memo {
  shopNumber: i32;
  entryMask: u32;
  sequenceSize: usize;
  /** Of one byte for each job, padded. */
  bytesSize: usize;
}
const memo = changetype<Memo>(memory.data(offsetof<Memo>(), 16));

export function prepareMemo(): void {
  memo.shopNumber++;
  memo.sequenceSize = roundUp(shop.jobs * sizeof<i32>(), VECTOR);
  memo.bytesSize = roundUp(shop.jobs, VECTOR);
  const fitting = <u32>min(MOST_ENTRIES, SPACE / <i32>(memo.sequenceSize + 2 * memo.bytesSize));
  memo.entryMask = (1 << (31 - clz(fitting))) - 1;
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
function hashOf(sequence: usize, size: usize): u32 {
  let sums = i32x4.splat(0);
  for (let at: usize = 0; at < size; at += VECTOR) {
    sums = i32x4.add(i32x4.sub(i32x4.shl(sums, 5), sums), v128.load(sequence + at));
  }
  let hash = <u32>i32x4.extract_lane(sums, 0) * 0x9e3779b1;
  hash = (hash + i32x4.extract_lane(sums, 1)) * 0x9e3779b1;
  hash = (hash + i32x4.extract_lane(sums, 2)) * 0x9e3779b1;
  return ((hash + i32x4.extract_lane(sums, 3)) * 0x9e3779b1) >> 20;
}

/** A byte for each job, which is set if it has no position below `limit` in the current sequence. The caller sets more. */
export function failedJobs(length: i32, limit: f64): usize {
  const sequence = changetype<usize>(shop.sequence);
  const sequenceSize = memo.sequenceSize;
  const bytesSize = memo.bytesSize;
  const index = hashOf(sequence, sequenceSize) & memo.entryMask;
  const header = structureAt<Header>(HEADERS, index);
  const entry = ENTRIES + <usize>index * (sequenceSize + 2 * bytesSize);
  const failed = entry + sequenceSize + bytesSize;
  const sameJobs = matchOrCopy(entry, sequence, sequenceSize);
  const sameWorkers = shop.doubled < 0 || matchOrCopy(entry + sequenceSize, changetype<usize>(shop.workers), bytesSize);
  const sameSearch = header.limit === limit && header.length === length && header.shopNumber === memo.shopNumber;
  if (sameJobs && sameWorkers && sameSearch) return failed;
  header.limit = limit;
  header.length = length;
  header.shopNumber = memo.shopNumber;
  for (let at: usize = 0; at < bytesSize; at += VECTOR) v128.store(failed + at, i32x4.splat(0));
  return failed;
}

// @inline
export function allFailed(failed: List<u8>, from: i32, to: i32): bool {
  let index = from;
  while (index < to && failed[shop.candidates[index]] !== 0) index++;
  return index === to;
}
