import type { Budget } from "../model/budget.ts";
import { plainPassingMakespan } from "../model/plain-makespan.ts";
import type { Shop } from "../model/shop.ts";
import type { PassingCandidate } from "../model/solution.ts";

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

export function passesIn(sequences: number[][]): Pass[] {
  const passes: Pass[] = [];
  for (let machine = 1; machine < sequences.length; machine++) {
    const before = positionsIn(sequences[machine - 1]);
    // An insertion sort back into the earlier order meets each pass once.
    const order = [...sequences[machine]];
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
function withoutPass(sequences: number[][], { machine, job, passed }: Pass): number[][][] {
  return [1, -1].flatMap((step) =>
    [job, passed].map((mover) => {
      const changed = [...sequences];
      const other = mover === job ? passed : job;
      const leader = step > 0 ? job : passed;
      for (let at = step > 0 ? machine : machine - 1; at >= 0 && at < sequences.length; at += step) {
        const [from, to] = [mover, other].map((one) => sequences[at].indexOf(one));
        if (from < to !== (mover === leader)) break;
        changed[at] = sequences[at].toSpliced(from, 1).toSpliced(to, 0, mover);
      }
      return changed;
    }),
  );
}

/** Undoes passes that gain nothing, since each is a nuisance on a real line. */
export function withFewPasses(shop: Shop, schedule: PassingCandidate, budget: Budget): PassingCandidate {
  let best = schedule;
  let passes = passesIn(best.sequences);
  for (let next = 0, untried = passes.length; untried > 0 && !budget.exhausted(); next++, untried--) {
    for (const sequences of withoutPass(best.sequences, passes[next % passes.length])) {
      budget.spend(STEPS_PER_TRIAL * shop.jobs * shop.machines);
      const makespan = plainPassingMakespan(shop, { ...best, sequences });
      const fewer = makespan <= best.makespan ? passesIn(sequences) : passes;
      if (fewer.length >= passes.length) continue;
      [best, passes, untried] = [{ ...best, sequences, makespan }, fewer, fewer.length + 1];
      break;
    }
  }
  return best;
}
