import type { Piscina } from "piscina";
import { messageOf } from "../../../instance-gen/input-error.ts";
import { pack } from "../threads/packed-instance.ts";
import { startPiscina } from "../threads/piscina.ts";
import { afterAwake } from "./clocks.ts";
import { type Answer, deadlineMs, type Engine, RunFailure, type RunInput } from "./engine.ts";
import type { Batch, BatchReply } from "./thread.ts";

/** Our own solvers keep their budgets, so this only catches a bug. A busy machine must never set it off. */
const GRACE_MS = 120_000;

/** The pool that all built-in solvers share. It starts with the first input. */
export class Threads {
  private pool: Piscina<Batch, BatchReply[]> | undefined;

  constructor(private readonly count: number) {}

  engineFor(solver: string, batches: boolean): Engine {
    const runBatch = (inputs: RunInput[]): Promise<Answer>[] => {
      const replies = this.send(solver, inputs);
      return inputs.map(async (_, index) => {
        const reply = (await replies)[index];
        if (typeof reply === "string") throw new RunFailure("error", reply);
        return reply;
      });
    };
    return { run: (input) => runBatch([input])[0], ...(batches && { runBatch }), close: () => this.close() };
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }

  private async send(solver: string, inputs: RunInput[]): Promise<BatchReply[]> {
    const batch = { solver, inputs: inputs.map((input) => ({ ...input, instance: pack(input.instance) })) };
    const limitMs = Math.max(...inputs.map(({ budget }) => deadlineMs(budget, GRACE_MS)));
    const deadline = new AbortController();
    const cancel = afterAwake(limitMs, () => deadline.abort());
    try {
      return await this.started().run(batch, { signal: deadline.signal });
    } catch (error) {
      if (deadline.signal.aborted) throw new RunFailure("timeout", `no answer after ${limitMs} ms`);
      throw new RunFailure("error", messageOf(error));
    } finally {
      cancel();
    }
  }

  private started(): Piscina<Batch, BatchReply[]> {
    this.pool ??= startPiscina("dist/harness/experiment/run/thread.js", this.count, this.count);
    return this.pool;
  }
}
