import { groupByValue } from "../../instance-gen/group-by.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { jobName, machineName, range, sizeOf } from "../../instance-gen/instance.ts";
import { readingFacts } from "../../instance-gen/readers/options.ts";
import { hasSkips } from "../../instance-gen/skips.ts";
import type { Pass } from "../../solvers/heuristics/passes.ts";
import { passesIn } from "../../solvers/heuristics/passes.ts";
import { percentAbove } from "../common/percent.ts";
import { count, fixed, listed, signed } from "../common/words.ts";
import { hasStaffing } from "../experiment/plan/solvable.ts";
import type { Solved } from "../experiment/run/outcome.ts";
import type { Figure } from "../render/document.ts";
import { type Block, list, type Section, type Table, text } from "../render/document.ts";
import { ganttFigure } from "../render/gantt.ts";
import { durationText } from "../render/time-style.ts";
import { variantName } from "../statistics/names-text.ts";
import type { Advice, Placing } from "./advise.ts";
import type { Answer } from "./answer.ts";
import type { Request } from "./request.ts";
import { dueTexts, helpFacts, lateFacts, staffFacts } from "./week-report.ts";
import {
  flagsForSeparate,
  idleWorkers,
  jobList,
  placeFacts,
  placesIn,
  separateFacts,
  workFacts,
} from "./worker-facts.ts";

function certainty({ status, makespan, lowerBound }: Solved, scope: string): string {
  if (status === "optimal") return `proved optimal${scope}`;
  if (lowerBound === 0) return `not proved optimal${scope}`;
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
  if (hasSkips(instance)) return [`Passing gains ${gain} (${percent}%) on ${oneOrder}`];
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

function gainFacts(answer: Answer): string[] {
  const { advice, request, isForPage } = answer;
  const { chosen, ownOrder } = advice;
  if (ownOrder === undefined) return [];
  const own = `the jobs' own order${request.workers > 0 ? ", with everyone at these machines" : ""}`;
  if (ownOrder === chosen.makespan) return [`That is no sooner than in ${own}`];
  const difference = durationText(Math.abs(ownOrder - chosen.makespan), answer);
  if (ownOrder < chosen.makespan)
    return [`That is ${difference} later than in ${own}. Give it more time${isForPage ? "" : " with --time-ms"}`];
  return [`That is ${difference}, or ${fixed(-percentAbove(chosen.makespan, ownOrder))}%, sooner than in ${own}`];
}

/** What may make the makespan wrong. Every output shows these beside it. */
export function doubtsOf({ advice: { chosen, skipping }, doubts, unit }: Answer): string[] {
  const ofZeros =
    skipping && skipping.makespan < chosen.makespan
      ? [
          `a job with a time of 0 still waits for its turn at that machine. If it skips it, enter - there (null in JSON): all is then done after ${durationText(skipping.makespan, { unit })}.`,
        ]
      : [];
  return [...doubts, ...ofZeros].map((doubt) => `Check: ${doubt}`);
}

/** When all is done, and what that gains. */
export function timeFacts(answer: Answer): string[] {
  const { calendar } = answer;
  const { makespan, operations } = answer.plan;
  if (operations.length === 0) return ["No work is left"];
  return [
    `All is done after ${durationText(makespan, answer)}${calendar ? ` of work: ${calendar.text(makespan, "end")}` : ""}`,
    ...gainFacts(answer),
  ];
}

export function idleChecks({ request, plan, isForPage }: Answer): string[] {
  const canPart = !request.ofWeek && hasStaffing({ ...request, staffingRule: "separate" });
  const remedy = isForPage ? "With one place at each station" : `With ${flagsForSeparate(request).replace(/,$/, "")}`;
  return idleWorkers(request, plan).map(
    ({ name, hasJobs }) =>
      `Check: ${name} gets no work in this plan${hasJobs ? ". Every time there is 0" : canPart ? `. ${remedy}, everyone gets jobs` : ""}`,
  );
}

/** In groups: what is late, who stands where and when all is done, and what would help. */
export function leadFacts(answer: Answer): string[][] {
  const { request, plan, advice } = answer;
  const places = request.ofWeek
    ? placesIn(request, plan).map(({ who, where }) => `At ${where}: ${who}`)
    : placeFacts(request, plan);
  const stop = advice.wasStopped ? ["The search was stopped, and this is the best plan so far"] : [];
  return [
    lateFacts(answer),
    [
      ...places,
      ...staffFacts(answer),
      ...timeFacts(answer),
      ...stop,
      ...doubtsOf(answer),
      ...idleChecks(answer),
      ...answer.absent,
    ],
    helpFacts(answer),
  ];
}

/** The order of the jobs, and who takes which. */
export function orderFacts({ request, advice, calendar, plan }: Answer): string[] {
  const { instance } = request;
  const { orders } = plan;
  const passes = request.ofWeek ? [] : passesIn(orders);
  const planned = new Set(orders[0]);
  const finished = request.ofWeek ? range(sizeOf(instance).jobs).filter((job) => !planned.has(job)) : [];
  const orderOn = (machine: number): string =>
    `Sequence on ${machineName(instance, machine)}: ${jobList(
      instance,
      orders[machine].filter((job) => !instance.skips?.[job].includes(machine)),
    )}`;
  // Where jobs skip machines, who passes whom says little.
  const ofJobs =
    passes.length === 0
      ? [`Sequence: ${jobList(instance, orders[0])}`]
      : hasSkips(instance)
        ? [...orders.keys()].map(orderOn)
        : [orderOn(0)];
  return [
    ...ofJobs,
    ...(finished.length > 0 ? [`Done already: ${jobList(instance, finished)}`] : []),
    ...workFacts(request, plan),
    ...passingFacts(instance, advice, passes),
    ...(calendar ? [calendar.description] : []),
  ];
}

/** How good the plan is. */
export function qualityFacts({ request, advice }: Answer): string[] {
  const { chosen, regular } = advice;
  const isFree = request.fixed.every((place) => place === undefined);
  const scope = isFree ? "" : request.staffingRule ? " for the fixed places" : " for this machine";
  if (request.ofWeek) {
    const aim = "The aim is the least lateness in all, and then the earliest end";
    return [
      aim,
      chosen.status === "optimal"
        ? `This plan is proved optimal${scope}`
        : "This plan is not proved optimal, and a longer search may find a better one",
    ];
  }
  return [
    `Makespan: ${chosen.makespan}, ${certainty(chosen, scope)}`,
    ...(regular ? [changeText(chosen, regular)] : []),
    ...separateFacts(request, advice),
  ];
}

export function headingOf({ request }: Answer): string {
  const { jobs, machines } = sizeOf(request.instance);
  return `${request.instance.name}: ${count(jobs, "job")}, ${count(machines, "machine")}, ${request.ofWeek ? count(request.workers, "worker") : variantName(request)}; solver ${request.solver}`;
}

export function adviceSection(answer: Answer): Section {
  const { request, advice, reading } = answer;
  const blocks: Block[] = [
    text(headingOf(answer)),
    ...leadFacts(answer).flatMap(list),
    ...list(orderFacts(answer)),
    ...(reading
      ? [text("The plan is only as right as this reading of the sheet:"), ...list(readingFacts(reading))]
      : []),
    text(
      request.ofWeek ? "How good the plan is:" : "How good the plan is. The makespan is the time until all is done:",
    ),
    ...list(qualityFacts(answer)),
    ...rankingTable(request, advice),
  ];
  return { title: "The plan", blocks };
}

export function chartOf(answer: Answer): Figure {
  return ganttFigure(answer.request.instance, { ...answer.plan, dueTexts: dueTexts(answer) }, answer, doubtsOf(answer));
}
