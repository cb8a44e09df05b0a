import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../../../instance-gen/input-error.ts";
import { call, download } from "../calls.ts";
import { Chart } from "./chart.tsx";
import { Button, Facts, focusStep, Step, Table } from "./parts.tsx";
import { type Plan, PlanFacts, titleOf } from "./plan.tsx";

interface Props {
  plans: Plan[];
  shown: Plan;
  onShow(plan: Plan): void;
  onRemove(plan: Plan): void;
}

function Card({ plan, plans, shown, onShow, onRemove }: Props & { plan: Plan }): JSX.Element {
  const remove = (): void => {
    focusStep(5);
    onRemove(plan);
  };
  return (
    <article class={plan === shown ? "card shown" : "card"}>
      <h3>{titleOf(plan)}</h3>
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

export function Answer(props: Props): JSX.Element {
  const { plans, shown } = props;
  const { task, advice, view, number } = shown;
  const [saving, setSaving] = useState("");
  const save = async (): Promise<void> => {
    setSaving("Writing the workbook…");
    try {
      download(`plan-${number}.xlsx`, (await call("workbook", { task, advice }).result) as Uint8Array);
      setSaving(`plan-${number}.xlsx is in your downloads.`);
    } catch (error) {
      setSaving(`The workbook could not be written: ${messageOf(error)}`);
    }
  };
  return (
    <Step number={5} title="Use the answer">
      <div class="cards">
        {plans.map((plan) => (
          <Card key={plan.number} plan={plan} {...props} />
        ))}
      </div>
      {plans.length === 1 && (
        <p>What if someone is away? Untick them in step 3, and solve again. The new plan will stand beside this one.</p>
      )}
      <h3>Plan {number} in detail</h3>
      <div class="row">
        <Button main onClick={save}>
          Download the workbook
        </Button>
        {view.shown && <Button onClick={() => print()}>Print a list for each person</Button>}
        <span aria-live="polite">{saving}</span>
      </div>
      {view.shown ? (
        <Chart key={number} {...view.shown} unit={task.choices.clock ? undefined : task.shop.unit} />
      ) : (
        <p>This shop is too large for a chart. The workbook has a list for each person.</p>
      )}
      <details>
        <summary>The order of the jobs, and who takes which</summary>
        <Facts facts={view.order} />
      </details>
      <details>
        <summary>How good the plan is</summary>
        <p>The makespan is the time until all is done.</p>
        <Facts facts={view.quality} />
        <p>The plan knows no setup times and no due dates, and a job moves on only as a whole.</p>
      </details>
    </Step>
  );
}

/** It is all that a printer gets: the plan with its chart, and then each list on a page of its own. */
export function Printout({ plan }: { plan: Plan }): JSX.Element {
  const { shown } = plan.view;
  return (
    <div class="printout">
      <h2>{titleOf(plan)}</h2>
      <PlanFacts plan={plan} all={[]} />
      <Facts facts={plan.task.shop.facts} />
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
