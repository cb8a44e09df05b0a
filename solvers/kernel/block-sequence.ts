import { range } from "../../instance-gen/instance.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { type AnyCandidate, ordersOf, type PassingCandidate, placementOf, splitIn } from "../model/solution.ts";
import { blockOf, endOf, jobOf, startOf } from "./layout.ts";

/** Blocks beyond this many for each job, and a few, make a schedule too tangled to be good. */
const BLOCKS = { perJob: 3, spare: 500 };

/** A whole schedule's blocks and its split. */
export interface Blocks {
  blocks: Int32Array;
  workers: Uint8Array;
}

/**
 * A partial or whole schedule in which jobs may pass, as one list of blocks. A block is a job's operations on a run of
 * columns, and every column takes its operations in the order of the list. A doubled machine is two columns, of which a
 * job uses one. A permutation schedule has one block for each job. `jobs` is in no order until `restoreOrder`.
 */
export class BlockSequence extends Sequence {
  readonly columns: number;
  readonly blocks: Int32Array;
  blockCount = 0;

  constructor(shop: Shop) {
    super(shop);
    this.columns = shop.machines + shop.pairs.length;
    this.blocks = new Int32Array(Math.min(shop.jobs * this.columns + 4, BLOCKS.perJob * shop.jobs + BLOCKS.spare));
  }

  /** Nothing if it needs too many blocks. */
  static from(shop: Shop, schedule: AnyCandidate): BlockSequence | undefined {
    const result = new BlockSequence(shop);
    const orders = ordersOf(schedule, shop.machines);
    const nextInOrder = orders.map(() => 0);
    const nextMachine = new Int32Array(shop.jobs);
    const mayStart = (machine: number): boolean => nextMachine[orders[machine][nextInOrder[machine]]] === machine;
    const firstColumns = range(shop.machines + 1).map(
      (machine) => machine + shop.pairs.filter((pair) => pair < machine).length,
    );
    while (nextInOrder[shop.machines - 1] < shop.jobs) {
      // Jobs that are under way go first, and each as far as it can.
      const from = orders.findLastIndex((_, machine) => mayStart(machine));
      const job = orders[from][nextInOrder[from]];
      while (orders[nextMachine[job]]?.[nextInOrder[nextMachine[job]]] === job) nextInOrder[nextMachine[job]++]++;
      if (result.blockCount === result.blocks.length - 4) return undefined;
      result.blocks[result.blockCount++] = blockOf(job, firstColumns[from], firstColumns[nextMachine[job]]);
    }
    result.jobs.set(orders[0]);
    result.workers.set(splitIn(shop, schedule));
    result.length = shop.jobs;
    result.makespan = schedule.makespan;
    return result;
  }

  /** Whether there is room for one more split, and then for a block of each job that is missing. */
  get maySplit(): boolean {
    return this.blockCount + this.shop.jobs - this.length + 4 <= this.blocks.length;
  }

  /** Puts a job at a position among the blocks. */
  placeStraight(job: number, position: number): void {
    this.replace(job, position, position, [blockOf(job, 0, this.columns)]);
  }

  /** Puts a job behind the block before a position, and from column `cut` on ahead of it. */
  placePassing(job: number, position: number, cut: number): void {
    const block = this.blocks[position - 1];
    const inserted = [blockOf(job, 0, this.columns)];
    if (startOf(block) < cut) inserted.unshift(blockOf(jobOf(block), startOf(block), Math.min(cut, endOf(block))));
    if (endOf(block) > cut) inserted.push(blockOf(jobOf(block), Math.max(cut, startOf(block)), endOf(block)));
    this.replace(job, position - 1, position, inserted);
  }

  /** Puts a job ahead of the last `count` blocks before a position, and from column `cut` on behind them. */
  placeFallingBehind(job: number, position: number, count: number, cut: number): void {
    const inserted = [blockOf(job, 0, cut)];
    for (let index = position - count; index < position; index++)
      if (jobOf(this.blocks[index]) !== job) inserted.push(this.blocks[index]);
    inserted.push(blockOf(job, cut, this.columns));
    this.replace(job, position - count, position, inserted);
  }

  /** The shortest run of blocks that holds the jobs from `from` up to `to` whole, and cuts no other job in two. */
  blocksAround(from: number, to: number): [start: number, end: number] {
    let [start, end, started, ended] = [0, 0, 0, 0];
    for (; started > ended || ended < to; end++) {
      if (started === ended && ended <= from) start = end;
      started += Number(startOf(this.blocks[end]) === 0);
      ended += Number(endOf(this.blocks[end]) === this.columns);
    }
    return [start, end];
  }

  /** Becomes such a run of another schedule, as a partial schedule with the makespan of the whole. */
  copyWindow(whole: BlockSequence, start: number, end: number): void {
    this.copyFrom(whole);
    this.blocks.copyWithin(0, start, end);
    this.blockCount = end - start;
    this.restoreOrder();
  }

  /** Changes nothing if the blocks would be too many. */
  replaceWindow(start: number, end: number, window: BlockSequence): void {
    const count = this.blockCount + window.blockCount - (end - start);
    if (count + 4 > this.blocks.length) return;
    this.blocks.copyWithin(start + window.blockCount, end, this.blockCount);
    this.blocks.set(window.blocks.subarray(0, window.blockCount), start);
    this.workers.set(window.workers);
    [this.blockCount, this.makespan] = [count, window.makespan];
  }

  /** The jobs that `isInFront` names as they are in one schedule, and after them the others as in a second. */
  join(front: Blocks, back: Blocks, isInFront: (job: number) => boolean): void {
    const { jobs } = this.shop;
    this.blockCount = 0;
    for (const block of front.blocks) if (isInFront(jobOf(block))) this.append(block);
    for (const block of back.blocks) if (!isInFront(jobOf(block))) this.append(block);
    for (let at = 0; at < this.workers.length; at++)
      this.workers[at] = (isInFront(at % jobs) ? front : back).workers[at];
    this.restoreOrder();
  }

  /** That of the first machine. */
  override restoreOrder(): void {
    const { blocks, blockCount, jobs } = this;
    this.length = 0;
    for (let index = 0; index < blockCount; index++)
      if (startOf(blocks[index]) === 0) jobs[this.length++] = jobOf(blocks[index]);
  }

  override removeAt(position: number): number {
    const job = super.removeAt(position);
    this.replace(job, 0, 0, []);
    return job;
  }

  override copyFrom(other: Sequence): this {
    const { blocks, blockCount } = other as BlockSequence;
    for (let index = 0; index < blockCount; index++) this.blocks[index] = blocks[index];
    this.blockCount = blockCount;
    return super.copyFrom(other);
  }

  override clone(): BlockSequence {
    return new BlockSequence(this.shop).copyFrom(this);
  }

  toPassingSchedule(): PassingCandidate {
    const { shop } = this;
    const columns = shop.columns.flatMap((own, machine) =>
      own.map((_, worker) => ({ machine, worker, offset: shop.splitOffset(machine) })),
    );
    const sequences = range(shop.machines).map((): number[] => []);
    for (const block of this.blocks.subarray(0, this.blockCount)) {
      for (let column = startOf(block); column < endOf(block); column++) {
        const { machine, worker, offset } = columns[column];
        if (offset < 0 || this.workers[offset + jobOf(block)] === worker) sequences[machine].push(jobOf(block));
      }
    }
    const { machine, ...workers } = placementOf(shop, this.workers);
    return { makespan: this.makespan, machine, sequences, ...workers };
  }

  /** Drops the job's blocks, and puts `inserted` in place of those from `start` to `end`. */
  private replace(job: number, start: number, end: number, inserted: number[]): void {
    const { blocks } = this;
    const count = this.blockCount + inserted.length - (end - start);
    const afterInserted = start + inserted.length;
    blocks.copyWithin(afterInserted, end, this.blockCount);
    this.blockCount = 0;
    for (let index = 0; index < count; index++) {
      if (index >= start && index < afterInserted) this.append(inserted[index - start]);
      else if (jobOf(blocks[index]) !== job) this.append(blocks[index]);
    }
  }

  /** Joins the block to the job's previous one, if those between them share no column with one of the two. */
  private append(block: number): void {
    const { blocks, blockCount } = this;
    const cut = startOf(block);
    let [allEarlier, allLater] = [cut > 0, cut > 0];
    for (let index = blockCount - 1; allEarlier || allLater; index--) {
      const other = blocks[index];
      if (jobOf(other) === jobOf(block)) {
        if (!allEarlier) blocks.copyWithin(index, index + 1, blockCount);
        blocks[allEarlier ? index : blockCount - 1] = blockOf(jobOf(block), startOf(other), endOf(block));
        return;
      }
      allEarlier &&= endOf(other) <= cut;
      allLater &&= startOf(other) >= cut;
    }
    blocks[this.blockCount++] = block;
  }
}

export function scheduleOf(sequence: Sequence): AnyCandidate {
  return sequence instanceof BlockSequence ? sequence.toPassingSchedule() : sequence.toSchedule();
}
