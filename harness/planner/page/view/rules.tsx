// The choices that hold for the whole shop: its clock, its trays, and whether people and jobs keep their places.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import {
  type Choices,
  factsOf,
  type Settings,
  type Workshop,
  weekFeatures,
} from "../../../../instance-gen/workshop.ts";
import { dateIn, isoText } from "../../dates.ts";
import { clockText, secondsOfDay } from "../../hours.ts";
import { hasClock, hasQuantities, type Try, workshopOf } from "../choices.ts";
import { Input, Select, Tick } from "./parts.tsx";
import type { Plan } from "./plan.tsx";

interface Props extends Try {
  workshop: Workshop;
  plans: Plan[];
  onChange(change: Choices): void;
}

const NOTHING = { text: "" };

function Clock({ shop, workshop, onChange }: Props): JSX.Element {
  const { start, hours, days } = workshop.settings ?? {};
  // The fields stay while both parts of the start are being typed anew.
  const [isAsked, setAsked] = useState(false);
  const isOn = isAsked || Boolean(start?.text);
  const set = (settings: Settings): void => onChange({ settings });
  const turn = (on: boolean): void => {
    const own = shop.workshop.settings ?? {};
    setAsked(on);
    // Swedish dates are written as ISO's are.
    const today = { text: `${new Date().toLocaleDateString("sv")} 08:00` };
    set(
      on
        ? {
            start: own.start ?? today,
            hours: own.hours ?? { text: "08:00-12:00, 13:00-17:00" },
            days: own.days ?? { text: "Mon-Fri" },
          }
        : { start: NOTHING, hours: NOTHING, days: NOTHING },
    );
  };
  const [, date = "", time = ""] = /^(\d{4,}-\d\d-\d\d)? ?(\d\d:\d\d)?$/.exec(isoOf(start?.text ?? "")) ?? [];
  const setStart = (...parts: string[]): void => {
    setAsked(true);
    set({ start: { text: parts.join(" ").trim() } });
  };
  return (
    <>
      <Tick checked={isOn} onChange={turn}>
        Give the plan in clock times
      </Tick>
      {isOn && (
        <div class="row">
          <Input label="Work begins on" type="date" value={date} onChange={(own) => setStart(own, time)} />
          <Input label="at" type="time" value={time} onChange={(own) => setStart(date, own)} />
          <Input
            label="Working hours"
            size={24}
            value={hours?.text ?? ""}
            onChange={(text) => set({ hours: { text } })}
          />
          <Input label="Working days" size={12} value={days?.text ?? ""} onChange={(text) => set({ days: { text } })} />
        </div>
      )}
    </>
  );
}

/** A start that cannot be read stays as it is, and Solve names its fault. */
function isoOf(text: string): string {
  if (/^\d{4,}-\d\d-\d\d(?: \d\d:\d\d)?$/.test(text)) return text;
  try {
    const [date, seconds] = [dateIn(text), secondsOfDay(text)];
    return date ? isoText(date) : seconds === undefined ? text : clockText(seconds);
  } catch {
    return text;
  }
}

function Keep({ shop, workshop, plans, onChange }: Props): JSX.Element | null {
  const { keepsPlaces = false } = workshop.settings ?? {};
  const stoodAt = (people: Choices["people"] = {}): Choices["people"] =>
    Object.fromEntries(
      shop.instance.workers.map(({ name }) => [name, { stoodAt: factsOf(people, name).stoodAt ?? "" }]),
    );
  const sources: [Choices["people"], string][] = [
    [stoodAt(shop.workshop.people), `in ${shop.fileName}`],
    ...plans
      .filter(({ origin }) => origin === "search")
      .map(({ view, number }): [Choices["people"], string] => [stoodAt(view.placesTaken.people), `in plan ${number}`]),
  ].filter(([people = {}]) => Object.values(people).some((facts) => facts.stoodAt)) as [Choices["people"], string][];
  if (sources.length === 0 && !keepsPlaces) return null;
  const current = sources.find(([people]) => JSON.stringify(people) === JSON.stringify(stoodAt(workshop.people)));
  return (
    <div class="row">
      <Tick
        checked={keepsPlaces}
        onChange={(isSo) => onChange({ settings: { keepsPlaces: isSo }, people: (current ?? sources.at(-1))?.[0] })}
      >
        Keep everyone where they were
      </Tick>
      {keepsPlaces && sources.length > 0 && (
        <Select
          label="As they stood"
          value={current?.[0]}
          options={current ? sources : [[undefined, "in an earlier plan"], ...sources]}
          onChange={(people) => onChange({ people })}
        />
      )}
    </div>
  );
}

export function Rules(props: Props): JSX.Element {
  const { shop, workshop, onChange } = props;
  const { tray, mayPass = false } = workshop.settings ?? {};
  return (
    <>
      {hasClock(shop) && <Clock {...props} />}
      {hasQuantities(shop) && (
        <Input
          label="Pieces per tray. Leave it empty if lots move on whole"
          type="number"
          min={1}
          value={String(tray || "")}
          onChange={(text) => onChange({ settings: { tray: Math.max(0, Math.round(Number(text))) } })}
        />
      )}
      <Keep {...props} />
      {weekFeatures(shop.instance, workshopOf(props)).length === 0 && (
        <Tick checked={mayPass} onChange={(isSo) => onChange({ settings: { mayPass: isSo } })}>
          Jobs may pass each other between machines
        </Tick>
      )}
    </>
  );
}
