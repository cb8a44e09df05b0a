// Where a chart's axis of time has its ticks, and what they say.

import { ticks } from "d3-array";
import { groupBy } from "../../instance-gen/group-by.ts";
import type { TimeStyle } from "./time-style.ts";

const TICK_SECONDS = [60, 300, 900, 1800, 3600, 7200, 14_400, 21_600, 86_400];

interface Tick {
  time: number;
  labels: string[];
}

/** With a calendar the axis counts only working time, and a day is named where it begins, or not at all. */
export function ticksOf(makespan: number, span: number, { calendar }: TimeStyle): Tick[] {
  if (!calendar) return ticks(0, makespan, span / 90).map((time) => ({ time, labels: [String(time)] }));
  const least = (makespan * 46) / span;
  const roomForName = 2.2 * least;
  const seconds = TICK_SECONDS.find((step) => step >= calendar.inSeconds(least)) ?? (TICK_SECONDS.at(-1) as number);
  const all = calendar.ticks(makespan, seconds).map((time) => ({ time, ...calendar.parts(time, "start") }));
  const days = [...groupBy(all, ({ day }) => day).values()];
  const startOf = (index: number): number => days[index]?.[0].time ?? Infinity;
  // The few hours before the first midnight must not take the name from the whole day after them.
  const firstNamed = startOf(1) < roomForName && startOf(2) - startOf(1) >= roomForName ? 1 : 0;
  const kept: Tick[] = [];
  let namedAt = -Infinity;
  for (const [index, [first, ...later]] of days.entries()) {
    if (first.time - namedAt < roomForName) continue;
    const next = startOf(index + 1);
    if (index >= firstNamed) {
      namedAt = first.time;
      kept.push({ time: first.time, labels: [first.clock, first.day] });
    } else if (next >= least) kept.push({ time: first.time, labels: [first.clock] });
    for (const { time, clock } of later)
      if (Math.min(time - (kept.at(-1)?.time ?? 0), next - time) >= least) kept.push({ time, labels: [clock] });
  }
  return kept;
}
