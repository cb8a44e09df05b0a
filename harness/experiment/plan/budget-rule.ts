import { z } from "zod";
import type { Limit } from "../../../solvers/model/budget.ts";
import { TYPICAL_WORK_PER_MS } from "../../../solvers/model/budget.ts";

/** How an experiment gives each run its budget. */
export type BudgetRule = Limit | { paperTime: number } | { paperWork: number } | { timeFactor: number };

type Size = { jobs: number; machines: number };

/** The units of work that stand for a millisecond of the paper's: about what plain C++ does on a current core. */
export const FULL_EFFORT = 1000;

const amount = z.number().positive();

const limits = [z.strictObject({ timeMs: amount }), z.strictObject({ work: amount })] as const;

export const limitSchema: z.ZodType<Limit> = z.union(limits, {
  error: 'a budget is either "timeMs" or "work", with a positive number',
});

export const budgetRuleSchema: z.ZodType<BudgetRule> = z.union(
  [
    ...limits,
    z.strictObject({ paperTime: amount }),
    z.strictObject({ paperWork: amount }),
    z.strictObject({ timeFactor: amount }),
  ],
  {
    error:
      'expected exactly one of "timeMs", "work", "timeFactor", "paperTime" and "paperWork", with a positive number',
  },
);

export function paperMs({ jobs, machines }: Size, longBudget: boolean): number {
  return 3 * jobs * machines * (longBudget ? machines : 1);
}

export function limitOf(rule: BudgetRule, size: Size, longBudget: boolean): Limit {
  const paperBudgetMs = paperMs(size, longBudget);
  if ("timeFactor" in rule) return { timeMs: (rule.timeFactor * size.jobs * size.machines) / 2 };
  if ("paperTime" in rule) return { timeMs: rule.paperTime * paperBudgetMs };
  if ("paperWork" in rule) return { work: Math.ceil(rule.paperWork * paperBudgetMs) };
  return rule;
}

export function countsWork(rule: BudgetRule): boolean {
  return "work" in rule || "paperWork" in rule;
}

export function expectedMs(limit: Limit): number {
  return "timeMs" in limit ? limit.timeMs : limit.work / TYPICAL_WORK_PER_MS;
}

/** 1 for the budget that the paper gives such a solver on a shop of this size. */
export function shareOfPaper(rule: BudgetRule, size: Size, longBudget: boolean): number {
  const limit = limitOf(rule, size, longBudget);
  return ("work" in limit ? limit.work / FULL_EFFORT : limit.timeMs) / paperMs(size, longBudget);
}
