// The format of Benavides, Ritt and Miralles (2014): a row for each job, and in it each machine's number followed by
// one time for each worker. The regular times are not in the file.
//
//   1 2 3                      jobs, machines and workers
//   0 7 9 inf   1 2 inf 3

import { range, type Worker } from "../instance.ts";
import { requireTimesWithinLimit } from "../limits.ts";
import { type Block, sizesIn } from "./block.ts";
import { requireShape } from "./fields.ts";
import { requireMachineOrder } from "./pairs.ts";
import { marksInability } from "./times.ts";

export function readHet({ header, rows, time }: Block): { jobs: number; machines: number; workers: Worker[] } {
  const [jobs, machines, workerCount] = sizesIn(header, ["jobs", "machines", "workers"]);
  requireTimesWithinLimit(jobs, machines, workerCount + 1);
  const stride = 1 + workerCount;
  requireShape(rows, jobs, machines * stride, header[0]);
  requireMachineOrder(rows, stride);
  const workers = range(workerCount).map((worker) => ({
    name: `W${worker + 1}`,
    times: rows.map((row) =>
      range(machines)
        .map((machine) => row[machine * stride + 1 + worker])
        .map((field) => (marksInability(field) ? null : time(field))),
    ),
  }));
  return { jobs, machines, workers };
}
