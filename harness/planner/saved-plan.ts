// A plan by names, as a workbook keeps it, and back.

import { groupBy } from "../../instance-gen/group-by.ts";
import { inTicks } from "../../instance-gen/ticks.ts";
import { type Choices, factsOf, jobNames, type SavedStep, stationNames } from "../../instance-gen/workshop.ts";
import { RunFailure } from "../experiment/run/engine.ts";
import { checked } from "../experiment/run/outcome.ts";
import type { Plan } from "./plan.ts";
import { checkedWeek, type Planned, withFixedPlaces } from "./request.ts";
import type { Posed } from "./task.ts";

export function stepsOf({ request: { instance } }: Posed, { operations, orders }: Plan): SavedStep[] {
  const [jobs, stations] = [jobNames(instance), stationNames(instance)];
  const positions = orders.map((order) => new Map(order.map((job, at) => [job, at + 1])));
  const steps = operations.map(({ job, machine, worker }) => ({
    position: positions[machine].get(job) as number,
    job: jobs[job],
    station: stations[machine],
    worker: worker === null ? "" : instance.workers[worker].name,
  }));
  const planned = new Set(operations.map(({ job }) => job));
  return [
    ...steps,
    ...jobs.filter((_, job) => !planned.has(job)).map((job) => ({ position: 0, job, station: "", worker: "" })),
  ];
}

/** Where everyone stands in this plan, for the next one. Someone who is away keeps their station of the one before. */
export function placesTaken(
  { request: { instance } }: Pick<Posed, "request">,
  { staffing }: Pick<Plan, "staffing">,
): Choices {
  const stations = stationNames(instance);
  const stoodAt = (person: number): string => stations[staffing.findIndex((people) => people.includes(person))] ?? "";
  return {
    people: Object.fromEntries(instance.workers.map(({ name }, person) => [name, { stoodAt: stoodAt(person) }])),
  };
}

/** The workbook's plan, recomputed, if it is still one for the shop and the choices as they are now. */
export function savedPlanOf({ task: { workshop }, request }: Posed): Planned | undefined {
  const { instance, workers, ofWeek, nonPermutation, staffingRule } = request;
  const [jobs, stations] = [jobNames(instance), stationNames(instance)];
  const byJob = groupBy(workshop.savedPlan ?? [], ({ job }) => job);
  if (!staffingRule && workers > 0) return undefined;
  if (byJob.size !== jobs.length || !jobs.every((job) => byJob.has(job))) return undefined;
  const people = instance.workers.slice(0, workers).map(({ name }) => name);
  const stepAt = (job: string, station: string): SavedStep | undefined =>
    byJob.get(job)?.find((step) => step.station === station);
  const orderBy = (stepOf: (job: string) => SavedStep | undefined): number[] => {
    const positions = jobs.map((job) => stepOf(job)?.position ?? 0);
    return [...jobs.keys()].sort((a, b) => positions[a] - positions[b]);
  };
  const staffing = stations.map((station) =>
    [...people.keys()].filter((person) => factsOf(workshop.people, people[person]).stoodAt === station),
  );
  const assignments = staffing.map((staff, station) =>
    staff.length < 2
      ? null
      : jobs.map((job) => people.indexOf(stepAt(job, stations[station])?.worker ?? people[staff[0]])),
  );
  const sequence = orderBy((job) => byJob.get(job)?.[0]);
  const isRush = (job: number): number => Number(ofWeek?.week.orders[job].isRush ?? false);
  const finishedLast = (job: number): number => (byJob.get(jobs[job])?.[0].position ? 0 : 1 - 2 * isRush(job));
  try {
    if (ofWeek)
      return checkedWeek(
        { instance, week: ofWeek.week },
        { staffing, assignments, sequence: sequence.sort((a, b) => finishedLast(a) - finishedLast(b)) },
      );
    const orders = nonPermutation
      ? { sequences: stations.map((station) => orderBy((job) => stepAt(job, station))) }
      : { sequence };
    const solution = { ...orders, ...(workers > 0 && { staffing, assignments }) };
    return checked(inTicks(withFixedPlaces(request)), request, {
      solution,
      elapsedMs: 0,
      cpuMs: 0,
      work: 0,
      budgetExhausted: false,
      trace: [],
    });
  } catch (error) {
    if (error instanceof RunFailure) return undefined;
    throw error;
  }
}
