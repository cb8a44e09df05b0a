// All that the outputs of `solve` are made of.

import { InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { sizeOf } from "../../instance-gen/instance.ts";
import { LIMITS } from "../../instance-gen/limits.ts";
import type { Reading } from "../../instance-gen/readers/options.ts";
import { count } from "../common/words.ts";
import type { TimeStyle } from "../render/time-style.ts";
import type { Advice } from "./advise.ts";
import type { Calendar } from "./calendar.ts";
import type { Plan } from "./plan.ts";
import { planOf } from "./plan.ts";
import type { Posed } from "./task.ts";

export interface Answer extends TimeStyle, Omit<Posed, "doubts"> {
  calendar?: Calendar;
  advice: Advice;
  plan: Plan;
  reading?: Reading;
  /** On the input. */
  doubts: string[];
  /** Of the workers whom flags have left out. */
  absent: string[];
  /** Its reader has no command line, so advice names no flag. */
  isForPage?: boolean;
}

export function answerOf(
  own: Posed,
  advice: Advice,
  about: Pick<Answer, "reading" | "doubts" | "absent" | "isForPage">,
): Answer {
  const { request, task, doubts } = own;
  const style = { unit: task.workshop.unit, isRounded: request.ofWeek !== undefined };
  return {
    ...own,
    ...about,
    ...style,
    advice,
    plan: planOf(request, advice.chosen),
    doubts: [...about.doubts, ...doubts],
  };
}

/** `what` is the output, such as "A chart". */
export function requireShowable(instance: Instance, what: string): void {
  const { jobs, machines } = sizeOf(instance);
  if (jobs * machines <= LIMITS.operationsShown) return;
  throw new InputError(
    `${instance.name} has ${count(jobs * machines, "operation")}. ${what} takes no more than the limit of ${count(LIMITS.operationsShown)}; a timetable in CSV takes them all.`,
  );
}
