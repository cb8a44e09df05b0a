// All the solving behind one answer: the plan, and what it is compared with.

import { type Advice, type Adviser, withAlternatives, withContext } from "./advise.ts";
import { bestChange } from "./changes.ts";
import { isAhead } from "./plan.ts";
import type { Planned, Request, Solve } from "./request.ts";
import { savedPlanOf } from "./saved-plan.ts";
import { type Posed, posed, withTaskChoices } from "./task.ts";

/** Of a week's time budget, what is left for trying changes, and what those may take beyond it. */
const FOR_CHANGES = { share: 0.2, extraMs: 300 };

export interface Searcher extends Adviser {
  /** Only the plan, also what every written plan says, or all advice. */
  depth: "plan" | "context" | "advice";
  signal?: AbortSignal;
  /** Hears of good plans on the way, and of the one that the main search ends with. */
  onPlan?(plan: () => Planned, isLast: boolean): void;
}

function shortened(request: Request, share: number): Request {
  const { budget, ofWeek } = request;
  return ofWeek && "timeMs" in budget ? { ...request, budget: { timeMs: share * budget.timeMs } } : request;
}

/** A workbook's own plan stays unless a better one is found, so that nothing changes without a gain. */
export function orSaved(saved: Planned | undefined, found: Planned): Planned {
  return !saved || isAhead(found, saved)
    ? found
    : { ...found, ...saved, status: found.status, lowerBound: found.lowerBound };
}

async function adviceOn(own: Posed, chosen: Planned, searcher: Searcher, share: number): Promise<Advice> {
  const { request, task } = own;
  const { solve, onStep, depth } = searcher;
  let advice: Advice = { chosen, ranking: [] };
  if (!request.ofWeek && depth === "advice") advice = await withAlternatives(request, chosen, searcher);
  if (!request.ofWeek && depth !== "plan") advice = await withContext(request, advice, searcher);
  if (depth !== "advice") return advice;
  if (task.workshop.settings?.keepsPlaces) {
    onStep("free");
    advice.free = await solve(
      shortened(posed(withTaskChoices(task, { settings: { keepsPlaces: false } })).request, share),
    );
  }
  if (!request.ofWeek) return advice;
  onStep("change");
  const timeMs = "timeMs" in request.budget ? request.budget.timeMs - chosen.elapsedMs + FOR_CHANGES.extraMs : Infinity;
  return { ...advice, change: (await bestChange(own, chosen, solve, timeMs)) ?? null };
}

export async function search(own: Posed, searcher: Searcher): Promise<Advice> {
  const { solve, onStep, onPlan, signal, depth } = searcher;
  const saved = savedPlanOf(own);
  const share = depth === "advice" ? 1 - FOR_CHANGES.share : 1;
  onStep("main");
  const found = await solve(
    shortened(own.request, share),
    onPlan && ((plan) => onPlan(() => orSaved(saved, plan()), false)),
  );
  const chosen = { ...orSaved(saved, found), elapsedMs: found.elapsedMs };
  if (signal?.aborted) return { chosen, ranking: [], wasStopped: true };
  onPlan?.(() => chosen, true);
  // What a stopped run has found is nothing to compare with.
  const solveWhole: Solve = async (request) => {
    const solved = await solve(request);
    signal?.throwIfAborted();
    return solved;
  };
  return adviceOn(own, chosen, { ...searcher, solve: solveWhole }, share).catch((error: unknown) =>
    signal?.aborted ? { chosen, ranking: [] } : Promise.reject(error),
  );
}
