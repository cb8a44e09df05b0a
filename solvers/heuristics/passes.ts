import type { Budget } from "../model/budget.ts";
import { makespanOf } from "../model/plain-makespan.ts";
import type { Schedule } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";

/** For each operation. */
const STEPS_PER_TRIAL = 10;

/** On `machine`, `job` comes before `passed`, and on the machine before it came after. */
export interface Pass {
  machine: number;
  job: number;
  passed: number;
}

function positionsIn(order: number[]): Int32Array {
  const positions = new Int32Array(order.length);
  for (const [position, job] of order.entries()) positions[job] = position;
  return positions;
}

export function passesIn(orders: number[][]): Pass[] {
  const passes: Pass[] = [];
  for (let machine = 1; machine < orders.length; machine++) {
    const before = positionsIn(orders[machine - 1]);
    // An insertion sort back into the earlier order meets each pass once.
    const order = [...orders[machine]];
    for (let sorted = 1; sorted < order.length; sorted++) {
      for (let at = sorted; at > 0 && before[order[at - 1]] > before[order[at]]; at--) {
        passes.push({ machine, job: order[at - 1], passed: order[at] });
        [order[at - 1], order[at]] = [order[at], order[at - 1]];
      }
    }
  }
  return passes;
}

/** The ways to do without a pass: one of the two jobs keeps its place beside the other, before the pass or after it. */
function withoutPass(orders: number[][], { machine, job, passed }: Pass): number[][][] {
  return [1, -1].flatMap((step) =>
    [job, passed].map((mover) => {
      const changed = [...orders];
      const other = mover === job ? passed : job;
      const leader = step > 0 ? job : passed;
      for (let at = step > 0 ? machine : machine - 1; at >= 0 && at < orders.length; at += step) {
        const [from, to] = [mover, other].map((one) => orders[at].indexOf(one));
        if (from < to !== (mover === leader)) break;
        changed[at] = orders[at].toSpliced(from, 1).toSpliced(to, 0, mover);
      }
      return changed;
    }),
  );
}

/** Undoes passes that gain nothing, since each is a nuisance on a real line. */
export function withFewPasses(shop: Shop, schedule: Schedule, budget: Budget): Schedule {
  let best = schedule;
  let passes = passesIn(best.orders);
  for (let next = 0, untried = passes.length; untried > 0 && !budget.exhausted(); next++, untried--) {
    for (const orders of withoutPass(best.orders, passes[next % passes.length])) {
      budget.spend(STEPS_PER_TRIAL * shop.jobs * shop.machines);
      const makespan = makespanOf(shop, { ...best, orders });
      const fewer = makespan <= best.makespan ? passesIn(orders) : passes;
      if (fewer.length >= passes.length) continue;
      [best, passes, untried] = [{ ...best, orders, makespan }, fewer, fewer.length + 1];
      break;
    }
  }
  return best;
}
