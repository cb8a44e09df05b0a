/** Turns a schedule's times into clock times. */
export interface Clock {
  text(time: number, edge: "start" | "end"): string;
  parts(time: number, edge: "start" | "end"): { day: string; clock: string };
  ticks(makespan: number, seconds: number): number[];
  inSeconds(time: number): number;
}

/** How times are shown. */
export interface TimeStyle {
  unit?: string;
  calendar?: Clock;
}

/** "90 min", and a long time also in hours. */
export function durationText(time: number, unit: string | undefined): string {
  const minutes = Math.round(unit === "s" ? time / 60 : unit === "min" ? time : 0);
  const inHours = minutes >= 120 ? ` (${Math.floor(minutes / 60)} h ${minutes % 60} min)` : "";
  return `${Number(time.toFixed(9))}${unit ? ` ${unit}` : ""}${inHours}`;
}
