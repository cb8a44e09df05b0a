// Which engines an entry rests on.

import type { StatedSchedule } from "../../solvers/model/stated.ts";
import type { Entry, Finding } from "../experiment/store/catalogue.ts";
import { SCHEDULE_FIELDS } from "../experiment/store/record.ts";

/** A checked schedule from elsewhere. */
export type Offer = StatedSchedule & Pick<Entry, "scheduleBy">;

/** The schedule alone, out of a record or an entry. */
export function offerOf(holder: Pick<Entry, keyof typeof SCHEDULE_FIELDS>, scheduleBy: string): Offer {
  const fields = Object.entries(holder).filter(([key]) => key in SCHEDULE_FIELDS);
  return { ...Object.fromEntries(fields), scheduleBy } as Offer;
}

function boundsOf({ lowerBound, machineBounds = [lowerBound] }: Finding): (number | null)[] {
  return machineBounds;
}

/** `related` are the entries and offers that `engine` could draw on. It may have used their schedules and their bounds. */
export function credited(found: Finding, before: Entry | undefined, engine: string, related: (Entry | Offer)[]): Entry {
  const source = [before ?? [], related].flat().find(({ makespan }) => makespan === found.makespan);
  const isRaised = !before || boundsOf(found).some((bound, at) => (bound ?? 0) > (boundsOf(before)[at] ?? 0));
  const earlier = [before ?? [], related].flat().flatMap((one) => ("boundBy" in one ? one.boundBy : []));
  return {
    ...found,
    scheduleBy: source?.scheduleBy ?? engine,
    boundBy: isRaised ? [...new Set([...earlier, engine])] : before.boundBy,
    ...(before?.confirmedBy && { confirmedBy: before.confirmedBy }),
  };
}
