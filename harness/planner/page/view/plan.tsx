// One try, in words.

import type { JSX } from "preact";
import { durationText } from "../../../render/time-style.ts";
import type { Advice } from "../../advise.ts";
import { changesSince, type Try, unconfirmedIn } from "../choices.ts";
import type { PlanView } from "../worker/present.ts";
import { Facts } from "./parts.tsx";

/** More would bury the rest of a plan. */
const MOST_CHANGES_SHOWN = 8;

export interface Plan {
  number: number;
  own: Try;
  advice: Advice;
  view: PlanView;
  origin: "search" | "workbook";
}

export function titleOf({ number, own, origin }: Plan): string {
  return `Plan ${number}, ${origin === "workbook" ? "as saved in" : "for"} ${own.shop.fileName}`;
}

export function shortened(changes: string[]): string[] {
  const more = changes.length - MOST_CHANGES_SHOWN;
  return more > 1 ? [...changes.slice(0, MOST_CHANGES_SHOWN), `And ${more} more changes`] : changes;
}

export function certaintyOf({ advice: { chosen, wasStopped }, origin }: Plan): string {
  const better = chosen.late ? "better" : "faster";
  if (origin === "workbook") return "It is the workbook's own plan, computed again";
  if (chosen.status === "optimal") return `With these choices, no plan is ${better}`;
  return wasStopped
    ? `The search was stopped, so there may be a ${better} plan`
    : `It is the best that was found, and there may be a ${better} one`;
}

/** Against the first try on the same shop. */
export function comparisonOf(plan: Plan, all: Plan[]): string[] {
  const first = all.find(({ own }) => own.shop.fingerprint === plan.own.shop.fingerprint) ?? plan;
  if (first === plan) return [];
  const [ours, theirs] = [plan, first].map(({ advice }) => advice.chosen);
  const style = { unit: plan.own.shop.workshop.unit, isRounded: Boolean(ours.late ?? theirs.late) };
  const amount = (difference: number): string =>
    `${durationText(Math.abs(difference), style)} ${difference > 0 ? "more" : "less"}`;
  const [longer, later] = [ours.makespan - theirs.makespan, (ours.lateness ?? 0) - (theirs.lateness ?? 0)];
  return [
    ...(later === 0 ? [] : [`This plan has ${amount(later)} lateness than plan ${first.number}`]),
    longer === 0
      ? `This plan takes as long as plan ${first.number}`
      : `This plan takes ${amount(longer)} than plan ${first.number}`,
  ];
}

export function PlanFacts({ plan, all }: { plan: Plan; all: Plan[] }): JSX.Element {
  const { own, view } = plan;
  const [[lateCount, ...late], [end, ...gains]] = [view.late, view.times];
  const choices = shortened(changesSince({ ...own, choices: {} }, own));
  const unconfirmed =
    unconfirmedIn(own).length > 0 ? ["It counts on no regular operator where you have confirmed none"] : [];
  return (
    <>
      {lateCount && <p class="lead">{lateCount}.</p>}
      <Facts facts={late} />
      <ul class="places">
        {view.places.map(({ who, where }) => (
          <li>
            <b>{who}</b> at <b>{where}</b>
          </li>
        ))}
      </ul>
      <p class="lead">{end}.</p>
      <Facts
        facts={[...gains, ...comparisonOf(plan, all), ...view.staff, ...unconfirmed, ...view.help, certaintyOf(plan)]}
      />
      {choices.length > 0 && <p>You chose: {choices.join(". ")}.</p>}
      {view.checks.map((check) => (
        <p class="check">{check}</p>
      ))}
    </>
  );
}
