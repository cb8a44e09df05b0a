import { range } from "../../instance-gen/instance.ts";
import { plainPassingMakespan } from "../../solvers/model/plain-makespan.ts";

export const plain = (sequence) => plainPassingMakespan(sequence.shop, sequence.toPassingSchedule());

/** Tries each insertion that the kernel knows, with either worker at one doubled machine, and evaluates it from scratch. */
export function plainInsertion(sequence, job, pair = 0) {
  const places = range(sequence.blockCount + 1).flatMap((position) => {
    const cuts = position > 0 ? range(sequence.columns).slice(1) : [];
    return [
      (trial) => trial.placeStraight(job, position),
      ...cuts.flatMap((cut) => [
        (trial) => trial.placePassing(job, position, cut),
        ...[1, 2, 3].slice(0, position).map((count) => (trial) => trial.placeFallingBehind(job, position, count, cut)),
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
