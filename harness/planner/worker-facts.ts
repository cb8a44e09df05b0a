// What the answer of `solve` says about the people.

import { groupBy } from "../../instance-gen/group-by.ts";
import { type Instance, jobName, machineName, sizeOf } from "../../instance-gen/instance.ts";
import type { Problem } from "../../solvers/model/problem.ts";
import { scheduleIn } from "../../solvers/model/stated.ts";
import { percentAbove } from "../common/percent.ts";
import { fixed, listed } from "../common/words.ts";
import { hasStaffing } from "../experiment/plan/solvable.ts";
import type { Advice } from "./advise.ts";
import type { Plan } from "./plan.ts";
import { loadsOf } from "./plan.ts";
import type { Request } from "./request.ts";

export function jobList(instance: Instance, jobs: number[]): string {
  return jobs.map((job) => jobName(instance, job)).join(", ") || "no job";
}

export interface Place {
  who: string;
  where: string;
}

export function placesIn(problem: Problem, schedule: Pick<Plan, "staffing">): Place[] {
  const { instance } = problem;
  return schedule.staffing.flatMap((workers, machine) =>
    workers.length === 0
      ? []
      : { who: listed(workers.map((one) => instance.workers[one].name)), where: machineName(instance, machine) },
  );
}

export function placeFacts(problem: Problem, schedule: Plan): string[] {
  return placesIn(problem, schedule).map(({ who, where }) => `Machine for ${who}: ${where}`);
}

/** Those who have times but no place, as sentences and as entries for the list of what a reading left out. */
export function absentWorkers(problem: Problem, unused: string[]): { facts: string[]; leftOut: string[] } {
  const { instance } = problem;
  const beyond = instance.workers.slice(problem.workers).map(({ name }) => name);
  const allFit = beyond.length > 0 && hasStaffing({ instance, workers: instance.workers.length, staffingRule: "any" });
  const advice = allFit
    ? "--workers all places everyone, and --use-workers chooses who takes part"
    : "The line has no staffing for everyone at once. --use-workers chooses who takes part, and --workers all places those";
  const facts = [
    ...(beyond.length > 0 ? [`Not placed: ${listed(beyond)}. ${advice}`] : []),
    ...(unused.length > 0 ? [`Not chosen: ${listed(unused)}. Add them to --use-workers, and pass --workers all`] : []),
  ];
  const names = [...beyond, ...unused];
  return { facts, leftOut: names.length > 0 ? [`the worker${names.length > 1 ? "s" : ""} ${listed(names)}`] : [] };
}

/** Who takes which jobs, and how much of their time that fills. */
export function workFacts(request: Request, plan: Plan): string[] {
  const { instance } = request;
  const byWorker = groupBy(plan.operations, ({ worker }) => worker);
  const loads = loadsOf(request, plan).flatMap(({ worker, ...load }) => (worker === null ? [] : { worker, ...load }));
  const people = loads
    .sort((a, b) => a.worker - b.worker)
    .map(({ worker, station, work, presence }) => {
      const { name } = instance.workers[worker];
      const jobs = new Set(byWorker.get(worker)?.map(({ job }) => job));
      const percent = fixed((100 * work) / (presence || 1), 0);
      return {
        takes:
          plan.staffing[station].length === 1
            ? `${name} takes every job${jobs.size < sizeOf(instance).jobs ? " that comes there" : ""}`
            : `${name} takes: ${jobList(
                instance,
                plan.orders[station].filter((job) => jobs.has(job)),
              )}`,
        share: `${name} ${work > 0 && percent === "0" ? "under 1" : percent}%`,
      };
    });
  if (people.length === 0) return [];
  const whole = request.ofWeek ? "their own hours until all is done" : "the makespan";
  return [
    ...people.map(({ takes }) => takes),
    `Busy, in percent of ${whole}: ${people.map(({ share }) => share).join(", ")}`,
  ];
}

export function idleWorkers(request: Request, plan: Plan): { name: string; hasJobs: boolean }[] {
  return loadsOf(request, plan).flatMap(({ worker, work }) =>
    worker === null || work > 0
      ? []
      : { name: request.instance.workers[worker].name, hasJobs: plan.operations.some((one) => one.worker === worker) },
  );
}

/** The flags that give each of these workers a machine of their own, whatever else the command says. */
export function flagsForSeparate({ instance, workers, fixed: places, solver }: Request): string {
  const count = instance.workers.length > workers ? ` --workers ${workers}` : "";
  const unfixed = places.some((place) => place !== undefined) ? ", without --machine and --fix," : "";
  return `--staffing separate${count}${solver === "hybrid" ? "" : " --solver hybrid"}${unfixed}`;
}

/** For two workers who share a machine. Only a bound can show that separate machines are no better. */
export function separateFacts(problem: Request, { chosen, separate }: Advice): string[] {
  if (problem.workers !== 2 || problem.staffingRule) return [];
  if (!separate) return ["Separate machines are not possible: the two can operate only this one"];
  const places = placesIn(problem, scheduleIn(problem, separate)).map(({ who, where }) => `${who} at ${where}`);
  const plan = `${separate.makespan}, with ${listed(places)}`;
  if (separate.makespan >= chosen.makespan) {
    const verdict =
      separate.lowerBound >= chosen.makespan ? "are not better" : "gave nothing better, though that is not proved";
    return [`Separate machines ${verdict}: ${plan}`];
  }
  const gain = fixed(-percentAbove(separate.makespan, chosen.makespan));
  return [
    `Separate machines are better than this plan, by ${gain}%: ${plan}. ${flagsForSeparate(problem)} gives that plan`,
  ];
}
