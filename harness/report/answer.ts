// All that the outputs of `solve` are made of.

import type { Instance } from "../../instance-gen/instance.ts";
import type { Reading } from "../../instance-gen/readers/options.ts";
import { withoutUnit } from "../../instance-gen/readers/sheet/durations.ts";
import type { Advice } from "../solve/advise.ts";
import type { Calendar } from "../solve/calendar.ts";
import type { Request } from "../solve/request.ts";

/** How times are shown. */
export interface TimeStyle {
  unit?: string;
  calendar?: Calendar;
}

export interface Answer extends TimeStyle {
  request: Request;
  advice: Advice;
  reading?: Reading;
  /** On the reading. */
  doubts: string[];
  /** Of the workers who have no place. */
  absent: string[];
}

/** "90 min", and a long time also in hours. */
export function durationText(time: number, unit: string | undefined): string {
  const minutes = Math.round(unit === "s" ? time / 60 : unit === "min" ? time : 0);
  const inHours = minutes >= 120 ? ` (${Math.floor(minutes / 60)} h ${minutes % 60} min)` : "";
  return `${Number(time.toFixed(9))}${unit ? ` ${unit}` : ""}${inHours}`;
}

/** A header's unit is no part of a machine's name, unless it tells two apart. */
export function withPlainMachineNames(instance: Instance): Instance {
  const names = instance.machineNames?.map((name) => withoutUnit(name).trim() || name);
  return new Set(names).size === names?.length ? { ...instance, machineNames: names } : instance;
}
