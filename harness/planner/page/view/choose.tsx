// Step 3: what a sheet may not say, and what changes from day to day.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { canOperate, range } from "../../../../instance-gen/instance.ts";
import {
  type Choices,
  factsOf,
  jobNames,
  type OrderFacts,
  type PersonFacts,
  type StationFacts,
  USUAL_PLACES,
  type Workshop,
  withChoices,
} from "../../../../instance-gen/workshop.ts";
import { count } from "../../../common/words.ts";
import { hasClock, type Try, unconfirmedIn, withOperators } from "../choices.ts";
import { Button, Form, focusStep, Input, Select, Step, Tick } from "./parts.tsx";
import type { Plan } from "./plan.tsx";
import { Rules } from "./rules.tsx";

/** More would make the page slow. */
const MOST_ORDERS_SHOWN = 60;
const MOST_PLACES_OFFERED = 12;
const OPERATORS: [boolean | undefined, string][] = [
  [undefined, "not said, so nobody"],
  [true, "yes"],
  [false, "no"],
];

interface Props extends Try {
  /** The sheet's facts with the choices over them. */
  workshop: Workshop;
  onChange(change: Choices): void;
}

function People({ shop, workshop, onChange }: Props): JSX.Element {
  const { extraPeople = [] } = workshop.settings ?? {};
  const remove = (index: number): void => {
    focusStep(3);
    onChange({ settings: { extraPeople: extraPeople.toSpliced(index, 1) } });
  };
  const rows = shop.instance.workers.map((worker) => {
    const { name } = worker;
    const { isAway = false, isReserve = false, staysAt = "", hours, days } = factsOf(workshop.people, name);
    const set = (facts: PersonFacts): void => onChange({ people: { [name]: facts } });
    const stations = shop.machines.filter((station, at) => canOperate(worker, at) || station === staysAt);
    return (
      <tr key={name}>
        <th scope="row">
          <Tick checked={!isAway} onChange={(isIn) => set({ isAway: !isIn })}>
            {name}
          </Tick>
        </th>
        <td>
          {isAway ? (
            "is away"
          ) : (
            <Select
              label={`Machine of ${name}`}
              hidesLabel
              value={staysAt}
              options={[
                ["", stations.length > 0 ? "wherever is best" : "can use no machine"],
                ...stations.map((one): [string, string] => [one, `stays at ${one}`]),
              ]}
              onChange={(station) => set({ staysAt: station })}
            />
          )}
        </td>
        <td>
          <Tick hidesLabel checked={isReserve} onChange={(isSo) => set({ isReserve: isSo })}>
            Reserve: {name}
          </Tick>
        </td>
        {hasClock(shop) && (
          <>
            <td>
              <Input
                label={`Hours of ${name}`}
                hidesLabel
                size={14}
                placeholder="the shop's"
                value={hours?.text ?? ""}
                onChange={(text) => set({ hours: { text } })}
              />
            </td>
            <td>
              <Input
                label={`Days of ${name}`}
                hidesLabel
                size={10}
                placeholder="the shop's"
                value={days?.text ?? ""}
                onChange={(text) => set({ days: { text } })}
              />
            </td>
          </>
        )}
      </tr>
    );
  });
  return (
    <>
      <h3>Who is in?</h3>
      <p>
        {rows.length > 0
          ? "A reserve comes in only if a station cannot be staffed otherwise."
          : "The sheet has times for nobody but the regular operators, so only the jobs are put in order."}
      </p>
      {rows.length > 0 && (
        <Form
          label="People"
          headers={[
            "In today",
            "Station",
            "Reserve",
            ...(hasClock(shop) ? ["Hours, such as 8-12", "Days, such as Mon-Wed"] : []),
          ]}
        >
          {rows}
        </Form>
      )}
      <div class="row">
        {extraPeople.map((station, index) => (
          <Button onClick={() => remove(index)}>Remove the extra person for {station}</Button>
        ))}
      </div>
    </>
  );
}

function Stations(props: Props): JSX.Element {
  const { shop, workshop, onChange } = props;
  const [unconfirmed, hasTimes] = [unconfirmedIn(props), shop.instance.regular.length > 0];
  const confirm = (): void => {
    focusStep(3);
    onChange(withOperators(unconfirmed, true));
  };
  const rows = shop.machines.map((name) => {
    const { places = USUAL_PLACES, hasOperator } = factsOf(workshop.stations, name);
    const set = (facts: StationFacts): void => onChange({ stations: { [name]: facts } });
    const counts = range(Math.max(places, MOST_PLACES_OFFERED)).map((index): [number, string] => [
      index + 1,
      String(index + 1),
    ]);
    return (
      <tr key={name}>
        <th scope="row">{name}</th>
        <td>
          <Select
            label={`Places at ${name}`}
            hidesLabel
            value={places}
            options={counts}
            onChange={(own) => set({ places: own })}
          />
        </td>
        {hasTimes && (
          <td>
            <Select
              label={`Regular operator at ${name}`}
              hidesLabel
              value={hasOperator}
              options={OPERATORS.slice(hasOperator === undefined ? 0 : 1)}
              onChange={(isSo) => set({ hasOperator: isSo })}
            />
          </td>
        )}
      </tr>
    );
  });
  return (
    <>
      <h3>The stations</h3>
      {hasTimes && (
        <p>
          A regular operator is someone who runs a station when none of these people stands there. The plan counts on
          one only if you say so.
        </p>
      )}
      {unconfirmed.length > 0 && (
        <Button onClick={confirm}>
          {unconfirmed.length === rows.length ? "Every station has" : "The open ones have"} a regular operator
        </Button>
      )}
      <Form label="Stations" headers={["Station", "Places", ...(hasTimes ? ["Regular operator"] : [])]}>
        {rows}
      </Form>
    </>
  );
}

function Orders({ shop, workshop, onChange }: Props): JSX.Element {
  const [sought, setSought] = useState("");
  const all = jobNames(shop.instance);
  const found = all.filter((name) => name.toLowerCase().includes(sought.trim().toLowerCase()));
  const having = (key: keyof OrderFacts): number => all.filter((name) => factsOf(workshop.orders, name)[key]).length;
  const hasDues = having("due") > 0;
  const stations = shop.machines.map((name, at): [string, string] => [
    name,
    at === shop.machines.length - 1 ? `${name}: all done` : name,
  ]);
  const rows = found.slice(0, MOST_ORDERS_SHOWN).map((name) => {
    const { isRush = false, doneUpTo = "", due } = factsOf(workshop.orders, name);
    const set = (facts: OrderFacts): void => onChange({ orders: { [name]: facts } });
    return (
      <tr key={name}>
        <th scope="row">{name}</th>
        <td>
          <Tick hidesLabel checked={isRush} onChange={(isSo) => set({ isRush: isSo })}>
            Rush: {name}
          </Tick>
        </td>
        <td>
          <Select
            label={`${name} is done up to`}
            hidesLabel
            value={doneUpTo}
            options={[["", "not begun"], ...stations]}
            onChange={(station) => set({ doneUpTo: station })}
          />
        </td>
        {hasDues && <td>{due?.text}</td>}
      </tr>
    );
  });
  return (
    <details>
      <summary>
        Rush orders ({having("isRush")}), and work that is done ({having("doneUpTo")})
      </summary>
      {all.length > MOST_ORDERS_SHOWN && (
        <Input
          label={`Find an order: ${count(rows.length)} of ${count(all.length)} are shown`}
          type="search"
          value={sought}
          onChange={setSought}
        />
      )}
      <Form label="Orders" headers={["Order", "Rush", "Done up to", ...(hasDues ? ["Due"] : [])]}>
        {rows}
      </Form>
    </details>
  );
}

export function Choose({ plans, ...own }: Omit<Props, "workshop"> & { plans: Plan[] }): JSX.Element {
  const props = { ...own, workshop: withChoices(own.shop.workshop, own.choices) };
  const hasPeople = own.shop.instance.workers.length > 0;
  return (
    <Step number={3} title="Choose">
      <People {...props} />
      {hasPeople && <Stations {...props} />}
      <h3>The orders and the days</h3>
      <Orders {...props} />
      <Rules {...props} plans={plans} />
    </Step>
  );
}
