// Proves a small week's plan optimal, by trying every staffing, every order of the jobs and every choice of who takes them.
// Adding a job lowers neither the lateness nor the makespan, so a partial plan that is already worse is dropped.

import { range } from "../../instance-gen/instance.ts";
import type { WeekStaffings } from "../heuristics/week/staffings.ts";
import { isBetter, NOBODY, type Scored, type Simulator } from "../kernel/simulator.ts";
import type { Budget } from "../model/budget.ts";
import { hasWorkAt } from "../model/week.ts";

/** Dropping partial plans saves a lot, so it is worth a try with up to this many plans for each step of the budget. */
const PLANS_PER_STEP = 30;
const STEPS_PER_NODE = 60;

/** About how many plans there are, going by one of them. */
function countOfPlans({ laneStart, stations, openJobs }: Simulator, staffings: WeekStaffings): number {
  const product = (factors: number[]): number => factors.reduce((a, b) => a * b, 1);
  const takers = product(range(stations).map((station) => laneStart[station + 1] - laneStart[station]));
  return (
    product(staffings.choices.map(({ length }) => Math.max(1, length))) *
    product(openJobs.map((_, at) => (at + 1) * takers))
  );
}

/** The best plan that it came by, and whether that is proved. `steps` is about what the budget allows. */
export function enumerate(
  simulator: Simulator,
  staffings: WeekStaffings,
  incumbent: Scored,
  budget: Budget,
  steps: number,
): { best: Scored; isProved: boolean } {
  const { problem, code, width, stations, laneStart, operatorOf } = simulator;
  const { orders, people } = problem.week;
  simulator.run(incumbent);
  if (countOfPlans(simulator, staffings) > PLANS_PER_STEP * steps) return { best: incumbent, isProved: false };
  let [best, leastWork] = [incumbent, simulator.leastWork()];
  const { stationOf, sequence, takers } = simulator.draft;
  const goesOn = (): boolean => {
    budget.spend(simulator.takeSteps() + STEPS_PER_NODE);
    return budget.grant() > 0;
  };

  // Each of these returns false if the budget ended.
  const chooseTakers = (position: number, station: number): boolean => {
    const job = sequence[position];
    if (station < stations) {
      const end = hasWorkAt(problem, job, station) ? laneStart[station + 1] : laneStart[station] + 1;
      for (let lane = laneStart[station]; lane < end; lane++) {
        takers[job * stations + station] = operatorOf[lane];
        if (!chooseTakers(position, station + 1)) return false;
      }
      return true;
    }
    code.add(job, position * width, (position + 1) * width);
    const score = simulator.scoreAfter(position + 1);
    if (isBetter(best, score)) return goesOn();
    if (position + 1 < sequence.length) return goesOn() && chooseJob(position + 1);
    const work = simulator.leastWork();
    if (isBetter(score, best) || work > leastWork) [best, leastWork] = [simulator.snapshot(), work];
    return goesOn();
  };
  const chooseJob = (position: number): boolean => {
    const { isRush } = orders[sequence[position]];
    for (let other = position; other < sequence.length && orders[sequence[other]].isRush === isRush; other++) {
      [sequence[position], sequence[other]] = [sequence[other], sequence[position]];
      if (!chooseTakers(position, 0)) return false;
      [sequence[position], sequence[other]] = [sequence[other], sequence[position]];
    }
    return true;
  };
  const place = (person: number): boolean => {
    if (person === people.length) {
      if (!staffings.allows(stationOf)) return goesOn();
      code.staff();
      return chooseJob(0);
    }
    const { station } = people[person];
    return (station === undefined ? [...staffings.choices[person], NOBODY] : [station]).every((choice) => {
      stationOf[person] = choice;
      return place(person + 1);
    });
  };
  const isProved = place(0);
  return { best, isProved };
}
