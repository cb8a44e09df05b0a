import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { sizeOf } from "../../../../instance-gen/instance.ts";
import { count } from "../../../common/words.ts";
import type { Note } from "../notes.ts";
import { changed, type Settings, type Source } from "../settings.ts";
import type { ReadResult, Shop } from "../worker/read.ts";
import { Grid } from "./grid.tsx";
import { Button, Facts, focusStep, Select, Step, Tick } from "./parts.tsx";

export type Loaded = ReadResult & { source: Source };

const UNITS: [Settings["unit"], string][] = [
  [undefined, "as the sheet says"],
  ["s", "seconds"],
  ["min", "minutes"],
  ["h", "hours"],
];

interface Props {
  loaded: Loaded;
  onSettings(settings: Settings): void;
  /** The last shop that was read whole, if that is another. */
  earlier?: { name: string; restore(): void };
}

function sizeText({ fileName, instance }: Shop): string {
  const { jobs, machines } = sizeOf(instance);
  const people = instance.workers.length === 1 ? "1 person" : `${instance.workers.length} people`;
  return `${fileName} has ${count(jobs, "job")}, ${count(machines, "machine")} and ${people} to place.`;
}

export function Reading({ loaded, onSettings, earlier }: Props): JSX.Element {
  const { shop, fault, tabs, main, uses, source } = loaded;
  const { settings } = source;
  const tabOf = (cell: Note["cell"]): number =>
    cell?.sheet === undefined ? main : tabs.findIndex(({ name }) => name === cell.sheet);
  const [picked, setPicked] = useState<number>();
  useEffect(() => setPicked(undefined), [loaded]);
  const shown = Math.min(tabs.length - 1, picked ?? Math.max(0, tabOf(fault?.cell)));
  // A second change may come before the first has been read.
  const asked = useRef(settings);
  useEffect(() => void Object.assign(asked, { current: settings }), [loaded]);
  const onChange = (change: Settings): void => {
    asked.current = changed(asked.current, change);
    onSettings(asked.current);
  };
  const leaving = (action: () => void) => (): void => {
    focusStep(2);
    action();
  };
  const answers = ({ remedies }: Note): JSX.Element => (
    <div class="row">
      {remedies.map(({ label, change }) => (
        <Button onClick={leaving(() => onChange(change))}>{label}</Button>
      ))}
    </div>
  );
  const marked = (fault ? [fault] : (shop?.doubts ?? [])).flatMap(({ cell }) =>
    cell && tabOf(cell) === shown ? cell : [],
  );
  // Drawn only for a new reading, so that a control does not jump back while its change is read.
  const grid = useMemo(
    () =>
      tabs[shown] && (
        <Grid
          key={`${source.name}/${shown}`}
          tab={tabs[shown]}
          marked={marked}
          editing={shown === main ? { uses, settings, onChange } : undefined}
        />
      ),
    [loaded, shown],
  );
  return (
    <Step number={2} title="See how it was read">
      {fault && (
        <div class="problem" role="alert">
          <h3>{fault.remedies.length > 0 ? `A question about ${source.name}` : `${source.name} cannot be used yet`}</h3>
          <p>{fault.text}</p>
          {fault.remedies.length > 0 && <p>Which is true?</p>}
          {answers(fault)}
          <p>
            {fault.remedies.length > 0 ? "If none is, change" : "Change"} the sheet in your spreadsheet, and bring it
            again.
            {main >= 0 && " Or say below what each column and row is."}
          </p>
          {earlier && <Button onClick={leaving(earlier.restore)}>Go back to {earlier.name} as it was read</Button>}
        </div>
      )}
      <p class="lead" aria-live="polite">
        {shop && sizeText(shop)}
      </p>
      <Facts facts={shop?.facts ?? []} />
      {shop?.doubts.map((doubt) => (
        <div class="check">
          <p>
            <b>Check:</b> {doubt.text}
          </p>
          {answers(doubt)}
        </div>
      ))}
      <div class="row">
        {tabs.length > 1 && (
          <Select
            label="Show the sheet"
            value={shown}
            options={tabs.map(({ name = "" }, index) => [index, name])}
            onChange={setPicked}
          />
        )}
        {(!shop?.unit || settings.unit) && (
          <Select
            label="Plain numbers are"
            value={settings.unit}
            options={UNITS}
            onChange={(unit) => onChange({ unit })}
          />
        )}
        {main >= 0 && (
          <Tick
            checked={uses?.isTurned ?? settings.rows === "machines"}
            onChange={(isTurned) => onChange({ rows: isTurned ? "machines" : "jobs" })}
          >
            Each row is a machine
          </Tick>
        )}
        {Object.values(settings).some(Boolean) && (
          <Button onClick={leaving(() => onSettings({}))}>Forget my answers</Button>
        )}
      </div>
      {grid}
    </Step>
  );
}
