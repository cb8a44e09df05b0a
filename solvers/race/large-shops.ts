// The start of a race whose budget does not reach NEH on every machine.

import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../budget.ts";
import { wholeBeam } from "../heuristics/beam-search.ts";
import { nehOrder, nehWork } from "../heuristics/neh.ts";
import { KernelEvaluator } from "../kernel/kernel-evaluator.ts";
import type { Sequence } from "../sequence.ts";
import { Shop } from "../shop.ts";
import type { SolverContext } from "../solver.ts";
import type { Contender } from "./contender.ts";
import { Screening } from "./screening.ts";

/** The most of the budget that NEH may take, on all machines together. */
const NEH_SHARE = 0.15;
/** Of the budget, for the first order. */
const FIRST_ORDER_SHARE = 0.5;
/** A machine joins the race for every this many times NEH's work in the budget. */
const NEHS_PER_ENTRANT = 6;

export function isLarge(shops: Shop[], budget: Budget): boolean {
  return shops.length * nehWork(shops[0]) > NEH_SHARE * budget.expectedWork;
}

/** NEH if the budget reaches it, and else a beam within a window of jobs. */
function firstOrder(shop: Shop, budget: Budget): Sequence | undefined {
  const work = FIRST_ORDER_SHARE * budget.expectedWork;
  if (nehWork(shop) > work) return wholeBeam(shop, work, Infinity, budget);
  return nehOrder(new KernelEvaluator(shop, budget, "kept"), budget);
}

/** Gives every machine a schedule in near-linear time, and returns the few that the budget can improve. */
export function screened(context: SolverContext, contenders: Contender[]): Contender[] {
  const { instance, workers, budget } = context;
  const offer = (order: number[]): void => {
    const screening = new Screening(instance.regular, order);
    for (const contender of contenders) contender.offer(screening.on(contender.shop).toSchedule());
    budget.spend(2 * order.length * (instance.regular[0].length + contenders.length));
    budget.recordImprovement(Math.min(...contenders.map(({ makespan }) => makespan)));
  };
  const byPromise = (): Contender[] => contenders.toSorted((a, b) => a.makespan - b.makespan);
  offer(range(instance.regular.length));

  // One worker's slower machine shapes the order. Two together are about as fast as the regular operator.
  const shop = workers === 2 ? new Shop({ instance, workers: 0 }, null) : byPromise()[0].shop;
  const found = firstOrder(shop, budget);
  if (found) offer([...found.jobs]);
  const entrants = Math.floor(budget.expectedWork / (NEHS_PER_ENTRANT * nehWork(shop)));
  return byPromise().slice(0, Math.max(1, entrants));
}
