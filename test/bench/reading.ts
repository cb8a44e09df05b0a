// How the time to read a sheet grows with its size, and how soon one past the limits is refused.

import { range } from "../../instance-gen/instance.ts";
import { LIMITS } from "../../instance-gen/limits.ts";
import { parseInstances } from "../../instance-gen/readers/parse.ts";
import { Random } from "../../solvers/model/random.ts";
import { print, rounded, sideBySide } from "./measure.ts";

const MACHINES = 10;

function sheet(jobs, workers) {
  const random = new Random(1);
  const header = ["Job", "Worker", "Quantity", ...range(MACHINES).map((machine) => `Step ${machine} (min)`)];
  const rows = ["", ...range(workers).map((worker) => `W${worker}`)].flatMap((worker) =>
    range(jobs).map((job) => [
      `Order ${job}`,
      worker,
      1 + (job % 7),
      ...range(MACHINES).map(() => 10 + random.below(80) / 2),
    ]),
  );
  return Buffer.from([header, ...rows].map((row) => row.join()).join("\n"));
}

const timeOf = (bytes) => () => {
  const startedAt = performance.now();
  try {
    parseInstances(bytes, "shop", undefined, { onRead: () => {} });
  } catch (error) {
    if (!error.message.includes("limit")) throw error;
  }
  return performance.now() - startedAt;
};

export function reading() {
  const rows = [0, 5].map((workers) => {
    const times = sideBySide([50, 500, LIMITS.jobs, 1.2 * LIMITS.jobs].map((jobs) => timeOf(sheet(jobs, workers))));
    return [`${workers} workers`, ...times.map(rounded), rounded(times[1] / times[0]), rounded(times[2] / times[1])];
  });
  const labels = ["", "50 jobs", "500", "5,000", "6,000, refused", "500 ÷ 50", "5,000 ÷ 500"];
  print(`Reading a CSV file with ${MACHINES} machines, in ms`, labels, rows);
}
