// Taillard's insertion for a single job, with the columns in the lanes.
// With R[k] as the job's time from column k on, end[k] = max(end[k − 1], head[k]) + time[k] unrolls to
// end[k] = max over i ≤ k of (head[i] + R[i]) − R[k + 1]: a running maximum. Tails mirror it with the time up to k.
import { LANES, later, minus, plus, setTime, splat, timeAt, VECTOR, wholeVectors } from "../lanes";
import { allocate, allocateList, List, sizeOf, structureAt } from "../memory";
import { largestLane, runningMax, runningMaxBackwards, spreadFirst, spreadLast } from "../scan";
import { input, reportInsertion, shop } from "../shop";

/** Sums of the times of a job with one worker, for one vector of columns. `from` and `through` include the column. */
@unmanaged
class Profile {
  from: v128;
  after: v128;
  through: v128;
  before: v128;
  /** All bits, except in the other worker's column. */
  used: v128;
}

@unmanaged
class SingleInsertion {
  /** Of a list with a time for each column, and of a job's profiles. */
  listSize: usize;
  profileSize: usize;
  profiles: usize;
  profilesFilled: bool;
  /** A list for each position. */
  heads: usize;
  /** A list for each number of jobs that follow. */
  tails: usize;
  ends: usize;
  /** Of the last insertion, by twice the position plus the worker. */
  makespans: List<Time>;
}
const single = changetype<SingleInsertion>(memory.data(offsetof<SingleInsertion>(), 16));

export function prepareSingleInsertions(): void {
  single.listSize = wholeVectors(shop.columns);
  single.profileSize = (single.listSize / VECTOR) * sizeOf<Profile>();
  single.profiles = allocate(<usize>shop.jobs * (shop.doubled < 0 ? 1 : 2) * single.profileSize);
  single.heads = allocate(<usize>(shop.jobs + 1) * single.listSize);
  single.tails = allocate(<usize>(shop.jobs + 1) * single.listSize);
  single.makespans = allocateList<Time>(2 * (shop.jobs + 1));
  single.ends = allocate(single.listSize);
  // Other rules never need them.
  single.profilesFilled = false;
}

// @inline
function profileOf(job: i32, worker: i32): usize {
  return single.profiles + <usize>(worker * shop.jobs + job) * single.profileSize;
}

// @inline
function profileAt(position: i32): usize {
  const job = shop.sequence[position];
  return profileOf(job, shop.doubled < 0 ? 0 : shop.workers[job]);
}

function fillProfile(job: i32, worker: i32): void {
  const unused = shop.doubled < 0 ? -1 : shop.doubled + 1 - worker;
  let total: Time = 0;
  for (let column = 0; column < shop.columns; column++) if (column !== unused) total += <Time>input(job, column);
  let before: Time = 0;
  for (let column = 0, at = profileOf(job, worker); column < shop.columns; at += sizeOf<Profile>()) {
    for (let lane = 0; lane < LANES; lane++, column++) {
      const used = column < shop.columns && column !== unused;
      const through = <Time>(before + (used ? <Time>input(job, column) : 0));
      setTime(at + offsetof<Profile>("from"), lane, total - before);
      setTime(at + offsetof<Profile>("after"), lane, total - through);
      setTime(at + offsetof<Profile>("through"), lane, through);
      setTime(at + offsetof<Profile>("before"), lane, before);
      setTime(at + offsetof<Profile>("used"), lane, <Time>used);
      before = through;
    }
    structureAt<Profile>(at).used = v128.ne<Time>(structureAt<Profile>(at).used, splat(0));
  }
}

function fillProfiles(): void {
  for (let job = 0; job < shop.jobs; job++)
    for (let worker = i32(shop.doubled >= 0); worker >= 0; worker--) fillProfile(job, worker);
  memory.fill(single.heads, 0, single.listSize);
  memory.fill(single.tails, 0, single.listSize);
  single.profilesFilled = true;
}

/** The running maximum of the formula above, over one vector of columns. `carry` has that of the earlier ones. */
// @inline
function aheadOf(profile: Profile, heads: v128, carry: v128): v128 {
  return later(carry, runningMax(v128.and(plus(heads, profile.from), profile.used)));
}

/** When those columns are free after the job. */
// @inline
function endsOf(profile: Profile, heads: v128, ahead: v128): v128 {
  return later(heads, v128.and(minus(ahead, profile.after), profile.used));
}

/** Heads forwards and tails backwards in one loop, since each alone would wait for its last row. */
function computeHeadsAndTails(length: i32): void {
  if (!single.profilesFilled) fillProfiles();
  const size = single.listSize;
  let heads = single.heads;
  for (let position = 0; position < length; position++) {
    let forward = profileAt(position);
    let backward = profileAt(length - 1 - position) + single.profileSize;
    let tails = single.tails + <usize>(position + 1) * size;
    let headCarry = splat(0);
    let tailCarry = splat(0);
    const end = heads + size;
    do {
      const head = v128.load(heads);
      const ahead = aheadOf(structureAt<Profile>(forward), head, headCarry);
      v128.store(heads + size, endsOf(structureAt<Profile>(forward), head, ahead));
      headCarry = spreadLast(ahead);
      heads += VECTOR;
      forward += sizeOf<Profile>();

      tails -= VECTOR;
      backward -= sizeOf<Profile>();
      const tail = v128.load(tails);
      const late = structureAt<Profile>(backward);
      const behind = later(tailCarry, runningMaxBackwards(v128.and(plus(tail, late.through), late.used)));
      v128.store(tails + size, later(tail, v128.and(minus(behind, late.before), late.used)));
      tailCarry = spreadFirst(behind);
    } while (heads < end);
  }
}

// @inline
function makespanWith(profile: usize, heads: usize, tails: usize): Time {
  let carry = splat(0);
  let makespan = splat(0);
  const size = single.listSize;
  for (let at: usize = 0, part = profile; at < size; at += VECTOR, part += sizeOf<Profile>()) {
    const head = v128.load(heads + at);
    const ahead = aheadOf(structureAt<Profile>(part), head, carry);
    makespan = later(makespan, plus(endsOf(structureAt<Profile>(part), head, ahead), v128.load(tails + at)));
    carry = spreadLast(ahead);
  }
  return largestLane(makespan);
}

/** The insertion for a plain shop whose columns fit one vector. The rows stay in registers, and need no masks. */
export function insertInOneVector(length: i32, job: i32): void {
  if (!single.profilesFilled) fillProfiles();
  const profiles = single.profiles;
  const sequence = shop.sequence;
  const heads = single.heads;
  const tails = single.tails;
  let head = splat(0);
  let tail = splat(0);
  for (let count = 1; count <= length; count++) {
    const forward = structureAt<Profile>(profiles, sequence[count - 1]);
    const backward = structureAt<Profile>(profiles, sequence[length - count]);
    head = minus(runningMax(plus(head, forward.from)), forward.after);
    tail = minus(runningMaxBackwards(plus(tail, backward.through)), backward.before);
    v128.store(heads + <usize>count * VECTOR, head);
    v128.store(tails + <usize>count * VECTOR, tail);
  }
  const from = structureAt<Profile>(profiles, job).from;
  const after = structureAt<Profile>(profiles, job).after;
  let best: Time = 0;
  let bestPosition = 0;
  for (let position = 0; position <= length; position++) {
    const ends = minus(runningMax(plus(v128.load(heads + <usize>position * VECTOR), from)), after);
    const makespan = largestLane(plus(ends, v128.load(tails + <usize>(length - position) * VECTOR)));
    const better = i32(makespan < best) | i32(position === 0);
    bestPosition = select<i32>(position, bestPosition, better);
    best = select<Time>(makespan, best, better);
  }
  reportInsertion(best, bestPosition, 0);
}

/** Writes when each column is free once the job of `profile` has followed `heads`. */
// @inline
function follow(profile: usize, heads: usize, ends: usize): void {
  let carry = splat(0);
  for (let at: usize = 0, part = profile; at < single.listSize; at += VECTOR, part += sizeOf<Profile>()) {
    const head = v128.load(heads + at);
    const ahead = aheadOf(structureAt<Profile>(part), head, carry);
    v128.store(ends + at, endsOf(structureAt<Profile>(part), head, ahead));
    carry = spreadLast(ahead);
  }
}

/**
 * By how much, summed over the columns, the job at `position` ends later once `profile` is put before it.
 * It stands for the idle time that the insertion adds (Fernandez-Viagas and Framinan 2014).
 */
function delayOfNext(profile: usize, position: i32, length: i32): f64 {
  let before = single.heads + <usize>position * single.listSize;
  follow(profile, before, single.ends);
  if (position < length) {
    follow(profileAt(position), single.ends, single.ends);
    before += single.listSize;
  }
  let delay: f64 = 0;
  for (let column = 0; column < shop.columns; column++)
    delay += <f64>(timeAt(single.ends, column) - timeAt(before, column));
  return delay;
}

/**
 * Reports the least makespan with a job that the sequence lacks, its position and its worker.
 * A tie goes to the first, or with `byIdleTime` to the least delay of the next job.
 */
export function insertKeepingWorkers(length: i32, job: i32, byIdleTime: bool): void {
  computeHeadsAndTails(length);
  const workers = shop.doubled < 0 ? 1 : 2;
  let best: Time = 0;
  let bestChoice = 0;
  for (let position = 0; position <= length; position++) {
    const heads = single.heads + <usize>position * single.listSize;
    const tails = single.tails + <usize>(length - position) * single.listSize;
    for (let worker = 0; worker < workers; worker++) {
      const makespan = makespanWith(profileOf(job, worker), heads, tails);
      const choice = 2 * position + worker;
      const better = i32(makespan < best) | i32(choice === 0);
      single.makespans[choice] = makespan;
      bestChoice = select<i32>(choice, bestChoice, better);
      best = select<Time>(makespan, best, better);
    }
  }
  if (byIdleTime) bestChoice = leastDelaying(job, length, bestChoice);
  reportInsertion(best, bestChoice >> 1, bestChoice & 1);
}

/** Among the choices from `first` on that have its makespan. */
function leastDelaying(job: i32, length: i32, first: i32): i32 {
  let best = first;
  let least = Infinity;
  for (let choice = first; choice < 2 * (length + 1); choice += shop.doubled < 0 ? 2 : 1) {
    if (single.makespans[choice] !== single.makespans[first]) continue;
    const delay = delayOfNext(profileOf(job, choice & 1), choice >> 1, length);
    if (delay >= least) continue;
    least = delay;
    best = choice;
  }
  return best;
}

export function makespanKeepingWorkers(length: i32): f64 {
  computeHeadsAndTails(length);
  let latest = splat(0);
  for (let at: usize = 0; at < single.listSize; at += VECTOR)
    latest = later(latest, v128.load(single.heads + <usize>length * single.listSize + at));
  return <f64>largestLane(latest);
}
