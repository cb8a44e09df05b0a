import { operableMachines, range, sizeOf } from "../../instance-gen/instance.ts";
import type { Problem } from "../model/problem.ts";
import { type Formulation, LinearModel, scaled, sumMinus, sumOf, type Term, variable } from "./linear-model.ts";

const chosen = (machine: number): string => variable("X", machine);
const placed = (job: number, position: number): string => variable("Z", job, position);
const waitAfter = (machine: number, position: number): string => variable("Y", machine, position);
/** Stands for the product of `chosen` and `placed`. */
const chosenAndPlaced = (machine: number, job: number, position: number): string =>
  variable("V", machine, job, position);

/** The model for one worker, after Tseng and Stafford. With no worker, it is theirs. */
export function positionModel({ instance, workers }: Problem): Formulation {
  const { regular } = instance;
  const size = sizeOf(instance);
  const jobs = range(size.jobs);
  const positions = jobs;
  const lastPosition = size.jobs - 1;
  const operable = workers === 0 ? [] : operableMachines(instance, workers);

  const timeAt = (machine: number, position: number): Term[] =>
    jobs.flatMap((job): Term[] => {
      const regularTerm: Term = [regular[job][machine], placed(job, position)];
      if (!operable.includes(machine)) return [regularTerm];
      const extraTime = Number(instance.workers[0].times[job][machine]) - regular[job][machine];
      return [regularTerm, [extraTime, chosenAndPlaced(machine, job, position)]];
    });
  /** From a position's start on the first machine to its start on `machine`. */
  const leadTime = (machine: number, position: number): Term[] =>
    range(machine).flatMap((earlier): Term[] => [...timeAt(earlier, position), [1, waitAfter(earlier, position)]]);

  const model = new LinearModel(
    [
      ...range(lastPosition).flatMap((position) => timeAt(0, position)),
      ...leadTime(size.machines - 1, lastPosition),
      ...timeAt(size.machines - 1, lastPosition),
    ],
    [...operable.map(chosen), ...jobs.flatMap((job) => positions.map((position) => placed(job, position)))],
  );

  for (const index of jobs) {
    model.require(sumOf(positions.map((position) => placed(index, position))), "=", 1);
    model.require(sumOf(jobs.map((job) => placed(job, index))), "=", 1);
    for (const machine of operable) {
      const row = positions.map((position) => chosenAndPlaced(machine, index, position));
      const column = jobs.map((job) => chosenAndPlaced(machine, job, index));
      for (const line of [row, column]) model.require(sumMinus(line, chosen(machine)), "=", 0);
    }
  }
  if (workers > 0) {
    model.require(sumOf(operable.map(chosen)), "=", 1);
    for (const job of jobs) {
      for (const position of positions) {
        const shares = operable.map((machine) => chosenAndPlaced(machine, job, position));
        model.require(sumMinus(shares, placed(job, position)), "=", 0);
      }
    }
  }
  // A position starts on a machine only after the one before it has left.
  for (let machine = 1; machine < size.machines; machine++) {
    for (let position = 1; position < size.jobs; position++) {
      const start = [...timeAt(0, position - 1), ...leadTime(machine, position)];
      const previousEnd = [...leadTime(machine, position - 1), ...timeAt(machine, position - 1)];
      model.require([...start, ...scaled(-1, previousEnd)], ">=", 0);
    }
  }

  return {
    model,
    decode: (value) => ({
      machine: operable.find((machine) => value(chosen(machine)) > 0.5) ?? null,
      sequence: positions.map((position) => jobs.findIndex((job) => value(placed(job, position)) > 0.5)),
    }),
  };
}
