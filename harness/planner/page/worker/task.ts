// From the user's choices to what the command line would make of its flags.

import { withTeam } from "../../../../instance-gen/readers/team.ts";
import type { Limit } from "../../../../solvers/model/budget.ts";
import { Calendar, type CalendarOptions } from "../../calendar.ts";
import { type Request, requestFor } from "../../request.ts";
import type { Shop } from "./read.ts";

export interface Choices {
  /** The workers who are not in, by their numbers in the shop. */
  away: number[];
  /** From a worker's number to their machine's. */
  fixed: Record<number, number>;
  mayShare: boolean;
  mayPass: boolean;
  budget?: Limit;
  seed?: string;
  clock?: CalendarOptions;
}

export interface Task {
  shop: Shop;
  choices: Choices;
}

export function taskParts({ shop, choices }: Task): { request: Request; calendar?: Calendar } {
  const present = [...shop.instance.workers.keys()].filter((worker) => !choices.away.includes(worker));
  const instance = withTeam({ ...shop.instance, workers: present.map((worker) => shop.instance.workers[worker]) }, {});
  const fixed = present.flatMap((worker, index) => (worker in choices.fixed ? [[index, choices.fixed[worker]]] : []));
  const request = requestFor(instance, {
    workers: "all",
    staffing: choices.mayShare ? "any" : "separate",
    fixed: Object.fromEntries(fixed),
    nonPermutation: choices.mayPass,
    budget: choices.budget,
    seed: choices.seed,
  });
  return { request, calendar: choices.clock && new Calendar(choices.clock, shop.unit) };
}
