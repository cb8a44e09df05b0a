// The file that the user has brought, how it was read, and their choices for it.

import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../../instance-gen/input-error.ts";
import { requireFileWithinLimit } from "../../../instance-gen/limits.ts";
import { withCell } from "../../../instance-gen/readers/question.ts";
import type { Choices } from "../../../instance-gen/workshop.ts";
import { capitalised } from "../../common/words.ts";
import { call } from "./calls.ts";
import { carriedChoices } from "./choices.ts";
import type { Source } from "./settings.ts";
import type { Plan } from "./view/plan.tsx";
import type { Loaded } from "./view/reading.tsx";
import type { Shop } from "./worker/read.ts";

/** `loaded` is the last file that showed anything, and `good` the last that gave a shop. */
interface State {
  loaded?: Loaded;
  good?: Loaded;
  choices: Choices;
}

export interface Shops extends State {
  /** The name of what is being read. */
  busyWith?: string;
  problem?: string;
  /** Of the plan that a workbook holds. */
  remark?: string;
  bring(file: File): Promise<void>;
  readAgain(source: Source): Promise<void>;
  update(change: (old: State) => Partial<State>): void;
  /** The reading that gave a shop. */
  loadedFor(shop: Shop): Loaded | undefined;
}

/** The plan that a workbook holds, or why it cannot be shown. */
async function planIn(shop: Shop): Promise<Omit<Plan, "number"> | string> {
  const own = { shop, choices: {} };
  const advice = await call("reopen", own).result.catch(() => undefined);
  const view = advice && (await call("present", { own, advice }).result);
  if (advice && view) return { own, advice, view, origin: "workbook" };
  return `${shop.fileName} has changed since its plan was saved, so that plan no longer fits. It still says where everyone stood.`;
}

export function useShops(onPlan: (plan: Omit<Plan, "number">) => void): Shops {
  const [state, setState] = useState<State>({ choices: {} });
  const [bringing, setBringing] = useState<Pick<Shops, "busyWith" | "problem" | "remark">>({});
  const latest = useRef<{ stop(): void }>(undefined);
  const readings = useRef(new WeakMap<Shop, Loaded>());
  const { loaded, good } = state;

  const read = async (name: string, sourceOf: () => Promise<Source>): Promise<void> => {
    setBringing({ busyWith: name });
    try {
      const source = await sourceOf();
      latest.current?.stop();
      const reading = call("read", source);
      latest.current = reading;
      const result = await reading.result;
      if (!result) return;
      const { shop, questions, tabs, settings } = result;
      const isNewFile = source.bytes !== loaded?.source.bytes;
      if (questions[0]?.answers.length === 0 && tabs.length === 0 && isNewFile) throw new Error(withCell(questions[0]));
      const saved = shop?.workshop.savedPlan && (isNewFile || !loaded?.shop) ? await planIn(shop) : undefined;
      if (latest.current !== reading) return;
      const wasCarriedOver = source.earlier !== undefined && Object.values(settings).some(Boolean);
      const next = { ...result, wasCarriedOver, source: { name, bytes: source.bytes, settings } };
      if (shop) readings.current.set(shop, next);
      setState((old) =>
        shop
          ? {
              loaded: next,
              good: next,
              choices: old.good?.shop ? carriedChoices(old.choices, old.good.shop, shop) : {},
            }
          : { ...old, loaded: next },
      );
      if (typeof saved === "object") onPlan(saved);
      setBringing({ remark: typeof saved === "string" ? saved : undefined });
    } catch (error) {
      setBringing({
        problem: `${name} cannot be read. ${capitalised(messageOf(error))}${good ? ` ${good.source.name} stays as it was.` : ""}`,
      });
    }
  };
  const bring = (file: File): Promise<void> =>
    read(file.name, async () => {
      requireFileWithinLimit(file.size);
      const isMended = loaded?.source.name === file.name && Object.values(loaded.settings).some(Boolean);
      const earlier = isMended ? { ...loaded.source, sheet: loaded.tabs[loaded.main]?.name } : undefined;
      return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()), settings: {}, earlier };
    });
  return {
    ...state,
    ...bringing,
    bring,
    readAgain: (source) => read(source.name, async () => source),
    update: (change) => setState((old) => ({ ...old, ...change(old) })),
    loadedFor: (shop) => readings.current.get(shop),
  };
}
