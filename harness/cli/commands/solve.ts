import { extname } from "node:path";
import { at, InputError } from "../../../instance-gen/input-error.ts";
import { readingFacts } from "../../../instance-gen/readers/options.ts";
import { BUILT_IN } from "../../../solvers/built-in.ts";
import { note, showStep, warn } from "../../common/messages.ts";
import { refuseIfInput, requireEnding, writeOutput } from "../../common/outputs.ts";
import { duration } from "../../common/words.ts";
import { builtInSolver, sameAsShortBudget } from "../../experiment/plan/solvers.ts";
import { adviceSection, chartOf } from "../../planner/advice-report.ts";
import type { Step } from "../../planner/advise.ts";
import { type Answer, answerOf, requireShowable } from "../../planner/answer.ts";
import { planSheets, timetableSheet } from "../../planner/plan-sheets.ts";
import { search } from "../../planner/search.ts";
import { savedSheets } from "../../planner/shop-sheets.ts";
import { publicSolution, withThreads } from "../../planner/solve.ts";
import { posed } from "../../planner/task.ts";
import { staffFacts } from "../../planner/week-report.ts";
import { absentWorkers } from "../../planner/worker-facts.ts";
import { toHtml } from "../../render/html.ts";
import { toTerminal } from "../../render/terminal.ts";
import { BUDGET_FLAGS, CONCURRENCY_FLAG, limitFrom, parse } from "../parser.ts";
import { writeSpreadsheet } from "../spreadsheet.ts";
import { TASK_FLAGS, taskFrom } from "../task-flags.ts";

const STEPS: Record<Step, string> = {
  main: "Solving",
  regular: "Solving the shop without workers",
  ranking: "Ranking the machines",
  separate: "Solving with separate machines",
  skipping: "Solving without the steps that take no time",
  permutation: "Solving with one job order",
  free: "Solving with everyone free to move",
  change: "Trying changes",
};
/** npx passes on a Ctrl-C that the terminal has sent us as well. Only a later one is the user's second. */
const SAME_PRESS_MS = 1000;

function ganttFile(file: string, answer: Answer): string {
  const figure = chartOf(answer);
  if (extname(file).toLowerCase() === ".svg") return `${figure.svg}\n`;
  return toHtml({
    title: answer.request.instance.name,
    sections: [adviceSection(answer), { title: "Gantt chart", blocks: [figure] }],
  });
}

/** The first Ctrl-C ends the search, and a second one the command. */
function stoppedByCtrlC(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    controller.abort();
    setTimeout(() => process.off("SIGINT", stop), SAME_PRESS_MS).unref();
  };
  process.on("SIGINT", stop);
  return controller.signal;
}

export default async function solve(args: string[]): Promise<number> {
  const flags = parse(args, "solve", "FILE", {
    solver: { type: "string", describe: `One of ${[...BUILT_IN.keys()].join(", ")} (default: hybrid)` },
    ...BUDGET_FLAGS,
    concurrency: { ...CONCURRENCY_FLAG.concurrency, describe: "Threads for hybrid, bnb and cp-sat" },
    json: { type: "boolean", describe: "Print only the solution, as JSON" },
    timetable: { type: "string", describe: "Write the plan to this .xlsx file, or its timetable to a .csv file" },
    gantt: { type: "string", describe: "Write a Gantt chart to this .svg or .html file" },
    ...TASK_FLAGS,
  });
  const [source] = flags.operands;
  if (flags.gantt && !/\.(svg|html?)$/i.test(flags.gantt))
    throw new InputError("--gantt takes a file that ends in .svg or .html.");
  const { task, unused, ...heard } = await taskFrom(source, flags);
  const outputs = [flags.timetable, flags.gantt].filter((file) => file !== undefined);
  const isWorkbook = /\.xlsx$/i.test(flags.timetable ?? "");
  outputs.forEach(refuseIfInput);
  if (flags.timetable) requireEnding(flags.timetable, "--timetable", [".csv", ".xlsx"]);
  if (flags.gantt) requireShowable(task.instance, "A chart");
  if (isWorkbook) requireShowable(task.instance, "A workbook");
  for (const doubt of heard.reading?.doubts ?? []) warn(`${source}: ${doubt}`);
  const own = at(source, () =>
    posed({ ...task, options: { ...task.options, solver: flags.solver, budget: limitFrom(flags) } }),
  );
  const { request, calendar } = own;
  for (const doubt of own.doubts) warn(`${source}: ${doubt}`);
  const absent = absentWorkers(request, unused);
  const reading = heard.reading && { ...heard.reading, leftOut: [...heard.reading.leftOut, ...absent.leftOut] };
  const { longBudget, workCaveat } = builtInSolver(request.solver);
  if (longBudget) warn(sameAsShortBudget(request.solver));
  if (workCaveat && "work" in request.budget) warn(workCaveat);

  const limit = "timeMs" in request.budget ? `, for up to ${duration(request.budget.timeMs)}` : "";
  const onStep = (step: Step): void => showStep(`${STEPS[step]}${step === "change" ? "" : limit}…`);
  // The other solvers never pause, so for them Ctrl-C must go on ending the command.
  const signal = ["hybrid", "bnb"].includes(request.solver) ? stoppedByCtrlC() : undefined;
  const depth = !flags.json ? "advice" : outputs.length > 0 ? "context" : "plan";
  const advice = await withThreads(
    request,
    flags.concurrency,
    (solveOne) => search(own, { solve: solveOne, onStep, depth, signal }),
    signal,
  );
  showStep("");

  const answer = (): Answer => answerOf(own, advice, { reading, doubts: reading?.doubts ?? [], absent: absent.facts });
  if (flags.json) {
    const notes = [
      ...(reading ? readingFacts(reading) : []),
      ...absent.facts,
      ...(task.placesEveryone ? staffFacts(answer()) : []),
    ];
    if (notes.length > 0) note(`${source}: ${notes.join(". ")}.`);
    const onTime = task.workshop.isTeam && own.doubts.length === 0 && { lateness: 0, late: [] };
    const clock = calendar && { endsAt: calendar.text(advice.chosen.makespan, "end") };
    console.log(
      JSON.stringify({ ...(!request.ofWeek && onTime), ...publicSolution(advice.chosen), ...clock, read: reading }),
    );
  } else console.log(toTerminal([adviceSection(answer())], process.stdout.columns));
  if (flags.timetable) {
    const shown = answer();
    const saved = request.ofWeek || task.workshop.isTeam ? savedSheets : () => [];
    await writeSpreadsheet(flags.timetable, [
      timetableSheet(shown),
      ...(isWorkbook ? [...planSheets(shown), ...saved(shown)] : []),
    ]);
  }
  if (flags.gantt) writeOutput(flags.gantt, ganttFile(flags.gantt, answer()), warn);
  for (const file of outputs) note(`Wrote ${file}.`);
  return 0;
}
