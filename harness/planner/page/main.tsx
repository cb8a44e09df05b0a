// The planner's page. It holds what the user has brought and chosen; `worker/` does all the work.

import { type JSX, render } from "preact";
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../../instance-gen/input-error.ts";
import { requireFileWithinLimit } from "../../../instance-gen/limits.ts";
import { withCell } from "../../../instance-gen/readers/question.ts";
import { capitalised } from "../../common/words.ts";
import { call } from "./calls.ts";
import type { Source } from "./settings.ts";
import { Answer, Printout } from "./view/answer.tsx";
import { Bring } from "./view/bring.tsx";
import { Choose } from "./view/choose.tsx";
import { Step } from "./view/parts.tsx";
import { type Plan, summaryOf } from "./view/plan.tsx";
import { type Loaded, Reading } from "./view/reading.tsx";
import { Solve } from "./view/solve.tsx";
import type { Shop } from "./worker/read.ts";
import type { Choices } from "./worker/task.ts";

/** `loaded` is the last file that showed anything, and `good` the last that gave a shop. */
interface Shops {
  loaded?: Loaded;
  good?: Loaded;
  choices: Choices;
}

/** Choices name people and machines by number, so they carry over only to a shop with the same ones. */
function choicesFor(shop: Shop, { good, choices }: Shops): Choices {
  const outline = (one?: Shop): string =>
    JSON.stringify([
      one?.machines,
      one?.instance.workers.map(({ name, times }) => [name, times[0].map((time) => time === null)]),
    ]);
  const clock = shop.unit && shop.unit !== "days" ? choices.clock : undefined;
  return { ...choices, clock, ...(outline(shop) !== outline(good?.shop) && { away: [], fixed: {} }) };
}

function Page(): JSX.Element {
  const [shops, setShops] = useState<Shops>({ choices: { away: [], fixed: {}, mayShare: true, mayPass: false } });
  const [bringing, setBringing] = useState<{ busyWith?: string; problem?: string }>({});
  const [{ plans, shown }, setPlans] = useState<{ plans: Plan[]; shown?: Plan }>({ plans: [] });
  const stopReading = useRef<() => void>(undefined);
  const planCount = useRef(0);
  const { loaded, good, choices } = shops;

  const read = async (name: string, sourceOf: () => Promise<Source>): Promise<void> => {
    setBringing({ busyWith: name });
    try {
      const source = await sourceOf();
      stopReading.current?.();
      const reading = call("read", source);
      stopReading.current = reading.stop;
      const result = await reading.result;
      if (!result) return;
      const { shop, questions, tabs, settings } = result;
      if (questions[0]?.answers.length === 0 && tabs.length === 0 && source.bytes !== loaded?.source.bytes)
        throw new Error(withCell(questions[0]));
      const wasCarriedOver = source.earlier !== undefined && Object.values(settings).some(Boolean);
      const next = { ...result, wasCarriedOver, source: { name, bytes: source.bytes, settings } };
      setShops((old) =>
        shop ? { loaded: next, good: next, choices: choicesFor(shop, old) } : { ...old, loaded: next },
      );
      setBringing({});
    } catch (error) {
      setBringing({
        problem: `${name} cannot be read. ${capitalised(messageOf(error))}${good ? ` ${good.source.name} stays as it was.` : ""}`,
      });
    }
  };
  const onFile = (file: File): Promise<void> =>
    read(file.name, async () => {
      requireFileWithinLimit(file.size);
      const isMended = loaded?.source.name === file.name && Object.values(loaded.settings).some(Boolean);
      const earlier = isMended ? { ...loaded.source, sheet: loaded.tabs[loaded.main]?.name } : undefined;
      return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), settings: {}, earlier };
    });
  const onPlan = (found: Omit<Plan, "number">): void => {
    const plan = { ...found, number: ++planCount.current };
    setPlans((old) => ({ plans: [...old.plans, plan], shown: plan }));
  };
  const onRemove = (plan: Plan): void => {
    const left = plans.filter((other) => other !== plan);
    setPlans({ plans: left, shown: plan === shown ? left.at(-1) : shown });
  };
  const shop = good?.shop;
  return (
    <>
      <main class={shown && "has-plan"}>
        <h1>Who goes where?</h1>
        <p>
          This page places your people at the machines of a line, and orders the jobs so that all is done soonest.
          Nothing leaves this computer.
        </p>
        <Bring onFile={onFile} {...bringing} />
        {!loaded ? (
          <Step number={2} title="See how it was read">
            <p class="waiting">Your sheet will show here.</p>
          </Step>
        ) : (
          <Reading
            loaded={loaded}
            onSettings={(settings) => read(loaded.source.name, async () => ({ ...loaded.source, settings }))}
            earlier={good && { name: good.source.name, restore: () => setShops({ ...shops, loaded: good }) }}
          />
        )}
        {!shop ? (
          <Step number={3} title="Choose">
            <p class="waiting">Your people will show here.</p>
          </Step>
        ) : (
          <Choose
            shop={shop}
            choices={choices}
            onChange={(change) => setShops({ ...shops, choices: { ...choices, ...change } })}
          />
        )}
        <Solve
          task={shop && { shop, choices }}
          isWaiting={bringing.busyWith !== undefined}
          unread={loaded === good ? undefined : loaded?.source.name}
          summary={shown?.task.shop === shop ? shown && summaryOf(shown, plans) : undefined}
          onPlan={onPlan}
        />
        {shown && (
          <Answer plans={plans} shown={shown} onShow={(plan) => setPlans({ plans, shown: plan })} onRemove={onRemove} />
        )}
      </main>
      {shown && <Printout plan={shown} />}
    </>
  );
}

render(<Page />, document.body);
