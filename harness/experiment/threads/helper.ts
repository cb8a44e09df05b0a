// What each helper of a `HelperPool` runs.

import { parentPort } from "node:worker_threads";
import { LIMITS } from "../../../instance-gen/limits.ts";
import { InstanceColumns } from "../../../solvers/model/instance-columns.ts";
import type { Variant } from "../../../solvers/model/problem.ts";
import { Shop } from "../../../solvers/model/shop.ts";
import { type Staffing, staffingKey } from "../../../solvers/model/staffing.ts";
import type { Task, TaskResult } from "../../../solvers/race/tasks.ts";
import { runTask } from "../../../solvers/race/tasks.ts";
import { variantKey } from "../plan/variants.ts";
import type { PackedInstance } from "./packed-instance.ts";
import { unpack } from "./packed-instance.ts";
import { RecentlyUsed } from "./recently-used.ts";
import type { SharedQueue } from "./shared-queue.ts";
import { itemsIn, sharedClockMs, takeFrom } from "./shared-queue.ts";

export interface PackedTask extends Omit<Task, "shop"> {
  instance: PackedInstance;
  variant: Variant;
  staffing: Staffing;
}

/** Related problems share their shops, so one race can have three instances. */
const problems = new RecentlyUsed<string, (staffing: Staffing) => Shop>(3);

function shopMaker({ instance: packed, variant }: PackedTask): (staffing: Staffing) => Shop {
  const instance = unpack(packed);
  const source = new InstanceColumns(instance);
  const shops = new RecentlyUsed<string, Shop>(LIMITS.machines);
  return (staffing) => shops.get(staffingKey(staffing), () => new Shop({ instance, ...variant }, staffing, source));
}

function runPacked(task: PackedTask): TaskResult {
  const shopFor = problems.get(`${task.instance.id}/${variantKey(task.variant)}`, () => shopMaker(task));
  return runTask({ ...task, shop: shopFor(task.staffing) }, sharedClockMs());
}

/** Replies to each task that it takes, and not at all if none is left. */
export default function help(queue: SharedQueue): void {
  let tasks: PackedTask[] | undefined;
  for (const index of takeFrom(queue)) {
    tasks ??= itemsIn(queue) as PackedTask[];
    parentPort?.postMessage([index, runPacked(tasks[index])]);
  }
}
