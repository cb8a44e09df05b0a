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
  /** In a week, nobody counts seconds. */
  isRounded?: boolean;
}

const MINUTES: Partial<Record<string, number>> = { s: 1 / 60, min: 1, h: 60 };

/** "90 min", and a long time also in hours. */
export function durationText(time: number, { unit, isRounded }: TimeStyle): string {
  const minutes = Math.round(time * (MINUTES[unit ?? ""] ?? Number.NaN));
  const inHours = `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  if (isRounded && minutes >= 0)
    return minutes >= 60
      ? inHours.replace(/ 0 min$/, "")
      : minutes === 0 && time > 0
        ? "under a minute"
        : `${minutes} min`;
  return `${Number(time.toFixed(9))}${unit ? ` ${unit}` : ""}${minutes >= 120 && unit !== "h" ? ` (${inHours})` : ""}`;
}
