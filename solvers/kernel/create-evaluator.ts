import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";
import type { Evaluator, SplitRule } from "./evaluator.ts";
import { KernelEvaluator } from "./kernel-evaluator.ts";
import { SplitEvaluator } from "./split-evaluator.ts";

export function evaluatorFor(shop: Shop, budget: Budget, rule: SplitRule): Evaluator {
  if (!shop.doubled) return new KernelEvaluator(shop, budget, "kept");
  return rule === "best-split" ? new SplitEvaluator(shop, budget) : new KernelEvaluator(shop, budget, rule);
}
