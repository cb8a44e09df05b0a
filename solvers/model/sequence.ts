import { range } from "../../instance-gen/instance.ts";
import type { Schedule } from "./schedule.ts";
import { withOneOrder } from "./schedule.ts";
import type { Shop } from "./shop.ts";
import type { OneOrderSchedule } from "./stated.ts";
import { placementOf } from "./stated.ts";

/** A partial or complete job order, in buffers that a search reuses. */
export class Sequence {
  /** By position; only the first `length` entries count. */
  readonly jobs: Int32Array;
  /** The split. By job: who takes it on the doubled machine, 0 or 1. With several, one such list follows the other. */
  readonly workers: Uint8Array;
  length = 0;
  /** Kept up to date by the evaluator. */
  makespan = 0;

  constructor(readonly shop: Shop) {
    this.jobs = new Int32Array(shop.jobs);
    this.workers = new Uint8Array(shop.jobs * Math.max(1, shop.pairs.length));
  }

  /** It takes the order of the first machine. */
  static of(shop: Shop, { orders: [order], split, makespan }: Schedule): Sequence {
    const result = new Sequence(shop);
    result.jobs.set(order);
    result.workers.set(split);
    result.length = order.length;
    result.makespan = makespan;
    return result;
  }

  insert(position: number, job: number): void {
    const { jobs } = this;
    for (let index = this.length++; index > position; index--) jobs[index] = jobs[index - 1];
    jobs[position] = job;
  }

  removeAt(position: number): number {
    const { jobs } = this;
    const job = jobs[position];
    const length = --this.length;
    for (let index = position; index < length; index++) jobs[index] = jobs[index + 1];
    return job;
  }

  /** For a kind of sequence whose `jobs` get out of order. */
  restoreOrder(): void {}

  positionOf(job: number): number {
    // On short sequences, calling `indexOf` costs more than the search.
    const { jobs, length } = this;
    for (let position = 0; position < length; position++) if (jobs[position] === job) return position;
    return -1;
  }

  copyFrom(other: Sequence): this {
    this.jobs.set(other.jobs);
    if (this.shop.doubled) this.workers.set(other.workers);
    this.length = other.length;
    this.makespan = other.makespan;
    return this;
  }

  clone(): Sequence {
    return new Sequence(this.shop).copyFrom(this);
  }

  /** As it is now. */
  snapshot(): Schedule {
    const { shop, jobs, length, workers, makespan } = this;
    return withOneOrder(shop, Array.from(jobs.subarray(0, length)), shop.doubled ? workers : [], makespan);
  }

  /** The same, as a plug-in returns it. */
  toSchedule(): OneOrderSchedule & { makespan: number } {
    const { makespan, shop, workers } = this;
    const sequence = Array.from(this.jobs.subarray(0, this.length));
    // A partial sequence has a split for all jobs too.
    const { machine, ...split } = placementOf(shop.problem, withOneOrder(shop, range(shop.jobs), workers));
    return { makespan, machine, sequence, ...split };
  }
}
