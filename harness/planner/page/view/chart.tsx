import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { PlanView } from "../worker/present.ts";
import { Scrolling, Select, Table } from "./parts.tsx";

/** The Gantt chart. A job that is followed gets a thick outline, and a table of its steps. */
export function Chart({ chart, jobs, unit }: NonNullable<PlanView["shown"]> & { unit?: string }): JSX.Element {
  const [followed, setFollowed] = useState<number>();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = frame.current as HTMLDivElement;
    for (const bar of element.querySelectorAll<SVGElement>("[data-job]"))
      bar.setAttribute(
        "class",
        followed === undefined ? "" : Number(bar.dataset.job) === followed ? "followed" : "other",
      );
    // For a pointer. The list does the same for a keyboard.
    element.onclick = ({ target }) => {
      const job = (target as Element).closest<SVGElement>("[data-job]")?.dataset.job;
      setFollowed(job === undefined ? undefined : Number(job));
    };
  }, [followed]);
  const steps = jobs.find(({ job }) => job === followed)?.steps;
  const times = ["Start", "End"].map((label) => (unit ? `${label} (${unit})` : label));
  return (
    <>
      <Select<number | undefined>
        label="Follow a job"
        value={followed}
        options={[[undefined, "none"], ...jobs.map(({ job, name }): [number, string] => [job, name])]}
        onChange={setFollowed}
      />
      <Scrolling label="The chart">
        {/* The chart escapes every name. */}
        <div class="chart" ref={frame} dangerouslySetInnerHTML={{ __html: chart }} />
      </Scrolling>
      {steps && (
        <Scrolling label="The steps of that job">
          <Table rows={[["Machine", "Who", ...times], ...steps]} />
        </Scrolling>
      )}
    </>
  );
}
