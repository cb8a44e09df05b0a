import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";
import type { BlockSequence } from "./block-sequence.ts";
import { endOf, jobOf, startOf } from "./layout.ts";
import { SplitProgram } from "./split-program.ts";

const STEPS_PER_STATE = 50;

/** Shares the jobs between the two workers of a doubled machine, where jobs may pass. */
export class PassingSplitter {
  private readonly program: SplitProgram;
  /** By position in the program. */
  private readonly jobs: Int32Array;

  constructor(
    private readonly shop: Shop,
    private readonly budget: Budget,
  ) {
    this.program = new SplitProgram(shop.jobs + 4, budget);
    this.jobs = new Int32Array(shop.jobs + 4);
  }

  giveToFaster({ workers }: BlockSequence, job: number, pair: number): void {
    const { shop } = this;
    const times = shop.columns[shop.pairs[pair]];
    workers[pair * shop.jobs + job] = Number(times[1][job] < times[0][job]);
  }

  /**
   * Writes the best split for the order of the blocks, if all paths through the machine are then below the makespan, and
   * tells so. `releasesAndTails` is as `assembly/passing/releases.ts` leaves it.
   */
  improve(sequence: BlockSequence, pair: number, releasesAndTails: ArrayLike<number>): boolean {
    const { shop, program, jobs } = this;
    const { blocks, blockCount, makespan, workers } = sequence;
    const machine = shop.pairs[pair];
    const column = machine + pair;
    const times = shop.columns[machine];
    const ofWorkers = 2 * shop.jobs;
    this.setBorder(0, releasesAndTails[ofWorkers], releasesAndTails[ofWorkers + 1], makespan);
    let length = 2;
    for (let at = 0; at < blockCount; at++) {
      const job = jobOf(blocks[at]);
      if (startOf(blocks[at]) > column || endOf(blocks[at]) <= column || shop.skips?.[machine][job]) continue;
      jobs[length] = job;
      this.setJob(length++, releasesAndTails[2 * job], releasesAndTails[2 * job + 1], times[0][job], times[1][job]);
    }
    this.setBorder(length, releasesAndTails[ofWorkers + 2], releasesAndTails[ofWorkers + 3], makespan);

    const statesBefore = program.statesVisited;
    const isShorter = program.solve(length + 2, makespan) < makespan;
    this.budget.spend(STEPS_PER_STATE * (program.statesVisited - statesBefore));
    if (isShorter) for (let at = 2; at < length; at++) workers[pair * shop.jobs + jobs[at]] = program.split[at];
    return isShorter;
  }

  /** What a worker does before a window, or after it, counts as one job that the other is too slow for. */
  private setBorder(position: number, ofFirst: number, ofSecond: number, tooSlow: number): void {
    this.setJob(position, 0, 0, ofFirst, tooSlow);
    this.setJob(position + 1, 0, 0, tooSlow, ofSecond);
  }

  private setJob(position: number, release: number, tail: number, firstTime: number, secondTime: number): void {
    const { program } = this;
    program.releases[position] = release;
    program.tails[position] = tail;
    program.firstTimes[position] = firstTime;
    program.secondTimes[position] = secondTime;
  }
}
