// The two-machine bound (Lageweg, Lenstra and Rinnooy Kan 1978).
//
// Why it is valid. Take two machines with one operator each. The open jobs go through both in one order, and between them
// each needs at least its lag: its times on the machines between, with the faster worker where there are two. If jobs
// never waited for those machines, Johnson's order on the times plus the lags would end first (Mitten 1959). So no schedule
// below the node frees the second machine earlier than that order does, and the back follows.
//
// All couples of machines would cost more than they save. So those that dropped a node lately are tried first, and the
// number of tries follows their success. Leaving a couple out can only keep more nodes.
import { timeAt } from "../lanes";
import { allocate, allocateList, List, sizeOf, structureAt } from "../memory";
import { shop } from "../shop";
import { knapsack } from "./knapsack";
import { nearEnd, nodes } from "./node";

/** Beyond this many jobs times couples, the orders would take too long to make. */
const MOST_VISITS = 20_000;
/** Each node earns a try, and each that is dropped this many more. */
const TRIES_PER_DROP = 40;
const MOST_TRIES = 6;
const MOST_SAVED = 2000;
/** Of the kernel's steps, for each job of a try. */
const STEP_COST = 4;

/** A job's way through a couple. */
@unmanaged
class Visit {
  first: i64;
  lag: i64;
  second: i64;
  job: i32;
}

/** Its visits follow it in memory, in Johnson's order. */
@unmanaged
class Couple {
  firstColumn: i32;
  secondColumn: i32;
  /** They are made at its first try. */
  hasVisits: i64;
}

@unmanaged
class Couples {
  /** Of the last call to `couplesAllow`. */
  steps: i32;
  count: i32;
  first: usize;
  size: usize;
  /** The most promising first. */
  ranking: List<Couple>;
  savedTries: i32;
  /** The place in the ranking of the last one that was tried out of turn. */
  guest: i32;
}
export const couples = changetype<Couples>(memory.data(offsetof<Couples>(), 16));

export function prepareCouples(): void {
  const singles = shop.columns - 2 * shop.pairs;
  const count = (singles * (singles - 1)) / 2;
  couples.count = shop.pairs > 0 && count * shop.jobs <= MOST_VISITS ? count : 0;
  couples.size = sizeOf<Couple>() + <usize>shop.jobs * sizeOf<Visit>();
  couples.ranking = allocateList<Couple>(couples.count);
  couples.first = allocate(<usize>couples.count * couples.size);
}

/** Each search starts alike, whatever its thread did before. The couples that lie far apart come first. */
export function resetCouples(): void {
  couples.savedTries = MOST_TRIES;
  couples.guest = 0;
  for (let distance = shop.columns - 1, place = 0; place < couples.count; distance--) {
    for (let column = 0; column + distance < shop.columns; column++) {
      if (shop.pairOf[column] >= 0 || shop.pairOf[column + distance] >= 0) continue;
      const couple = changetype<Couple>(couples.first + <usize>place * couples.size);
      couple.firstColumn = column;
      couple.secondColumn = column + distance;
      couple.hasVisits = 0;
      couples.ranking[place++] = couple;
    }
  }
}

// @inline
function visitOf(couple: Couple, place: i32): Visit {
  return structureAt<Visit>(changetype<usize>(couple) + sizeOf<Couple>(), place);
}

/** Jobs that are quicker on the first machine lead, the shortest first. The others follow, the longest first. */
// @inline
function johnsonKey(first: i64, lag: i64, second: i64): i64 {
  return first < second ? first + lag : i64.MAX_VALUE - second - lag;
}

function makeVisits(couple: Couple): void {
  for (let job = 0; job < shop.jobs; job++) {
    const loads = nodes.loads + <usize>job * nodes.listSize;
    const first = <i64>timeAt(loads, couple.firstColumn);
    const second = <i64>timeAt(loads, couple.secondColumn);
    let lag: i64 = 0;
    for (let column = couple.firstColumn + 1; column < couple.secondColumn; column += shop.pairOf[column] < 0 ? 1 : 2) {
      lag += <i64>timeAt(loads, column);
    }
    let place = job;
    for (; place > 0; place--) {
      const other = visitOf(couple, place - 1);
      if (johnsonKey(other.first, other.lag, other.second) <= johnsonKey(first, lag, second)) break;
      setVisit(visitOf(couple, place), other.job, other.first, other.lag, other.second);
    }
    setVisit(visitOf(couple, place), job, first, lag, second);
  }
  couple.hasVisits = 1;
  couples.steps += STEP_COST * shop.jobs * (shop.jobs / 2 + shop.columns);
}

// @inline
function setVisit(visit: Visit, job: i32, first: i64, lag: i64, second: i64): void {
  visit.job = job;
  visit.first = first;
  visit.lag = lag;
  visit.second = second;
}

// @inline
function boundOf(couple: Couple, node: usize): i64 {
  if (couple.hasVisits === 0) makeVisits(couple);
  const isOpen = knapsack.isOpen;
  let firstFree = <i64>timeAt(nearEnd(node, false), couple.firstColumn);
  let secondFree = <i64>timeAt(nearEnd(node, false), couple.secondColumn);
  for (let place = 0, jobs = shop.jobs; place < jobs; place++) {
    const visit = visitOf(couple, place);
    // All bits for an open job, and none for a placed one.
    const counts = -(<i64>isOpen[visit.job]);
    firstFree += visit.first & counts;
    secondFree = max(secondFree, (firstFree + visit.lag) & counts) + (visit.second & counts);
  }
  couples.steps += STEP_COST * shop.jobs;
  return secondFree + <i64>timeAt(nearEnd(node, true), couple.secondColumn);
}

/** False only if no schedule below the node is shorter than `limit`. */
export function couplesAllow(node: usize, limit: Time): bool {
  const ranking = couples.ranking;
  couples.steps = 0;
  couples.savedTries = min(couples.savedTries + 1, MOST_SAVED);
  const tries = min(MOST_TRIES, couples.count);
  for (let tried = 0; tried < tries && couples.savedTries >= tries - tried; tried++) {
    couples.savedTries--;
    // The last try goes to the others in turn, so that they can rise.
    let place = tried;
    if (tried === tries - 1) place = couples.guest = max(tried, (couples.guest + 1) % couples.count);
    const couple = ranking[place];
    if (boundOf(couple, node) < <i64>limit) continue;
    for (; place > 0; place--) ranking[place] = ranking[place - 1];
    ranking[0] = couple;
    couples.savedTries += TRIES_PER_DROP;
    return false;
  }
  return true;
}
