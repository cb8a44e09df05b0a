import { range } from "../../instance-gen/instance.ts";
import type { Schedule } from "../model/schedule.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { blockOf, endOf, jobOf, STRETCH, startOf } from "./layout.ts";

/** Blocks beyond this many for each job, and a few, make a schedule too tangled to be good. */
const BLOCKS = { perJob: 3, spare: 500 };

export function mostBlocksIn({ jobs, machines, pairs }: Shop): number {
  return Math.min(jobs * (machines + pairs.length), BLOCKS.perJob * jobs + BLOCKS.spare) + STRETCH;
}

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
  blocks: Int32Array;
  blockCount = 0;
  /** During an edit, the list as it was before. */
  private former: Int32Array;

  constructor(shop: Shop) {
    super(shop);
    this.columns = shop.machines + shop.pairs.length;
    this.blocks = new Int32Array(mostBlocksIn(shop));
    this.former = new Int32Array(this.blocks.length);
  }

  /** Nothing if it needs too many blocks. */
  static from(shop: Shop, schedule: Schedule): BlockSequence | undefined {
    const result = new BlockSequence(shop);
    const { orders } = schedule;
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
      if (result.blockCount === result.blocks.length) return undefined;
      result.blocks[result.blockCount++] = blockOf(job, firstColumns[from], firstColumns[nextMachine[job]]);
    }
    result.jobs.set(orders[0]);
    result.workers.set(schedule.split);
    result.length = shop.jobs;
    result.makespan = schedule.makespan;
    return result;
  }

  /** Whether there is room for any insertion, and then for a block of each job that is missing. */
  get maySplit(): boolean {
    return this.blockCount + this.shop.jobs - this.length + STRETCH <= this.blocks.length;
  }

  /** Puts a job at a position among the blocks. */
  placeStraight(job: number, position: number): void {
    const count = this.startEdit();
    this.appendOthers(job, 0, position);
    this.append(blockOf(job, 0, this.columns));
    this.appendOthers(job, position, count);
  }

  /** Puts a job at a position among the blocks for each column. It gets a new block wherever it falls behind. */
  placePassing(job: number, positions: ArrayLike<number>): void {
    const count = this.startEdit();
    const { columns } = this;
    let first = positions[0];
    for (let column = 1; column < columns; column++) first = Math.min(first, positions[column]);
    this.appendOthers(job, 0, first);
    for (let start = 0, end = 1; start < columns; start = end++) {
      while (end < columns && positions[end] <= positions[end - 1]) end++;
      this.appendAhead(job, positions, first, start);
      this.append(blockOf(job, start, end));
    }
    this.appendOthers(job, first, count);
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
    if (count > this.blocks.length) return;
    this.blocks.copyWithin(start + window.blockCount, end, this.blockCount);
    this.blocks.set(window.blocks.subarray(0, window.blockCount), start);
    this.workers.set(window.workers);
    [this.blockCount, this.makespan] = [count, window.makespan];
  }

  /**
   * The jobs whose `ranks` are below `count` as they are in one schedule, and after them the others as in a second. If the
   * blocks would be too many, it changes nothing and returns false.
   */
  join(front: Blocks, back: Blocks, ranks: Int32Array, count: number): boolean {
    const { workers, shop } = this;
    const frontBlocks = front.blocks;
    const backBlocks = back.blocks;
    const countEarly = (blocks: Int32Array): number => blocks.filter((block) => ranks[jobOf(block)] < count).length;
    const room = this.blocks.length - backBlocks.length;
    if (frontBlocks.length > room && countEarly(frontBlocks) - countEarly(backBlocks) > room) return false;
    this.blockCount = 0;
    for (let at = 0; at < frontBlocks.length; at++)
      if (ranks[jobOf(frontBlocks[at])] < count) this.append(frontBlocks[at]);
    for (let at = 0; at < backBlocks.length; at++)
      if (ranks[jobOf(backBlocks[at])] >= count) this.append(backBlocks[at]);
    for (let offset = 0; offset < workers.length; offset += shop.jobs) {
      for (let job = 0; job < shop.jobs; job++)
        workers[offset + job] = (ranks[job] < count ? front : back).workers[offset + job];
    }
    this.restoreOrder();
    return true;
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
    this.appendOthers(job, 0, this.startEdit());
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

  override snapshot(): Schedule {
    const { shop } = this;
    const columns = shop.columns.flatMap((own, machine) =>
      own.map((_, worker) => ({ machine, worker, offset: shop.splitOffset(machine) })),
    );
    const orders = range(shop.machines).map((): number[] => []);
    for (const block of this.blocks.subarray(0, this.blockCount)) {
      for (let column = startOf(block); column < endOf(block); column++) {
        const { machine, worker, offset } = columns[column];
        if (offset < 0 || this.workers[offset + jobOf(block)] === worker) orders[machine].push(jobOf(block));
      }
    }
    return { ...super.snapshot(), orders };
  }

  /** Empties the list, whose blocks are then the `former` ones. Returns how many they are. */
  private startEdit(): number {
    const { blocks, blockCount } = this;
    this.blocks = this.former;
    this.former = blocks;
    this.blockCount = 0;
    return blockCount;
  }

  /** The former blocks from `start` up to `end`, without the job's. */
  private appendOthers(job: number, start: number, end: number): void {
    const { former } = this;
    for (let index = start; index < end; index++) if (jobOf(former[index]) !== job) this.append(former[index]);
  }

  /** Of the former blocks from `first` on that are ahead of the job on a column, all until it passes them. The rest stays there. */
  private appendAhead(job: number, positions: ArrayLike<number>, first: number, column: number): void {
    const { former } = this;
    for (let index = first; index < positions[column]; index++) {
      const block = former[index];
      if (jobOf(block) === job) continue;
      let cut = Math.min(column, endOf(block));
      while (cut < endOf(block) && positions[cut] > index) cut++;
      if (cut <= startOf(block)) continue;
      this.append(blockOf(jobOf(block), startOf(block), cut));
      // A block that has nothing left is skipped like the job's own.
      former[index] = blockOf(cut < endOf(block) ? jobOf(block) : job, cut, endOf(block));
    }
  }

  /** Joins the block to the job's previous one, if those between them share no column with one of the two. */
  private append(block: number): void {
    if (startOf(block) === 0 || !this.joinsEarlier(block)) this.blocks[this.blockCount++] = block;
  }

  private joinsEarlier(block: number): boolean {
    const { blocks, blockCount } = this;
    const cut = startOf(block);
    let allEarlier = true;
    let allLater = true;
    for (let index = blockCount - 1; allEarlier || allLater; index--) {
      const other = blocks[index];
      if (jobOf(other) === jobOf(block)) {
        if (!allEarlier) for (let at = index + 1; at < blockCount; at++) blocks[at - 1] = blocks[at];
        blocks[allEarlier ? index : blockCount - 1] = blockOf(jobOf(block), startOf(other), endOf(block));
        return true;
      }
      allEarlier &&= endOf(other) <= cut;
      allLater &&= startOf(other) >= cut;
    }
    return false;
  }
}
