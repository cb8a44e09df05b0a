import { operableMachines, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Problem } from "./problem.ts";

/** Who runs a machine: nobody of the workers, so the regular operator; one worker; or two side by side. */
export type Staff = readonly number[];
/** By machine. */
export type Staffing = readonly Staff[];

/** All of a problem's workers at one machine, or with `null` nowhere. */
export function staffingAt({ instance, workers }: Problem, machine: number | null): Staffing {
  return range(sizeOf(instance).machines).map((index) => (index === machine ? range(workers) : []));
}

/** The rule of the paper's problems: all workers stand at one machine that each of them can operate. */
export function staffingsOf(problem: Problem): Staffing[] {
  const machines = problem.workers === 0 ? [null] : operableMachines(problem.instance, problem.workers);
  return machines.map((machine) => staffingAt(problem, machine));
}

export function changedMachines(before: Staffing, after: Staffing): number[] {
  const changed: number[] = [];
  for (let machine = 0; machine < before.length; machine++) {
    if (before[machine][0] !== after[machine][0] || before[machine][1] !== after[machine][1]) changed.push(machine);
  }
  return changed;
}

/** Equal for equal staffings, whose pairs are in rising order. */
export function staffingKey(staffing: Staffing): string {
  return staffing.join(" ");
}
