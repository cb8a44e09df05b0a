// What the answer of `solve` says about the people.

import { groupBy } from "../../instance-gen/group-by.ts";
import { type Instance, jobName, machineName, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Problem } from "../../solvers/model/problem.ts";
import type { Schedule } from "../../solvers/model/schedule.ts";
import { scheduleIn } from "../../solvers/model/stated.ts";
import { timetable } from "../checker.ts";
import { percentAbove } from "../common/percent.ts";
import { fixed, listed } from "../common/words.ts";
import { hasStaffing } from "../experiment/plan/solvable.ts";
import type { Advice } from "./advise.ts";

export function jobList(instance: Instance, jobs: number[]): string {
  return jobs.map((job) => jobName(instance, job)).join(", ") || "no job";
}

export interface Place {
  who: string;
  where: string;
}

export function placesIn(problem: Problem, schedule: Schedule): Place[] {
  const { instance } = problem;
  return schedule.staffing.flatMap((workers, machine) =>
    workers.length === 0
      ? []
      : { who: listed(workers.map((one) => instance.workers[one].name)), where: machineName(instance, machine) },
  );
}

export function placeFacts(problem: Problem, schedule: Schedule): string[] {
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

/** Who takes which jobs, and how much of the makespan that fills. */
export function workFacts(problem: Problem, schedule: Schedule): string[] {
  const { instance } = problem;
  const operations = timetable(instance, schedule).filter(({ worker }) => worker !== null);
  const { staffing, orders } = schedule;
  const people = range(problem.workers).map((worker) => {
    const { name } = instance.workers[worker];
    const machine = staffing.findIndex((workers) => workers.includes(worker));
    const own = operations.filter((operation) => operation.worker === worker);
    const jobs = new Set(own.map(({ job }) => job));
    const inOrder = orders[machine].filter((job) => jobs.has(job));
    const busy = own.reduce((sum, { start, end }) => sum + end - start, 0);
    const percent = fixed((100 * busy) / (schedule.makespan || 1), 0);
    return {
      takes:
        staffing[machine].length === 1
          ? `${name} takes every job${jobs.size < sizeOf(instance).jobs ? " that comes there" : ""}`
          : `${name} takes: ${jobList(instance, inOrder)}`,
      share: `${name} ${busy > 0 && percent === "0" ? "under 1" : percent}%`,
    };
  });
  if (people.length === 0) return [];
  return [
    ...people.map(({ takes }) => takes),
    `Busy, in percent of the makespan: ${people.map(({ share }) => share).join(", ")}`,
  ];
}

export function idleWorkers({ instance, workers }: Problem, schedule: Schedule): { name: string; hasJobs: boolean }[] {
  const byWorker = groupBy(timetable(instance, schedule), ({ worker }) => worker);
  return range(workers)
    .filter((worker) => !byWorker.get(worker)?.some(({ start, end }) => end > start))
    .map((worker) => ({ name: instance.workers[worker].name, hasJobs: byWorker.has(worker) }));
}

/** For two workers who share a machine. Only a bound can show that separate machines are no better. */
export function separateFacts(problem: Problem, { chosen, separate }: Advice): string[] {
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
  return [`Separate machines are better than this plan, by ${gain}%: ${plan}. --staffing separate gives that plan`];
}
