// A new thread needs some tenths of a second to reach its speed, so one thread pool's helpers wait a while for the next thread pool.

import { Worker } from "node:worker_threads";
import { packagePath } from "../../../instance-gen/package-files.ts";

const LONGEST_WAIT_MS = 30_000;

/** Each with the timer that ends it. Neither keeps the process alive. */
const waiting = new Map<Worker, NodeJS.Timeout>();

function stopWaiting(helper: Worker): void {
  clearTimeout(waiting.get(helper));
  waiting.delete(helper);
}

function end(helper: Worker): void {
  stopWaiting(helper);
  void helper.terminate();
}

export function takeHelper(): Worker {
  const [helper] = waiting.keys();
  // Some of the caller's flags, such as --input-type, would keep a thread from starting.
  if (!helper) return new Worker(packagePath("dist/harness/experiment/threads/helper-thread.js"), { execArgv: [] });
  stopWaiting(helper);
  helper.removeAllListeners("error").ref();
  return helper;
}

/** For a helper that owes no result. */
export function releaseHelper(helper: Worker): void {
  helper.removeAllListeners("message").removeAllListeners("error");
  helper.on("error", () => end(helper)).unref();
  waiting.set(helper, setTimeout(end, LONGEST_WAIT_MS, helper).unref());
}
