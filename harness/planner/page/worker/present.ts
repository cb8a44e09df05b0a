// A plan in the command line's own words, charts and sheets.

import { jobName, sizeOf } from "../../../../instance-gen/instance.ts";
import { withCell } from "../../../../instance-gen/readers/question.ts";
import { timetable } from "../../../checker.ts";
import type { CsvValue } from "../../../common/csv.ts";
import { listed } from "../../../common/words.ts";
import { ganttFigure } from "../../../render/gantt.ts";
import { toWorkbook, type Worksheet } from "../../../render/workbook.ts";
import { doubtsOf, idleChecks, orderFacts, qualityFacts, timeFacts } from "../../advice-report.ts";
import type { Advice } from "../../advise.ts";
import type { Answer } from "../../answer.ts";
import { chosenSchedule, requireShowable } from "../../answer.ts";
import { planSheets, timetableSheet } from "../../plan-sheets.ts";
import { type Place, placesIn } from "../../worker-facts.ts";
import { type Task, taskParts } from "./task.ts";

/** With more, a chart is unreadable and slows the page down. */
const MOST_OPERATIONS_SHOWN = 3000;

export interface PlanView {
  places: Place[];
  times: string[];
  checks: string[];
  order: string[];
  quality: string[];
  /** Unless the shop is too large. A job's steps have its machine, its worker, its start and its end. */
  shown?: { chart: string; lists: Worksheet[]; jobs: { job: number; name: string; steps: CsvValue[][] }[] };
}

function answerOf(task: Task, advice: Advice): Answer {
  const { instance, reading, unit, doubts } = task.shop;
  const away = task.choices.away.map((worker) => instance.workers[worker].name);
  const absent = away.length > 0 ? [`Not in: ${listed(away)}`] : [];
  return { ...taskParts(task), advice, unit, reading, absent, doubts: doubts.map(withCell), isForPage: true };
}

export function present({ task, advice }: { task: Task; advice: Advice }): PlanView {
  const answer = answerOf(task, advice);
  const { instance } = answer.request;
  const schedule = chosenSchedule(answer);
  const view = {
    places: placesIn(answer.request, schedule),
    times: [...timeFacts(answer), ...answer.absent],
    checks: [...doubtsOf(answer), ...idleChecks(answer)],
    order: orderFacts(answer),
    quality: qualityFacts(answer),
  };
  const { jobs, machines } = sizeOf(instance);
  if (jobs * machines > MOST_OPERATIONS_SHOWN) return view;
  const [operations, [, ...rows]] = [timetable(instance, schedule), timetableSheet(answer, instance).rows];
  const stepOf = ([, machine, worker, ...times]: CsvValue[]): CsvValue[] => [
    machine,
    worker,
    ...(answer.calendar ? times.slice(2, 4) : times.slice(0, 2)),
  ];
  const shown = {
    chart: ganttFigure(instance, schedule, answer, doubtsOf(answer)).svg,
    lists: planSheets(answer).filter(({ title }) => title),
    jobs: schedule.orders[0].map((job) => ({
      job,
      name: jobName(instance, job),
      steps: rows.filter((_, index) => operations[index].job === job).map(stepOf),
    })),
  };
  return { ...view, shown };
}

export function workbook({ task, advice }: { task: Task; advice: Advice }): Promise<Uint8Array> {
  const answer = answerOf(task, advice);
  requireShowable(answer.request.instance, "A workbook");
  return toWorkbook([timetableSheet(answer, answer.request.instance), ...planSheets(answer)]);
}
