// A memetic search where jobs may pass. A child has the beginning of one schedule and the end of another, each with its
// passes. Members keep a distance from each other, so that one early find does not crowd out all other orders.

import { range } from "../../instance-gen/instance.ts";
import { BlockSequence, type Blocks } from "../kernel/block-sequence.ts";
import { MOST_REMOVED, type PassingEvaluator } from "../kernel/passing-evaluator.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import { LocalSearch } from "./local-search.ts";
import type { SideMove } from "./side-search.ts";

/** In mean operations. A child that is this much longer than the worst member has little hope. */
const HOPELESS_BEYOND = 0.4;

/** Plain data, which never changes. */
export interface Member extends Blocks {
  makespan: number;
  /** By job: its position on the first machine. */
  positions: Int32Array;
}

export interface PopulationSettings {
  size: number;
  /** Of two schedules whose jobs lie at most this many positions apart on average, only the shorter is kept. */
  radius: number;
}

export class Population {
  /** The best first. */
  members: Member[] = [];
  private readonly child: BlockSequence;
  private readonly search: LocalSearch;
  private readonly positions: Int32Array;
  private readonly margin: number;
  /** The makespan of the last sequence that came in. One sequence comes many times in a row. */
  private lastOffered = Infinity;

  constructor(
    /** It must have room for two schedules in a row. */
    private readonly evaluator: PassingEvaluator,
    private readonly budget: Budget,
    private readonly random: Random,
    private readonly settings: PopulationSettings,
    /** From earlier searches, which may have run side by side. */
    members: Member[],
  ) {
    const { shop } = evaluator;
    this.child = new BlockSequence(shop);
    this.search = new LocalSearch(evaluator, random);
    this.positions = new Int32Array(shop.jobs);
    this.margin = HOPELESS_BEYOND * shop.meanTime();
    for (const member of members) if (this.admits(member.makespan, member.positions)) this.add(member);
  }

  /** Takes in the sequence, and breeds a child. One that is the best of all takes the sequence's place. */
  readonly breed: SideMove = (sequence: Sequence) => {
    const { child, search } = this;
    if (sequence.makespan !== this.lastOffered) this.offer(sequence as BlockSequence);
    this.lastOffered = sequence.makespan;
    const least = Math.min(sequence.makespan, this.members[0]?.makespan ?? Infinity);
    if (!(this.worst === Infinity ? this.buildAtRandom() : this.cross())) return "unchanged";
    search.start(child);
    search.resume(child, this.budget, this.givesUp);
    this.offer(child);
    if (child.makespan >= least) return "unchanged";
    sequence.copyFrom(child);
    return "changed";
  };

  /** On a child that has become a member again, or that is far too long and no longer improves at once. */
  private readonly givesUp = (moved: boolean): boolean =>
    moved ? this.isMember(this.child) : this.child.makespan > this.worst + this.margin;

  /** The makespan that a newcomer must reach. */
  private get worst(): number {
    return this.members[this.settings.size - 1]?.makespan ?? Infinity;
  }

  /** Inserts the jobs in a random order. Tells whether that gave a schedule which the kernel can hold. */
  private buildAtRandom(): boolean {
    const { child, random } = this;
    const jobs = range(child.shop.jobs);
    random.shuffle(jobs);
    child.length = child.blockCount = 0;
    for (let at = 0; at < child.shop.pairs.length * jobs.length; at++) child.workers[at] = random.below(2);
    for (const job of jobs) {
      this.evaluator.insert(child, job);
      if (child.makespan > child.shop.horizon) return false;
    }
    return true;
  }

  /** Tells whether the child is new. */
  private cross(): boolean {
    const { child, members, random, evaluator } = this;
    const { jobs } = child.shop;
    const first = random.below(members.length);
    const front = members[first];
    const back = members[(first + 1 + random.below(members.length - 1)) % members.length];
    // One parent says which jobs come first, and so keeps its part whole.
    const { positions } = random.below(2) === 0 ? front : back;
    const count = 1 + random.below(jobs - 1);
    child.join(front, back, (job) => positions[job] < count);

    // Jobs that neither parent has in its own part would all crowd at the joint, so they are inserted anew.
    const displaced: number[] = [];
    for (let job = 0; job < jobs; job++)
      if (front.positions[job] >= count && back.positions[job] < count) displaced.push(job);
    random.shuffle(displaced);
    const removed = displaced.slice(0, MOST_REMOVED);
    for (const job of removed) child.removeAt(child.positionOf(job));
    for (const job of removed) evaluator.insert(child, job);
    if (removed.length === 0) evaluator.evaluate(child);
    return !this.isMember(child);
  }

  /** Most likely: a member has its makespan and nearly its order. */
  private isMember(sequence: BlockSequence): boolean {
    for (const { makespan, positions } of this.members) {
      if (makespan > sequence.makespan) break;
      if (makespan === sequence.makespan && this.areNear(positions, this.positionsIn(sequence))) return true;
    }
    return false;
  }

  private offer(sequence: BlockSequence): void {
    const { makespan, blocks, blockCount, workers, shop } = sequence;
    if (makespan > Math.min(this.worst, shop.horizon)) return;
    const positions = this.positionsIn(sequence);
    if (!this.admits(makespan, positions)) return;
    this.add({ makespan, positions: positions.slice(), blocks: blocks.slice(0, blockCount), workers: workers.slice() });
  }

  /** In a buffer that the next call overwrites. */
  private positionsIn(sequence: BlockSequence): Int32Array {
    sequence.restoreOrder();
    for (let position = 0; position < sequence.length; position++) this.positions[sequence.jobs[position]] = position;
    return this.positions;
  }

  private admits(makespan: number, positions: Int32Array): boolean {
    return !this.members.some((one) => one.makespan <= makespan && this.areNear(one.positions, positions));
  }

  private add(member: Member): void {
    const others = this.members.filter((one) => !this.areNear(one.positions, member.positions));
    this.members = [member, ...others].sort((a, b) => a.makespan - b.makespan).slice(0, this.settings.size);
  }

  private areNear(a: Int32Array, b: Int32Array): boolean {
    const most = this.settings.radius * a.length;
    let distance = 0;
    for (let job = 0; job < a.length && distance <= most; job++) distance += Math.abs(a[job] - b[job]);
    return distance <= most;
  }
}
