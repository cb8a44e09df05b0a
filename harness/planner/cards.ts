// What each person does on each day, to hand out.

import { groupBy } from "../../instance-gen/group-by.ts";
import { jobName, machineName } from "../../instance-gen/instance.ts";
import { factsOf } from "../../instance-gen/workshop.ts";
import { jobTags } from "../render/gantt.ts";
import { durationText } from "../render/time-style.ts";
import type { Answer } from "./answer.ts";
import { DAY } from "./hours.ts";

const HALF_A_MINUTE = 30;

export interface CardLine {
  /** As in the chart. */
  tag: string;
  job: string;
  /** Of the whole order. */
  quantity?: number;
  from: string;
  to: string;
  /** It was begun on an earlier day, or ends on a later one. */
  wasBegun: boolean;
  goesOn: boolean;
}

export interface Card {
  person: string;
  station: string;
  /** Its midnight in UTC, in milliseconds. Or without dates, its number. Without clock times, a card is for the whole plan. */
  day?: { date: number } | { number: number };
  lines: CardLine[];
}

/** By station, person and day. A night shift is one day. Nobody gets a card for a day without work. */
export function cardsOf(answer: Answer): Card[] {
  const { request, plan, calendar, task } = answer;
  const { instance } = request;
  const [tags, byWorker] = [jobTags(instance, plan), groupBy(plan.operations, ({ worker }) => worker)];
  const days = calendar?.workdays(plan.makespan) ?? [{ day: 0, from: 0, to: Infinity }];
  const timeText = (time: number, edge: "start" | "end"): string =>
    calendar?.parts(time, edge).clock ?? durationText(time, { ...answer, isRounded: true });
  // What the clock would not show of a job is left to its other day.
  const slack = calendar ? Math.min(HALF_A_MINUTE / calendar.secondsPerUnit, plan.makespan / 1000) : 0;
  return plan.staffing.flatMap((people, station) =>
    people.flatMap((person) => {
      const operations = (byWorker.get(person) ?? []).toSorted((a, b) => a.start - b.start);
      const absenceAt = (time: number): number[] | undefined =>
        plan.absences[person].find(([from, to]) => from < time && time < to);
      return days.flatMap(({ day, from, to }): Card | [] => {
        const [first, last] = [absenceAt(from + slack)?.[1] ?? from, absenceAt(to - slack)?.[0] ?? to];
        const lines = operations
          .filter(({ start, end }) => Math.min(end, last) - Math.max(start, first) > Math.min(slack, (end - start) / 2))
          .map(({ job, start, end }) => ({
            tag: tags.get(job) as string,
            job: jobName(instance, job),
            quantity: factsOf(task.workshop.orders, jobName(instance, job)).quantity,
            from: timeText(Math.max(start, first), "start"),
            to: timeText(Math.min(end, last), "end"),
            wasBegun: start < first - slack,
            goesOn: end > last + slack,
          }));
        const when = calendar && (calendar.hasDate ? { date: 1000 * day } : { number: day / DAY + 1 });
        return lines.length > 0
          ? { person: instance.workers[person].name, station: machineName(instance, station), day: when, lines }
          : [];
      });
    }),
  );
}
