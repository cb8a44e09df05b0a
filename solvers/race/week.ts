// `hybrid` on a week: a short opening, several starts, a long annealing from the best of them, and a proof if it is small.

import { range } from "../../instance-gen/instance.ts";
import { enumerate } from "../exact/week-enumeration.ts";
import { Annealing } from "../heuristics/week/annealing.ts";
import { balanceWork } from "../heuristics/week/balance.ts";
import { WeekStaffings } from "../heuristics/week/staffings.ts";
import { type Draft, isBetter, NOBODY, type Scored, Simulator } from "../kernel/simulator.ts";
import { Budget, type Limit, STEPS_PER_WORK } from "../model/budget.ts";
import { Random } from "../model/random.ts";
import type { WeekProblem, WeekResult } from "../model/week.ts";

/** A cautious rate of the simulator. */
const WORK_PER_MS = 50;
export const BUDGET_SHARES = { opening: 0.06, proof: 0.5, starts: 0.35, balance: 0.03 };
const STARTS = 8;
/** A few seconds each. Beyond that, the budget is better spent on the annealing. */
const LONGEST_OPENING_WORK = 100_000;
const LONGEST_PROOF_WORK = 500_000;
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
  return Math.min(
    LONGEST_OPENING_WORK,
    BUDGET_SHARES.opening * ("work" in limit ? limit.work : WORK_PER_MS * limit.timeMs),
  );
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

  async anneal(start: () => Draft, budget: Budget): Promise<void> {
    if (this.isProved || this.context.budget.exhausted()) return;
    const annealing = this.annealingFrom(start());
    const whole = this.context.budget;
    while (!budget.exhausted() && !whole.exhausted()) {
      annealing.advance(budget);
      if (isBetter(annealing.best, this.best)) this.best = annealing.best;
      if (whole.elapsedMs < this.pausedAtMs + MS_BETWEEN_PAUSES) continue;
      // A simulator of its own, so that looking at the plan does not disturb the search.
      await this.context.pause?.(() => new Simulator(this.context).resultOf(this.best));
      this.pausedAtMs = whole.elapsedMs;
    }
    this.moves += annealing.moves;
  }

  /** `work` is about what the budget allows. */
  prove(budget: Budget, work: number): void {
    if (!this.isProved)
      Object.assign(this, enumerate(this.simulator, this.staffings, this.best, budget, STEPS_PER_WORK * work));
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
  await search.anneal(() => search.best, opening.slice(0.7));
  const isCutShort = !search.isProved && budget.exhausted();
  if (!isCutShort) search.prove(opening, openingWork);
  budget.spend(STEPS_PER_WORK * opening.work);

  if (!isOpeningOnly) {
    const proofWork = Math.min(
      LONGEST_PROOF_WORK,
      BUDGET_SHARES.proof * Math.min(budget.remainingWork, WORK_PER_MS * budget.remainingMs),
    );
    search.prove(budget.slice(BUDGET_SHARES.proof, proofWork), proofWork);
    // The annealing hardly ever leaves a good staffing for a better one that lies far away.
    const forStarts = budget.slice(BUDGET_SHARES.starts);
    for (const left of context.week.people.length > 0 ? range(STARTS).reverse() : [])
      await search.anneal(() => search.freshDraft(), forStarts.slice(1 / (left + 1)));
    await search.anneal(() => search.best, budget.slice(1 - BUDGET_SHARES.balance));
    search.balance(budget);
  }
  return { ...search.result, isProved: search.isProved, isCutShort, iterations: search.moves };
}
