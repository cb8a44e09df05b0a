import { type ChildProcess, spawn } from "node:child_process";
import type { Readable } from "node:stream";
import { sum } from "simple-statistics";
import type { ProcessInfo } from "./process-table.ts";
import { membersOf, proportionalBytes } from "./process-table.ts";
import type { Launch, ProcessTree } from "./process-tree.ts";

/** Leaves a watcher in the new group. It waits on a pipe from us, so that even after `kill -9` of us it ends the group. */
const WATCHER = "ulimit -c 0; (read _ <&3; kill -KILL 0) >&- 2>&- 4>&- &";
const RUN_NODE = `${WATCHER} exec "$@" 3<&-`;
/** Once a program has ended, only the shell that waited for it knows its processor time. */
const RUN_COMMAND = `${WATCHER} sh -c "$1" 3<&- 4>&-; code=$?; times >&4; exit $code`;
const MEMORY_READING_AGE_MS = 80;

/** Adds up what `times` prints: 0m1.250s, or 0m1,250s where the shell follows the locale. */
export function totalMsIn(shellTimes: string): number {
  const times = [...shellTimes.matchAll(/(\d+)m(\d+)[^\ds]*(\d*)s/g)];
  return sum(
    times.map(([, minutes, seconds, fraction]) => 60_000 * +minutes + 1000 * Number(`${seconds}.${fraction}`)),
  );
}

function killQuietly(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** The process tree on Linux and macOS. */
export class ProcessGroup implements ProcessTree {
  readonly child: ChildProcess;
  private shellTimes = "";
  private mostCpuMs = 0;

  constructor(launch: Launch) {
    const [args, cwd, channel] =
      "command" in launch
        ? [[RUN_COMMAND, "sh", launch.command], launch.cwd, "pipe" as const]
        : [[RUN_NODE, "sh", process.execPath, ...launch.nodeArguments], undefined, "ipc" as const];
    this.child = spawn("sh", ["-c", ...args], {
      cwd,
      stdio: ["pipe", "pipe", "pipe", "pipe", channel],
      detached: true,
    });
    (this.child.stdio[4] as Readable | null)?.on("data", (bytes: Buffer) => {
      this.shellTimes += bytes;
    });
  }

  usesMoreThan(bytes: number): boolean {
    const members = this.members(MEMORY_READING_AGE_MS);
    return (
      sum(members.map(({ residentBytes }) => residentBytes)) > bytes && sum(members.map(proportionalBytes)) > bytes
    );
  }

  childrenCpuMs(maxAgeMs: number): number {
    this.members(maxAgeMs);
    return Math.max(this.mostCpuMs, totalMsIn(this.shellTimes));
  }

  kill(): void {
    const { pid } = this.child;
    if (pid !== undefined) [-pid, ...this.members(0).map((member) => member.pid)].forEach(killQuietly);
  }

  /** Notes their processor time too, since it vanishes with a process that nobody in the group waits for. */
  private members(maxAgeMs: number): ProcessInfo[] {
    const leader = this.child.pid;
    const members = leader === undefined ? [] : membersOf(leader, maxAgeMs);
    const times = members.map(({ pid, ownCpuMs, reapedCpuMs }) => reapedCpuMs + (pid === leader ? 0 : ownCpuMs));
    this.mostCpuMs = Math.max(this.mostCpuMs, sum(times));
    return members;
  }
}
