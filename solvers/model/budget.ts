import { InputError } from "../../instance-gen/input-error.ts";

/** A step is one job on one machine in a schedule's recurrence. Work is counted in thousands of them. */
export const STEPS_PER_WORK = 1000;

/** Roughly what the kernel does on a current core. It only feeds estimates. */
export const TYPICAL_WORK_PER_MS = 5000;
/** Before this, a run's own rate says little. Its set-up slows it down, so a low one never counts. */
const RATE_KNOWN_AFTER_MS = 200;

/** About ten microseconds of the kernel: reading the clock more often would slow small instances down. */
const STEPS_PER_CLOCK_READING = 50_000;
/** The most that a search may do under a time limit before it asks again. */
const STEPS_PER_GRANT = 500_000;

export type Limit = { timeMs: number } | { work: number };

/** When the best makespan of a run fell, and to what. */
export type Improvement = [elapsedMs: number, work: number, makespan: number];

/** What a budget and all its slices have used together. */
class Meter {
  readonly startedAt = performance.now();
  readonly trace: Improvement[] = [];
  steps = 0;
  isStopped = false;
  lastReadingMs = 0;
  stepsAtLastReading = Number.NEGATIVE_INFINITY;
}

/** Tells a search when to stop: by the clock, or by counted work, which ends at the same point on any machine. */
export class Budget {
  private readonly startMs: number;
  private readonly startSteps: number;

  private constructor(
    private readonly meter: Meter,
    private readonly endMs: number,
    private readonly endSteps: number,
  ) {
    this.startMs = this.elapsedMs;
    this.startSteps = meter.steps;
  }

  /** Starts the clock. Without a limit, the budget never ends. */
  static start(limit?: Limit): Budget {
    if (limit && Object.keys(limit).length > 0 && !("timeMs" in limit || "work" in limit))
      throw new InputError(`a budget has timeMs or work, not ${Object.keys(limit).join(" or ")}.`);
    const timeMs = limit && "timeMs" in limit ? limit.timeMs : Infinity;
    const steps = limit && "work" in limit ? limit.work * STEPS_PER_WORK : Infinity;
    return new Budget(new Meter(), timeMs, steps);
  }

  get elapsedMs(): number {
    return performance.now() - this.meter.startedAt;
  }

  get work(): number {
    return Math.ceil(this.meter.steps / STEPS_PER_WORK);
  }

  /** Infinite under a work limit. */
  get remainingMs(): number {
    return this.meter.isStopped ? 0 : Math.max(0, this.endMs - this.elapsedMs);
  }

  /** Infinite under a time limit. */
  get remainingWork(): number {
    return Math.max(0, this.endSteps - this.meter.steps) / STEPS_PER_WORK;
  }

  /** The work that is left. Under a time limit it is an estimate. */
  get expectedWork(): number {
    if (this.endMs === Infinity) return this.remainingWork;
    const { elapsedMs } = this;
    const rate = Math.max(TYPICAL_WORK_PER_MS, elapsedMs < RATE_KNOWN_AFTER_MS ? 0 : this.work / elapsedMs);
    return Math.min(this.remainingWork, rate * this.remainingMs);
  }

  /** The share of this budget or slice that is spent, from 0 to 1. */
  get progress(): number {
    const ofTime = (this.elapsedMs - this.startMs) / Math.max(1, this.endMs - this.startMs);
    const ofSteps = (this.meter.steps - this.startSteps) / Math.max(1, this.endSteps - this.startSteps);
    return Math.min(1, Math.max(ofTime, ofSteps));
  }

  get trace(): Improvement[] {
    return this.meter.trace;
  }

  /** Counts work done. The library's evaluators do this themselves. */
  spend(steps: number): void {
    this.meter.steps += steps;
  }

  /** Ends this budget, and all that it was sliced from or into. */
  stop(): void {
    this.meter.isStopped = true;
  }

  exhausted(): boolean {
    this.meter.stepsAtLastReading = Number.NEGATIVE_INFINITY;
    return this.grant() === 0;
  }

  /** For hot loops that call `spend`: how many steps may follow before the next call, or 0 when it is time to stop. */
  grant(): number {
    const { meter } = this;
    if (meter.isStopped) return 0;
    const stepsLeft = Math.max(0, this.endSteps - meter.steps);
    if (this.endMs === Infinity) return stepsLeft;
    if (meter.steps - meter.stepsAtLastReading >= STEPS_PER_CLOCK_READING) {
      meter.lastReadingMs = this.elapsedMs;
      meter.stepsAtLastReading = meter.steps;
    }
    return meter.lastReadingMs >= this.endMs ? 0 : Math.min(stepsLeft, STEPS_PER_GRANT);
  }

  /** A share of what is left, but no more than `maxWork`. What the slice spends, this budget spends too. */
  slice(share: number, maxWork: number = Infinity): Budget {
    if (share === 0) return new Budget(this.meter, this.endMs, this.meter.steps);
    const steps = Math.min(share * this.remainingWork, maxWork) * STEPS_PER_WORK;
    const endMs = Math.min(this.endMs, this.elapsedMs + share * this.remainingMs);
    return new Budget(this.meter, endMs, Math.min(this.endSteps, this.meter.steps + Math.ceil(steps)));
  }

  /** Notes a makespan for the convergence plots, if it is the best so far. */
  recordImprovement(makespan: number): void {
    const { trace } = this.meter;
    if (trace.length > 0 && makespan >= trace[trace.length - 1][2]) return;
    trace.push([Math.round(this.elapsedMs * 100) / 100, this.work, makespan]);
  }
}
