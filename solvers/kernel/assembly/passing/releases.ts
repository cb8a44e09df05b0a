// What the split of a doubled machine depends on, while all else stays as it is.
import { endOf, jobOf, startOf, View } from "../../layout";
import { timeAt } from "../lanes";
import { allocateView, List } from "../memory";
import { shop } from "../shop";
import { fillHeads, fillTails, headsAt, schedule, tailsAt, takeIn } from "./blocks";
import { isUsed, usedBy } from "./routes";

/** A release and a tail for each job. The releases of the two workers follow, and then their tails. */
let times = changetype<List<Time>>(0);

export function prepareReleases(): void {
  times = allocateView<Time>(View.ReleasesAndTails, 2 * (shop.jobs + 2));
}

/** A job's release is its end before the doubled machine, and its tail begins after it. A worker has them only in a window. */
export function releasesPassing(count: i32, pair: i32): void {
  takeIn(count);
  fillHeads(count, count, -1);
  fillTails(0, 0, -1);
  const first = shop.pairColumns[pair];
  for (let at = 0; at < count; at++) {
    const block = schedule.blocks[at];
    let column = min(first, endOf(block)) - 1;
    while (column >= startOf(block) && !isUsed(usedBy(jobOf(block)), column)) column--;
    if (column >= startOf(block)) times[2 * jobOf(block)] = timeAt(headsAt(at + 1), column);
    else if (startOf(block) === 0) times[2 * jobOf(block)] = 0;
  }
  for (let at = count - 1; at >= 0; at--) {
    const block = schedule.blocks[at];
    let column = max(first + 2, startOf(block));
    while (column < endOf(block) && !isUsed(usedBy(jobOf(block)), column)) column++;
    if (column < endOf(block)) times[2 * jobOf(block) + 1] = timeAt(tailsAt(at), column);
    else if (endOf(block) === shop.columns) times[2 * jobOf(block) + 1] = 0;
  }
  for (let worker = 0; worker < 2; worker++) {
    times[2 * shop.jobs + worker] = timeAt(headsAt(0), first + worker);
    times[2 * shop.jobs + 2 + worker] = timeAt(tailsAt(count), first + worker);
  }
}
