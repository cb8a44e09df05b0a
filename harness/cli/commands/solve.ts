import { extname } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import { type Instance, machineName, range, sizeOf } from "../../../instance-gen/instance.ts";
import { indexByNameOrNumber } from "../../../instance-gen/readers/choice.ts";
import type { Reading } from "../../../instance-gen/readers/options.ts";
import { readingFacts } from "../../../instance-gen/readers/options.ts";
import type { Unit } from "../../../instance-gen/readers/sheet/durations.ts";
import { BUILT_IN } from "../../../solvers/built-in.ts";
import { note, showStep, warn } from "../../common/messages.ts";
import { refuseIfInput, requireEnding, writeOutput } from "../../common/outputs.ts";
import { duration } from "../../common/words.ts";
import { builtInSolver, sameAsShortBudget } from "../../experiment/plan/solvers.ts";
import { adviceSection, doubtsOf } from "../../planner/advice-report.ts";
import { type Advice, advise, withContext } from "../../planner/advise.ts";
import { type Answer, chosenSchedule, requireShowable, withPlainMachineNames } from "../../planner/answer.ts";
import { Calendar } from "../../planner/calendar.ts";
import { planSheets, timetableSheet } from "../../planner/plan-sheets.ts";
import { requestFor } from "../../planner/request.ts";
import { publicSolution, withThreads } from "../../planner/solve.ts";
import { absentWorkers } from "../../planner/worker-facts.ts";
import { ganttFigure } from "../../render/gantt.ts";
import { toHtml } from "../../render/html.ts";
import { toTerminal } from "../../render/terminal.ts";
import { instanceFrom, PROBLEM_FLAGS } from "../instance-flags.ts";
import { BUDGET_FLAGS, CONCURRENCY_FLAG, limitFrom, parse } from "../parser.ts";
import { writeSpreadsheet } from "../spreadsheet.ts";

const STEPS = {
  main: "Solving",
  regular: "Solving the shop without workers",
  ranking: "Ranking the machines",
  separate: "Solving with separate machines",
  skipping: "Solving without the steps that take no time",
  permutation: "Solving with one job order",
};

function ganttFile(file: string, answer: Answer): string {
  const { request } = answer;
  const figure = ganttFigure(request.instance, chosenSchedule(answer), answer, doubtsOf(answer));
  if (extname(file).toLowerCase() === ".svg") return `${figure.svg}\n`;
  return toHtml({
    title: request.instance.name,
    sections: [adviceSection(answer), { title: "Gantt chart", blocks: [figure] }],
  });
}

function fixedBy(choices: string[], { workers }: Instance, machines: string[]): Record<number, number> {
  const fixed: Record<number, number> = {};
  for (const choice of choices) {
    const [, who, where] = /^(.+?)=(.+)$/.exec(choice) ?? [];
    if (!where)
      throw new InputError(
        `--fix takes WORKER=MACHINE, such as "${workers[0]?.name ?? "W1"}=${machines[0]}", not "${choice}".`,
      );
    const worker = indexByNameOrNumber(
      workers.map(({ name }) => name),
      who,
      "worker",
    );
    if (worker in fixed) throw new InputError(`--fix names ${workers[worker].name} twice.`);
    fixed[worker] = indexByNameOrNumber(machines, where, "machine");
  }
  return fixed;
}

export default async function solve(args: string[]): Promise<number> {
  const flags = parse(args, "solve", "FILE", {
    solver: { type: "string", describe: `One of ${[...BUILT_IN.keys()].join(", ")} (default: hybrid)` },
    ...BUDGET_FLAGS,
    concurrency: { ...CONCURRENCY_FLAG.concurrency, describe: "Threads for hybrid, bnb and cp-sat" },
    machine: { type: "string", describe: "Put the workers on this machine, by name or by number from 1" },
    fix: { type: "string", array: true, describe: "Put one worker on a machine: WORKER=MACHINE" },
    json: { type: "boolean", describe: "Print only the solution, as JSON" },
    timetable: { type: "string", describe: "Write the plan to this .xlsx file, or its timetable to a .csv file" },
    gantt: { type: "string", describe: "Write a Gantt chart to this .svg or .html file" },
    start: { type: "string", describe: 'When work begins, for clock times: 08:00 or "2027-01-04 08:00"' },
    hours: { type: "string", array: true, implies: "start", describe: "The working hours: 08:00-12:00 13:00-17:00" },
    days: {
      type: "string",
      array: true,
      implies: "start",
      describe: "The working days (default with --hours: Mon-Fri)",
    },
    ...PROBLEM_FLAGS,
  });
  const [source] = flags.operands;
  if (flags.gantt && !/\.(svg|html?)$/i.test(flags.gantt))
    throw new InputError("--gantt takes a file that ends in .svg or .html.");
  let reading: Reading | undefined;
  let unused: string[] = [];
  const instance = await instanceFrom(source, flags, {
    onRead: (found) => {
      reading = found;
    },
    onUnused: (names) => {
      unused = names;
    },
  });
  const outputs = [flags.timetable, flags.gantt].filter((file) => file !== undefined);
  outputs.forEach(refuseIfInput);
  if (flags.timetable) requireEnding(flags.timetable, "--timetable", [".csv", ".xlsx"]);
  if (flags.gantt) requireShowable(instance, "A chart");
  if (/\.xlsx$/i.test(flags.timetable ?? "")) requireShowable(instance, "A workbook");
  for (const doubt of reading?.doubts ?? []) warn(`${source}: ${doubt}`);
  const unit = (reading?.unit ?? flags.unit) as Unit | undefined;
  const calendar = flags.start === undefined ? undefined : new Calendar({ ...flags, start: flags.start }, unit);
  const machines = range(sizeOf(instance).machines).map((index) => machineName(instance, index));
  const machine = flags.machine === undefined ? undefined : indexByNameOrNumber(machines, flags.machine, "machine");
  const request = requestFor(instance, {
    workers: flags.workers,
    staffing: flags.staffing,
    solver: flags.solver,
    budget: limitFrom(flags),
    nonPermutation: flags["non-permutation"],
    seed: flags.seed,
    machine,
    fixed: fixedBy(flags.fix ?? [], instance, machines),
  });
  const absent = absentWorkers(request, unused);
  reading &&= { ...reading, leftOut: [...reading.leftOut, ...absent.leftOut] };
  const notes = [...(reading ? readingFacts(reading) : []), ...absent.facts];
  if (flags.json && notes.length > 0) note(`${source}: ${notes.join(". ")}.`);

  const { longBudget, workCaveat } = builtInSolver(request.solver);
  if (longBudget) warn(sameAsShortBudget(request.solver));
  if (workCaveat && "work" in request.budget) warn(workCaveat);
  const limit = "timeMs" in request.budget ? `, for up to ${duration(request.budget.timeMs)}` : "";
  const onStep = (step: keyof typeof STEPS): void => showStep(`${STEPS[step]}${limit}…`);
  onStep("main");
  const advice = await withThreads(request, flags.concurrency, async (solveOne): Promise<Advice> => {
    const [first, adviser] = [await solveOne(request), { solve: solveOne, onStep }];
    if (!flags.json) return advise(request, first, adviser);
    const bare = { chosen: first, ranking: [] };
    return outputs.length > 0 ? withContext(request, bare, adviser) : bare;
  });
  showStep("");
  const shown = { ...request, instance: withPlainMachineNames(instance) };
  const answer = {
    request: shown,
    advice,
    reading,
    doubts: reading?.doubts ?? [],
    absent: absent.facts,
    unit,
    calendar,
  };
  const clock = calendar && { endsAt: calendar.text(advice.chosen.makespan, "end") };
  console.log(
    flags.json
      ? JSON.stringify({ ...publicSolution(advice.chosen), ...clock, read: reading })
      : toTerminal([adviceSection(answer)], process.stdout.columns),
  );
  if (flags.timetable) {
    const others = /\.xlsx$/i.test(flags.timetable) ? planSheets(answer) : [];
    await writeSpreadsheet(flags.timetable, [timetableSheet(answer, instance), ...others]);
  }
  if (flags.gantt) writeOutput(flags.gantt, ganttFile(flags.gantt, answer), warn);
  for (const file of outputs) note(`Wrote ${file}.`);
  return 0;
}
