import { operableMachines, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Problem } from "./problem.ts";

/** Who runs each machine: nobody of the workers, so the regular operator; one worker; or two side by side. */
export type Staffing = readonly (readonly number[])[];

/** All of a problem's workers at one machine, or with `null` nowhere. */
export function staffingAt({ instance, workers }: Problem, machine: number | null): Staffing {
  return range(sizeOf(instance).machines).map((index) => (index === machine ? range(workers) : []));
}

/** The rule of the paper's problems: all workers stand at one machine that each of them can operate. */
export function staffingsOf(problem: Problem): Staffing[] {
  const machines = problem.workers === 0 ? [null] : operableMachines(problem.instance, problem.workers);
  return machines.map((machine) => staffingAt(problem, machine));
}
