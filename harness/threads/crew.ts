import { EventEmitter, on } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { range } from "../../instance-gen/instance.ts";
import type { Crew, Errand, Outcome } from "../../solvers/race/errands.ts";
import { runErrand } from "../../solvers/race/errands.ts";
import { boardOf, takeFrom } from "./board.ts";
import type { PackedErrand } from "./crew-thread.ts";
import { releaseHelper, takeHelper } from "./helpers.ts";
import { pack } from "./packed-instance.ts";

/** About a millisecond. If other threads can save less than this, sending errands to them does not pay. */
const LEAST_SAVED_WORK = 5000;

function packed({ shop, ...rest }: Errand): PackedErrand {
  return { ...rest, instance: pack(shop.problem.instance), workers: shop.problem.workers, machine: shop.machine };
}

/**
 * This thread and its helpers, for one round after another. They start once there is enough to do, and none is waited
 * for until it has taken an errand. A pool would leave this thread idle, whose code is already optimised.
 */
export class ThreadCrew implements Crew {
  private helpers: Worker[] | undefined;
  /** After a failure, a helper may be dead, or owe an outcome that would reach the next crew. */
  private inRound = false;
  private failed = false;
  /** The inbox throws the first error, and stops listening. Those of the other helpers must not end the process. */
  private readonly replies = new EventEmitter().on("error", () => {
    this.failed = true;
  });
  private readonly inbox = on(this.replies, "outcome");

  constructor(readonly threads: number) {}

  async run(errands: Errand[]): Promise<Outcome[]> {
    const longestFirst = errands.toSorted((a, b) => b.work - a.work);
    const saved = longestFirst.slice(1).reduce((sum, { work }) => sum + work, 0);
    if (this.threads === 1 || saved < LEAST_SAVED_WORK) return errands.map(runErrand);
    this.helpers ??= range(this.threads - 1).map(() => this.startHelper());
    this.inRound = true;
    const board = boardOf(longestFirst.map(packed));
    for (const helper of this.helpers) helper.postMessage(board);
    const outcomes = new Map<Errand, Outcome>();
    for (const index of takeFrom(board)) {
      outcomes.set(longestFirst[index], runErrand(longestFirst[index]));
      // Timers get their turn, such as the one that renews a lock.
      await nextTurn();
    }
    while (outcomes.size < errands.length) {
      const [index, outcome]: [number, Outcome] = (await this.inbox.next()).value;
      outcomes.set(longestFirst[index], outcome);
    }
    this.inRound = false;
    return errands.map((errand) => outcomes.get(errand) as Outcome);
  }

  async close(): Promise<void> {
    const helpers = this.helpers?.splice(0) ?? [];
    if (this.inRound || this.failed) await Promise.all(helpers.map((helper) => helper.terminate()));
    else for (const helper of helpers) releaseHelper(helper);
  }

  private startHelper(): Worker {
    return takeHelper()
      .on("message", (reply) => this.replies.emit("outcome", ...reply))
      .on("error", (error) => this.replies.emit("error", error));
  }
}
