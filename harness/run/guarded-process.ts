import { type ChildProcess, type StdioOptions, spawn } from "node:child_process";
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import pidtree from "pidtree";
import { RunFailure } from "./engine.ts";

export const DEFAULT_MEMORY_MB = 4096;
/** Time for an interpreter to start and for the answer to arrive. */
export const GRACE_MS = 2000;

const MAX_OUTPUT_BYTES = 64 * 2 ** 20;
const STDOUT_KEPT = 2 ** 20;
const STDERR_KEPT = 2000;
/** A child that left the process group may hold the pipes open for ever. */
const DRAIN_MS = 500;

/**
 * Limits the memory, and leaves a watcher in the new process group. The watcher waits on a pipe from us, so that even
 * after `kill -9` of the harness it ends the group.
 */
const GUARD = `ulimit -d "$0" 2>/dev/null; ulimit -c 0
(read _ <&3; kill -KILL 0) >&- 2>&- 4>&- &
exec "$@" 3<&-`;

function killQuietly(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

function describeExit(code: number | null, signal: string | null): string {
  if (signal) return `was killed by ${signal}`;
  // A shell reports its child's signal as 128 + its number.
  const viaShell = Object.entries(constants.signals).find(([, number]) => number + 128 === code)?.[0];
  return `exited with code ${code}${viaShell ? ` (${viaShell})` : ""}`;
}

/** Somebody else's code in a process group of its own, with bounded memory and output. */
export class GuardedProcess {
  readonly child: ChildProcess;
  /** Settles once it and its children are gone: with `null` after exit code 0, or else with the cause. */
  readonly ended: Promise<RunFailure | null>;
  /** The end of its standard output. */
  stdout = "";
  private stderr = "";
  private outputBytes = 0;
  private stoppedFor: RunFailure | null = null;
  private exited = false;

  constructor(argv: string[], { cwd, memoryMb, ipc }: { cwd?: string; memoryMb: number; ipc?: boolean }) {
    const stdio: StdioOptions = ["pipe", "pipe", "pipe", "pipe", ipc ? "ipc" : "ignore"];
    this.child = spawn("sh", ["-c", GUARD, String(memoryMb * 1024), ...argv], { cwd, stdio, detached: true });
    // A solver may end without reading its input.
    this.child.stdin?.on("error", () => {});
    this.child.stdout?.setEncoding("utf8").on("data", (text: string) => {
      this.stdout += text;
      // Cutting copies the text, so it is done rarely.
      if (this.stdout.length > 4 * STDOUT_KEPT) this.stdout = this.stdout.slice(-STDOUT_KEPT);
      this.countOutput(text);
    });
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
      this.countOutput(text);
    });
    this.ended = this.awaitEnd();
  }

  /** For a process that serves one run after another. */
  forgetOutput(): void {
    this.stdout = "";
    this.stderr = "";
    this.outputBytes = 0;
  }

  failure(status: RunFailure["status"], cause: string): RunFailure {
    const stderr = this.stderr.trim();
    return new RunFailure(status, stderr ? `${cause}; its standard error ends: ${stderr}` : cause);
  }

  /** Waits for `result`, and stops the process if that takes longer than `limitMs`. */
  async within<T>(limitMs: number, result: Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.stop(new RunFailure("timeout", `was killed after ${limitMs} ms`)), limitMs);
    try {
      return await result;
    } finally {
      clearTimeout(timer);
    }
  }

  async stop(cause: RunFailure = new RunFailure("error", "was stopped")): Promise<void> {
    const { pid } = this.child;
    if (pid !== undefined && !this.exited && !this.stoppedFor) {
      this.stoppedFor = cause;
      // Finds children that have left the group, as long as their parent lives.
      const descendants = await pidtree(pid).catch((): number[] => []);
      if (!this.exited) [-pid, ...descendants].forEach(killQuietly);
    }
    await this.ended;
  }

  private countOutput(text: string): void {
    this.outputBytes += text.length;
    if (this.outputBytes <= MAX_OUTPUT_BYTES || this.stoppedFor) return;
    void this.stop(new RunFailure("error", `flooded its output with more than ${MAX_OUTPUT_BYTES / 2 ** 20} MB`));
  }

  private async awaitEnd(): Promise<RunFailure | null> {
    const { child } = this;
    const closed = new Promise((resolve) => child.once("close", resolve));
    const cause = await new Promise<string | null>((resolve) => {
      child.once("exit", (code, signal) => resolve(code === 0 ? null : describeExit(code, signal)));
      child.on("error", (error) => resolve(`could not be run: ${error.message}`));
    });
    this.exited = true;
    if (child.pid !== undefined) killQuietly(-child.pid);
    await Promise.race([closed, sleep(DRAIN_MS, undefined, { ref: false })]);
    for (const stream of child.stdio) stream?.destroy();
    if (this.stoppedFor) return this.failure(this.stoppedFor.status, this.stoppedFor.message);
    return cause === null ? null : this.failure("error", cause);
  }
}
