import { setImmediate as nextTurn } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { Piscina } from "piscina";
import { range } from "../../instance-gen/instance.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import type { Crew, Errand, Outcome } from "../../solvers/race/errands.ts";
import { runErrand } from "../../solvers/race/errands.ts";
import type { PackedErrand } from "./crew-thread.ts";
import { pack } from "./packed-instance.ts";

/** About a millisecond. If other threads can save less than this, sending errands to them does not pay. */
const LEAST_SAVED_WORK = 5000;

type Pool = Piscina<PackedErrand | null, Outcome>;

function packed({ shop, ...rest }: Errand): PackedErrand {
  return { ...rest, instance: pack(shop.problem.instance), workers: shop.problem.workers, machine: shop.machine };
}

/** Threads for one race after another. They start once there is enough to do, and until they are ready, this one works. */
export class ThreadCrew implements Crew {
  private starting: Promise<Pool> | undefined;
  private ready: Pool | undefined;

  constructor(readonly threads: number) {}

  async run(errands: Errand[]): Promise<Outcome[]> {
    const longestFirst = errands.toSorted((a, b) => b.work - a.work);
    const saved = longestFirst.slice(1).reduce((sum, { work }) => sum + work, 0);
    if (this.threads === 1 || saved < LEAST_SAVED_WORK) return errands.map(runErrand);
    this.starting ??= this.start();
    const pool = this.ready ?? (await Promise.race([this.starting, nextTurn()]));
    if (!pool) return errands.map(runErrand);
    const outcomes = new Map(longestFirst.map((errand) => [errand, pool.run(packed(errand))]));
    return Promise.all(errands.map((errand) => outcomes.get(errand) as Promise<Outcome>));
  }

  async close(): Promise<void> {
    await (await this.starting)?.destroy();
  }

  private async start(): Promise<Pool> {
    const { Piscina } = await import("piscina");
    const pool: Pool = new Piscina({
      filename: pathToFileURL(packagePath("dist/harness/threads/crew-thread.js")).href,
      minThreads: this.threads,
      maxThreads: this.threads,
      recordTiming: false,
    });
    await Promise.all(range(this.threads).map(() => pool.run(null)));
    this.ready = pool;
    return pool;
  }
}
