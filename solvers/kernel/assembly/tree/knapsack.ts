// The knapsack test: can the two workers share a node's open jobs at all? Of several doubled machines, it tries the first.
//
// Why it is valid. A worker's front, their share of the open jobs and their back lie on one path. In a schedule that is
// shorter than the limit, that share therefore fits into the worker's spare time: limit − 1 − front − back. If no way to
// share the jobs fits both workers, the node holds no such schedule. Waiting is ignored, a job that takes one of them no
// time is left out, and a search that takes too long answers yes. Each of these can only keep more nodes.
//
// The method. Fill the first worker's time so as to relieve the second most, which is a knapsack problem. The items are
// sorted by how much they relieve the second worker for each unit of the first one's time. The search starts from the
// greedy filling and works outwards (Pisinger 1995), which settles nearly every case in a few steps.
import { timeAt } from "../lanes";
import { allocate, allocateList, List, sizeOf, structureAt } from "../memory";
import { input, shop } from "../shop";
import { loadsOf, nearEnd } from "./node";

/** Past this many tries, the jobs are taken to fit. */
const MOST_TRIES = 300;
/** Of the kernel's steps, for each one here. */
const STEP_COST = 8;

/** A job's times with the two workers. It is one vector. */
@unmanaged
class Item {
  first: i64;
  second: i64;
}

@unmanaged
class Knapsack {
  /** Of the last call to `workersCanShare`. */
  steps: i32;
  tries: i32;
  /** By job. */
  isOpen: List<u8>;
  allItems: usize;
  /** The jobs that suit the first worker best come first. */
  sorted: List<i32>;
  sortedCount: i32;
  /** Those of the open jobs, in that order. */
  items: usize;
  itemCount: i32;
}
export const knapsack = changetype<Knapsack>(memory.data(offsetof<Knapsack>(), 16));

function suitsFirstBetter(item: Item, otherJob: i32): bool {
  const other = structureAt<Item>(knapsack.allItems, otherJob);
  return item.second * other.first > other.second * item.first;
}

export function prepareKnapsack(): void {
  const sorted = allocateList<i32>(shop.jobs);
  knapsack.sorted = sorted;
  knapsack.sortedCount = 0;
  knapsack.isOpen = allocateList<u8>(shop.jobs);
  knapsack.allItems = allocate(<usize>shop.jobs * sizeOf<Item>());
  knapsack.items = allocate(<usize>shop.jobs * sizeOf<Item>());
  for (let job = 0; job < shop.jobs && shop.doubled >= 0; job++) {
    const item = structureAt<Item>(knapsack.allItems, job);
    item.first = <i64>input(job, shop.doubled);
    item.second = <i64>input(job, shop.doubled + 1);
    knapsack.isOpen[job] = 1;
    if (item.first === 0 || item.second === 0) continue;
    let place = knapsack.sortedCount++;
    for (; place > 0 && suitsFirstBetter(item, sorted[place - 1]); place--) sorted[place] = sorted[place - 1];
    sorted[place] = job;
  }
}

/** While the first worker has time to spare, gives them an item from `right` on. Else takes one up to `left` back. */
function canBalance(firstSpare: i64, secondSpare: i64, left: i32, right: i32): bool {
  if ((firstSpare >= 0 && secondSpare >= 0) || ++knapsack.tries > MOST_TRIES) return true;
  const step = firstSpare >= 0 ? 1 : -1;
  for (let index = step > 0 ? right : left; index >= 0 && index < knapsack.itemCount; index += step) {
    const item = structureAt<Item>(knapsack.items, index);
    // Trading spare time at this item's rate, even in fractions, leaves a deficit. All further items trade at worse rates.
    if (firstSpare * item.second + secondSpare * item.first < 0) return false;
    const balances =
      step > 0
        ? canBalance(firstSpare - item.first, secondSpare + item.second, left, index + 1)
        : canBalance(firstSpare + item.first, secondSpare - item.second, index - 1, right);
    if (balances) return true;
  }
  return false;
}

// @inline
function spareOf(node: usize, column: i32, limit: Time): i64 {
  return <i64>limit - 1 - <i64>timeAt(nearEnd(node, false), column) - <i64>timeAt(nearEnd(node, true), column);
}

/** False only if no schedule below the node is shorter than `limit`. */
export function workersCanShare(node: usize, limit: Time): bool {
  const doubled = shop.doubled;
  knapsack.steps = 0;
  // With times that need floats, the products could overflow.
  if (isFloat<Time>()) return true;
  let firstSpare = spareOf(node, doubled, limit);
  let secondSpare = spareOf(node, doubled + 1, limit);
  // Mostly it fits to give every job to its faster worker.
  const fasterOnSecond = <i64>timeAt(loadsOf(node), doubled + 1);
  if (<i64>timeAt(loadsOf(node), doubled) - fasterOnSecond <= firstSpare && fasterOnSecond <= secondSpare) return true;

  const items = knapsack.items;
  let count = 0;
  for (let place = 0; place < knapsack.sortedCount; place++) {
    const job = knapsack.sorted[place];
    v128.store(items + <usize>count * sizeOf<Item>(), v128.load(knapsack.allItems + <usize>job * sizeOf<Item>()));
    count += knapsack.isOpen[job];
  }
  let taken = 0;
  while (taken < count && structureAt<Item>(items, taken).first <= firstSpare) {
    firstSpare -= structureAt<Item>(items, taken++).first;
  }
  for (let index = taken; index < count; index++) secondSpare -= structureAt<Item>(items, index).second;
  knapsack.itemCount = count;
  knapsack.tries = 0;
  const balances = canBalance(firstSpare, secondSpare, taken - 1, taken);
  knapsack.steps = STEP_COST * (knapsack.sortedCount + count + 4 * knapsack.tries);
  return balances;
}
