// What every thread runs.

import { parentPort } from "node:worker_threads";
import type { Call } from "./threads.ts";

parentPort?.on("message", async ({ url, input }: Call) => {
  const reply: unknown = await (await import(url)).default(input);
  if (reply !== undefined) parentPort?.postMessage(reply);
});
