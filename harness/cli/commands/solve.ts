import { extname } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import { type Instance, machineName, range, sizeOf } from "../../../instance-gen/instance.ts";
import type { Reading } from "../../../instance-gen/readers/options.ts";
import { readingFacts } from "../../../instance-gen/readers/options.ts";
import { indexByNameOrNumber } from "../../../instance-gen/readers/team.ts";
import { refuseIfInput, requireEnding, writeOutput } from "../../common/outputs.ts";
import { duration } from "../../common/words.ts";
import { builtInSolver, sameAsShortBudget } from "../../plan/solvers.ts";
import type { Section } from "../../render/document.ts";
import { toHtml } from "../../render/html.ts";
import { toTerminal } from "../../render/terminal.ts";
import { adviceSection, timetableRows } from "../../report/advice-report.ts";
import { ganttFigure } from "../../report/gantt.ts";
import { absentWorkers } from "../../report/worker-facts.ts";
import { type Advice, advise } from "../../solve/advise.ts";
import type { Request } from "../../solve/solve.ts";
import { publicSolution, requestFor, solveHere, withThreads } from "../../solve/solve.ts";
import { scheduleIn } from "../../store/record.ts";
import { instanceFrom, PROBLEM_FLAGS } from "../instance-flags.ts";
import { BUDGET_FLAGS, CONCURRENCY_FLAG, limitFrom, parse } from "../parser.ts";
import { note, showStep, warn } from "../progress.ts";
import { writeSpreadsheet } from "../spreadsheet.ts";

const STEPS = {
  main: "Solving",
  regular: "Solving the shop without workers",
  ranking: "Ranking the machines",
  separate: "Solving with separate machines",
  permutation: "Solving with one job order",
};

function isOurChart(old: Buffer): boolean {
  return old.includes(' role="img" aria-label="Gantt chart of ') && old.lastIndexOf("<svg") === old.indexOf("<svg");
}

function ganttFile(file: string, request: Request, advice: Advice, plan: Section): string {
  const figure = ganttFigure(request.instance, request.workers, scheduleIn(advice.chosen));
  if (extname(file).toLowerCase() === ".svg") return `${figure.svg}\n`;
  return toHtml({
    title: request.instance.name,
    sections: [plan, { title: "Gantt chart", blocks: [figure] }],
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
    solver: { type: "string", describe: "hybrid (the default), neh, S, P, PL, PD, bnb or milp" },
    ...BUDGET_FLAGS,
    concurrency: { ...CONCURRENCY_FLAG.concurrency, describe: "Threads for hybrid and bnb" },
    machine: { type: "string", describe: "Put the workers on this machine, by name or by number from 1" },
    fix: { type: "string", array: true, describe: "Put one worker on a machine: WORKER=MACHINE" },
    json: { type: "boolean", describe: "Print only the solution, as JSON" },
    timetable: { type: "string", describe: "Write every operation's start and end to this .csv or .xlsx file" },
    gantt: { type: "string", describe: "Write a Gantt chart to this .svg or .html file" },
    ...PROBLEM_FLAGS,
  });
  const [source] = flags.operands;
  if (flags.gantt && !/\.(svg|html?)$/i.test(flags.gantt))
    throw new InputError("--gantt takes a file that ends in .svg or .html.");
  let reading: Reading | undefined;
  let unused: string[] = [];
  const instance = instanceFrom(source, flags, {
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
  for (const doubt of reading?.doubts ?? []) warn(`${source}: ${doubt}`);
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
  const advice = await withThreads(request, flags.concurrency, async (threaded): Promise<Advice> => {
    const first = await solveHere(threaded);
    return flags.json ? { chosen: first, ranking: [] } : advise(threaded, first, onStep);
  });
  showStep("");
  const plan = adviceSection(request, advice, reading, absent.facts);
  console.log(
    flags.json
      ? JSON.stringify({ ...publicSolution(advice.chosen), read: reading })
      : toTerminal([plan], process.stdout.columns),
  );
  if (flags.timetable)
    await writeSpreadsheet(flags.timetable, { Timetable: timetableRows(request, scheduleIn(advice.chosen)) });
  if (flags.gantt)
    writeOutput(flags.gantt, ganttFile(flags.gantt, request, advice, plan), { isOurs: isOurChart, warn });
  for (const file of outputs) note(`Wrote ${file}.`);
  return 0;
}
