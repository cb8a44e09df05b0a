import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { packagePath } from "../../../instance-gen/package-files.ts";

/** Threads that run the default export of a built module of this package. */
export function startPiscina<Order, Reply>(
  module: string,
  minThreads: number,
  maxThreads: number,
): Piscina<Order, Reply> {
  return new Piscina({
    filename: pathToFileURL(packagePath("dist/harness/experiment/threads/piscina-entry.cjs")).href,
    workerData: pathToFileURL(packagePath(module)).href,
    minThreads,
    maxThreads,
    recordTiming: false,
  });
}
