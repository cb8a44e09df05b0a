import { EventEmitter, on } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { range } from "../../../instance-gen/instance.ts";
import type { Task, TaskResult, ThreadPool } from "../../../solvers/race/tasks.ts";
import { runTask } from "../../../solvers/race/tasks.ts";
import { variantOf } from "../plan/variants.ts";
import type { PackedTask } from "./helper.ts";
import { pack } from "./packed-instance.ts";
import { queueOf, sharedClockMs, takeFrom } from "./shared-queue.ts";
import { callOf, releaseThread, takeThread } from "./threads.ts";

/** About a millisecond. If other threads can save less than this, sending tasks to them does not pay. */
const LEAST_SAVED_WORK = 5000;

function packed({ shop, ...rest }: Task): PackedTask {
  return { ...rest, instance: pack(shop.problem.instance), variant: variantOf(shop.problem), staffing: shop.staffing };
}

/**
 * This thread and its helpers, for one round after another. They start once there is enough to do, and none is waited
 * for until it has taken a task. This thread works too, since its code is already optimised.
 */
export class HelperPool implements ThreadPool {
  private helpers: Worker[] | undefined;
  /** After a failure, a helper may be dead, or owe a result that would reach the next thread pool. */
  private inRound = false;
  private failed = false;
  /** The inbox throws the first error, and stops listening. Those of the other helpers must not end the process. */
  private readonly replies = new EventEmitter().on("error", () => {
    this.failed = true;
  });
  private readonly inbox = on(this.replies, "result");

  readonly clockMs = sharedClockMs;

  constructor(readonly threads: number) {}

  async run(tasks: Task[]): Promise<TaskResult[]> {
    const longestFirst = tasks.toSorted((a, b) => b.work - a.work);
    const saved = longestFirst.slice(1).reduce((sum, { work }) => sum + work, 0);
    if (this.threads === 1 || saved < LEAST_SAVED_WORK) return tasks.map((task) => runTask(task, sharedClockMs()));
    this.helpers ??= range(this.threads - 1).map(() => this.startHelper());
    this.inRound = true;
    const queue = queueOf(longestFirst.map(packed));
    for (const helper of this.helpers) helper.postMessage(callOf("dist/harness/experiment/threads/helper.js", queue));
    const results = new Map<Task, TaskResult>();
    for (const index of takeFrom(queue)) {
      results.set(longestFirst[index], runTask(longestFirst[index], sharedClockMs()));
      // Timers get their turn, such as the one that renews a lock.
      await nextTurn();
    }
    while (results.size < tasks.length) {
      const [index, result]: [number, TaskResult] = (await this.inbox.next()).value;
      results.set(longestFirst[index], result);
    }
    this.inRound = false;
    return tasks.map((task) => results.get(task) as TaskResult);
  }

  async close(): Promise<void> {
    const helpers = this.helpers?.splice(0) ?? [];
    if (this.inRound || this.failed) await Promise.all(helpers.map((helper) => helper.terminate()));
    else for (const helper of helpers) releaseThread(helper);
  }

  private startHelper(): Worker {
    return takeThread()
      .on("message", (reply) => this.replies.emit("result", ...reply))
      .on("error", (error) => this.replies.emit("error", error));
  }
}
