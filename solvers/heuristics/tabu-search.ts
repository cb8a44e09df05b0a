// Tabu search on single operations, after Nowicki and Smutnicki (1996) and Balas and Vazacopoulos (1998). It reaches the
// orders that insertions cannot, such as one job passing many. In a flow shop any orders are feasible.

import { range } from "../../instance-gen/instance.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Shop } from "../model/shop.ts";
import { type PassingCandidate, placementOf, splitIn } from "../model/solution.ts";

/** Steps that one move costs, for each operation. It is plain code, and so is charged more than the kernel. */
const STEPS_PER_OPERATION = 40;

interface Move {
  machine: number;
  job: number;
  /** The queue that it joins, and its index there once it has left its own. */
  queue: number[];
  index: number;
  estimate: number;
}

export class TabuSearch {
  /** By machine, the jobs in order of each of its one or two operators. */
  private readonly queues: number[][][];
  /** By machine · jobs + job, with an empty machine at either end of `ends` and `tails`. */
  private readonly times: Float64Array;
  private readonly ends: Float64Array;
  private readonly tails: Float64Array;
  private readonly tabuUntil: Int32Array;
  private readonly split: Uint8Array;
  private moves = 0;
  private chosen: Move | undefined;

  constructor(
    private readonly shop: Shop,
    private best: PassingCandidate,
    private readonly random: Random,
    /** A move's operation stays where it is for this many moves, and up to as many again. */
    private readonly tenure: number,
  ) {
    const { jobs, machines } = shop;
    this.split = Uint8Array.from(splitIn(shop, best));
    this.queues = best.sequences.map((order, machine) =>
      shop.columns[machine].map((_, column) =>
        order.filter((job) => this.columnOf(machine, job) === column && !shop.skips?.[machine][job]),
      ),
    );
    this.times = new Float64Array(machines * jobs);
    for (let machine = 0; machine < machines; machine++) {
      for (let job = 0; job < jobs; job++)
        this.times[machine * jobs + job] = shop.time(job, machine, this.columnOf(machine, job));
    }
    this.ends = new Float64Array((machines + 1) * jobs);
    this.tails = new Float64Array((machines + 1) * jobs);
    this.tabuUntil = new Int32Array(machines * jobs);
  }

  /** Returns the best schedule once `patience` moves in a row have not improved on it. */
  run(budget: Budget, patience: number): PassingCandidate {
    for (let idle = 0; ; idle++) {
      const makespan = this.simulate();
      budget.spend(STEPS_PER_OPERATION * this.times.length);
      if (makespan < this.best.makespan) [this.best, idle] = [this.schedule(makespan), 0];
      if (idle >= patience || budget.grant() === 0) return this.best;
      this.chosen = undefined;
      this.considerCriticalPath(makespan);
      if (this.chosen === undefined) return this.best;
      this.apply(this.chosen);
    }
  }

  private columnOf(machine: number, job: number): number {
    return this.shop.columns[machine].length > 1 ? this.split[this.shop.splitOffset(machine) + job] : 0;
  }

  /** With `at` = machine · jobs + job: the job arrives at ends[at], leaves at ends[at + jobs], and tails[at] includes its time. */
  private simulate(): number {
    const { queues, times, ends, tails } = this;
    const { jobs, machines, skips } = this.shop;
    let makespan = 0;
    for (let machine = 0; machine < machines; machine++) {
      // A job that skips the machine carries its times across it.
      if (skips) ends.copyWithin((machine + 1) * jobs, machine * jobs, (machine + 1) * jobs);
      for (const queue of queues[machine]) {
        let end = 0;
        for (let index = 0; index < queue.length; index++) {
          const at = machine * jobs + queue[index];
          end = ends[at + jobs] = Math.max(end, ends[at]) + times[at];
        }
        if (end > makespan) makespan = end;
      }
      const mirrored = machines - 1 - machine;
      if (skips) tails.copyWithin(mirrored * jobs, (mirrored + 1) * jobs, (mirrored + 2) * jobs);
      for (const queue of queues[mirrored]) {
        let tail = 0;
        for (let index = queue.length - 1; index >= 0; index--) {
          const at = mirrored * jobs + queue[index];
          tail = tails[at] = Math.max(tail, tails[at + jobs]) + times[at];
        }
      }
    }
    return makespan;
  }

  /** Follows one critical path backwards. On each machine it is a run of neighbours, and only a change at its ends can help. */
  private considerCriticalPath(makespan: number): void {
    const { ends, times, random } = this;
    const { jobs, machines } = this.shop;
    let job = ends.lastIndexOf(makespan) % jobs;
    for (let machine = machines - 1; machine >= 0; machine--) {
      if (this.shop.skips?.[machine][job]) continue;
      const queue = this.queues[machine][this.columnOf(machine, job)];
      const row = machine * jobs;
      const last = queue.indexOf(job);
      let first = last;
      for (; first > 0; first--) {
        const start = ends[row + jobs + queue[first]] - times[row + queue[first]];
        const waited = ends[row + jobs + queue[first - 1]] === start;
        if (!waited || (machine > 0 && ends[row + queue[first]] === start && random.below(2) === 0)) break;
      }
      for (let index = first; index <= last; index++) {
        if (index > first) this.considerShift(machine, queue, index, first);
        if (index < last && last - first > 1) this.considerShift(machine, queue, index, last);
        if (this.queues[machine].length > 1) this.considerOtherWorker(machine, queue[index]);
      }
      job = queue[first];
    }
  }

  /** Arrivals and later tails do not depend on this machine's order, so the longest path through the changed run is exact. */
  private considerShift(machine: number, queue: number[], from: number, to: number): void {
    const { ends, tails, times } = this;
    const { jobs } = this.shop;
    const row = machine * jobs;
    const [low, high] = from < to ? [from, to] : [to, from];
    let end = low > 0 ? ends[row + jobs + queue[low - 1]] : 0;
    let estimate = 0;
    for (let index = low; index <= high; index++) {
      const at = row + queue[index === to ? from : from < to ? index + 1 : index - 1];
      end = Math.max(end, ends[at]) + times[at];
      estimate = Math.max(estimate, end + tails[at + jobs]);
    }
    if (high + 1 < queue.length) estimate = Math.max(estimate, end + tails[row + queue[high + 1]]);
    this.consider(machine, queue[from], queue, to, estimate);
  }

  private considerOtherWorker(machine: number, job: number): void {
    const { ends, tails } = this;
    const { jobs } = this.shop;
    const row = machine * jobs;
    const other = 1 - this.columnOf(machine, job);
    const queue = this.queues[machine][other];
    const time = this.shop.time(job, machine, other);
    for (let index = 0; index <= queue.length; index++) {
      const start = Math.max(ends[row + job], index > 0 ? ends[row + jobs + queue[index - 1]] : 0);
      const tail = Math.max(tails[row + jobs + job], index < queue.length ? tails[row + queue[index]] : 0);
      this.consider(machine, job, queue, index, start + time + tail);
    }
  }

  private consider(machine: number, job: number, queue: number[], index: number, estimate: number): void {
    const tabu = this.tabuUntil[machine * this.shop.jobs + job] > this.moves && estimate >= this.best.makespan;
    if (!tabu && estimate < (this.chosen?.estimate ?? Infinity)) this.chosen = { machine, job, queue, index, estimate };
  }

  private apply({ machine, job, queue, index }: Move): void {
    const row = machine * this.shop.jobs;
    const own = this.queues[machine][this.columnOf(machine, job)];
    const until = ++this.moves + this.tenure + this.random.below(this.tenure);
    // Its neighbour could undo the move too.
    if (own === queue) this.tabuUntil[row + queue[index]] = until;
    this.tabuUntil[row + job] = until;
    own.splice(own.indexOf(job), 1);
    queue.splice(index, 0, job);
    if (own === queue) return;
    this.split[this.shop.splitOffset(machine) + job] ^= 1;
    this.times[row + job] = this.shop.time(job, machine, this.columnOf(machine, job));
  }

  private schedule(makespan: number): PassingCandidate {
    const { jobs } = this.shop;
    const endOf = (index: number, job: number): number => this.ends[(index + 1) * jobs + job];
    // The sort is stable, so each worker's order stays.
    const sequences = this.queues.map((queues, index) =>
      [...queues.flat(), ...range(jobs).filter((job) => this.shop.skips?.[index][job])].sort(
        (a, b) => endOf(index, a) - endOf(index, b),
      ),
    );
    return { makespan, ...placementOf(this.shop, this.split), sequences };
  }
}
