// One try, in words.

import type { JSX } from "preact";
import { hasRegularTimes } from "../../../../instance-gen/instance.ts";
import { durationText } from "../../../render/time-style.ts";
import type { Advice } from "../../advise.ts";
import type { Place } from "../../worker-facts.ts";
import type { PlanView } from "../worker/present.ts";
import type { Task } from "../worker/task.ts";
import { Facts } from "./parts.tsx";

export interface Plan {
  number: number;
  task: Task;
  advice: Advice;
  view: PlanView;
  wasStopped: boolean;
}

export function placesText(places: Place[]): string {
  return places.map(({ who, where }) => `${who} at ${where}.`).join(" ");
}

export function titleOf({ number, task }: Plan): string {
  return `Plan ${number}, for ${task.shop.fileName}`;
}

function certaintyOf({ advice, wasStopped }: Plan): string {
  if (advice.chosen.status === "optimal") return "With these choices, no plan is faster";
  return wasStopped
    ? "The search was stopped, so there may be a faster plan"
    : "It is the best that was found, and there may be a faster one";
}

/** Against the first try on the same reading of the same file. */
function comparisonOf(plan: Plan, all: Plan[]): string[] {
  const first = all.find(({ task }) => task.shop === plan.task.shop) ?? plan;
  if (first === plan) return [];
  const difference = plan.advice.chosen.makespan - first.advice.chosen.makespan;
  if (difference === 0) return [`This plan takes as long as plan ${first.number}`];
  return [
    `This plan takes ${durationText(Math.abs(difference), plan.task.shop.unit)} ${difference > 0 ? "more" : "less"} than plan ${first.number}`,
  ];
}

function choiceFacts({ task: { shop, choices }, view }: Plan): string[] {
  const fixed = Object.entries(choices.fixed).filter(([worker]) => !choices.away.includes(Number(worker)));
  return [
    ...fixed.map(
      ([worker, machine]) => `You kept ${shop.instance.workers[Number(worker)].name} at ${shop.machines[machine]}`,
    ),
    ...(hasRegularTimes(shop.instance) && view.places.length < shop.machines.length
      ? [`The ${view.places.length > 0 ? "other " : ""}machines keep their regular operators`]
      : []),
    ...(choices.mayShare ? [] : ["Nobody shares a station"]),
    ...(choices.mayPass ? ["Jobs may pass each other"] : []),
  ];
}

export function summaryOf(plan: Plan, all: Plan[]): string[] {
  const { places, times, checks } = plan.view;
  return [
    `${titleOf(plan)}: ${placesText(places)} ${[times[0], ...comparisonOf(plan, all), certaintyOf(plan)].join(". ")}.`,
    ...checks,
  ];
}

export function PlanFacts({ plan, all }: { plan: Plan; all: Plan[] }): JSX.Element {
  const {
    places,
    times: [end, ...gains],
    checks,
  } = plan.view;
  return (
    <>
      <ul class="places">
        {places.map(({ who, where }) => (
          <li>
            <b>{who}</b> at <b>{where}</b>
          </li>
        ))}
      </ul>
      <p class="lead">{end}.</p>
      <Facts facts={[...gains, ...comparisonOf(plan, all), ...choiceFacts(plan), certaintyOf(plan)]} />
      {checks.map((check) => (
        <p class="check">{check}</p>
      ))}
    </>
  );
}
