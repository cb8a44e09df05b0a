// A memetic search where jobs may pass. A child has the beginning of one schedule and the end of another, each with its
// passes. Members keep a distance from each other, so that one early find does not crowd out all other orders.

import { range } from "../../instance-gen/instance.ts";
import type { Archive } from "../kernel/archive.ts";
import { BlockSequence, type Blocks } from "../kernel/block-sequence.ts";
import { MOST_REMOVED, type PassingEvaluator } from "../kernel/passing-evaluator.ts";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Sequence } from "../model/sequence.ts";
import { SPAN_OVERHANG } from "./iterated-greedy.ts";
import { LocalSearch } from "./local-search.ts";
import type { SideMove } from "./side-search.ts";

/**
 * In mean operations. A child that is this much longer than the worst member is given up: when it is new, when its
 * local search no longer improves at once, and when it has been joined from archived parts.
 */
const CUTOFF = { atFirst: 1.5, later: 0.3, joined: 0.7 };
/** A child's local search begins with this many jobs around its change, and most children get no further. */
const NEAR_JOBS = 8;
/** The share of the children that have one parent, and the number of neighbours from which they draw the jobs to insert anew. */
const MUTATION = { share: 0.3, span: 8 };
/** Members with one makespan, one first job and one last mostly share a critical path. More would crowd out the others. */
const MOST_ALIKE = 3;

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
  private readonly removed: Int32Array;
  private readonly meanTime: number;
  /** The makespan of the last sequence that came in. One sequence comes many times in a row. */
  private lastOffered = Infinity;

  constructor(
    /** It must have room for two schedules in a row. */
    private readonly evaluator: PassingEvaluator,
    private readonly archive: Archive,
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
    this.removed = new Int32Array(shop.jobs);
    this.meanTime = shop.meanTime();
    for (const member of members) if (this.admits(member.makespan, member.positions)) this.add(member);
  }

  /** Takes in the sequence, and breeds a child. One that is the best of all takes the sequence's place. */
  readonly breed: SideMove = (sequence: Sequence) => {
    const { child } = this;
    if (sequence.makespan !== this.lastOffered) this.offer(sequence as BlockSequence);
    this.lastOffered = sequence.makespan;
    const least = Math.min(sequence.makespan, this.members[0]?.makespan ?? Infinity);
    const isFull = this.worst < Infinity;
    if (!(isFull ? this.buildFromMembers() : this.buildAtRandom())) return "unchanged";
    if (!isFull || !(this.isBeyondWorst(CUTOFF.later) || this.isMember(child))) this.improveAndOffer();
    // Even a child beyond the cutoff may have a good front or a good back.
    const longestJoin = this.worst + CUTOFF.joined * this.meanTime;
    while (this.archive.join(child, Math.min(child.makespan, longestJoin))) if (this.isNew()) this.improveAndOffer();
    if (child.makespan >= least) return "unchanged";
    sequence.copyFrom(child);
    return "changed";
  };

  private improveAndOffer(): void {
    const { child, search } = this;
    search.start(child);
    search.resume(child, this.budget, this.givesUp);
    this.offer(child);
  }

  private isNew(): boolean {
    return !this.isMember(this.child) && !this.archive.wasSeen(this.child);
  }

  /** On a child that has become a known schedule, or that is far too long and no longer improves at once. */
  private readonly givesUp = (moved: boolean): boolean => (moved ? !this.isNew() : this.isBeyondWorst(CUTOFF.later));

  private isBeyondWorst(meanOperations: number): boolean {
    return this.child.makespan > this.worst + meanOperations * this.meanTime;
  }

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

  /** Tells whether the child was new and within the cutoff. Only then has its local search begun. */
  private buildFromMembers(): boolean {
    const { child, search } = this;
    const changedAt = this.random.uniform() < MUTATION.share ? this.mutate() : this.cross();
    if (changedAt < 0 || this.isBeyondWorst(CUTOFF.atFirst) || !this.isNew()) return false;
    const from = Math.max(0, Math.min(child.length - NEAR_JOBS, changedAt - NEAR_JOBS / 2));
    child.restoreOrder();
    search.start(child, from, Math.min(child.length, from + NEAR_JOBS));
    search.resume(child, this.budget, this.givesUp);
    return true;
  }

  /** The better of two. */
  private drawParent(): number {
    const { members, random } = this;
    return Math.min(random.below(members.length), random.below(members.length));
  }

  /** Returns the position of the joint, or −1 if the child would have too many blocks. */
  private cross(): number {
    const { child, members, random, removed } = this;
    const { jobs } = child.shop;
    const first = this.drawParent();
    const second = (first + 1 + random.below(members.length - 1)) % members.length;
    const inFront = random.below(2) === 0;
    const front = members[inFront ? first : second];
    const back = members[inFront ? second : first];
    // One parent says which jobs come first, and so keeps its part whole.
    const count = 1 + random.below(jobs - 1);
    if (!child.join(front, back, members[first].positions, count)) return -1;

    // Jobs that neither parent has in its own part would all crowd at the joint, so they are inserted anew.
    let displaced = 0;
    for (let job = 0; job < jobs; job++)
      if (front.positions[job] >= count && back.positions[job] < count) removed[displaced++] = job;
    this.reinsert(displaced);
    return count;
  }

  /** Inserts some neighbours of a member anew, and returns the position in their middle. */
  private mutate(): number {
    const { child, random, removed } = this;
    const { jobs } = child.shop;
    const parent = this.members[this.drawParent()];
    const span = Math.min(jobs, MUTATION.span);
    const from = random.startOfRun(span, jobs, SPAN_OVERHANG);
    child.join(parent, parent, parent.positions, jobs);
    for (let index = 0; index < span; index++) removed[index] = child.jobs[from + index];
    this.reinsert(span);
    return from + (span >> 1);
  }

  /** Draws a few of the first `listed` jobs of `removed`, and inserts them anew. */
  private reinsert(listed: number): void {
    const { child, evaluator, removed } = this;
    const count = Math.min(listed, MOST_REMOVED);
    this.random.shuffle(removed, listed);
    for (let index = 0; index < count; index++) child.removeAt(child.positionOf(removed[index]));
    for (let index = 0; index < count; index++) evaluator.insert(child, removed[index]);
    if (count === 0) evaluator.evaluate(child);
  }

  /** Most likely: a member has its makespan and nearly its order. */
  private isMember(sequence: BlockSequence): boolean {
    const { members } = this;
    let positions: Int32Array | undefined;
    for (let rank = members.length - 1; rank >= 0 && members[rank].makespan >= sequence.makespan; rank--) {
      if (members[rank].makespan > sequence.makespan) continue;
      positions ??= this.positionsIn(sequence);
      if (this.areNear(members[rank].positions, positions)) return true;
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
    const first = positions.indexOf(0);
    const last = positions.indexOf(positions.length - 1);
    let alike = 0;
    for (const one of this.members) {
      if (one.makespan > makespan) break;
      if (this.areNear(one.positions, positions)) return false;
      const hasSameEnds = one.positions[first] === 0 && one.positions[last] === positions.length - 1;
      if (one.makespan === makespan && hasSameEnds) alike++;
    }
    return alike < MOST_ALIKE;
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
