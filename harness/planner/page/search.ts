// The search that is under way, and the plan that comes of it.

import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../../instance-gen/input-error.ts";
import { capitalised } from "../../common/words.ts";
import { call } from "./calls.ts";
import type { Try } from "./choices.ts";
import type { Plan } from "./view/plan.tsx";
import type { Progress } from "./worker/search.ts";

export type Running = Progress & { beganAt: number };

export interface Search {
  running?: Running;
  /** Why there is no plan. `of` is the try that had it, so that it goes away when that changes. */
  problem?: { text: string; of?: Try };
  /** A search that is under way gives way to the new one. */
  start(own: Try, timeMs: number | undefined): Promise<void>;
  /** Keeps the best plan so far. */
  stop(): void;
}

/** `#work=100000&seed=abc` in the address makes a search repeatable. */
function withEffort(own: Try, timeMs: number | undefined): Try {
  const address = new URLSearchParams(location.hash.slice(1));
  const budget = address.has("work") ? { work: Number(address.get("work")) } : timeMs ? { timeMs } : undefined;
  return { ...own, budget, seed: address.get("seed") ?? undefined };
}

export function useSearch(onPlan: (plan: Omit<Plan, "number">) => void): Search {
  const [state, setState] = useState<Pick<Search, "running" | "problem">>({});
  const latest = useRef<{ stop(): void }>(undefined);
  const start: Search["start"] = async (asked, timeMs) => {
    const own = withEffort(asked, timeMs);
    let running: Running = { beganAt: Date.now() };
    latest.current?.stop();
    const searching = call("search", own, (progress) => {
      running = { ...running, ...progress };
      setState({ running });
    });
    latest.current = searching;
    setState({ running });
    let text: string | undefined;
    try {
      const advice = (await searching.result) ?? running.advice;
      const view = advice && latest.current === searching ? await call("present", { own, advice }).result : undefined;
      if (advice && view && latest.current === searching) onPlan({ own, advice, view, origin: "search" });
      if (!advice) text = "Stopped before the first plan was found.";
    } catch (error) {
      text = `There is no plan. ${capitalised(messageOf(error))}`;
    }
    if (latest.current === searching) setState({ problem: text === undefined ? undefined : { text, of: asked } });
  };
  return { ...state, start, stop: () => latest.current?.stop() };
}
