// Among plans that are equally good, gives the least busy person more work.

import { range } from "../../../instance-gen/instance.ts";
import { isBetter, type Scored, type Simulator } from "../../kernel/simulator.ts";
import type { Budget } from "../../model/budget.ts";
import type { Random } from "../../model/random.ts";

/** For each job and person, this many changes in a row may fail. */
const PATIENCE = 4;

/** Hands single jobs to a colleague, and keeps each change that harms neither the plan nor the least work. */
export function balanceWork(simulator: Simulator, plan: Scored, budget: Budget, random: Random): Scored {
  const { stations, laneStart, operatorOf } = simulator;
  const { sequence, takers } = simulator.draft;
  let score = simulator.run(plan);
  const shared = range(stations).filter((station) => laneStart[station + 1] - laneStart[station] > 1);
  // From here on, no change of one job moves any other.
  for (const job of sequence)
    for (const station of shared) takers[job * stations + station] = simulator.taken[job * stations + station];
  let leastWork = simulator.leastWork();
  const mostFailures = shared.length > 0 ? PATIENCE * sequence.length * simulator.people : 0;
  for (let failures = 0; failures < mostFailures && budget.grant() > 0; failures++) {
    const station = shared[random.below(shared.length)];
    const cell = sequence[random.below(sequence.length)] * stations + station;
    const before = takers[cell];
    takers[cell] = operatorOf[laneStart[station] + random.below(laneStart[station + 1] - laneStart[station])];
    if (takers[cell] === before) continue;
    const found = simulator.run();
    const work = isBetter(score, found) ? -Infinity : simulator.leastWork();
    if (work > leastWork) failures = 0;
    if (work >= leastWork || isBetter(found, score)) [score, leastWork] = [found, work];
    else takers[cell] = before;
    budget.spend(simulator.takeSteps());
  }
  simulator.run();
  return simulator.snapshot();
}
