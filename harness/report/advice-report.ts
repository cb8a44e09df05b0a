import { groupByValue } from "../../instance-gen/group-by.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { jobName, machineName, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Reading } from "../../instance-gen/readers/options.ts";
import { readingFacts } from "../../instance-gen/readers/options.ts";
import type { Pass } from "../../solvers/heuristics/passes.ts";
import { passesIn } from "../../solvers/heuristics/passes.ts";
import type { Problem } from "../../solvers/model/problem.ts";
import type { AnySchedule } from "../../solvers/model/solution.ts";
import { ordersOf } from "../../solvers/model/solution.ts";
import { percentAbove } from "../analysis/samples.ts";
import { timetable } from "../checker.ts";
import type { CsvValue } from "../common/csv.ts";
import { count, fixed, listed, signed } from "../common/words.ts";
import { type Block, list, type Section, type Table, text } from "../render/document.ts";
import type { Solved } from "../run/outcome.ts";
import type { Advice, Placing } from "../solve/advise.ts";
import type { Request } from "../solve/solve.ts";
import { scheduleIn } from "../store/record.ts";
import { variantName } from "./names.ts";
import { jobList, placeFacts, separateFacts, workFacts } from "./worker-facts.ts";

function certainty({ status, makespan, lowerBound }: Solved, scope: string): string {
  if (status === "optimal") return `proved optimal${scope}`;
  const gap = Math.ceil(-100 * percentAbove(lowerBound, makespan)) / 100;
  return `not proved optimal${scope}: the optimum is at least ${lowerBound}, so at most ${fixed(gap, 2)}% shorter`;
}

function changeText({ makespan }: Solved, regular: Solved): string {
  const difference = Number((makespan - regular.makespan).toFixed(9));
  const percent = regular.makespan > 0 ? ` (${signed(percentAbove(makespan, regular.makespan))}%)` : "";
  const change =
    difference === 0 ? "no change" : `${Math.abs(difference)} ${difference > 0 ? "longer" : "shorter"}${percent}`;
  return `Against the shop without workers (${regular.makespan}, ${regular.status === "optimal" ? "optimal" : "best found"}): ${change}`;
}

function passingFacts(instance: Instance, { chosen, permutation }: Advice, passes: Pass[]): string[] {
  if (!permutation) return [];
  const oneOrder = `one job order on all machines (${permutation.makespan}, ${permutation.status === "optimal" ? "optimal" : "best found"})`;
  if (passes.length === 0) return [`No job passes another: nothing was found that beats ${oneOrder}`];
  const gain = Number((permutation.makespan - chosen.makespan).toFixed(9));
  const places = groupByValue(passes, ({ machine, job }) => ({ machine, job })).map(
    ([{ machine, job }, group]) =>
      `Before ${machineName(instance, machine)}, ${jobName(instance, job)} passes ${listed(group.map(({ passed }) => jobName(instance, passed)))}`,
  );
  const percent = fixed(-percentAbove(chosen.makespan, permutation.makespan));
  return [`Passing, in ${count(places.length, "place")}, gains ${gain} (${percent}%) on ${oneOrder}`, ...places];
}

function rankingCaveat(chosen: Solved, ranking: Placing[], estimated: boolean | undefined): string[] {
  if (ranking.length < 2 || ranking.every(({ makespan, lowerBound }) => lowerBound >= makespan)) return [];
  const own = ranking.find(({ machine }) => machine === chosen.machine) as Placing;
  const gain = -percentAbove(chosen.makespan, own.makespan);
  const basis = estimated
    ? "The budget allows no search on each machine. These makespans all use one job order, so they cannot tell which machine is best after a search."
    : "Unless it is proved, each machine had the same short search.";
  return [
    gain > 0
      ? `${basis} The full budget gained ${fixed(gain, 2)}% more on the chosen one, so smaller differences mean little.`
      : basis,
  ];
}

function rankingTable({ instance }: Request, { chosen, regular, ranking, estimated }: Advice): Table[] {
  if (!regular || ranking.length === 0) return [];
  const rows = ranking.map(({ machine, makespan, lowerBound }) => ({
    cells: [
      machineName(instance, machine as number),
      String(makespan),
      regular.makespan > 0 ? `${signed(percentAbove(makespan, regular.makespan))}%` : "",
      (lowerBound >= makespan ? "optimal there" : `at least ${lowerBound}`) +
        (machine === chosen.machine ? ", chosen" : ""),
    ],
  }));
  const columns = [
    { label: "machine", text: true },
    { label: "makespan", group: "" },
    { label: "change", group: "" },
    { label: "", text: true, group: "" },
  ];
  const barred = range(sizeOf(instance).machines).filter((index) => !ranking.some(({ machine }) => machine === index));
  const notes =
    barred.length > 0 ? [`Not operable: ${barred.map((machine) => machineName(instance, machine)).join(", ")}.`] : [];
  return [
    {
      kind: "table",
      id: "ranking",
      title: `The machines, ${estimated ? "by a rough estimate" : "best first"} (--machine fixes one)`,
      columns,
      rows,
      notes: [...rankingCaveat(chosen, ranking, estimated), ...notes],
    },
  ];
}

/** It stands before the plan, which is only as right as the reading. */
function readingBlocks(reading: Reading | undefined): Block[] {
  return reading ? list([...readingFacts(reading), ...reading.doubts.map((doubt) => `Check: ${doubt}`)]) : [];
}

/** `absent` tells of the workers who have no place. */
export function adviceSection(request: Request, advice: Advice, reading?: Reading, absent: string[] = []): Section {
  const { instance, staffingRule, fixed: places } = request;
  const { chosen, regular } = advice;
  const { jobs, machines } = sizeOf(instance);
  const scope = places.every((place) => place === undefined)
    ? ""
    : staffingRule
      ? " for the fixed places"
      : " for this machine";
  const orders = ordersOf(scheduleIn(chosen), machines);
  const passes = passesIn(orders);
  const facts = [
    ...placeFacts(request, scheduleIn(chosen)),
    ...absent,
    `Makespan: ${chosen.makespan}, ${certainty(chosen, scope)}`,
    ...(regular ? [changeText(chosen, regular)] : []),
    ...separateFacts(request, advice),
    `${passes.length > 0 ? `Sequence on ${machineName(instance, 0)}` : "Sequence"}: ${jobList(instance, orders[0])}`,
    ...workFacts(request, scheduleIn(chosen)),
  ];
  const heading = text(
    `${instance.name}: ${count(jobs, "job")}, ${count(machines, "machine")}, ${variantName(request)}; solver ${request.solver}`,
  );
  const blocks: Block[] = [
    heading,
    ...readingBlocks(reading),
    ...list([...facts, ...passingFacts(instance, advice, passes)]),
    ...rankingTable(request, advice),
  ];
  return { title: "The plan", blocks };
}

export function timetableRows({ instance }: Problem, schedule: AnySchedule): CsvValue[][] {
  const rows = timetable(instance, schedule).map(({ job, machine, worker, start, end }) => [
    jobName(instance, job),
    machineName(instance, machine),
    worker === null ? "regular" : instance.workers[worker].name,
    start,
    end,
  ]);
  return [["job", "machine", "worker", "start", "end"], ...rows];
}
