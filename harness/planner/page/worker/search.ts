// Solves a shop as the command line does, and reports good schedules on the way.

import { inTicks } from "../../../../instance-gen/ticks.ts";
import type { Schedule } from "../../../../solvers/model/schedule.ts";
import { scheduleIn } from "../../../../solvers/model/stated.ts";
import { runBuiltIn } from "../../../experiment/run/built-in.ts";
import { checkedSchedule, type Solved } from "../../../experiment/run/outcome.ts";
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
    places: placesIn(request, scheduleIn(request, chosen)),
  });
  let [shortest, pausedUntil] = [Infinity, 0];
  const onLeader = (schedule: Schedule): void => {
    const began = clock();
    if (schedule.makespan >= shortest || began < pausedUntil) return;
    report(progressWith(checkedSchedule(inTicks(request.instance), request, schedule)));
    [shortest, pausedUntil] = [
      schedule.makespan,
      clock() + Math.max(PAUSE.leastMs, PAUSE.perReport * (clock() - began)),
    ];
  };
  report({ limitMs: "timeMs" in request.budget ? request.budget.timeMs : undefined });
  const first = await solvingWith((solver, input) => runBuiltIn(solver, input, clock, { onLeader }))(request);
  report({ ...progressWith(first), isComparing: true });
  const solve = solvingWith((solver, input) => runBuiltIn(solver, input, clock));
  return advise(request, first, { solve, onStep: () => {} });
}
