// Solves a shop as the command line does, and reports good schedules on the way.

import { inTicks } from "../../../../instance-gen/ticks.ts";
import type { AnyCandidate } from "../../../../solvers/model/solution.ts";
import { runBuiltIn } from "../../../experiment/run/built-in.ts";
import { checked, type Solved } from "../../../experiment/run/outcome.ts";
import { scheduleIn } from "../../../experiment/store/record.ts";
import { type Advice, advise, makespanInOwnOrder } from "../../advise.ts";
import { solvingWith } from "../../request.ts";
import { type Place, placesIn } from "../../worker-facts.ts";
import { type Task, taskParts } from "./task.ts";

/** A report checks the schedule. So that little time goes into that, a long one is followed by a long pause. */
const PAUSE = { leastMs: 200, perReport: 10 };

export interface Progress {
  /** The best so far. It is a whole answer, for when the search is stopped. */
  advice?: Advice;
  places?: Place[];
  /** How long the main search may take, if the clock ends it. */
  limitMs?: number;
  /** The main search is over, and only runs to compare it with are left. */
  isComparing?: boolean;
}

export async function search(task: Task, report: (progress: Progress) => void): Promise<Advice> {
  const { request } = taskParts(task);
  const clock = (): number => performance.now();
  const progressWith = (chosen: Solved): Progress => ({
    advice: { chosen, ranking: [], ownOrder: makespanInOwnOrder(request, chosen) },
    places: placesIn(request, scheduleIn(chosen)),
  });
  let [shortest, pausedUntil] = [Infinity, 0];
  const onLeader = (solution: AnyCandidate): void => {
    const began = clock();
    if (solution.makespan >= shortest || began < pausedUntil) return;
    const answer = { solution, elapsedMs: 0, cpuMs: 0, work: 0, budgetExhausted: false, trace: [] };
    report(progressWith(checked(inTicks(request.instance), request, answer)));
    [shortest, pausedUntil] = [
      solution.makespan,
      clock() + Math.max(PAUSE.leastMs, PAUSE.perReport * (clock() - began)),
    ];
  };
  report({ limitMs: "timeMs" in request.budget ? request.budget.timeMs : undefined });
  const first = await solvingWith((solver, input) => runBuiltIn(solver, input, clock, { onLeader }))(request);
  report({ ...progressWith(first), isComparing: true });
  const solve = solvingWith((solver, input) => runBuiltIn(solver, input, clock));
  return advise(request, first, { solve, onStep: () => {} });
}
