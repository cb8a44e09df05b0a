import { InputError } from "./input-error.ts";

export interface Worker {
  name: string;
  /** `times[job][machine]`; `null` where the worker cannot operate the machine. */
  times: (number | null)[][];
}

export interface Instance {
  name: string;
  /** `regular[job][machine]`: the times of the regular operators. */
  regular: number[][];
  workers: Worker[];
  jobNames?: string[];
  machineNames?: string[];
}

export type WorkerCount = 0 | 1 | 2;

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function sizeOf(instance: Instance): { jobs: number; machines: number } {
  return { jobs: instance.regular.length, machines: instance.regular[0].length };
}

/** The machines on which each of the first `workers` workers can do every job. */
export function operableMachines(instance: Instance, workers: WorkerCount): number[] {
  const team = instance.workers.slice(0, workers);
  return range(sizeOf(instance).machines).filter((machine) =>
    team.every(({ times }) => times.every((row) => row[machine] !== null)),
  );
}

export function requireSolvable(instance: Instance, workers: WorkerCount): void {
  if (instance.workers.length < workers) {
    throw new InputError(
      `${instance.name} has times for ${instance.workers.length} worker(s), but the problem needs ${workers}. ` +
        "Lower --workers, or draw workers with --variation.",
    );
  }
  if (operableMachines(instance, workers).length > 0) return;
  const team = instance.workers.slice(0, workers).map(({ name }) => name);
  const who = workers === 1 ? `${team[0]} can operate` : `both ${team.join(" and ")} can operate`;
  throw new InputError(`${instance.name} has no operable machine: there is none that ${who}.`);
}

export function jobName(instance: Instance, job: number): string {
  return instance.jobNames?.[job] ?? `J${job + 1}`;
}

export function machineName(instance: Instance, machine: number): string {
  return instance.machineNames?.[machine] ?? `M${machine + 1}`;
}
