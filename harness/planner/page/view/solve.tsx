import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Choices } from "../../../../instance-gen/workshop.ts";
import { listed } from "../../../common/words.ts";
import { type Try, unconfirmedIn, withOperators } from "../choices.ts";
import type { Running, Search } from "../search.ts";
import { Button, focusStep, Problem, Select, Step } from "./parts.tsx";

const EFFORTS: [number | undefined, string][] = [
  [undefined, "a few seconds"],
  [60_000, "one minute"],
  [600_000, "ten minutes"],
];
const TICK_MS = 250;

interface Props {
  current?: Try;
  /** A file that is not the current one, and still has a fault or a question. */
  unread?: string;
  search: Search;
  /** Solve was pressed without a shop. */
  isTooEarly: boolean;
  effort?: number;
  onEffort(timeMs: number | undefined): void;
  onSolve(change?: Choices): void;
}

function Meter({ beganAt, limitMs, isComparing, headline }: Running): JSX.Element {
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
        {headline && ` Best so far: ${headline}`}
      </p>
    </div>
  );
}

export function Solve({ current, unread, search, isTooEarly, effort, onEffort, onSolve }: Props): JSX.Element {
  const { running, problem } = search;
  const isCurrent = problem?.of?.shop === current?.shop && problem?.of?.choices === current?.choices;
  const unconfirmed = current && problem?.text.includes("be staffed") ? unconfirmedIn(current) : [];
  const stop = (): void => {
    focusStep(4);
    search.stop();
  };
  return (
    <Step number={4} title="Solve">
      {current && unread && (
        <p class="check">
          {unread} is not read yet, so this plans {current.shop.fileName} as it was read before.
        </p>
      )}
      <div class="row">
        <Button main onClick={() => onSolve()}>
          Solve
        </Button>
        {running && <Button onClick={stop}>Stop</Button>}
        <Select label="Search for up to" value={effort} options={EFFORTS} onChange={onEffort} />
      </div>
      {running && <Meter key={running.beganAt} {...running} />}
      {isTooEarly && !current && (
        <Problem about={unread}>
          {unread ? `${unread} is not read yet. See step 2.` : "Bring your shop first, in step 1."}
        </Problem>
      )}
      {problem && isCurrent && (
        <Problem about={problem}>
          <p>{problem.text} Change the choices in step 3, or the sheet.</p>
          {unconfirmed.length > 0 && (
            <>
              <p>Does someone run {listed(unconfirmed)} when none of these people stands there?</p>
              <Button onClick={() => onSolve(withOperators(unconfirmed, true))}>
                Yes, each has a regular operator
              </Button>
            </>
          )}
        </Problem>
      )}
    </Step>
  );
}
