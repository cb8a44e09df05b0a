// What each helper of a crew runs.

import { parentPort } from "node:worker_threads";
import type { WorkerCount } from "../../instance-gen/instance.ts";
import type { Errand, Outcome } from "../../solvers/race/errands.ts";
import { runErrand } from "../../solvers/race/errands.ts";
import type { Shop } from "../../solvers/shop.ts";
import { shopsOf } from "../../solvers/shop.ts";
import { type Board, itemsOn, takeFrom } from "./board.ts";
import type { PackedInstance } from "./packed-instance.ts";
import { unpack } from "./packed-instance.ts";

/** The members of a family in the catalogue share their shops, so one race can have this many instances. */
const KEPT_PROBLEMS = 3;

export interface PackedErrand extends Omit<Errand, "shop"> {
  instance: PackedInstance;
  workers: WorkerCount;
  machine: number | null;
}

const shopsByProblem = new Map<string, Shop[]>();

function runPacked({ instance, workers, machine, ...rest }: PackedErrand): Outcome {
  const key = `${instance.id}/${workers}`;
  const shops = shopsByProblem.get(key) ?? shopsOf({ instance: unpack(instance), workers });
  shopsByProblem.set(key, shops);
  if (shopsByProblem.size > KEPT_PROBLEMS) shopsByProblem.delete([...shopsByProblem.keys()][0]);
  return runErrand({ ...rest, shop: shops.find((shop) => shop.machine === machine) as Shop });
}

parentPort?.on("message", (board: Board) => {
  let errands: PackedErrand[] | undefined;
  for (const index of takeFrom(board)) {
    errands ??= itemsOn(board) as PackedErrand[];
    parentPort?.postMessage([index, runPacked(errands[index])]);
  }
});
