import { type ChildProcess, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { sum } from "simple-statistics";
import { InputError, messageOf } from "../../../../instance-gen/input-error.ts";
import { range } from "../../../../instance-gen/instance.ts";
import type { Launch, ProcessTree } from "./process-tree.ts";

/** Information classes, offsets and flags from winnt.h, for 64-bit Windows. */
const ACCOUNTING = { kind: 1, bytes: 48 };
const PROCESS_IDS = { kind: 3, bytes: 8 + 8 * 4096 };
const LIMITS = { kind: 9, bytes: 144, flagsAt: 16, killOnClose: 0x2000 };
const MEMORY_COUNTERS = { bytes: 72, workingSetAt: 16 };
/** Set quota, terminate, query and read. */
const ACCESS = 0x100 | 0x1 | 0x400 | 0x10;
const TICKS_PER_MS = 10_000;

const PROTOTYPES = {
  createJob: "void* CreateJobObjectW(void*, void*)",
  setJob: "int SetInformationJobObject(void*, int, void*, uint32_t)",
  queryJob: "int QueryInformationJobObject(void*, int, void*, uint32_t, void*)",
  assign: "int AssignProcessToJobObject(void*, void*)",
  terminate: "int TerminateJobObject(void*, uint32_t)",
  open: "void* OpenProcess(uint32_t, int, uint32_t)",
  times: "int GetProcessTimes(void*, void*, void*, void*, void*)",
  memory: "int K32GetProcessMemoryInfo(void*, void*, uint32_t)",
  close: "int CloseHandle(void*)",
};
type Kernel32 = Record<keyof typeof PROTOTYPES, (...args: unknown[]) => unknown>;

let loaded: Kernel32 | undefined;

function kernel32(): Kernel32 {
  if (loaded) return loaded;
  try {
    const library = createRequire(import.meta.url)("koffi").load("kernel32.dll");
    const functions = Object.entries(PROTOTYPES).map(([name, prototype]) => [name, library.func(prototype)]);
    loaded = Object.fromEntries(functions) as Kernel32;
    return loaded;
  } catch (error) {
    throw new InputError(
      `on Windows, plug-ins and programs need the optional package koffi. Install fsisp with it. (${messageOf(error)})`,
    );
  }
}

/** The process tree on Windows: a job object. The system ends its processes when our handle closes, as it does with us. */
export class WindowsJob implements ProcessTree {
  readonly child: ChildProcess;
  private readonly system = kernel32();
  private readonly leader: unknown;
  private job = this.system.createJob(null, null);
  private cpuMs = 0;

  constructor(launch: Launch) {
    const limits = Buffer.alloc(LIMITS.bytes);
    limits.writeUInt32LE(LIMITS.killOnClose, LIMITS.flagsAt);
    this.system.setJob(this.job, LIMITS.kind, limits, limits.length);
    this.child =
      "command" in launch
        ? spawn(launch.command, { cwd: launch.cwd, shell: true, windowsHide: true })
        : spawn(process.execPath, launch.nodeArguments, { stdio: ["pipe", "pipe", "pipe", "ipc"], windowsHide: true });
    this.leader = this.system.open(ACCESS, 0, this.child.pid ?? 0);
    this.system.assign(this.job, this.leader);
  }

  usesMoreThan(bytes: number): boolean {
    const list = this.query(PROCESS_IDS);
    const pids = range(list.readUInt32LE(4)).map((index) => list.readUInt32LE(8 + 8 * index));
    return sum(pids.map((pid) => this.workingSet(pid))) > bytes;
  }

  childrenCpuMs(): number {
    if (!this.job) return this.cpuMs;
    const accounts = this.query(ACCOUNTING);
    const times = range(4).map(() => Buffer.alloc(8));
    this.system.times(this.leader, ...times);
    const ofAll = accounts.readBigInt64LE(0) + accounts.readBigInt64LE(8);
    const ofLeader = times[2].readBigInt64LE() + times[3].readBigInt64LE();
    this.cpuMs = Math.max(this.cpuMs, Number(ofAll - ofLeader) / TICKS_PER_MS);
    return this.cpuMs;
  }

  kill(): void {
    if (!this.job) return;
    this.childrenCpuMs();
    this.system.terminate(this.job, 1);
    this.child.kill();
    for (const handle of [this.job, this.leader]) this.system.close(handle);
    this.job = null;
  }

  private query({ kind, bytes }: { kind: number; bytes: number }): Buffer {
    const result = Buffer.alloc(bytes);
    if (this.job) this.system.queryJob(this.job, kind, result, bytes, null);
    return result;
  }

  private workingSet(pid: number): number {
    const handle = this.system.open(ACCESS, 0, pid);
    const counters = Buffer.alloc(MEMORY_COUNTERS.bytes);
    this.system.memory(handle, counters, counters.length);
    this.system.close(handle);
    return Number(counters.readBigUInt64LE(MEMORY_COUNTERS.workingSetAt));
  }
}
