// Taillard's insertion for a single job, with the columns in the lanes.
// With R[k] as the job's time from column k on, end[k] = max(end[k − 1], head[k]) + time[k] unrolls to
// end[k] = max over i ≤ k of (head[i] + R[i]) − R[k + 1]: a running maximum. Tails mirror it with the time up to k.
import { LANES, later, minus, plus, setTime, splat, timeAt, VECTOR, wholeVectors } from "./lanes";
import { runningMax, runningMaxBackwards, spreadFirst, spreadLast } from "./scan";
import { allocate, columns, doubled, input, jobAt, jobs, report, sequenceAt, workersAt } from "./shop";

/** A profile describes a job with one worker. For each vector of columns it has these five. */
const FROM: usize = 0;
const AFTER: usize = 16;
const THROUGH: usize = 32;
const BEFORE: usize = 48;
/** All bits, except in the other worker's column. */
const USED: usize = 64;
const PROFILE_STRIDE: usize = 80;

let listSize: usize = 0;
let profileSize: usize = 0;
let profilesAt: usize = 0;
let profilesFilled = false;
/** A list for each position. */
let headsAt: usize = 0;
/** A list for each number of jobs that follow. */
let tailsAt: usize = 0;
/** Of the last insertion, by twice the position plus the worker. */
let makespansAt: usize = 0;
let endsAt: usize = 0;

export function prepareSingleInsertions(): void {
  listSize = wholeVectors(columns);
  profileSize = (listSize / VECTOR) * PROFILE_STRIDE;
  profilesAt = allocate(<usize>jobs * (doubled < 0 ? 1 : 2) * profileSize);
  headsAt = allocate(<usize>(jobs + 1) * listSize);
  tailsAt = allocate(<usize>(jobs + 1) * listSize);
  makespansAt = allocate(wholeVectors(2 * (jobs + 1)));
  endsAt = allocate(listSize);
  // Other rules never need them.
  profilesFilled = false;
}

// @inline
function profileOf(job: i32, worker: i32): usize {
  return profilesAt + <usize>(worker * jobs + job) * profileSize;
}

// @inline
function profileAt(position: i32): usize {
  const job = jobAt(sequenceAt, position);
  return profileOf(job, doubled < 0 ? 0 : load<u8>(workersAt + job));
}

function fillProfile(job: i32, worker: i32): void {
  const unused = doubled < 0 ? -1 : doubled + 1 - worker;
  let total: Time = 0;
  for (let column = 0; column < columns; column++) if (column !== unused) total += <Time>input(job, column);
  let before: Time = 0;
  for (let column = 0, at = profileOf(job, worker); column < columns; at += PROFILE_STRIDE) {
    for (let lane = 0; lane < LANES; lane++, column++) {
      const used = column < columns && column !== unused;
      const through = <Time>(before + (used ? <Time>input(job, column) : 0));
      setTime(at + FROM, lane, total - before);
      setTime(at + AFTER, lane, total - through);
      setTime(at + THROUGH, lane, through);
      setTime(at + BEFORE, lane, before);
      setTime(at + USED, lane, <Time>used);
      before = through;
    }
    v128.store(at, v128.ne<Time>(v128.load(at, USED), splat(0)), USED);
  }
}

function fillProfiles(): void {
  for (let job = 0; job < jobs; job++)
    for (let worker = i32(doubled >= 0); worker >= 0; worker--) fillProfile(job, worker);
  memory.fill(headsAt, 0, listSize);
  memory.fill(tailsAt, 0, listSize);
  profilesFilled = true;
}

/** Heads forwards and tails backwards in one loop, since each alone would wait for its last row. */
function computeHeadsAndTails(length: i32): void {
  if (!profilesFilled) fillProfiles();
  const size = listSize;
  let heads = headsAt;
  for (let position = 0; position < length; position++) {
    let forward = profileAt(position);
    let backward = profileAt(length - 1 - position) + profileSize;
    let tails = tailsAt + <usize>(position + 1) * size;
    let headCarry = splat(0);
    let tailCarry = splat(0);
    const end = heads + size;
    do {
      const head = v128.load(heads);
      const headUsed = v128.load(forward, USED);
      const ahead = later(headCarry, runningMax(v128.and(plus(head, v128.load(forward, FROM)), headUsed)));
      v128.store(heads + size, later(head, v128.and(minus(ahead, v128.load(forward, AFTER)), headUsed)));
      headCarry = spreadLast(ahead);
      heads += VECTOR;
      forward += PROFILE_STRIDE;

      tails -= VECTOR;
      backward -= PROFILE_STRIDE;
      const tail = v128.load(tails);
      const tailUsed = v128.load(backward, USED);
      const behind = later(
        tailCarry,
        runningMaxBackwards(v128.and(plus(tail, v128.load(backward, THROUGH)), tailUsed)),
      );
      v128.store(tails + size, later(tail, v128.and(minus(behind, v128.load(backward, BEFORE)), tailUsed)));
      tailCarry = spreadFirst(behind);
    } while (heads < end);
  }
}

// @inline
function largestLane(values: v128): Time {
  return v128.extract_lane<Time>(runningMaxBackwards(values), 0);
}

// @inline
function makespanWith(profile: usize, heads: usize, tails: usize): Time {
  let carry = splat(0);
  let makespan = splat(0);
  const size = listSize;
  for (let at: usize = 0, part = profile; at < size; at += VECTOR, part += PROFILE_STRIDE) {
    const head = v128.load(heads + at);
    const used = v128.load(part, USED);
    const ahead = later(carry, runningMax(v128.and(plus(head, v128.load(part, FROM)), used)));
    const end = later(head, v128.and(minus(ahead, v128.load(part, AFTER)), used));
    makespan = later(makespan, plus(end, v128.load(tails + at)));
    carry = spreadLast(ahead);
  }
  return largestLane(makespan);
}

/** The insertion for a plain shop whose columns fit one vector. The rows stay in registers, and need no masks. */
export function insertInOneVector(length: i32, job: i32): void {
  if (!profilesFilled) fillProfiles();
  const profiles = profilesAt;
  const sequence = sequenceAt;
  const heads = headsAt;
  const tails = tailsAt;
  let head = splat(0);
  let tail = splat(0);
  for (let count = 1; count <= length; count++) {
    const forward = profiles + <usize>jobAt(sequence, count - 1) * PROFILE_STRIDE;
    const backward = profiles + <usize>jobAt(sequence, length - count) * PROFILE_STRIDE;
    head = minus(runningMax(plus(head, v128.load(forward, FROM))), v128.load(forward, AFTER));
    tail = minus(runningMaxBackwards(plus(tail, v128.load(backward, THROUGH))), v128.load(backward, BEFORE));
    v128.store(heads + <usize>count * VECTOR, head);
    v128.store(tails + <usize>count * VECTOR, tail);
  }
  const from = v128.load(profileOf(job, 0), FROM);
  const after = v128.load(profileOf(job, 0), AFTER);
  let best: Time = 0;
  let bestPosition = 0;
  for (let position = 0; position <= length; position++) {
    const ends = minus(runningMax(plus(v128.load(heads + <usize>position * VECTOR), from)), after);
    const makespan = largestLane(plus(ends, v128.load(tails + <usize>(length - position) * VECTOR)));
    const better = i32(makespan < best) | i32(position === 0);
    bestPosition = select<i32>(position, bestPosition, better);
    best = select<Time>(makespan, best, better);
  }
  report(<f64>best, bestPosition, 0);
}

/** Writes when each column is free once the job of `profile` has followed `heads`. */
// @inline
function follow(profile: usize, heads: usize, ends: usize): void {
  let carry = splat(0);
  for (let at: usize = 0, part = profile; at < listSize; at += VECTOR, part += PROFILE_STRIDE) {
    const head = v128.load(heads + at);
    const used = v128.load(part, USED);
    const ahead = later(carry, runningMax(v128.and(plus(head, v128.load(part, FROM)), used)));
    v128.store(ends + at, later(head, v128.and(minus(ahead, v128.load(part, AFTER)), used)));
    carry = spreadLast(ahead);
  }
}

/**
 * By how much, summed over the columns, the job at `position` ends later once `profile` is put before it.
 * It stands for the idle time that the insertion adds (Fernandez-Viagas and Framinan 2014).
 */
function delayOfNext(profile: usize, position: i32, length: i32): f64 {
  let before = headsAt + <usize>position * listSize;
  follow(profile, before, endsAt);
  if (position < length) {
    follow(profileAt(position), endsAt, endsAt);
    before += listSize;
  }
  let delay: f64 = 0;
  for (let column = 0; column < columns; column++) delay += <f64>(timeAt(endsAt, column) - timeAt(before, column));
  return delay;
}

/**
 * Reports the least makespan with a job that the sequence lacks, its position and its worker.
 * A tie goes to the first, or with `byIdleTime` to the least delay of the next job.
 */
export function insertKeepingWorkers(length: i32, job: i32, byIdleTime: bool): void {
  computeHeadsAndTails(length);
  const workers = doubled < 0 ? 1 : 2;
  let best: Time = 0;
  let bestChoice = 0;
  for (let position = 0; position <= length; position++) {
    const heads = headsAt + <usize>position * listSize;
    const tails = tailsAt + <usize>(length - position) * listSize;
    for (let worker = 0; worker < workers; worker++) {
      const makespan = makespanWith(profileOf(job, worker), heads, tails);
      const choice = 2 * position + worker;
      const better = i32(makespan < best) | i32(choice === 0);
      setTime(makespansAt, choice, makespan);
      bestChoice = select<i32>(choice, bestChoice, better);
      best = select<Time>(makespan, best, better);
    }
  }
  if (byIdleTime) bestChoice = leastDelaying(job, length, bestChoice);
  report(<f64>best, bestChoice >> 1, bestChoice & 1);
}

/** Among the choices from `first` on that have its makespan. */
function leastDelaying(job: i32, length: i32, first: i32): i32 {
  let best = first;
  let least = Infinity;
  for (let choice = first; choice < 2 * (length + 1); choice += doubled < 0 ? 2 : 1) {
    if (timeAt(makespansAt, choice) !== timeAt(makespansAt, first)) continue;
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
  for (let at: usize = 0; at < listSize; at += VECTOR)
    latest = later(latest, v128.load(headsAt + <usize>length * listSize + at));
  return <f64>largestLane(latest);
}
