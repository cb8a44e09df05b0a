// Solves a shop as the command line does, and reports good plans on the way.

import { runBuiltIn } from "../../../experiment/run/built-in.ts";
import type { Advice } from "../../advise.ts";
import { isAhead } from "../../plan.ts";
import { type Planned, solvingWith } from "../../request.ts";
import { search as searchAndAdvise } from "../../search.ts";
import type { Try } from "../choices.ts";
import { answerTo, headlineOf, posedFor } from "./present.ts";

/** A report checks the plan. So that little time goes into that, a long one is followed by a long pause. */
const PAUSE = { leastMs: 200, perReport: 10 };

export interface Progress {
  /** The best so far. It is a whole answer, for when the search is stopped. */
  advice?: Advice;
  headline?: string;
  /** How long the main search may take, if the clock ends it. */
  limitMs?: number;
  /** The main search is over, and only runs to compare it with are left. */
  isComparing?: boolean;
}

export async function search(own: Try, report: (progress: Progress) => void): Promise<Advice> {
  const posed = posedFor(own);
  const { budget } = posed.request;
  const clock = (): number => performance.now();
  let best: Planned | undefined;
  let pausedUntil = 0;
  const onPlan = (plan: () => Planned, isLast: boolean): void => {
    const began = clock();
    if (began < pausedUntil && !isLast) return;
    const chosen = plan();
    if (isLast || !best || isAhead(chosen, best)) {
      best = chosen;
      const advice = { chosen, ranking: [], wasStopped: !isLast };
      report({ advice, headline: headlineOf(answerTo(own, posed, advice)), isComparing: isLast });
    }
    pausedUntil = clock() + Math.max(PAUSE.leastMs, PAUSE.perReport * (clock() - began));
  };
  report({ limitMs: "timeMs" in budget ? budget.timeMs : undefined });
  const solve = solvingWith({ run: (solver, input, onLeader) => runBuiltIn(solver, input, clock, { onLeader }) });
  return searchAndAdvise(posed, { solve, onStep: () => {}, onPlan, depth: "advice" });
}
