import { range } from "../../instance-gen/instance.ts";
import { endOf, startOf } from "../../solvers/kernel/layout.ts";
import { plainPassingMakespan } from "../../solvers/model/plain-makespan.ts";

export const plain = (sequence) => plainPassingMakespan(sequence.shop, sequence.toPassingSchedule());

/** Tries each insertion that the kernel knows, with either worker at one doubled machine, and evaluates it from scratch. */
export function plainInsertion(sequence, job, pair = 0) {
  const places = range(sequence.blockCount + 1).flatMap((position) => {
    const block = sequence.blocks[position - 1] ?? 0;
    const cuts = range(endOf(block)).slice(startOf(block) + 1);
    return [
      (trial) => trial.placePassing(job, position, 0, 0),
      ...cuts.flatMap((cut) => [
        (trial) => trial.placePassing(job, position, 1, cut),
        (trial) => trial.placePassing(job, position, 2, cut),
        (trial) => trial.placeFallingBehind(job, position, cut),
      ]),
    ];
  });
  const makespans = range(sequence.shop.doubled ? 2 : 1).flatMap((worker) =>
    places.map((place) => {
      const trial = sequence.clone();
      trial.workers[pair * sequence.shop.jobs + job] = worker;
      place(trial);
      return plain(trial);
    }),
  );
  return Math.min(...makespans);
}
