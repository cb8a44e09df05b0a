// All that the outputs of `solve` are made of.

import { InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { sizeOf } from "../../instance-gen/instance.ts";
import { LIMITS } from "../../instance-gen/limits.ts";
import type { Reading } from "../../instance-gen/readers/options.ts";
import { withoutUnit } from "../../instance-gen/readers/sheet/durations.ts";
import type { Schedule } from "../../solvers/model/schedule.ts";
import { scheduleIn } from "../../solvers/model/stated.ts";
import { count } from "../common/words.ts";
import type { TimeStyle } from "../render/time-style.ts";
import type { Advice } from "./advise.ts";
import type { Calendar } from "./calendar.ts";
import type { Request } from "./request.ts";

export interface Answer extends TimeStyle {
  calendar?: Calendar;
  request: Request;
  advice: Advice;
  reading?: Reading;
  /** On the reading. */
  doubts: string[];
  /** Of the workers who have no place. */
  absent: string[];
  /** Its reader has no command line, so advice names no flag. */
  isForPage?: boolean;
}

/** A header's unit is no part of a machine's name, unless it tells two apart. */
export function withPlainMachineNames(instance: Instance): Instance {
  const names = instance.machineNames?.map((name) => withoutUnit(name).trim() || name);
  return new Set(names).size === names?.length ? { ...instance, machineNames: names } : instance;
}

/** `what` is the output, such as "A chart". */
export function requireShowable(instance: Instance, what: string): void {
  const { jobs, machines } = sizeOf(instance);
  if (jobs * machines <= LIMITS.operationsShown) return;
  throw new InputError(
    `${instance.name} has ${count(jobs * machines, "operation")}. ${what} takes no more than the limit of ${count(LIMITS.operationsShown)}; a timetable in CSV takes them all.`,
  );
}

export function chosenSchedule({ request, advice }: Answer): Schedule {
  return scheduleIn(request, advice.chosen);
}
