import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";
import type { Evaluator, SplitRule } from "./evaluator.ts";
import { KernelEvaluator } from "./kernel-evaluator.ts";
import { SkippingEvaluator } from "./skipping-evaluator.ts";
import { SplitEvaluator } from "./split-evaluator.ts";

/** For one job order. `byIdleTime` breaks ties as `KernelEvaluator` describes, where it can. */
export function evaluatorFor(
  shop: Shop,
  budget: Budget,
  rule: SplitRule = "kept",
  byIdleTime: boolean = false,
): Evaluator {
  if (shop.skips) return new SkippingEvaluator(shop, budget);
  if (shop.doubled && rule === "best-split") return new SplitEvaluator(shop, budget);
  return new KernelEvaluator(shop, budget, shop.doubled && rule === "finish-first" ? rule : "kept", byIdleTime);
}
