// The start of a race whose budget does not reach NEH on every shop.

import { range } from "../../instance-gen/instance.ts";
import { fullBeamSearch, hasBeam } from "../heuristics/beam-search.ts";
import { nehOrder, nehWork } from "../heuristics/neh.ts";
import { regularScreening } from "../heuristics/screening.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import type { Budget } from "../model/budget.ts";
import type { Problem } from "../model/problem.ts";
import type { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { staffingAt } from "../model/staffing.ts";
import { byMakespan, incumbentOf, type Subproblem } from "./subproblem.ts";

/** Of the budget, for the first order. */
const FIRST_ORDER_SHARE = 0.5;
/** A subproblem gets effort for every this many times NEH's work in the budget. */
const NEHS_PER_SUBPROBLEM = 6;

export function isLarge(subproblems: Subproblem[], budget: Budget, nehShare: number): boolean {
  return subproblems.length * nehWork(subproblems[0].shop) > nehShare * budget.expectedWork;
}

/** NEH if the budget reaches it, and else a beam that sees only a few jobs at a time. */
export function firstOrder(shop: Shop, budget: Budget): Sequence | undefined {
  const work = FIRST_ORDER_SHARE * budget.expectedWork;
  if (nehWork(shop) > work && hasBeam(shop)) return fullBeamSearch(shop, { work }, budget);
  return nehOrder(evaluatorFor(shop, budget), budget);
}

/** Gives every subproblem a schedule in near-linear time, and returns the few that the budget can improve. */
export function screened(context: Problem & { budget: Budget }, subproblems: Subproblem[]): Subproblem[] {
  const { instance, workers, budget } = context;
  const offer = (order: number[]): void => {
    const screening = regularScreening(subproblems[0].shop, order);
    for (const subproblem of subproblems) subproblem.offer(screening.on(subproblem.shop));
    budget.spend(2 * order.length * (instance.regular[0].length + subproblems.length));
    budget.recordImprovement(incumbentOf(subproblems));
  };
  offer(range(instance.regular.length));

  // One worker's slower machine shapes the order. Two together are about as fast as the regular operator.
  const shop = workers === 2 ? subproblems[0].shop.with(staffingAt(context, null)) : byMakespan(subproblems)[0].shop;
  const found = firstOrder(shop, budget);
  if (found) offer([...found.jobs]);
  const count = Math.floor(budget.expectedWork / (NEHS_PER_SUBPROBLEM * nehWork(shop)));
  return byMakespan(subproblems).slice(0, Math.max(1, count));
}
