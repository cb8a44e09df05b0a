import { canOperate, hasRegularTimes, type Instance, range, sizeOf } from "../../instance-gen/instance.ts";
import { hasSkips } from "../../instance-gen/skips.ts";

function requireWholeTime(time: number): number {
  if (Number.isInteger(time) && time >= 0) return time;
  throw new RangeError(`A shop's times are whole numbers from 0, not ${time}. solve() and plug-ins scale decimals.`);
}

export function leastSum(values: Float64Array, extras: Float64Array): number {
  let least = values[0] + extras[0];
  for (let job = 1; job < values.length; job++) {
    const sum = values[job] + extras[job];
    if (sum < least) least = sum;
  }
  return least;
}

/**
 * An instance's times as columns, and sums over the regular ones, which are zero if it has none. All shops of an instance
 * share them, so that setting one up takes little of a budget.
 */
export class InstanceColumns {
  /** By machine and job: the job's time on the machine, before it, and after it. */
  readonly regular: Float64Array[];
  readonly heads: Float64Array[];
  readonly tails: Float64Array[];
  /** By job. */
  readonly totals: Float64Array;
  readonly longestOfJob: Float64Array;
  /** By machine. */
  readonly loads: Float64Array;
  readonly longestOnMachine: Float64Array;
  readonly leastHeads: number[];
  readonly leastTails: number[];
  /** By machine and job: 1 if the job skips the machine. Only if any does. */
  readonly skips: Uint8Array[] | undefined;
  /** By worker and machine, once it has been asked for. */
  private readonly ofWorkers: (Float64Array | null)[][];

  constructor(private readonly instance: Instance) {
    const { jobs, machines } = sizeOf(instance);
    const skipsAt = (machine: number): Uint8Array =>
      Uint8Array.from(instance.skips ?? [], (own) => Number(own.includes(machine)));
    this.skips = hasSkips(instance) ? range(machines).map(skipsAt) : undefined;
    this.ofWorkers = instance.workers.map(() => []);
    [this.regular, this.heads, this.tails] = [0, 1, 2].map(() => range(machines).map(() => new Float64Array(jobs)));
    [this.totals, this.longestOfJob] = [new Float64Array(jobs), new Float64Array(jobs)];
    [this.loads, this.longestOnMachine] = [new Float64Array(machines), new Float64Array(machines)];
    for (let job = 0; job < jobs && hasRegularTimes(instance); job++) this.add(job, instance.regular[job]);
    const none = new Float64Array(jobs);
    this.leastHeads = this.heads.map((heads) => leastSum(heads, none));
    this.leastTails = this.tails.map((tails) => leastSum(tails, none));
  }

  /** `null` if the worker cannot operate the machine. */
  ofWorker(worker: number, machine: number): Float64Array | null {
    const known = this.ofWorkers[worker][machine];
    if (known !== undefined) return known;
    const { [worker]: person } = this.instance.workers;
    this.ofWorkers[worker][machine] = canOperate(person, machine)
      ? new Float64Array(person.times.map((row) => requireWholeTime(row[machine] as number)))
      : null;
    return this.ofWorkers[worker][machine];
  }

  /** The one or two columns of a machine with these workers, who must be able to operate it. */
  of(machine: number, workers: readonly number[]): Float64Array[] {
    if (workers.length === 0) return [this.regular[machine]];
    return workers.map((worker) => this.ofWorker(worker, machine) as Float64Array);
  }

  private add(job: number, times: number[]): void {
    const { regular, heads, tails, loads, longestOnMachine } = this;
    let head = 0;
    let tail = 0;
    for (let machine = 0, mirrored = loads.length - 1; mirrored >= 0; machine++, mirrored--) {
      const time = requireWholeTime(times[machine]);
      regular[machine][job] = time;
      heads[machine][job] = head;
      tails[mirrored][job] = tail;
      head += time;
      tail += times[mirrored];
      loads[machine] += time;
      if (time > longestOnMachine[machine]) longestOnMachine[machine] = time;
    }
    this.totals[job] = head;
    this.longestOfJob[job] = Math.max(...times);
  }
}
