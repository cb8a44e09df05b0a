// The plan as worksheets.

import { groupByValue } from "../../instance-gen/group-by.ts";
import { jobName, machineName, range, sizeOf } from "../../instance-gen/instance.ts";
import { readingFacts } from "../../instance-gen/readers/options.ts";
import { factsOf } from "../../instance-gen/workshop.ts";
import type { Operation } from "../checker.ts";
import type { CsvValue } from "../common/csv.ts";
import { jobTags } from "../render/gantt.ts";
import { durationText } from "../render/time-style.ts";
import type { Worksheet } from "../render/workbook.ts";
import { doubtsOf, headingOf, leadFacts, orderFacts, qualityFacts } from "./advice-report.ts";
import type { Answer } from "./answer.ts";
import { dueTexts } from "./week-report.ts";

/** For programs too, so it keeps its five columns and the machines' names as they were read. Others follow if there is cause. */
export function timetableSheet(answer: Answer): Worksheet {
  const { calendar, task, request } = answer;
  const { instance } = request;
  const doubts = doubtsOf(answer).join(" ");
  const rows = answer.plan.operations.map(({ job, machine, worker, start, end }, index) => [
    jobName(instance, job),
    machineName(task.instance, machine),
    worker === null ? "regular" : instance.workers[worker].name,
    start,
    end,
    ...(calendar ? [calendar.text(start, end > start ? "start" : "end"), calendar.text(end, "end")] : []),
    ...(doubts ? [index === 0 ? doubts : null] : []),
  ]);
  const header = [
    "job",
    "machine",
    "worker",
    "start",
    "end",
    ...(calendar ? ["starts at", "ends at"] : []),
    ...(doubts ? ["check"] : []),
  ];
  return { name: "Timetable", rows: [header, ...rows] };
}

/** A summary, the jobs' ends, and a list for each person and each regular station. */
export function planSheets(answer: Answer): Worksheet[] {
  const { request, reading, calendar, unit } = answer;
  const { instance } = request;
  const { operations, staffing, dues, ends = [], late } = answer.plan;
  const { workshop } = answer.task;
  const [tags, texts] = [jobTags(instance, answer.plan), dueTexts(answer)];
  const hasDues = dues?.some((due) => due !== undefined);
  const quantityOf = (job: number): CsvValue[] =>
    request.ofWeek ? [factsOf(workshop.orders, jobName(instance, job)).quantity] : [];
  const dueOf = (job: number): CsvValue[] =>
    hasDues ? [texts[job], late.includes(job) ? durationText(ends[job] - (dues?.[job] as number), answer) : null] : [];
  const labels = ["Start", "End"].map((label) => (calendar || !unit ? label : `${label} (${unit})`));
  const span = (start: number, end: number): CsvValue[] =>
    calendar ? [calendar.text(start, end > start ? "start" : "end"), calendar.text(end, "end")] : [start, end];
  const notes = doubtsOf(answer);

  const facts = [...leadFacts(answer), orderFacts(answer), reading ? readingFacts(reading) : [], qualityFacts(answer)];
  const summary = [
    [headingOf(answer)],
    ...facts.flatMap((group) => (group.length > 0 ? [[null], ...group.map((fact) => [fact])] : [])),
  ];
  const orders = groupByValue(operations, ({ job }) => job)
    .map(([job, own]) => ({ job, start: own[0].start, end: (own.at(-1) as Operation).end }))
    .sort((a, b) => a.end - b.end)
    .map(({ job, start, end }) => [jobName(instance, job), ...span(start, end), ...dueOf(job)]);

  const lists = range(sizeOf(instance).machines).flatMap((machine) =>
    (staffing[machine].length > 0 ? staffing[machine] : [null]).map((worker): Worksheet => {
      const own = operations
        .filter((one) => one.machine === machine && one.worker === worker)
        .sort((a, b) => a.start - b.start || a.end - b.end);
      const [where, who] = [
        machineName(instance, machine),
        worker === null ? undefined : instance.workers[worker].name,
      ];
      const rows = own.map(({ job, start, end }, index) => [
        request.ofWeek ? tags.get(job) : index + 1,
        jobName(instance, job),
        ...quantityOf(job),
        ...span(start, end),
      ]);
      return {
        name: who ? `${who} - ${where}` : where,
        title: who ? `${who} at ${where}` : where,
        rows: [["No.", "Job", ...(request.ofWeek ? ["Quantity"] : []), ...labels], ...rows],
        notes,
      };
    }),
  );
  return [
    { name: "Summary", rows: summary, opensFirst: true },
    {
      name: "Orders",
      title: "When each order is done",
      rows: [["Job", ...labels, ...(hasDues ? ["Due", "Late by"] : [])], ...orders],
      notes,
    },
    ...lists,
  ];
}
