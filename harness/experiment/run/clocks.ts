// Time as a run experiences it: Ctrl-Z, a suspended cluster job or a laptop's sleep must not count against it.
import { readFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import { setImmediate as nextTurn } from "node:timers/promises";

const TICK_MS = 50;
/** A longer gap between two ticks is time in which we did not run. */
const LONGEST_TICK_MS = 250;
/** A sleeping machine sends no signal. A gap this long is not explained by load or by a slow disk. */
const SLEEP_FROM_MS = 3000;

/** Calls back once this process has been awake for `ms`. Returns the function that cancels it. */
export function afterAwake(ms: number, callback: () => void): () => void {
  let [leftMs, lastTick] = [ms, performance.now()];
  const timer = setInterval(() => {
    const now = performance.now();
    leftMs -= Math.min(now - lastTick, LONGEST_TICK_MS);
    lastTick = now;
    if (leftMs > 0) return;
    clearInterval(timer);
    callback();
  }, TICK_MS);
  return () => clearInterval(timer);
}

export function processCpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The processor time of the calling thread. Where the system does not tell, the clock's time, which is no less. */
export function threadCpuMs(): number {
  // Linux brings a running thread's account up to date only when the process's is asked for.
  process.cpuUsage();
  const usage = (process as { threadCpuUsage?(): NodeJS.CpuUsage }).threadCpuUsage?.();
  if (usage) return (usage.user + usage.system) / 1000;
  try {
    return Number.parseInt(readFileSync("/proc/thread-self/schedstat", "latin1"), 10) / 1e6 || performance.now();
  } catch {
    return performance.now();
  }
}

/** Notices when the whole process was stopped for a while. */
export class PauseWatch {
  private pauses = 0;
  private lastTick = Date.now();
  private lastUse = performance.eventLoopUtilization();
  private readonly timer = setInterval(() => this.tick(), LONGEST_TICK_MS).unref();
  private readonly resumed = (): number => this.pauses++;

  constructor() {
    process.on("SIGCONT", this.resumed);
  }

  /** Waits for `work` to end in any way, and tells whether a pause hit it. */
  async hits(work: () => Promise<unknown>): Promise<boolean> {
    this.tick();
    const before = this.pauses;
    await work();
    // The signal may be queued behind the answer.
    await nextTurn();
    this.tick();
    return this.pauses > before;
  }

  close(): void {
    clearInterval(this.timer);
    process.off("SIGCONT", this.resumed);
  }

  private tick(): void {
    const busyMs = performance.eventLoopUtilization(this.lastUse).active;
    if (Date.now() - this.lastTick - busyMs > SLEEP_FROM_MS) this.pauses++;
    this.lastTick = Date.now();
    this.lastUse = performance.eventLoopUtilization();
  }
}
