import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { mean, median, sampleStandardDeviation } from "simple-statistics";
import { count, fixed, signed } from "../../harness/common/words.ts";
import * as ours from "../../harness/library.ts";
import { toTerminal } from "../../harness/render/terminal.ts";
import { range } from "../../instance-gen/instance.ts";

/** Calls the measurements in turns, so that a passing load hits them alike, and returns the median of each. */
export function sideBySide(measurements, rounds = 5) {
  for (const warmUp of measurements) warmUp();
  const results = range(rounds).map(() => measurements.map((measure) => measure()));
  return measurements.map((_, index) => median(results.map((round) => round[index])));
}

/** Repeats `step`, which returns how many things it did, and gives their number per second. */
export function perSecond(step, windowMs = 100) {
  const startedAt = performance.now();
  let done = 0;
  do done += step();
  while (performance.now() - startedAt < windowMs);
  return (1000 * done) / (performance.now() - startedAt);
}

export function rounded(value) {
  return value >= 1000 ? count(Number(value.toPrecision(3))) : value.toPrecision(3);
}

/** Two cells: the mean and its standard error. */
export function meanWithError(values) {
  return [signed(mean(values), 2), fixed(sampleStandardDeviation(values) / Math.sqrt(values.length), 2)];
}

export function print(title, labels, rows, notes = []) {
  const columns = labels.map((label, index) => ({ label, text: index === 0 }));
  const table = { kind: "table", title, columns, rows: rows.map((cells) => ({ cells: cells.map(String) })), notes };
  console.log(`\n${toTerminal([{ title, blocks: [table] }])}`);
}

/** Ours, and that of `release`, a built clone of another version. */
export async function librariesFor(release) {
  return release ? [ours, await import(pathToFileURL(resolve(release, "dist/harness/library.js")).href)] : [ours];
}
