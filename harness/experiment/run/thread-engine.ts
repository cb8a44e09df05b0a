import { setMaxListeners } from "node:events";
import { messageOf } from "../../../instance-gen/input-error.ts";
import { pack } from "../threads/packed-instance.ts";
import { onThread } from "../threads/threads.ts";
import type { Batch, BatchReply } from "./batch.ts";
import { afterAwake } from "./clocks.ts";
import { type Answer, deadlineMs, type Engine, RunFailure, type RunInput } from "./engine.ts";

/** Our own solvers keep their budgets, so this only catches a bug. A busy machine must never set it off. */
const GRACE_MS = 120_000;

async function send(solver: string, inputs: RunInput[], closed: AbortSignal): Promise<BatchReply[]> {
  const batch: Batch = { solver, inputs: inputs.map((input) => ({ ...input, instance: pack(input.instance) })) };
  const limitMs = Math.max(...inputs.map(({ budget }) => deadlineMs(budget, GRACE_MS)));
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const cancel = afterAwake(limitMs, abort);
  closed.addEventListener("abort", abort);
  try {
    return await onThread("dist/harness/experiment/run/batch.js", batch, stop.signal);
  } catch (error) {
    if (stop.signal.aborted) throw new RunFailure("timeout", `no answer after ${limitMs} ms`);
    throw new RunFailure("error", messageOf(error));
  } finally {
    cancel();
    closed.removeEventListener("abort", abort);
  }
}

/** Each run of a built-in solver, or each batch of them, gets a thread for as long as it takes. */
export function threadEngine(solver: string, batches: boolean): Engine {
  const closed = new AbortController();
  setMaxListeners(0, closed.signal);
  const runBatch = (inputs: RunInput[]): Promise<Answer>[] => {
    const replies = send(solver, inputs, closed.signal);
    return inputs.map(async (_, index) => {
      const reply = (await replies)[index];
      if (typeof reply === "string") throw new RunFailure("error", reply);
      return reply;
    });
  };
  return { run: (input) => runBatch([input])[0], ...(batches && { runBatch }), close: async () => closed.abort() };
}
