// A plan in the command line's own words, charts and sheets.

import { groupBy } from "../../../../instance-gen/group-by.ts";
import { jobName, sizeOf } from "../../../../instance-gen/instance.ts";
import { withCell } from "../../../../instance-gen/readers/question.ts";
import type { Choices } from "../../../../instance-gen/workshop.ts";
import type { CsvValue } from "../../../common/csv.ts";
import { toWorkbook, type Worksheet } from "../../../render/workbook.ts";
import { chartOf, doubtsOf, idleChecks, orderFacts, qualityFacts, timeFacts } from "../../advice-report.ts";
import type { Advice } from "../../advise.ts";
import { type Answer, answerOf, requireShowable } from "../../answer.ts";
import { type Card, cardsOf } from "../../cards.ts";
import { planSheets, timetableSheet } from "../../plan-sheets.ts";
import { placesTaken, savedPlanOf } from "../../saved-plan.ts";
import { savedSheets } from "../../shop-sheets.ts";
import { type Posed, posed } from "../../task.ts";
import { helpFacts, lateFacts, staffFacts } from "../../week-report.ts";
import { type Place, placesIn } from "../../worker-facts.ts";
import { type Try, workshopOf } from "../choices.ts";

/** With more, a chart is unreadable and slows the page down. */
const MOST_OPERATIONS_SHOWN = 4000;

export interface PlanView {
  headline: string;
  /** How many orders are late, and then which. Nothing without due dates. */
  late: string[];
  places: Place[];
  /** The same, as the choice to keep them. */
  placesTaken: Choices;
  staff: string[];
  times: string[];
  help: string[];
  checks: string[];
  order: string[];
  quality: string[];
  /** Unless the shop is too large. A job's steps have its machine, its worker, its start and its end. */
  shown?: {
    chart: string;
    lists: Worksheet[];
    cards: Card[];
    jobs: { job: number; name: string; steps: CsvValue[][] }[];
  };
}

export function posedFor(own: Try): Posed {
  const { shop, budget, seed } = own;
  return posed({ instance: shop.instance, workshop: workshopOf(own), options: { budget, seed }, placesEveryone: true });
}

export function answerTo({ shop }: Try, own: Posed, advice: Advice): Answer {
  return answerOf(own, advice, {
    reading: shop.reading,
    absent: [],
    doubts: shop.doubts.map(withCell),
    isForPage: true,
  });
}

export function headlineOf(answer: Answer): string {
  const places = answer.request.ofWeek
    ? []
    : placesIn(answer.request, answer.plan).map(({ who, where }) => `${who} at ${where}`);
  return `${[...lateFacts(answer).slice(0, 1), ...places, timeFacts(answer)[0]].join(". ")}.`;
}

export function present({ own, advice }: { own: Try; advice: Advice }): PlanView {
  const answer = answerTo(own, posedFor(own), advice);
  const { request, plan } = answer;
  const { instance } = request;
  const view = {
    headline: headlineOf(answer),
    late: lateFacts(answer),
    places: placesIn(request, plan),
    placesTaken: placesTaken(answer, plan),
    staff: staffFacts(answer),
    times: timeFacts(answer),
    help: helpFacts(answer),
    checks: [...doubtsOf(answer), ...idleChecks(answer)],
    order: orderFacts(answer),
    quality: qualityFacts(answer),
  };
  const { jobs, machines } = sizeOf(instance);
  if (jobs * machines > MOST_OPERATIONS_SHOWN) return view;
  const rows = groupBy([...timetableSheet(answer).rows.slice(1).entries()], ([index]) => plan.operations[index].job);
  const stepOf = ([index, [, , worker, ...times]]: [number, CsvValue[]]): CsvValue[] => [
    own.shop.machines[plan.operations[index].machine],
    worker,
    ...(answer.calendar ? times.slice(2, 4) : times.slice(0, 2)),
  ];
  const shown = {
    chart: chartOf(answer).svg,
    lists: planSheets(answer).filter(({ title }) => title),
    cards: cardsOf(answer),
    jobs: plan.orders[0].map((job) => ({ job, name: jobName(instance, job), steps: rows.get(job)?.map(stepOf) ?? [] })),
  };
  return { ...view, shown };
}

/** The plan that a workbook holds, if it still fits its shop. */
export function reopen(own: Try): Advice | undefined {
  const chosen = savedPlanOf(posedFor(own));
  return chosen && { chosen, ranking: [] };
}

export function workbook({ own, advice }: { own: Try; advice: Advice }): Promise<Uint8Array> {
  const answer = answerTo(own, posedFor(own), advice);
  requireShowable(answer.request.instance, "A workbook");
  return toWorkbook([timetableSheet(answer), ...planSheets(answer), ...savedSheets(answer)]);
}
