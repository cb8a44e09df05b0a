import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

export interface ProcessInfo {
  pid: number;
  parent: number;
  group: number;
  ownCpuMs: number;
  /** Of the children that it has waited for. */
  reapedCpuMs: number;
  residentBytes: number;
}

/** Linux reports times in hundredths of a second, whatever its clock. */
const MS_PER_TICK = 10;
/** Starting `ps` is slow. */
const LEAST_PS_AGE_MS = 400;

/** Processes older than us cannot be ours, and on a large node they are most. */
let olderPids = new Set<string>();
let table: { readAt: number; processes: ProcessInfo[] } | undefined;

/** Empty once the process has ended. */
function procFile(pid: string | number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

function bytesIn(text: string, field: string): number {
  return 1024 * Number(new RegExp(`^${field}:\\s*(\\d+)`, "m").exec(text)?.[1] ?? Number.NaN);
}

/** The numbers of /proc/PID/stat, by their index in proc(5). */
function statOf(pid: string): number[] {
  const text = procFile(pid, "stat");
  return [0, 0, 0, ...text.slice(text.lastIndexOf(")") + 2).split(" ")].map(Number);
}

function fromProc(): ProcessInfo[] {
  const pids = readdirSync("/proc").filter((name) => /^\d+$/.test(name));
  const ownStart = statOf("self")[22];
  olderPids = new Set(pids.filter((pid) => olderPids.has(pid)));
  return pids.flatMap((pid) => {
    const stat = olderPids.has(pid) ? [] : statOf(pid);
    if (stat[22] < ownStart) olderPids.add(pid);
    if (!(stat[22] >= ownStart)) return [];
    return {
      pid: Number(pid),
      parent: stat[4],
      group: stat[5],
      ownCpuMs: (stat[14] + stat[15]) * MS_PER_TICK,
      reapedCpuMs: (stat[16] + stat[17]) * MS_PER_TICK,
      residentBytes: bytesIn(procFile(pid, "status"), "VmRSS") || 0,
    };
  });
}

/** For systems without /proc, such as macOS. */
export function fromPs(): ProcessInfo[] {
  const columns = ["pid", "ppid", "pgid", "rss", "time"].flatMap((name) => ["-o", `${name}=`]);
  const lines = execFileSync("ps", ["-A", ...columns], { encoding: "utf8", env: { ...process.env, LC_ALL: "C" } })
    .trim()
    .split("\n");
  return lines.map((line) => {
    const [pid, parent, group, kilobytes, time] = line.trim().split(/\s+/);
    const [seconds, minutes = 0, hours = 0, days = 0] = time.split(/[:-]/).map(Number).reverse();
    return {
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      ownCpuMs: 1000 * (seconds + 60 * (minutes + 60 * (hours + 24 * days))),
      reapedCpuMs: 0,
      residentBytes: 1024 * Number(kilobytes),
    };
  });
}

/** A process group, with the descendants that have left it. All callers share one reading of the system's table. */
export function membersOf(leader: number, maxAgeMs: number): ProcessInfo[] {
  const linux = process.platform === "linux";
  const allowedAgeMs = linux || maxAgeMs === 0 ? maxAgeMs : Math.max(maxAgeMs, LEAST_PS_AGE_MS);
  if (!table || performance.now() - table.readAt >= allowedAgeMs) {
    table = { processes: linux ? fromProc() : fromPs(), readAt: performance.now() };
  }
  const { processes } = table;
  const members = new Set(processes.filter(({ group }) => group === leader));
  for (const { pid } of members) for (const other of processes) if (other.parent === pid) members.add(other);
  return [...members];
}

/** Counts a page that forked processes share once rather than for each. It is slow, and only Linux can tell. */
export function proportionalBytes({ pid, residentBytes }: ProcessInfo): number {
  return bytesIn(procFile(pid, "smaps_rollup"), "Pss") || residentBytes;
}
