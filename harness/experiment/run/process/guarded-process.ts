import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAwake } from "../clocks.ts";
import { RunFailure } from "../engine.ts";
import { ProcessGroup } from "./process-group.ts";
import type { Launch, ProcessTree } from "./process-tree.ts";
import { WindowsJob } from "./windows-job.ts";

export const DEFAULT_MEMORY_MB = 4096;
/** Time for an interpreter to start and for the answer to arrive. */
export const GRACE_MS = 2000;

const MAX_OUTPUT_BYTES = 64 * 2 ** 20;
const STDOUT_KEPT = 2 ** 20;
const STDERR_KEPT = 2000;
/** A child that left the process group may hold the pipes open for ever. */
const DRAIN_MS = 500;
const MEMORY_CHECK_MS = 100;

function describeExit(code: number | null, signal: string | null): string {
  if (signal) return `was killed by ${signal}`;
  // A shell reports its child's signal as 128 + its number.
  const viaShell = Object.entries(constants.signals).find(([, number]) => number + 128 === code)?.[0];
  return `exited with code ${code}${viaShell ? ` (${viaShell})` : ""}`;
}

/** Somebody else's code in a process tree of its own, with bounded memory and output. */
export class GuardedProcess {
  readonly child: ChildProcess;
  /** Settles once it and its children are gone: with `null` after exit code 0, or else with the cause. */
  readonly ended: Promise<RunFailure | null>;
  /** The end of its standard output. */
  stdout = "";
  private readonly tree: ProcessTree;
  private stderr = "";
  private outputBytes = 0;
  private stoppedFor: RunFailure | null = null;
  private exited = false;

  constructor(launch: Launch, memoryMb: number) {
    this.tree = process.platform === "win32" ? new WindowsJob(launch) : new ProcessGroup(launch);
    this.child = this.tree.child;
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
    const memoryCheck = setInterval(() => {
      if (this.exited || !this.tree.usesMoreThan(memoryMb * 2 ** 20)) return;
      void this.stop(new RunFailure("error", `used more than ${memoryMb} MB of memory, the limit of --memory-mb`));
    }, MEMORY_CHECK_MS);
    this.ended = this.awaitEnd().finally(() => clearInterval(memoryCheck));
  }

  childrenCpuMs(maxAgeMs: number): number {
    return this.tree.childrenCpuMs(maxAgeMs);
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

  /** Waits for `result`, and stops the process if that takes longer than `limitMs`. `hint` adds to the message. */
  async within<T>(limitMs: number, result: Promise<T>, hint: string = ""): Promise<T> {
    const cancel = afterAwake(limitMs, () =>
      this.stop(new RunFailure("timeout", `was killed after ${limitMs} ms${hint}`)),
    );
    try {
      return await result;
    } finally {
      cancel();
    }
  }

  async stop(cause: RunFailure = new RunFailure("error", "was stopped")): Promise<void> {
    if (!this.exited && !this.stoppedFor) {
      this.stoppedFor = cause;
      this.tree.kill();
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
    this.tree.kill();
    await Promise.race([closed, sleep(DRAIN_MS, undefined, { ref: false })]);
    for (const stream of child.stdio) stream?.destroy();
    if (this.stoppedFor) return this.failure(this.stoppedFor.status, this.stoppedFor.message);
    return cause === null ? null : this.failure("error", cause);
  }
}
