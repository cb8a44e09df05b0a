// Among plans that are equally good, gives the least busy person more work.

import type { Budget } from "../../model/budget.ts";
import type { Random } from "../../model/random.ts";
import { isBetter, type Scored } from "./annealing.ts";
import { copyOf, LATENESS, MAKESPAN, type Simulator } from "./simulator.ts";

/** For each job and person, this many changes in a row may fail. */
const PATIENCE = 4;

/** Hands single jobs to a colleague, and keeps each change that harms neither the plan nor the least work. */
export function balanceWork(simulator: Simulator, plan: Scored, budget: Budget, random: Random): Scored {
  const { states, stations, laneStart, operatorOf } = simulator;
  const last = simulator.run(plan);
  const best = { ...plan, ...copyOf(plan), takers: simulator.taken.slice() };
  const shared = [...Array(stations).keys()].filter((station) => laneStart[station + 1] - laneStart[station] > 1);
  let leastWork = simulator.leastWork();
  const mostFailures = shared.length > 0 ? PATIENCE * plan.sequence.length * simulator.people : 0;
  for (let failures = 0; failures < mostFailures && budget.grant() > 0; failures++) {
    const station = shared[random.below(shared.length)];
    const cell = plan.sequence[random.below(plan.sequence.length)] * stations + station;
    const before = best.takers[cell];
    best.takers[cell] = operatorOf[laneStart[station] + random.below(laneStart[station + 1] - laneStart[station])];
    if (best.takers[cell] === before) continue;
    simulator.run(best);
    const found = { ...best, lateness: states[last + LATENESS], makespan: states[last + MAKESPAN] };
    const work = isBetter(best, found) ? -Infinity : simulator.leastWork();
    if (work > leastWork) failures = 0;
    if (work >= leastWork || isBetter(found, best))
      [best.lateness, best.makespan, leastWork] = [found.lateness, found.makespan, work];
    else best.takers[cell] = before;
    budget.spend(simulator.steps);
    simulator.steps = 0;
  }
  return best;
}
