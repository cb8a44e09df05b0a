import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../../../instance-gen/input-error.ts";
import type { Choices } from "../../../../instance-gen/workshop.ts";
import { call, download } from "../calls.ts";
import { changesSince, type Try, workshopOf } from "../choices.ts";
import { Cards, LANGUAGES, type Language } from "./cards.tsx";
import { Chart } from "./chart.tsx";
import { Button, Facts, focusStep, Select, Step, Table } from "./parts.tsx";
import { certaintyOf, comparisonOf, type Plan, PlanFacts, shortened, titleOf } from "./plan.tsx";

/** What a printer gets: the plan with its chart and lists, or the cards in a language. */
export type Printing = "plan" | Language;

interface Props {
  plans: Plan[];
  shown?: Plan;
  /** The shop and the choices as they are now. */
  current?: Try;
  isSolving: boolean;
  onShow(plan: Plan): void;
  onRemove(plan: Plan): void;
  /** With these further choices. */
  onSolve(change?: Choices): void;
  onRestore(own: Try): void;
  onSaved(plan: Plan): void;
  onPrint(printing: Printing): void;
}

function Card({ plan, plans, shown, current, onShow, onRemove }: Props & { plan: Plan }): JSX.Element {
  const remove = (): void => {
    focusStep(5);
    onRemove(plan);
  };
  const isOld = current && changesSince(plan.own, current).length > 0;
  return (
    <article class={plan === shown ? "card shown" : "card"}>
      <h3>
        {titleOf(plan)} {isOld && <span class="old">out of date</span>}
      </h3>
      <PlanFacts plan={plan} all={plans} />
      {plans.length > 1 && (
        <div class="row">
          <label class="tick">
            <input type="radio" name="plan" checked={plan === shown} onChange={() => onShow(plan)} />
            <span>Use plan {plan.number}</span>
          </label>
          <Button onClick={remove}>Remove plan {plan.number}</Button>
        </div>
      )}
    </article>
  );
}

function Outputs({ shown, onSaved, onPrint, onSolve }: Props & { shown: Plan }): JSX.Element {
  const { own, advice, view, number } = shown;
  const [saving, setSaving] = useState("");
  const [language, setLanguage] = useState(
    LANGUAGES.find(([code]) => navigator.language.startsWith(code.slice(0, 2)))?.[0] ?? LANGUAGES[0][0],
  );
  useEffect(() => setSaving(""), [shown]);
  const save = async (): Promise<void> => {
    setSaving("Writing the workbook…");
    try {
      download(`plan-${number}.xlsx`, (await call("workbook", { own, advice }).result) as Uint8Array);
      setSaving(`plan-${number}.xlsx is in your downloads. Bring it back to go on from this plan.`);
      onSaved(shown);
    } catch (error) {
      setSaving(`The workbook could not be written: ${messageOf(error)}`);
    }
  };
  const { change } = advice;
  return (
    <>
      <div class="row">
        <Button main onClick={save}>
          Download the workbook
        </Button>
        {view.shown && <Button onClick={() => onPrint("plan")}>Print the chart and the lists</Button>}
        {change && <Button onClick={() => onSolve(change.choices)}>Try the change that helps most</Button>}
        <span aria-live="polite">{saving}</span>
      </div>
      {view.shown?.cards[0] && (
        <div class="row">
          <Select label="Language of the cards" value={language} options={LANGUAGES} onChange={setLanguage} />
          <Button onClick={() => onPrint(language)}>Print a card for each person and day</Button>
        </div>
      )}
    </>
  );
}

function OutOfDate({ shown, changes, onSolve, onRestore }: Props & { shown: Plan; changes: string[] }): JSX.Element {
  const restore = (): void => {
    focusStep(5);
    onRestore(shown.own);
  };
  return (
    <div class="check">
      <p>Since plan {shown.number} was made:</p>
      <Facts facts={shortened(changes)} />
      <div class="row">
        <Button main onClick={() => onSolve()}>
          Solve again
        </Button>
        <Button onClick={restore}>Go back to what plan {shown.number} was made for</Button>
      </div>
    </div>
  );
}

function Details(props: Props & { shown: Plan; isOld: boolean }): JSX.Element {
  const { plans, shown, isOld } = props;
  const { own, view, number } = shown;
  const { unit, settings } = workshopOf(own);
  return (
    <>
      <div class="cards">
        {plans.map((plan) => (
          <Card key={plan.number} plan={plan} {...props} />
        ))}
      </div>
      {plans.length === 1 && (
        <p>What if someone is away? Untick them in step 3, and solve again. The new plan will stand beside this one.</p>
      )}
      <h3>
        Plan {number} in detail {isOld && <span class="old">out of date</span>}
      </h3>
      {isOld ? <p>A plan that is out of date cannot be downloaded or printed.</p> : <Outputs {...props} />}
      {view.shown ? (
        <Chart key={number} {...view.shown} unit={settings?.start?.text ? undefined : unit} />
      ) : (
        <p>This shop is too large for a chart and for cards. The workbook has a list for each person.</p>
      )}
      <details>
        <summary>The order of the jobs, and who takes which</summary>
        <Facts facts={view.order} />
      </details>
      <details>
        <summary>How good the plan is</summary>
        <Facts facts={view.quality} />
        <p>
          The makespan is the time until all is done. The plan knows no setup times, and no orders that arrive later.
        </p>
      </details>
    </>
  );
}

export function Answer(props: Props): JSX.Element {
  const { plans, shown, current, isSolving } = props;
  const changes = shown && current ? changesSince(shown.own, current) : [];
  const summaryOf = (plan: Plan): string[] =>
    changes.length > 0
      ? [`${titleOf(plan)}, is out of date.`]
      : [
          `${titleOf(plan)}: ${plan.view.headline} ${[...comparisonOf(plan, plans), certaintyOf(plan)].join(". ")}.`,
          ...plan.view.checks,
        ];
  return (
    <Step number={5} title="Use the answer">
      <div role="status" class="status">
        {isSolving ? <p>Solving…</p> : shown && summaryOf(shown).map((sentence) => <p>{sentence}</p>)}
      </div>
      {shown && changes.length > 0 && <OutOfDate {...props} shown={shown} changes={changes} />}
      {shown ? (
        <Details {...props} shown={shown} isOld={changes.length > 0} />
      ) : (
        <p class="waiting">Your plan will show here.</p>
      )}
    </Step>
  );
}

/** It is all that a printer gets. Each list and each card has a page of its own. */
export function Printout({ plan, current, printing }: { plan: Plan; current: Try; printing: Printing }): JSX.Element {
  const { shown } = plan.view;
  const changes = changesSince(plan.own, current);
  if (changes.length > 0) {
    return (
      <div class="printout">
        <h2>{titleOf(plan)}, is out of date. Solve again before you print.</h2>
        <Facts facts={shortened(changes)} />
      </div>
    );
  }
  if (printing !== "plan" && shown?.cards[0]) {
    return (
      <div class="printout">
        <Cards cards={shown.cards} language={printing} />
      </div>
    );
  }
  return (
    <div class="printout">
      <h2>{titleOf(plan)}</h2>
      <PlanFacts plan={plan} all={[]} />
      <Facts facts={plan.own.shop.facts} />
      {shown && <div class="chart" dangerouslySetInnerHTML={{ __html: shown.chart }} />}
      {shown?.lists.map(({ title, rows, notes }) => (
        <div class="list">
          <h2>{title}</h2>
          <p>{titleOf(plan)}</p>
          <Table rows={rows} />
          <Facts facts={notes ?? []} />
        </div>
      ))}
    </div>
  );
}
