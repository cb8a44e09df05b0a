import { operableMachines, range } from "../../instance-gen/instance.ts";

/** `columns[k]` has the times by job of machine k's one or two operators. */
function optimumOf(columns, limit) {
  const jobs = columns[0][0].length;
  const least = columns.map((own) => range(jobs).map((job) => Math.min(...own.map((times) => times[job]))));
  const tails = least.map((_, machine) =>
    Math.min(...range(jobs).map((job) => least.slice(machine + 1).reduce((sum, times) => sum + times[job], 0))),
  );
  const choices = Math.max(...columns.map(({ length }) => length));
  const seen = new Map();
  let best = limit;
  // `free` has two entries for each machine.
  const search = (placed, free, loads) => {
    if (placed === 2 ** jobs - 1) best = Math.min(best, Math.max(...free));
    const earlier = seen.get(placed) ?? [];
    if (placed === 2 ** jobs - 1 || earlier.some((other) => other.every((time, at) => time <= free[at]))) return;
    seen.set(placed, [...earlier.filter((other) => other.some((time, at) => time < free[at])), free]);
    const children = [];
    for (let job = 0; job < jobs; job++) {
      for (let worker = 0; worker < choices && !(placed & (1 << job)); worker++) {
        const [next, left] = [[...free], loads.map((load, machine) => load - least[machine][job])];
        let [end, bound] = [0, 0];
        for (const [machine, own] of columns.entries()) {
          const column = worker % own.length;
          end = next[2 * machine + column] = Math.max(end, free[2 * machine + column]) + own[column][job];
          const mean = (next[2 * machine] + next[2 * machine + 1] + left[machine]) / own.length;
          bound = Math.max(bound, end, mean + tails[machine]);
        }
        children.push({ bound, go: () => search(placed | (1 << job), next, left) });
      }
    }
    for (const { bound, go } of children.sort((a, b) => a.bound - b.bound)) if (bound < best) go();
  };
  search(
    0,
    Array(2 * columns.length).fill(0),
    least.map((times) => times.reduce((sum, time) => sum + time)),
  );
  return best;
}

/**
 * The optimum of up to about 12 jobs, with no code or rule of the kernel's tree. It builds sequences from the front, and
 * skips one if another with the same jobs left no operator free later.
 */
export function plainOptimum(instance, workers) {
  const column = (times, machine) => times.map((row) => row[machine]);
  return (workers === 0 ? [null] : operableMachines(instance, workers)).reduce((best, chosen) => {
    const columns = range(instance.regular[0].length).map((machine) =>
      machine === chosen
        ? instance.workers.slice(0, workers).map(({ times }) => column(times, machine))
        : [column(instance.regular, machine)],
    );
    return optimumOf(columns, best);
  }, Infinity);
}
