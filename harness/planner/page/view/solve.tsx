import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../../instance-gen/input-error.ts";
import { capitalised } from "../../../common/words.ts";
import { durationText } from "../../../render/time-style.ts";
import { call } from "../calls.ts";
import type { Progress } from "../worker/search.ts";
import type { Task } from "../worker/task.ts";
import { Button, Problem, Select, Step } from "./parts.tsx";
import { type Plan, placesText } from "./plan.tsx";

const EFFORTS: [number | undefined, string][] = [
  [undefined, "a few seconds"],
  [60_000, "one minute"],
  [600_000, "ten minutes"],
];
const TICK_MS = 250;

interface Props {
  task?: Task;
  /** A file is being read, and the task will change. */
  isWaiting: boolean;
  /** A file that is not the task's, and still has a fault or a question. */
  unread?: string;
  /** Of the last plan. */
  summary?: string[];
  onPlan(plan: Omit<Plan, "number">): void;
}

type Running = Progress & { task: Task; beganAt: number };

/** `#work=100000&seed=abc` in the address makes a search repeatable. */
function withEffort({ shop, choices }: Task, timeMs: number | undefined): Task {
  const address = new URLSearchParams(location.hash.slice(1));
  const budget = address.has("work") ? { work: Number(address.get("work")) } : timeMs ? { timeMs } : undefined;
  return { shop, choices: { ...choices, budget, seed: address.get("seed") ?? undefined } };
}

function Meter({ task, beganAt, limitMs, isComparing, advice, places = [] }: Running): JSX.Element {
  const [now, setNow] = useState(beganAt);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  const share = limitMs && !isComparing ? Math.min(1, (now - beganAt) / limitMs) : undefined;
  return (
    <div>
      <progress key={share === undefined} aria-label="Progress of the search" value={share} />
      <p>
        {isComparing ? "The plan is ready. Comparing it with others" : "Searching"},{" "}
        {Math.round((now - beganAt) / 1000)} s.
        {advice &&
          ` Best so far: all is done after ${durationText(advice.chosen.makespan, task.shop.unit)}. ${placesText(places)}`}
      </p>
    </div>
  );
}

export function Solve({ task, isWaiting, unread, summary, onPlan }: Props): JSX.Element {
  const [effort, setEffort] = useState<number>();
  const [running, setRunning] = useState<Running>();
  const [problem, setProblem] = useState<string>();
  const stop = useRef<() => void>(undefined);
  const isAsked = useRef(false);
  const shopBefore = useRef<Task["shop"]>(undefined);
  const buttons = useRef<HTMLDivElement>(null);

  const search = async (own: Task): Promise<void> => {
    let state: Running = { task: own, beganAt: Date.now() };
    const searching = call("search", own, (progress) => {
      state = { ...state, ...progress };
      setRunning(state);
    });
    stop.current = searching.stop;
    setRunning(state);
    const whole = await searching.result;
    const advice = whole ?? state.advice;
    if (!advice) return setProblem("Stopped before the first plan was found.");
    const view = await call("present", { task: own, advice }).result;
    if (view) onPlan({ task: own, advice, view, wasStopped: !whole && !state.isComparing });
  };
  const onSolve = async (): Promise<void> => {
    if (stop.current) return;
    isAsked.current = isWaiting;
    if (isWaiting) return;
    if (!task)
      return setProblem(unread ? `${unread} is not read yet. See step 2.` : "Bring your shop first, in step 1.");
    setProblem(undefined);
    await search(withEffort(task, effort)).catch((error) =>
      setProblem(`There is no plan. ${capitalised(messageOf(error))} Change the choices in step 3.`),
    );
    if (buttons.current?.contains(document.activeElement) && document.activeElement?.matches("button"))
      buttons.current.querySelector("button")?.focus();
    stop.current = undefined;
    setRunning(undefined);
  };
  useEffect(() => setProblem(undefined), [task?.shop]);
  // A click during the reading was meant for the new file, and so counts only if that gave a shop.
  useEffect(() => {
    if (isWaiting) shopBefore.current = task?.shop;
    else if (isAsked.current && task?.shop !== shopBefore.current) void onSolve();
    if (!isWaiting) isAsked.current = false;
  }, [isWaiting]);

  return (
    <Step number={4} title="Solve">
      {task && unread && (
        <p class="check">
          {unread} is not read yet, so this plans {task.shop.fileName} as it was read before.
        </p>
      )}
      <div class="row" ref={buttons}>
        <Button main onClick={onSolve}>
          Solve
        </Button>
        {running && <Button onClick={() => stop.current?.()}>Stop</Button>}
        <Select label="Search for up to" value={effort} options={EFFORTS} onChange={setEffort} />
      </div>
      {running && <Meter {...running} />}
      {problem && <Problem about={problem}>{problem}</Problem>}
      <div role="status" class="status">
        {running ? <p>Solving…</p> : !problem && summary?.map((sentence) => <p>{sentence}</p>)}
      </div>
    </Step>
  );
}
