import type { Piscina } from "piscina";
import { messageOf } from "../../instance-gen/input-error.ts";
import { pack } from "../threads/packed-instance.ts";
import { threadPool } from "../threads/pool.ts";
import { afterAwake } from "./clocks.ts";
import { type Answer, deadlineMs, type Engine, RunFailure, type Task } from "./engine.ts";
import type { Order, Reply } from "./thread.ts";

/** Our own solvers keep their budgets, so this only catches a bug. A busy machine must never set it off. */
const GRACE_MS = 120_000;

/** The pool that all built-in solvers share. It starts with the first task. */
export class Threads {
  private pool: Piscina<Order, Reply[]> | undefined;

  constructor(private readonly count: number) {}

  engineFor(solver: string, batches: boolean): Engine {
    const runBatch = (tasks: Task[]): Promise<Answer>[] => {
      const replies = this.send(solver, tasks);
      return tasks.map(async (_, index) => {
        const reply = (await replies)[index];
        if (typeof reply === "string") throw new RunFailure("error", reply);
        return reply;
      });
    };
    return { run: (task) => runBatch([task])[0], ...(batches && { runBatch }), close: () => this.close() };
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }

  private async send(solver: string, tasks: Task[]): Promise<Reply[]> {
    const order = { solver, tasks: tasks.map((task) => ({ ...task, instance: pack(task.instance) })) };
    const limitMs = Math.max(...tasks.map(({ budget }) => deadlineMs(budget, GRACE_MS)));
    const deadline = new AbortController();
    const cancel = afterAwake(limitMs, () => deadline.abort());
    try {
      return await this.started().run(order, { signal: deadline.signal });
    } catch (error) {
      if (deadline.signal.aborted) throw new RunFailure("timeout", `no answer after ${limitMs} ms`);
      throw new RunFailure("error", messageOf(error));
    } finally {
      cancel();
    }
  }

  private started(): Piscina<Order, Reply[]> {
    this.pool ??= threadPool("dist/harness/run/thread.js", this.count, this.count);
    return this.pool;
  }
}
