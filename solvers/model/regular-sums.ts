export function requireWholeTime(time: number): number {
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

/** Sums over the regular times. All shops of an instance share them, so that setting one up takes little of a budget. */
export class RegularSums {
  /** By machine and job: the job's time on the machine, before it, and after it. */
  readonly columns: Float64Array[];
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

  constructor(regular: number[][]) {
    const jobs = regular.length;
    const machines = regular[0].length;
    [this.columns, this.heads, this.tails] = [0, 1, 2].map(() => regular[0].map(() => new Float64Array(jobs)));
    [this.totals, this.longestOfJob] = [new Float64Array(jobs), new Float64Array(jobs)];
    [this.loads, this.longestOnMachine] = [new Float64Array(machines), new Float64Array(machines)];
    for (let job = 0; job < jobs; job++) this.add(job, regular[job]);
    const none = new Float64Array(jobs);
    this.leastHeads = this.heads.map((heads) => leastSum(heads, none));
    this.leastTails = this.tails.map((tails) => leastSum(tails, none));
  }

  private add(job: number, times: number[]): void {
    const { columns, heads, tails, loads, longestOnMachine } = this;
    let head = 0;
    let tail = 0;
    for (let machine = 0, mirrored = loads.length - 1; mirrored >= 0; machine++, mirrored--) {
      const time = requireWholeTime(times[machine]);
      columns[machine][job] = time;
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
