import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { sizeOf } from "../../../../instance-gen/instance.ts";
import { type Place, type Question, withCell } from "../../../../instance-gen/readers/question.ts";
import { capitalised, count } from "../../../common/words.ts";
import { changed, type Settings, type Source } from "../settings.ts";
import type { ReadResult, Shop } from "../worker/read.ts";
import { Grid } from "./grid.tsx";
import { Button, Facts, focusStep, Problem, Select, Step, Tick } from "./parts.tsx";

export type Loaded = ReadResult & { source: Source; wasCarriedOver: boolean };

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
  const { shop, questions, tabs, main, uses, source } = loaded;
  const { settings } = source;
  const tabOf = (cell: Place | undefined): number =>
    cell?.sheet === undefined ? main : tabs.findIndex(({ name }) => name === cell.sheet);
  const [picked, setPicked] = useState<number>();
  useEffect(() => setPicked(undefined), [loaded]);
  const shown = Math.min(tabs.length - 1, picked ?? Math.max(0, tabOf(questions[0]?.cell)));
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
  const asking = (one: Question, lead: JSX.Element | string = ""): JSX.Element => (
    <>
      <p>
        {lead}
        {capitalised(withCell(one))}
      </p>
      <div class="row">
        {one.answers.map(({ label, change }) => (
          <Button onClick={leaving(() => onChange(change))}>{capitalised(label)}</Button>
        ))}
      </div>
    </>
  );
  const canBeAnswered = questions.some(({ answers }) => answers.length > 0);
  const marked = (shop?.doubts ?? questions).flatMap(({ cell }) => (cell && tabOf(cell) === shown ? cell : []));
  // Drawn only for a new reading, so that a control does not jump back while its change is read.
  const grid = useMemo(
    () =>
      tabs[shown] && (
        <Grid
          key={`${source.name}/${shown}`}
          tab={tabs[shown]}
          marked={marked}
          uses={shown === main ? uses : undefined}
          onChange={onChange}
        />
      ),
    [loaded, shown],
  );
  return (
    <Step number={2} title="See how it was read">
      {questions.length > 0 && (
        <Problem about={loaded}>
          <h3>
            {canBeAnswered
              ? `${questions.length > 1 ? "Questions" : "A question"} about ${source.name}`
              : `${source.name} cannot be used yet`}
          </h3>
          {questions.map((one) => asking(one))}
          <p>
            {canBeAnswered ? "Press what is true, or change" : "Change"} the sheet in your spreadsheet and bring it
            again.
            {uses && " You can also say below what each column and row is."}
          </p>
          {earlier && <Button onClick={leaving(earlier.restore)}>Go back to {earlier.name} as it was read</Button>}
        </Problem>
      )}
      <p class="lead" aria-live="polite">
        {shop && sizeText(shop)}
        {loaded.wasCarriedOver && " Your answers on this file still hold."}
      </p>
      <Facts facts={shop?.facts ?? []} />
      {shop?.doubts.map((doubt) => (
        <div class="check">{asking(doubt, <b>Check: </b>)}</div>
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
        {(!shop?.workshop.unit || settings.unit) && (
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
