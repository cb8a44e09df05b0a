// The planner's page. It holds what the user has brought and chosen; `worker/` does all the work.

import { type JSX, render } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { type Choices, withChoices } from "../../../instance-gen/workshop.ts";
import type { Try } from "./choices.ts";
import { useSearch } from "./search.ts";
import { useShops } from "./shops.ts";
import { Answer, type Printing, Printout } from "./view/answer.tsx";
import { Bring } from "./view/bring.tsx";
import { Choose } from "./view/choose.tsx";
import { focusStep, Step } from "./view/parts.tsx";
import type { Plan } from "./view/plan.tsx";
import { Reading } from "./view/reading.tsx";
import { Solve } from "./view/solve.tsx";

/** Brings a new answer into view, unless the user is at work in an earlier step. */
function showAnswer(): void {
  if (document.activeElement?.closest("section:has(> #step-1, > #step-2, > #step-3)")) return;
  focusStep(5);
  document.getElementById("step-5")?.scrollIntoView({ block: "start" });
}

function Page(): JSX.Element {
  const [{ plans, shown }, setPlans] = useState<{ plans: Plan[]; shown?: Plan }>({ plans: [] });
  const [saved, setSaved] = useState<Plan[]>([]);
  const [effort, setEffort] = useState<number>();
  const [printing, setPrinting] = useState<{ what: Printing }>();
  /** Solve was pressed when there was no shop, or while a file was read that was to replace this one. */
  const [early, setEarly] = useState<{ before?: Try["shop"] }>();
  const planCount = useRef(0);
  const onPlan = (found: Omit<Plan, "number">): void => {
    const plan = { ...found, number: ++planCount.current };
    setPlans((old) => ({ plans: [...old.plans, plan], shown: plan }));
  };
  const [shops, search] = [useShops(onPlan), useSearch(onPlan)];
  const { loaded, good, choices, busyWith } = shops;
  const current = good?.shop && { shop: good.shop, choices };

  const onSolve = (change?: Choices): void => {
    if (busyWith !== undefined || !current) {
      setEarly({ before: busyWith === undefined ? undefined : current?.shop });
      return;
    }
    const next = change ? withChoices(choices, change) : choices;
    shops.update(() => ({ choices: next }));
    // The button that was pressed may go away.
    if (!document.activeElement?.closest("section:has(> #step-4) .row")) focusStep(4);
    void search.start({ ...current, choices: next }, effort);
  };
  const wasBusy = useRef(false);
  // A press during the reading was meant for the new file, and so counts only if that gave a shop.
  useEffect(() => {
    if (busyWith !== undefined && !wasBusy.current) setEarly(undefined);
    else if (busyWith === undefined && wasBusy.current && early && current && current.shop !== early.before) onSolve();
    wasBusy.current = busyWith !== undefined;
  }, [busyWith]);
  useEffect(() => void (plans.at(-1)?.origin === "search" && showAnswer()), [planCount.current]);
  useEffect(() => printing && print(), [printing]);
  const wouldLosePlan = search.running !== undefined || (shown?.origin === "search" && !saved.includes(shown));
  useEffect(() => {
    window.onbeforeunload = wouldLosePlan ? (event) => event.preventDefault() : null;
  }, [wouldLosePlan]);

  const onRemove = (plan: Plan): void => {
    const left = plans.filter((other) => other !== plan);
    setPlans({ plans: left, shown: plan === shown ? left.at(-1) : shown });
  };
  const onRestore = (own: Try): void =>
    shops.update(() => ({ loaded: shops.loadedFor(own.shop), good: shops.loadedFor(own.shop), choices: own.choices }));
  return (
    <>
      <main class={shown && "has-plan"}>
        <h1>Who goes where?</h1>
        <p>
          This page places your people at the stations of a line, and orders the jobs so that they are on time and all
          is done soonest. Nothing leaves this computer.
        </p>
        <Bring onFile={shops.bring} busyWith={busyWith} problem={shops.problem} remark={shops.remark} />
        {!loaded ? (
          <Step number={2} title="See how it was read">
            <p class="waiting">Your sheet will show here.</p>
          </Step>
        ) : (
          <Reading
            loaded={loaded}
            onSettings={(settings) => shops.readAgain({ ...loaded.source, settings })}
            earlier={good && { name: good.source.name, restore: () => shops.update(() => ({ loaded: good })) }}
          />
        )}
        {!current ? (
          <Step number={3} title="Choose">
            <p class="waiting">Your people will show here.</p>
          </Step>
        ) : (
          <Choose
            {...current}
            plans={plans}
            onChange={(change) => shops.update((old) => ({ choices: withChoices(old.choices, change) }))}
          />
        )}
        <Solve
          {...{ current, search, effort, onSolve }}
          unread={loaded === good ? undefined : loaded?.source.name}
          isTooEarly={early !== undefined && busyWith === undefined}
          onEffort={setEffort}
        />
        <Answer
          {...{ plans, shown, current, onRemove, onSolve, onRestore }}
          isSolving={search.running !== undefined}
          onShow={(plan) => setPlans({ plans, shown: plan })}
          onSaved={(plan) => setSaved((old) => [...old, plan])}
          onPrint={(what) => setPrinting({ what })}
        />
      </main>
      {shown && current && <Printout plan={shown} current={current} printing={printing?.what ?? "plan"} />}
    </>
  );
}

render(<Page />, document.body);
