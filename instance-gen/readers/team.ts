import { InputError } from "../input-error.ts";
import { hasRegularTimes, type Instance, machineName, range, sizeOf, type Worker } from "../instance.ts";
import { indexByNameOrNumber } from "./choice.ts";
import type { ReadOptions } from "./options.ts";

function withoutPartialMachines(instance: Instance, { name, times }: Worker, warn: ReadOptions["warn"]): Worker {
  const barred = range(sizeOf(instance).machines).map((machine) => {
    const unable = times.filter((row) => row[machine] === null).length;
    if (unable > 0 && unable < times.length) {
      warn?.(`${name} can do only some of the jobs on ${machineName(instance, machine)}, so that machine is left out.`);
    }
    return unable > 0;
  });
  return { name, times: times.map((row) => row.map((time, machine) => (barred[machine] ? null : time))) };
}

/** Keeps the workers that the user chose, on the machines where they can do every job. */
export function withTeam(instance: Instance, { useWorkers, onUnused, warn }: ReadOptions): Instance {
  const names = instance.workers.map(({ name }) => name);
  const chosen = useWorkers?.map((choice) => indexByNameOrNumber(names, choice, "worker")) ?? range(names.length);
  if (new Set(chosen).size < chosen.length) throw new InputError("--use-workers names the same worker twice.");
  if (chosen.length === 0 && !hasRegularTimes(instance))
    throw new InputError("without workers, it has no times at all.");
  onUnused?.(names.filter((_, index) => !chosen.includes(index)));
  return {
    ...instance,
    workers: chosen.map((index) => withoutPartialMachines(instance, instance.workers[index], warn)),
  };
}
