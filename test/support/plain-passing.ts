import { range } from "../../instance-gen/instance.ts";
import { MOST_BEHIND } from "../../solvers/kernel/layout.ts";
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
        ...range(Math.min(position, MOST_BEHIND)).map(
          (more) => (trial) => trial.placeFallingBehind(job, position, more + 1, cut),
        ),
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
