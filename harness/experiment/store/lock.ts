import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { digest } from "../../../instance-gen/digest.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { isThere } from "../../common/files.ts";

const CLAIM = /^lock\.([0-9a-f]{16})\.(\d+)\.[0-9a-f-]{36}$/;
const HOST = digest(hostname());
const HEARTBEAT_MS = 5000;
/** Covers an owner on another host, and a process id that has been reused. */
const STALE_AFTER_MS = 60_000;
const ATTEMPTS = 4;

export function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process answers signals until its parent collects it.
    return process.platform !== "linux" || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Describes a process with a living claim other than `ownName`, and clears away the claims of the dead. */
function rivalIn(folder: string, ownName: string): string | undefined {
  for (const name of readdirSync(folder)) {
    const claim = CLAIM.exec(name);
    if (!claim || name === ownName) continue;
    const [, host, pid] = claim;
    const touchedAt = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const alive = Date.now() - touchedAt < STALE_AFTER_MS && (host !== HOST || isRunning(Number(pid)));
    if (alive) return host === HOST ? `process ${pid}` : `process ${pid} on another host, within the last minute`;
    rmSync(join(folder, name), { force: true });
  }
  return undefined;
}

/**
 * Keeps other writers out of a folder. Each process first writes a claim of its own and then looks for others, so no
 * two can both find themselves alone, and taking over from a dead process has no race.
 */
export class FolderLock {
  private readonly heartbeat: NodeJS.Timeout;

  private constructor(
    private readonly folder: string,
    private readonly claim: string,
  ) {
    this.heartbeat = setInterval(() => this.touch(), HEARTBEAT_MS).unref();
  }

  static async acquire(folder: string): Promise<FolderLock> {
    mkdirSync(folder, { recursive: true });
    const name = `lock.${HOST}.${process.pid}.${randomUUID()}`;
    for (let attempt = 1; ; attempt++) {
      writeFileSync(join(folder, name), "");
      const rival = rivalIn(folder, name);
      if (rival === undefined) return new FolderLock(folder, join(folder, name));
      rmSync(join(folder, name), { force: true });
      if (attempt === ATTEMPTS) {
        throw new InputError(`${folder} is locked: it is in use by ${rival}. Wait for it, or choose another folder.`);
      }
      // Two that start together both step back; a random pause lets one of them through.
      await sleep(20 + Math.random() * 100);
    }
  }

  /** Call before each write: a process that was suspended for long may have lost its claim. */
  assertHeld(): void {
    if (!isThere(this.claim)) throw new InputError(`another process has taken over ${this.folder}.`);
  }

  release(): void {
    clearInterval(this.heartbeat);
    rmSync(this.claim, { force: true });
  }

  private touch(): void {
    try {
      utimesSync(this.claim, new Date(), new Date());
    } catch {
      // The next write reports the lost claim.
    }
  }
}
