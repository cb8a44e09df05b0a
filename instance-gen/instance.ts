export interface Worker {
  name: string;
  /** `times[job][machine]`; `null` where the worker cannot operate the machine. */
  times: (number | null)[][];
}

export interface Instance {
  name: string;
  /** `regular[job][machine]`: the times of the regular operators. Empty if there are none, and every machine needs a worker. */
  regular: number[][];
  workers: Worker[];
  /** By job, the machines that it skips. Its times there are 0. */
  skips?: number[][];
  jobNames?: string[];
  machineNames?: string[];
}

export type WorkerCount = number;

export function range(length: number): number[] {
  // Searches call this often, and `Array.from` takes ten times as long.
  const numbers: number[] = [];
  for (let index = 0; index < length; index++) numbers.push(index);
  return numbers;
}

export function hasRegularTimes({ regular }: Instance): boolean {
  return regular?.length > 0;
}

export function sizeOf(instance: Instance): { jobs: number; machines: number } {
  const times = hasRegularTimes(instance) ? instance.regular : instance.workers[0].times;
  return { jobs: times.length, machines: times[0].length };
}

export function canOperate({ times }: Worker, machine: number): boolean {
  return times.every((row) => row[machine] !== null);
}

/** The machines on which each of the first `workers` workers can do every job. */
export function operableMachines(instance: Instance, workers: WorkerCount): number[] {
  const team = instance.workers.slice(0, workers);
  return range(sizeOf(instance).machines).filter((machine) => team.every((worker) => canOperate(worker, machine)));
}

export function jobName(instance: Instance, job: number): string {
  return instance.jobNames?.[job] ?? `J${job + 1}`;
}

export function machineName(instance: Instance, machine: number): string {
  return instance.machineNames?.[machine] ?? `M${machine + 1}`;
}
