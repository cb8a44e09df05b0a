// The one way to start a thread. A new one needs some tenths of a second to reach its speed, so it waits a while for more work.

import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../../instance-gen/package-files.ts";

const LONGEST_WAIT_MS = 30_000;

/** Calls the default export of a module with the input. What that returns is the reply, unless it is `undefined`. */
export interface Call {
  url: string;
  input: unknown;
}

/** Each with the timer that ends it. Neither keeps the process alive. */
const waiting = new Map<Worker, NodeJS.Timeout>();

function stopWaiting(thread: Worker): void {
  clearTimeout(waiting.get(thread));
  waiting.delete(thread);
}

function end(thread: Worker): void {
  stopWaiting(thread);
  void thread.terminate();
}

/** `module` is a built file of this package. */
export function callOf(module: string, input: unknown): Call {
  return { url: pathToFileURL(packagePath(module)).href, input };
}

export function takeThread(): Worker {
  const [thread] = waiting.keys();
  // Some of the caller's flags, such as --input-type, would keep a thread from starting.
  if (!thread) return new Worker(packagePath("dist/harness/experiment/threads/main.js"), { execArgv: [] });
  stopWaiting(thread);
  thread.removeAllListeners("error").ref();
  return thread;
}

/** For a thread that owes no reply. */
export function releaseThread(thread: Worker): void {
  thread.removeAllListeners("message").removeAllListeners("error");
  thread.on("error", () => end(thread)).unref();
  waiting.set(thread, setTimeout(end, LONGEST_WAIT_MS, thread).unref());
}

/** Makes one call on a thread of its own. If the call fails, or `signal` stops it, the thread ends. */
export async function onThread<Reply>(module: string, input: unknown, signal: AbortSignal): Promise<Reply> {
  signal.throwIfAborted();
  const thread = takeThread();
  try {
    thread.postMessage(callOf(module, input));
    const [reply] = await once(thread, "message", { signal });
    releaseThread(thread);
    return reply;
  } catch (error) {
    await thread.on("error", () => {}).terminate();
    throw error;
  }
}
