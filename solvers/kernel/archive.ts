// What a search with passing remembers of its schedules. Wherever no job is under way, a schedule falls into two parts, a
// front and a back. A front and a back that share out the jobs in the same way make a schedule too, whose makespan is the
// largest head plus tail. So k schedules give up to k² joins, each for the price of one row.

import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";
import { type BlockSequence, type Blocks, mostBlocksIn } from "./block-sequence.ts";
import { Kernel } from "./kernel.ts";
import { jobOf, Result, View } from "./layout.ts";

/** In bytes. A quarter of it is clearly worse, and more gains nothing in a run of n·m ms. */
const CAPACITY = 2 ** 22;
/** Storing a schedule gets dearer with its jobs. Up to this many, the parts of one always fit the capacity. */
const MOST_JOBS = 200;
/** In mean operations. Among joins of one makespan, that with the fewest paths this close to it wins. */
const NEARLY_CRITICAL = 0.4;
/** Steps for each machine and a few more: for each job of a schedule, and for comparing two parts. */
const COST = { job: 4, comparison: 2, extraMachines: 6 };

/** A thread has one at a time. */
export class Archive {
  private readonly kernel: Kernel;
  private readonly margin: number;
  private readonly lastBlocks: Int32Array;

  constructor(
    private readonly shop: Shop,
    private readonly budget: Budget,
    /** From an earlier archive of this shop. */
    saved: Uint8Array = new Uint8Array(),
    /** Without joins, it only remembers which schedules it has seen. */
    private readonly joins: boolean = true,
  ) {
    this.kernel = Kernel.for(shop, "archive");
    const { code } = this.kernel;
    this.kernel.load(shop, () => {
      code.preparePassing(mostBlocksIn(shop));
      code.prepareArchive(CAPACITY, saved.length);
    });
    new Uint8Array(code.memory.buffer).set(saved, code.addressOf(View.Archive));
    this.margin = Math.min(shop.horizon, Math.ceil(NEARLY_CRITICAL * shop.meanTime()));
    this.lastBlocks = new Int32Array(shop.jobs);
  }

  /** Nothing if it has more bytes than that. */
  save(mostBytes: number): Uint8Array | undefined {
    const { memory, addressOf, archiveBytes } = this.kernel.code;
    if (archiveBytes() > mostBytes) return undefined;
    return new Uint8Array(memory.buffer, addressOf(View.Archive), archiveBytes()).slice();
  }

  /** Tells whether it has lately been asked about this schedule. */
  wasSeen(sequence: BlockSequence): boolean {
    this.kernel.showBlocks(sequence);
    return Boolean(this.kernel.code.wasSeen(sequence.blockCount, sequence.makespan));
  }

  /** Stores the parts of a whole schedule. If a new one and an older one join below `limit`, the schedule becomes the best such join. */
  join(sequence: BlockSequence, limit: number): boolean {
    const { kernel, shop, lastBlocks } = this;
    // A schedule beyond the horizon could overflow the kernel's lanes.
    if (!this.joins || sequence.makespan > shop.horizon || shop.jobs > MOST_JOBS) return false;
    const below = Math.min(Math.ceil(limit), shop.horizon + 1);
    kernel.showBlocks(sequence);
    const makespan = kernel.code.joinParts(sequence.blockCount, below, this.margin);
    const rows = COST.job * shop.jobs + COST.comparison * kernel.result[Result.Steps];
    this.budget.spend(rows * (shop.machines + COST.extraMachines));
    if (makespan === below) return false;

    const [front, back] = [this.blocksAt(kernel.result[Result.Front]), this.blocksAt(kernel.result[Result.Back])];
    for (let at = 0; at < front.blocks.length; at++) lastBlocks[jobOf(front.blocks[at])] = at;
    if (!sequence.join(front, back, lastBlocks, kernel.result[Result.Position])) return false;
    sequence.makespan = makespan;
    return true;
  }

  private blocksAt(address: number): Blocks {
    const { code, workers } = this.kernel;
    const words = new Int32Array(code.memory.buffer, address);
    const blocks = words.subarray(1, 1 + words[0]);
    return { blocks, workers: new Uint8Array(words.buffer, blocks.byteOffset + blocks.byteLength, workers.length) };
  }
}
