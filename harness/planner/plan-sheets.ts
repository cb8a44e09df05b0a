// The plan as worksheets.

import { groupByValue } from "../../instance-gen/group-by.ts";
import { type Instance, jobName, machineName, range, sizeOf } from "../../instance-gen/instance.ts";
import { readingFacts } from "../../instance-gen/readers/options.ts";
import { type Operation, timetable } from "../checker.ts";
import type { CsvValue } from "../common/csv.ts";
import type { Worksheet } from "../render/workbook.ts";
import { doubtsOf, headingOf, leadFacts, orderFacts, qualityFacts } from "./advice-report.ts";
import type { Answer } from "./answer.ts";
import { chosenSchedule } from "./answer.ts";

/** For programs too, so it keeps its five columns and the machines' names as they were read. Others follow if there is cause. */
export function timetableSheet(answer: Answer, instance: Instance): Worksheet {
  const { calendar } = answer;
  const doubts = doubtsOf(answer).join(" ");
  const rows = timetable(instance, chosenSchedule(answer)).map(({ job, machine, worker, start, end }, index) => [
    jobName(instance, job),
    machineName(instance, machine),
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
  const schedule = chosenSchedule(answer);
  const operations = timetable(instance, schedule);
  const labels = ["Start", "End"].map((label) => (calendar || !unit ? label : `${label} (${unit})`));
  const span = (start: number, end: number): CsvValue[] =>
    calendar ? [calendar.text(start, end > start ? "start" : "end"), calendar.text(end, "end")] : [start, end];
  const notes = doubtsOf(answer);

  const facts = [leadFacts(answer), orderFacts(answer), reading ? readingFacts(reading) : [], qualityFacts(answer)];
  const summary = [
    [headingOf(answer)],
    ...facts.flatMap((group) => (group.length > 0 ? [[null], ...group.map((fact) => [fact])] : [])),
  ];
  const orders = groupByValue(operations, ({ job }) => job)
    .map(([job, own]) => ({ job, start: own[0].start, end: (own.at(-1) as Operation).end }))
    .sort((a, b) => a.end - b.end)
    .map(({ job, start, end }) => [jobName(instance, job), ...span(start, end)]);

  const { staffing } = schedule;
  const lists = range(sizeOf(instance).machines).flatMap((machine) =>
    (staffing[machine].length > 0 ? staffing[machine] : [null]).map((worker): Worksheet => {
      const own = operations
        .filter((one) => one.machine === machine && one.worker === worker)
        .sort((a, b) => a.start - b.start || a.end - b.end);
      const [where, who] = [
        machineName(instance, machine),
        worker === null ? undefined : instance.workers[worker].name,
      ];
      const rows = own.map(({ job, start, end }, index) => [index + 1, jobName(instance, job), ...span(start, end)]);
      return {
        name: who ? `${who} - ${where}` : where,
        title: who ? `${who} at ${where}` : where,
        rows: [["No.", "Job", ...labels], ...rows],
        notes,
      };
    }),
  );
  return [
    { name: "Summary", rows: summary, opensFirst: true },
    { name: "Orders", title: "When each order is done", rows: [["Job", ...labels], ...orders], notes },
    ...lists,
  ];
}
