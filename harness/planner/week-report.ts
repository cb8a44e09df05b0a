// What an answer says of a week, in a planner's words.

import { jobName, machineName, range } from "../../instance-gen/instance.ts";
import { factsOf, stationNames } from "../../instance-gen/workshop.ts";
import { typedWord } from "../common/shell.ts";
import { count, fixed, listed } from "../common/words.ts";
import { durationText } from "../render/time-style.ts";
import type { Answer } from "./answer.ts";
import type { Change } from "./changes.ts";
import { clockText } from "./hours.ts";
import { isAhead, loadsOf, stationsByLoad } from "./plan.ts";
import type { Planned } from "./request.ts";
import { duesOf } from "./week.ts";

const MOST_LATE_ORDERS_NAMED = 30;

/** By job, as the sheet has it. */
export function dueTexts(answer: Answer): (string | undefined)[] {
  const { request, task, calendar } = answer;
  if (!request.ofWeek) return [];
  return duesOf(request.instance, task.workshop).map((due) => {
    if (typeof due !== "object")
      return due === undefined ? undefined : (calendar?.text(due, "end") ?? `after ${durationText(due, answer)}`);
    return `${calendar?.dayText(due.midnight)}${due.seconds === undefined ? "" : `, ${clockText(due.seconds)}`}`;
  });
}

export function endText(time: number, answer: Answer): string {
  return answer.calendar?.text(time, "end") ?? `after ${durationText(time, answer)}`;
}

export function latenessText({ late = [], lateness = 0 }: Planned, answer: Answer): string {
  if (late.length === 0) return "no order is late";
  const amount = `${durationText(lateness, answer)}${answer.calendar ? " of working time" : ""}`;
  return late.length === 1
    ? `1 order is late, by ${amount}`
    : `${count(late.length)} orders are late, by ${amount} in all`;
}

/** The count, and then the late orders, the latest first. Nothing without due dates. */
export function lateFacts(answer: Answer): string[] {
  const { dues = [], ends = [], late } = answer.plan;
  if (dues.every((due) => due === undefined)) return [];
  const [texts, delayOf] = [dueTexts(answer), (job: number): number => ends[job] - (dues[job] as number)];
  const named = late.toSorted((a, b) => delayOf(b) - delayOf(a)).slice(0, MOST_LATE_ORDERS_NAMED);
  const rest = late.filter((job) => !named.includes(job)).map((job) => jobName(answer.request.instance, job));
  return [
    latenessText(answer.advice.chosen, answer).replace(/^no/, "No"),
    ...named.map(
      (job) =>
        `${jobName(answer.request.instance, job)} is late by ${durationText(delayOf(job), answer)}: due ${texts[job]}, done ${endText(ends[job], answer)}`,
    ),
    ...(rest.length > 0 ? [`Late by less: ${rest.join(", ")}`] : []),
  ];
}

/** The stations that none of the people runs, those who stand nowhere, and those who change station. */
export function staffFacts({ request, plan, task, everyone, isForPage }: Answer): string[] {
  const { instance, workers, staffingRule } = request;
  const { workshop } = task;
  const stations = stationNames(instance);
  const people = range(workers).map((person) => {
    const { name } = instance.workers[person];
    return {
      name,
      ...factsOf(workshop.people, name),
      station: stations[plan.staffing.findIndex((staff) => staff.includes(person))],
    };
  });
  const namesOf = (test: (person: (typeof people)[number]) => unknown): string[] =>
    people.filter(test).map(({ name }) => name);
  const regular =
    staffingRule && workers > 0 && task.placesEveryone
      ? stations.filter((_, station) => plan.staffing[station].length === 0)
      : [];
  const isAssumed = !isForPage && regular.some((name) => factsOf(workshop.stations, name).hasOperator === undefined);
  const moves = people.filter(({ stoodAt, station }) => stoodAt && station && stoodAt !== station);
  const lines: [string, string[], string?][] = [
    [
      "Regular operators work at",
      regular,
      isAssumed ? ". If nobody is there, say so on a sheet Stations, as in the template" : "",
    ],
    [
      "Without a place",
      namesOf(({ station, isReserve }) => !station && !isReserve),
      ". There is no room at a station that they can run",
    ],
    ["Called in from the reserve", namesOf(({ station, isReserve }) => station && isReserve)],
    ["In reserve, and not needed", namesOf(({ station, isReserve }) => !station && isReserve)],
    ["Not in", everyone.workers.filter((worker) => !instance.workers.includes(worker)).map(({ name }) => name)],
    ["Changes of station", moves.map(({ name, stoodAt, station }) => `${name} from ${stoodAt} to ${station}`)],
  ];
  return lines.flatMap(([label, names, remark = ""]) =>
    names.length > 0 ? `${label}: ${listed(names)}${remark}` : [],
  );
}

export function outcomeText(planned: Planned, answer: Answer): string {
  const end = `all is done ${endText(planned.makespan, answer)}`;
  return answer.plan.dues?.some((due) => due !== undefined) ? `${latenessText(planned, answer)}, and ${end}` : end;
}

function changeText({ what }: Change, { plan, request }: Answer): string {
  if ("tray" in what) return `move the lots in trays of ${count(what.tray, "piece")}`;
  const station = stationNames(request.instance).indexOf(what.station);
  if (what.extra === 0) return `make room for ${what.places} people at ${what.station}`;
  const who = plan.staffing[station].length > 1 ? "one more person" : "a second person";
  return `${who} at ${what.station}, who works at the standard time${what.extra > 1 ? " beside its regular operator" : ""}`;
}

function flagsOf({ what }: Change): string {
  if ("tray" in what) return `--tray ${what.tray}`;
  const extra = Array(what.extra)
    .fill(` --add-person ${typedWord(what.station)}`)
    .join("");
  return `--places ${typedWord(`${what.station}=${what.places}`)}${extra}`;
}

/** The bottleneck, the change that helps most, and what it costs to keep everyone's station. */
export function helpFacts(answer: Answer): string[] {
  const { request, plan, advice, isForPage } = answer;
  const { change, free, chosen } = advice;
  const [{ station, busy }] = stationsByLoad(loadsOf(request, plan));
  const facts =
    plan.makespan > 0 && plan.staffing.length > 1
      ? [
          `The bottleneck is ${machineName(request.instance, station)}, which is busy ${fixed(100 * busy, 0)}% of the time`,
        ]
      : [];
  if (change === null && plan.makespan > 0)
    facts.push("In short trials, no one change to the trays or to the busiest stations helped");
  if (change) {
    const outcome = change.promise
      ? `At worst, then, ${outcomeText(change.promise, answer)}`
      : "The trial was too short to say by how much";
    facts.push(
      `The one change that helps most: ${changeText(change, answer)}. ${outcome}${isForPage ? "" : `. To plan it, add ${flagsOf(change)}`}`,
    );
  }
  if (!free) return facts;
  const cost = (key: "lateness" | "makespan"): number => (chosen[key] ?? 0) - (free[key] ?? 0);
  const price =
    cost("lateness") > 0
      ? `${durationText(cost("lateness"), answer)} of lateness`
      : durationText(cost("makespan"), answer);
  const keeping = isAhead(free, chosen)
    ? `costs ${price}. In a free plan, ${outcomeText(free, answer)}`
    : "costs nothing: no better free plan was found";
  return [...facts, `Keeping everyone where they stood ${keeping}`];
}
