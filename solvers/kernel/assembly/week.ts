// Simulates a week, job after job. A lane is a person or a regular operator. `simulator.ts` owns all lists.
import { State } from "../layout";
import { List } from "./memory";

const NOBODY = -1;
const SKIPPED: f64 = -1;
const JOBS_BETWEEN_LOOKS = 2;

let stations = 0;
let people = 0;
let width = 0;
let mostTrays = 0;
let states = changetype<List<f64>>(0);
let fullTray = changetype<List<f64>>(0);
let lastTray = changetype<List<f64>>(0);
let due = changetype<List<f64>>(0);
/** Three rows of trays' ends: at the station before, with the best lane so far, and with the lane under trial. */
let ends = changetype<List<f64>>(0);
let trays = changetype<List<i32>>(0);
let laneStart = changetype<List<i32>>(0);
let operatorOf = changetype<List<i32>>(0);
/** By operator: 0, or the address of the count of their periods, their cycle, their work in it, and each period's edges. */
let hoursOf = changetype<List<usize>>(0);
let stationOf = changetype<List<i32>>(0);
let sequence = changetype<List<i32>>(0);
let takers = changetype<List<i16>>(0);
let taken = changetype<List<i16>>(0);
let readyRow = 0;
let steps: f64 = 0;
/** Whether each station has one operator, who is always there. */
let isPlain = false;

export function setSizes(stationCount: i32, personCount: i32, rowWidth: i32, trayCount: i32): void {
  stations = stationCount;
  people = personCount;
  width = rowWidth;
  mostTrays = trayCount;
}

export function setShop(full: usize, last: usize, dueDates: usize, trayCounts: usize, hours: usize): void {
  fullTray = changetype<List<f64>>(full);
  lastTray = changetype<List<f64>>(last);
  due = changetype<List<f64>>(dueDates);
  trays = changetype<List<i32>>(trayCounts);
  hoursOf = changetype<List<usize>>(hours);
}

export function setDraft(places: usize, jobs: usize, wanted: usize): void {
  stationOf = changetype<List<i32>>(places);
  sequence = changetype<List<i32>>(jobs);
  takers = changetype<List<i16>>(wanted);
}

export function setResults(rows: usize, trayEnds: usize, starts: usize, operators: usize, chosen: usize): void {
  states = changetype<List<f64>>(rows);
  ends = changetype<List<f64>>(trayEnds);
  laneStart = changetype<List<i32>>(starts);
  operatorOf = changetype<List<i32>>(operators);
  taken = changetype<List<i16>>(chosen);
}

/** The trays that have passed a lane since the last call. */
export function takeSteps(): f64 {
  const count = steps;
  steps = 0;
  return count;
}

/** The scalar `max` branches, and the processor cannot guess which way. */
// @inline
function later(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** When work of `time` ends that may begin at `start`, if it rests outside these hours. */
function endWithin(hours: List<f64>, start: f64, time: f64): f64 {
  if (time === 0) return start;
  const end = 3 + 2 * <i32>hours[0];
  const cycle = hours[1];
  let origin = floor(start / cycle) * cycle;
  let at = start - origin;
  let left = time;
  while (true) {
    for (let index = 3; index < end; index += 2) {
      const from = later(at, hours[index]);
      const room = hours[index + 1] - from;
      if (left <= room) return origin + from + left;
      left -= later(room, 0);
    }
    const wholeCycles = left > hours[2] ? ceil(left / hours[2]) - 1 : 0;
    left -= wholeCycles * hours[2];
    origin += (wholeCycles + 1) * cycle;
    at = 0;
  }
}

// @inline
function endOf(hours: usize, start: f64, time: f64): f64 {
  return hours === 0 ? start + time : endWithin(changetype<List<f64>>(hours), start, time);
}

/** Gives each station its lanes. A regular operator has the number after the last person. */
export function staff(): void {
  let lane = 0;
  for (let station = 0; station < stations; station++) {
    laneStart[station] = lane;
    for (let person = 0; person < people; person++) if (stationOf[person] === station) operatorOf[lane++] = person;
    if (lane === laneStart[station]) operatorOf[lane++] = people;
  }
  laneStart[stations] = lane;
  isPlain = lane === stations;
  while (lane-- > 0) isPlain = isPlain && hoursOf[operatorOf[lane]] === 0;
  steps += <f64>((stations * people) >> 2);
}

// @inline
function lanesIn(row: i32): List<f64> {
  return changetype<List<f64>>(changetype<usize>(states) + <usize>(row + State.FirstLane) * sizeof<f64>());
}

/** Takes a job through a station, tray by tray. Returns when its last tray is done, which arrives at `ready`. */
// @inline
function pass(
  job: i32,
  station: i32,
  fullTrays: i32,
  times: i32,
  ready: f64,
  before: List<f64>,
  after: List<f64>,
): f64 {
  const taker = <i32>takers[job * stations + station];
  const isWanted = taker !== NOBODY && taker < people && stationOf[taker] === station;
  let bestRow = readyRow === 0 ? mostTrays : 0;
  let trialRow = 3 * mostTrays - readyRow - bestRow;
  let chosen = NOBODY;
  let soonest: f64 = Infinity;
  for (let lane = laneStart[station], endLane = laneStart[station + 1]; lane < endLane; lane++) {
    let end = before[lane];
    after[lane] = end;
    const operator = operatorOf[lane];
    const last = lastTray[times + operator * stations];
    if (last === SKIPPED || (isWanted && operator !== taker)) continue;
    const full = fullTray[times + operator * stations];
    const hours = hoursOf[operator];
    for (let tray = 0; tray < fullTrays; tray++) {
      end = endOf(hours, later(end, ends[readyRow + tray]), full);
      ends[trialRow + tray] = end;
    }
    end = endOf(hours, later(end, ready), last);
    if (end >= soonest) continue;
    soonest = end;
    chosen = lane;
    const spare = bestRow;
    bestRow = trialRow;
    trialRow = spare;
  }
  if (chosen === NOBODY) return ready;
  taken[job * stations + station] = <i16>operatorOf[chosen];
  readyRow = bestRow;
  after[chosen] = soonest;
  return soonest;
}

/** Writes to the row at `to` the state after `job` has followed the state at `from`. */
export function add(job: i32, from: i32, to: i32): void {
  const fullTrays = trays[job] - 1;
  const times = job * (people + 1) * stations;
  const before = lanesIn(from);
  const after = lanesIn(to);
  const count = stations;
  let ready: f64 = 0;
  if (isPlain && fullTrays === 0) {
    // What `pass` comes to for a whole lot here.
    const operators = operatorOf;
    const lots = lastTray;
    for (let station = 0; station < count; station++) {
      const time = lots[times + operators[station] * count + station];
      let free = before[station];
      if (time !== SKIPPED) free = ready = later(free, ready) + time;
      after[station] = free;
    }
  } else {
    for (let tray = 0; tray < fullTrays; tray++) ends[readyRow + tray] = 0;
    for (let station = 0; station < count; station++)
      ready = pass(job, station, fullTrays, times + station, ready, before, after);
  }
  const lateness = later(ready - due[job], 0);
  states[to + State.Lateness] = states[from + State.Lateness] + lateness;
  states[to + State.Makespan] = later(states[from + State.Makespan], ready);
  states[to + State.LateJobs] = states[from + State.LateJobs] + <f64>(<i32>(lateness > 0));
  steps += <f64>((fullTrays + 1) * laneStart[count] + 4);
}

/** Fills the first rows with the states of the draft's first `count` jobs. */
export function run(count: i32): void {
  staff();
  for (let at = 0; at < count; at++) add(sequence[at], at * width, (at + 1) * width);
}

/**
 * Simulates a draft that differs from the current plan in the positions `first` to `last`, in the rows behind that plan's.
 * If its lateness plus `weight` times its makespan stays within `limit`, it becomes the current plan.
 */
export function accepts(first: i32, last: i32, count: i32, limit: f64, weight: f64, needsEffect: bool): bool {
  const final = count * width;
  const trial = final + width;
  const lanes = laneStart[stations];
  const cost = states[final + State.Lateness] + weight * states[final + State.Makespan];
  for (let at = first, from = first * width; at < count; at++) {
    const current = (at + 1) * width;
    const to = trial + current;
    add(sequence[at], from, to);
    from = to;
    if (states[to + State.Lateness] + weight * states[to + State.Makespan] > limit) return false;
    // Looking after every job would cost more than it saves.
    if (at < last || at === count - 1 || (at - last) % JOBS_BETWEEN_LOOKS !== 0) continue;
    // The remaining jobs are the same. Each late one ends later by about as much as the lanes lag behind the current plan.
    const ours = lanesIn(to);
    const theirs = lanesIn(current);
    let least: f64 = Infinity;
    let sum: f64 = 0;
    for (let lane = 0; lane < lanes; lane++) {
      const lag = ours[lane] - theirs[lane];
      least = f64x2.extract_lane(f64x2.pmin(f64x2.splat(least), f64x2.splat(lag)), 0);
      sum += lag;
    }
    if (needsEffect && at === last && least === 0 && sum === 0) return false;
    const lag = (least + sum / lanes) / 2;
    const affected = states[final + State.LateJobs] - states[current + State.LateJobs] + weight;
    if (cost + states[to + State.Lateness] - states[current + State.Lateness] + affected * lag > limit) return false;
  }
  const changed = changetype<usize>(states) + <usize>((first + 1) * width) * sizeof<f64>();
  memory.copy(changed, changed + <usize>trial * sizeof<f64>(), <usize>((count - first) * width) * sizeof<f64>());
  return true;
}
