import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { messageOf } from "../../instance-gen/input-error.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { type Answer, deadlineMs, type Engine, RunFailure, type Task } from "./engine.ts";

/** Our own solvers keep their budgets, so this only catches a bug. A busy machine must never set it off. */
const GRACE_MS = 120_000;

/** The pool that all built-in solvers share. It starts with the first task. */
export class Threads {
  private pool: Piscina | undefined;

  constructor(private readonly count: number) {}

  engineFor(name: string): Engine {
    return { run: (task) => this.runSolver(name, task), close: () => this.close() };
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }

  private async runSolver(name: string, task: Task): Promise<Answer> {
    const limitMs = deadlineMs(task.budget, GRACE_MS);
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), limitMs);
    try {
      return await this.started().run({ name, task }, { signal: deadline.signal });
    } catch (error) {
      if (deadline.signal.aborted) throw new RunFailure("timeout", `no answer after ${limitMs} ms`);
      throw new RunFailure("error", messageOf(error));
    } finally {
      clearTimeout(timer);
    }
  }

  private started(): Piscina {
    this.pool ??= new Piscina({
      filename: pathToFileURL(packagePath("dist/harness/run/thread.js")).href,
      minThreads: this.count,
      maxThreads: this.count,
      recordTiming: false,
    });
    return this.pool;
  }
}
