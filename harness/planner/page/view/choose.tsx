import type { JSX } from "preact";
import { canOperate } from "../../../../instance-gen/instance.ts";
import type { CalendarOptions } from "../../calendar.ts";
import type { Shop } from "../worker/read.ts";
import type { Choices } from "../worker/task.ts";
import { Select, Step, Tick } from "./parts.tsx";

const DAYS: [string, string][] = [
  ["Mon-Fri", "Monday to Friday"],
  ["Mon-Sat", "Monday to Saturday"],
  ["Mon-Sun", "every day"],
];

interface Props {
  shop: Shop;
  choices: Choices;
  onChange(change: Partial<Choices>): void;
}

function Person({ worker, shop, choices: { away, fixed }, onChange }: Props & { worker: number }): JSX.Element {
  const person = shop.instance.workers[worker];
  const others = Object.fromEntries(Object.entries(fixed).filter(([other]) => Number(other) !== worker));
  const machines = shop.machines.flatMap((name, machine): [number, string][] =>
    canOperate(person, machine) ? [[machine, `stays at ${name}`]] : [],
  );
  return (
    <li>
      <Tick
        checked={!away.includes(worker)}
        onChange={(isIn) => onChange({ away: isIn ? away.filter((other) => other !== worker) : [...away, worker] })}
      >
        {person.name}
      </Tick>
      {away.includes(worker) ? (
        <span>is away</span>
      ) : (
        <Select<number | undefined>
          label={`Machine of ${person.name}`}
          hidesLabel
          value={fixed[worker]}
          options={[[undefined, machines.length > 0 ? "wherever is best" : "can use no machine"], ...machines]}
          onChange={(machine) => onChange({ fixed: machine === undefined ? others : { ...others, [worker]: machine } })}
        />
      )}
    </li>
  );
}

function Clock({ clock, onChange }: { clock: CalendarOptions; onChange(clock: CalendarOptions): void }): JSX.Element {
  return (
    <div class="row">
      <label class="field">
        <span>Work begins</span>
        <input
          type="datetime-local"
          value={clock.start}
          onInput={({ currentTarget }) => onChange({ ...clock, start: currentTarget.value })}
        />
      </label>
      <label class="field">
        <span>Working hours</span>
        <input
          value={clock.hours?.[0]}
          size={26}
          onInput={({ currentTarget }) => onChange({ ...clock, hours: [currentTarget.value] })}
        />
      </label>
      <Select
        label="Working days"
        value={clock.days?.[0] as string}
        options={DAYS}
        onChange={(days) => onChange({ ...clock, days: [days] })}
      />
    </div>
  );
}

function usualDay(): CalendarOptions {
  // Swedish dates are written as ISO's are.
  return {
    start: `${new Date().toLocaleDateString("sv")}T08:00`,
    hours: ["08:00-12:00, 13:00-17:00"],
    days: ["Mon-Fri"],
  };
}

export function Choose(props: Props): JSX.Element {
  const { shop, choices, onChange } = props;
  const { workers } = shop.instance;
  return (
    <Step number={3} title="Choose">
      {workers.length === 0 ? (
        <p>The sheet has times for nobody but the regular operators, so only the jobs are put in order.</p>
      ) : (
        <fieldset>
          <legend>Who is in today?</legend>
          <ul class="people">
            {workers.map((_, worker) => (
              <Person worker={worker} {...props} />
            ))}
          </ul>
        </fieldset>
      )}
      {workers.length > 1 && (
        <Tick checked={choices.mayShare} onChange={(mayShare) => onChange({ mayShare })}>
          Two people may share a station, and each takes some of its jobs
        </Tick>
      )}
      <Tick checked={choices.mayPass} onChange={(mayPass) => onChange({ mayPass })}>
        Jobs may pass each other between machines
      </Tick>
      {shop.unit && shop.unit !== "days" && (
        <Tick
          checked={choices.clock !== undefined}
          onChange={(isOn) => onChange({ clock: isOn ? usualDay() : undefined })}
        >
          Give the plan in clock times
        </Tick>
      )}
      {choices.clock && <Clock clock={choices.clock} onChange={(clock) => onChange({ clock })} />}
    </Step>
  );
}
