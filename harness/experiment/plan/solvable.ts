// Whether a problem has any schedule, and if not, who and what is in the way.

import { InputError } from "../../../instance-gen/input-error.ts";
import {
  canOperate,
  hasRegularTimes,
  machineName,
  operableMachines,
  range,
  sizeOf,
} from "../../../instance-gen/instance.ts";
import { matched, type Obstacle } from "../../../solvers/model/matching.ts";
import type { Problem } from "../../../solvers/model/problem.ts";
import { placesOf } from "../../../solvers/model/team.ts";
import { count, listed } from "../../common/words.ts";

function obstacleTo(problem: Problem): Obstacle | undefined {
  const { instance } = problem;
  const machines = range(sizeOf(instance).machines);
  const able = instance.workers.slice(0, problem.workers).map((worker) => machines.map((at) => canOperate(worker, at)));
  const found = matched(placesOf(problem, (worker, machine) => able[worker][machine]));
  return "tooFew" in found ? found : undefined;
}

function obstacleText({ instance, staffingRule }: Problem, { tooFew, workers, machines }: Obstacle): string {
  const who = listed(workers.map((worker) => instance.workers[worker].name));
  const where = listed(machines.map((machine) => machineName(instance, machine)));
  if (tooFew === "workers") {
    const able = workers.length === 0 ? `nobody can operate ${where}` : `only ${who} can operate ${where}`;
    return `without regular times every machine needs a worker of its own, but ${able}`;
  }
  if (machines.length === 0) return `${who} can operate no machine`;
  const places = count(machines.length * (staffingRule === "any" ? 2 : 1), "worker");
  return `${who} can go only to ${where}, which ${machines.length === 1 ? "has" : "have"} room for ${places}`;
}

export function hasStaffing(problem: Problem): boolean {
  return obstacleTo(problem) === undefined;
}

/** Whether the line has fewer places than the team has workers, whatever they can do. */
export function isTooShort({ instance, workers, staffingRule }: Problem): boolean {
  return staffingRule !== undefined && workers > sizeOf(instance).machines * (staffingRule === "any" ? 2 : 1);
}

export function requireSolvable(problem: Problem): void {
  const { instance, workers, staffingRule } = problem;
  const { name } = instance;
  if (instance.workers.length < workers) {
    throw new InputError(
      `${name} has times for ${instance.workers.length} worker(s), but the problem needs ${workers}.`,
      "Lower --workers, or draw workers with --variation.",
    );
  }
  const wouldWork = (change: Partial<Problem>, advice: string): string =>
    hasStaffing({ ...problem, ...change }) ? advice : "";
  const everyone = { workers: instance.workers.length, staffingRule: "any" } as const;
  if (staffingRule) {
    const obstacle = obstacleTo(problem);
    if (!obstacle) return;
    const advice =
      wouldWork({ staffingRule: "any" }, "With --staffing any, two may share a machine.") ||
      wouldWork(everyone, "--workers all takes the others too.");
    throw new InputError(`${name} has no staffing: ${obstacleText(problem, obstacle)}.`, advice);
  }
  if (!hasRegularTimes(instance)) {
    const advice = wouldWork(everyone, "Pass --workers all, with --staffing separate or any.");
    throw new InputError(`${name} has no regular times, so every machine needs a worker.`, advice);
  }
  if (operableMachines(instance, workers).length > 0) return;
  const team = instance.workers.slice(0, workers).map((worker) => worker.name);
  const who = workers === 1 ? `${team[0]} can operate` : `both ${team.join(" and ")} can operate`;
  const advice = wouldWork(
    { staffingRule: "separate" },
    `--staffing separate${instance.workers.length > workers ? ` --workers ${workers}` : ""} gives each a machine of their own.`,
  );
  throw new InputError(`${name} has no operable machine: there is none that ${who}.`, advice);
}
