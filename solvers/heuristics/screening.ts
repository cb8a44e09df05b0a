import { range } from "../../instance-gen/instance.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";

/**
 * One job order, with the workers on each machine in turn. When a job arrives at their machine, and the longest path
 * from the next one on, do not depend on them. So all machines together cost only as much as one evaluation.
 */
export class Screening {
  /** By machine and position: when the job arrives there, and the longest path from its start there. */
  private readonly arrivals: Float64Array[];
  private readonly tails: Float64Array[];

  constructor(
    regular: number[][],
    private readonly order: number[],
  ) {
    const machines = regular[0].length;
    [this.arrivals, this.tails] = [0, 1].map(() => range(machines + 1).map(() => new Float64Array(order.length + 1)));
    const { arrivals, tails } = this;
    for (let position = 0, mirrored = order.length - 1; mirrored >= 0; position++, mirrored--) {
      const [early, late] = [regular[order[position]], regular[order[mirrored]]];
      for (let machine = 0, last = machines - 1; last >= 0; machine++, last--) {
        const free = position > 0 ? arrivals[machine + 1][position - 1] : 0;
        arrivals[machine + 1][position] = Math.max(free, arrivals[machine][position]) + early[machine];
        tails[last][mirrored] = Math.max(tails[last][mirrored + 1], tails[last + 1][mirrored]) + late[last];
      }
    }
  }

  /** Two workers take turns, or each job goes to the one who would finish it first, whichever is shorter. */
  on(shop: Shop): Sequence {
    const turns = shop.doubled ? [undefined, 0, 1] : [undefined];
    return turns
      .map((first) => this.scheduled(shop, first))
      .reduce((best, one) => (one.makespan < best.makespan ? one : best));
  }

  private scheduled(shop: Shop, firstTurn: number | undefined): Sequence {
    const machine = shop.machine ?? 0;
    const [arrivals, tails] = [this.arrivals[machine], this.tails[machine + 1]];
    const sequence = Sequence.of(shop, { sequence: this.order, makespan: 0 });
    const freeAt = [0, shop.doubled ? 0 : Infinity];
    for (let position = 0; position < shop.jobs; position++) {
      const job = this.order[position];
      const endOfFirst = Math.max(freeAt[0], arrivals[position]) + shop.time(job, machine, 0);
      const endOfSecond = Math.max(freeAt[1], arrivals[position]) + shop.time(job, machine, 1);
      const worker = firstTurn === undefined ? Number(endOfSecond < endOfFirst) : (position + firstTurn) % 2;
      freeAt[worker] = worker === 0 ? endOfFirst : endOfSecond;
      sequence.workers[job] = worker;
      sequence.makespan = Math.max(sequence.makespan, freeAt[worker] + tails[position]);
    }
    return sequence;
  }
}
