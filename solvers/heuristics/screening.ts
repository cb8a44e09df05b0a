import type { Schedule } from "../model/schedule.ts";
import { withOneOrder } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";
import { changedMachines, type Staffing } from "../model/staffing.ts";

/** Who takes a job at a doubled machine: as the split says, whoever would finish it first, or each in turn from one of the two. */
type Sharing = "kept" | "finish-first" | 0 | 1;

/**
 * One schedule under other staffings. When a job arrives at the first machine that changes, and the longest path after the
 * last, stay as they are. So the workers on each machine in turn cost only as much as one evaluation.
 */
export class Screening {
  /** By machine and job: when the job arrives there, and the longest path from its start there. */
  private readonly arrivals: Float64Array;
  private readonly tails: Float64Array;
  private readonly orders: number[][];
  /** By machine, if it is doubled: its part of the split. */
  private readonly splits: Uint8Array[] = [];
  private readonly ends: Float64Array;
  private readonly spareSplit: Uint8Array;

  constructor(
    private readonly shop: Shop,
    { orders, split }: Schedule,
  ) {
    const { jobs, machines, columns } = shop;
    this.orders = orders;
    [this.arrivals, this.tails] = [0, 1].map(() => new Float64Array((machines + 1) * jobs));
    [this.ends, this.spareSplit] = [new Float64Array(jobs), new Uint8Array(jobs)];
    for (const [pair, machine] of shop.pairs.entries()) this.splits[machine] = split.subarray(pair * jobs);
    for (let machine = 0; machine < machines; machine++) {
      this.pass(machine, columns[machine], this.splits[machine], "kept", 1);
      this.arrivals.set(this.ends, (machine + 1) * jobs);
    }
    this.ends.fill(0);
    for (let machine = machines - 1; machine >= 0; machine--) {
      this.pass(machine, columns[machine], this.splits[machine], "kept", -1);
      this.tails.set(this.ends, machine * jobs);
    }
  }

  /** At a new pair, each job goes to the worker who would finish it first. */
  makespanWith(staffing: Staffing): number {
    return this.evaluate(staffing, "finish-first", () => this.spareSplit);
  }

  /** The same, or with a new pair that takes turns if that is shorter. */
  on(shop: Shop): Schedule {
    const changed = changedMachines(this.shop.staffing, shop.staffing);
    const isNew = (machine: number): boolean => changed.includes(machine);
    const rules: Sharing[] = shop.pairs.some(isNew) ? ["finish-first", 0, 1] : ["kept"];
    const trials = rules.map((rule) => {
      const split = new Uint8Array(shop.pairs.length * shop.jobs);
      const partOf = (machine: number): Uint8Array => split.subarray(shop.splitOffset(machine));
      for (const machine of shop.pairs)
        if (!isNew(machine)) partOf(machine).set(this.splits[machine].subarray(0, shop.jobs));
      return { split, makespan: this.evaluate(shop.staffing, rule, partOf) };
    });
    const { split, makespan } = trials.reduce((best, one) => (one.makespan < best.makespan ? one : best));
    return { staffing: shop.staffing, orders: this.orders, split, makespan };
  }

  /**
   * By machine and job: how nearly an operation lies on a critical path, where a slack of `scale` counts about a third. A
   * path crosses each diagonal of positions and machines once, so the weights on a diagonal add up to one.
   */
  criticality(makespan: number, scale: number): Float64Array {
    const { jobs, machines } = this.shop;
    const [weights, sums] = [new Float64Array(jobs * machines), new Float64Array(jobs + machines)];
    for (const [machine, order] of this.orders.entries()) {
      for (let position = 0; position < jobs; position++) {
        const [job, at] = [order[position], machine * jobs + order[position]];
        const path =
          this.arrivals[at + jobs] - this.shop.time(job, machine, this.splits[machine]?.[job]) + this.tails[at];
        const slack = (makespan - path) / scale;
        weights[at] = 1 / (1 + slack * (1 + slack * (1 / 2 + slack / 6)));
        sums[machine + position] += weights[at];
      }
    }
    for (const [machine, order] of this.orders.entries()) {
      for (let position = 0; position < jobs; position++)
        weights[machine * jobs + order[position]] /= sums[machine + position];
    }
    return weights;
  }

  private evaluate(staffing: Staffing, rule: Sharing, splitAt: (machine: number) => Uint8Array): number {
    const { shop, ends, arrivals, tails } = this;
    const { jobs } = shop;
    const changed = changedMachines(shop.staffing, staffing);
    const [from, to] = [changed[0] ?? 0, (changed.at(-1) ?? -1) + 1];
    for (let job = 0; job < jobs; job++) ends[job] = arrivals[from * jobs + job];
    for (let machine = from; machine < to; machine++) {
      if (!changed.includes(machine)) this.pass(machine, shop.columns[machine], this.splits[machine], "kept", 1);
      else {
        const columns = shop.source.of(machine, staffing[machine]);
        this.pass(machine, columns, columns.length > 1 ? splitAt(machine) : undefined, rule, 1);
      }
    }
    let makespan = 0;
    for (let job = 0; job < jobs; job++) makespan = Math.max(makespan, ends[job] + tails[to * jobs + job]);
    return makespan;
  }

  /** Moves `ends` through one machine, forwards or backwards. A rule other than `kept` writes the split. */
  private pass(
    machine: number,
    columns: Float64Array[],
    split: Uint8Array | undefined,
    rule: Sharing,
    step: number,
  ): void {
    const { ends } = this;
    const order = this.orders[machine];
    const first = columns[0];
    const skips = this.shop.skips?.[machine];
    let firstFree = 0;
    let secondFree = 0;
    for (let position = step > 0 ? 0 : order.length - 1; position >= 0 && position < order.length; position += step) {
      const job = order[position];
      if (skips?.[job]) continue;
      const endOfFirst = Math.max(ends[job], firstFree) + first[job];
      if (split) {
        const endOfSecond = Math.max(ends[job], secondFree) + columns[1][job];
        if (rule !== "kept")
          split[job] = rule === "finish-first" ? Number(endOfSecond < endOfFirst) : (position + rule) % 2;
        if (split[job] === 1) {
          ends[job] = secondFree = endOfSecond;
          continue;
        }
      }
      ends[job] = firstFree = endOfFirst;
    }
  }
}

/** One job order in the shop without workers. */
export function regularScreening(shop: Shop, sequence: number[]): Screening {
  const regular = shop.with(shop.staffing.map(() => []));
  return new Screening(regular, withOneOrder(regular, sequence));
}
