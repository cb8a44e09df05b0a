// `hybrid` on a week: a short opening, several starts, a long annealing from the best of them, and a proof if it is small.

import { range } from "../../instance-gen/instance.ts";
import { enumerate } from "../exact/week-enumeration.ts";
import { Annealing, type Cooling, isBetter, type Scored, TUNE } from "../heuristics/week/annealing.ts";
import { balanceWork } from "../heuristics/week/balance.ts";
import { type Draft, NOBODY, Simulator } from "../heuristics/week/simulator.ts";
import { WeekStaffings } from "../heuristics/week/staffings.ts";
import { Budget, type Limit, STEPS_PER_WORK } from "../model/budget.ts";
import { Random } from "../model/random.ts";
import type { WeekProblem, WeekResult } from "../model/week.ts";

/** A cautious rate of the simulator. */
const WORK_PER_MS = 100;
const SHARES = { opening: 0.06, proof: 0.5, balance: 0.03 };
/** The opening goes by work, so on a slow machine a long one could eat a time budget. */
const LONGEST_OPENING_WORK = 200_000;
const MS_BETWEEN_PAUSES = 50;

export interface WeekContext extends WeekProblem {
  budget: Budget;
  seed: number;
  /**
   * The search begins with this much work, on which nothing but the week and the seed has a bearing. It never ends
   * with a worse plan, so what an opening alone has found can be promised of any longer search.
   */
  openingWork: number;
  /** Called now and then with a way to get the best plan so far. The search waits for it. */
  pause?(best: () => WeekResult): Promise<void> | void;
}

export interface WeekSolution extends WeekResult {
  isProved: boolean;
  /** The budget ended within the opening. */
  isCutShort: boolean;
  /** Moves of the annealing. */
  iterations: number;
}

export function openingWorkOf(limit: Limit): number {
  return Math.min(LONGEST_OPENING_WORK, SHARES.opening * ("work" in limit ? limit.work : WORK_PER_MS * limit.timeMs));
}

class WeekSearch {
  best: Scored;
  isProved = false;
  moves = 0;
  private readonly simulator: Simulator;
  private readonly staffings: WeekStaffings;
  private readonly random: Random;
  private pausedAtMs = 0;

  constructor(private readonly context: WeekContext) {
    const { orders } = context.week;
    this.random = new Random(context.seed);
    this.simulator = new Simulator(context);
    this.staffings = new WeekStaffings(this.simulator);
    // Without due dates the difference is NaN, and the jobs keep their order.
    const byDueDate = this.simulator.openJobs.toSorted(
      (a, b) => Number(orders[b].isRush) - Number(orders[a].isRush) || orders[a].due - orders[b].due || 0,
    );
    this.best = this.annealingFrom(this.freshDraft(Int32Array.from(byDueDate))).best;
    this.isProved = byDueDate.length === 0;
  }

  get result(): WeekResult {
    return this.simulator.resultOf(this.best);
  }

  /** With a new staffing, and with each job for whoever would finish it first. */
  freshDraft(sequence: Int32Array = this.best.sequence): Draft {
    return {
      stationOf: this.staffings.balanced(this.random),
      sequence,
      takers: this.simulator.taken.map(() => NOBODY),
    };
  }

  /** `steps` is about what the budget allows. With few for its size, a week starts cooler. */
  async anneal(start: Draft, budget: Budget, cooling: Cooling, steps: number): Promise<void> {
    if (this.isProved) return;
    this.simulator.steps = 0;
    const annealing = this.annealingFrom(start);
    const sweeps = steps / (this.simulator.steps * start.sequence.length);
    const from = Math.max(cooling.to, cooling.from * Math.min(1, Math.sqrt(sweeps / TUNE.effort)));
    const whole = this.context.budget;
    while (!budget.exhausted() && !whole.exhausted()) {
      annealing.advance(budget, { ...cooling, from });
      if (isBetter(annealing.best, this.best)) this.best = annealing.best;
      if (whole.elapsedMs < this.pausedAtMs + MS_BETWEEN_PAUSES) continue;
      // A simulator of its own, so that looking at the plan does not disturb the search.
      await this.context.pause?.(() => new Simulator(this.context).resultOf(this.best));
      this.pausedAtMs = whole.elapsedMs;
    }
    this.moves += annealing.moves;
  }

  prove(budget: Budget, steps: number): void {
    if (!this.isProved) Object.assign(this, enumerate(this.simulator, this.staffings, this.best, budget, steps));
  }

  balance(budget: Budget): void {
    if (!this.isProved) this.best = balanceWork(this.simulator, this.best, budget, this.random);
  }

  private annealingFrom(start: Draft): Annealing {
    return new Annealing(this.simulator, this.staffings, start, this.random);
  }
}

/** With `isOpeningOnly` it ends after the opening. */
export async function searchWeek(context: WeekContext, isOpeningOnly: boolean = false): Promise<WeekSolution> {
  const { budget, openingWork } = context;
  const search = new WeekSearch(context);
  const opening = Budget.start({ work: openingWork });
  const openingSteps = STEPS_PER_WORK * openingWork;
  const whole = { from: TUNE.hot, to: TUNE.cold, takersFrom: TUNE.takersFrom };
  await search.anneal(search.best, opening.slice(0.7), whole, openingSteps);
  const isCutShort = !search.isProved && budget.exhausted();
  if (!isCutShort) search.prove(opening, openingSteps);
  budget.spend(STEPS_PER_WORK * opening.work);

  if (!isOpeningOnly) {
    const steps = (share: number): number =>
      share * STEPS_PER_WORK * Math.min(budget.remainingWork, WORK_PER_MS * budget.remainingMs);
    search.prove(
      budget.slice(SHARES.proof, LONGEST_OPENING_WORK),
      Math.min(steps(SHARES.proof), STEPS_PER_WORK * LONGEST_OPENING_WORK),
    );
    const starts = context.week.people.length > 0 ? TUNE.starts : 0;
    for (const index of range(starts)) {
      const share = TUNE.startShare / starts / (1 - (index * TUNE.startShare) / starts);
      if (!search.isProved && !budget.exhausted())
        await search.anneal(search.freshDraft(), budget.slice(share), { ...whole, takersFrom: 1 }, steps(share));
    }
    await search.anneal(
      search.best,
      budget.slice(1 - SHARES.balance),
      { ...whole, from: starts > 0 ? TUNE.rehot * TUNE.hot : TUNE.hot },
      steps(1),
    );
    search.balance(budget);
  }
  return { ...search.result, isProved: search.isProved, isCutShort, iterations: search.moves };
}
