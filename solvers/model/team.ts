import { InputError } from "../../instance-gen/input-error.ts";
import { hasRegularTimes, range, sizeOf } from "../../instance-gen/instance.ts";
import { InstanceColumns } from "./instance-columns.ts";
import { matched, type Obstacle, type Places } from "./matching.ts";
import type { Problem } from "./problem.ts";
import { leastLoad, Shop } from "./shop.ts";
import type { Staffing } from "./staffing.ts";

export function placesOf({ instance, workers, staffingRule }: Problem, allows: Places["allows"]): Places {
  const [least, capacity] = [hasRegularTimes(instance) ? 0 : 1, staffingRule === "separate" ? 1 : 2];
  return {
    workers: range(workers),
    machines: range(sizeOf(instance).machines),
    capacity: () => capacity,
    needs: () => least,
    allows,
  };
}

/** The staffings that a rule allows, which are too many to list. */
export class Team {
  readonly workers: number[];
  readonly machines: number[];
  /** The least and the most workers at a machine. */
  readonly least: number;
  readonly capacity: number;
  private readonly places: Places;
  private readonly loads = new Map<number, number>();

  constructor(
    readonly problem: Problem,
    readonly source: InstanceColumns = new InstanceColumns(problem.instance),
  ) {
    this.places = placesOf(problem, (worker, machine) => this.canOperate(worker, machine));
    ({ workers: this.workers, machines: this.machines } = this.places);
    this.capacity = this.places.capacity(0);
    this.least = this.places.needs(0);
  }

  canOperate(worker: number, machine: number): boolean {
    return this.source.ofWorker(worker, machine) !== null;
  }

  allows(machine: number, workers: readonly number[]): boolean {
    const fits = workers.length >= this.least && workers.length <= this.capacity;
    return fits && workers.every((worker) => this.canOperate(worker, machine));
  }

  /** Of the machine's busiest operator, at least. */
  load(machine: number, workers: readonly number[]): number {
    const count = this.workers.length + 1;
    const key = (machine * count + (workers[0] ?? -1) + 1) * count + (workers[1] ?? -1) + 1;
    const known = this.loads.get(key);
    if (known !== undefined) return known;
    const load = leastLoad(this.source.of(machine, workers));
    this.loads.set(key, load);
    return load;
  }

  /** Any staffing, or why there is none. `places` may narrow the rule, or list the workers and machines in another order. */
  find(places: Partial<Places> = {}): Staffing | Obstacle {
    const { workers, machines } = this;
    const machineOf = matched({ ...this.places, ...places });
    if ("tooFew" in machineOf) return machineOf;
    return machines.map((machine) => workers.filter((worker) => machineOf.get(worker) === machine));
  }

  shopWith(staffing: Staffing): Shop {
    return new Shop(this.problem, staffing, this.source);
  }
}

/** Of the kernel's steps, for making a shop. A team's search makes thousands, so they count. */
export function setUpSteps({ jobs, machines }: Shop): number {
  return 35_000 + 40 * jobs * machines;
}

const teams = new WeakMap<InstanceColumns, Team>();

/** That of the shop's problem, with the loads that earlier tasks in this thread have added up. */
export function teamOf({ problem, source }: Shop): Team {
  const team = teams.get(source) ?? new Team(problem, source);
  teams.set(source, team);
  return team;
}

/** For a plug-in: a team's shop under a staffing, which lists the workers at each machine. Without one, any that the rule allows. */
export function teamShop(problem: Problem, staffing?: Staffing): Shop {
  if (!problem.staffingRule)
    throw new InputError("teamShop() is for a team. This problem's shops come from shopsOf().");
  const team = new Team(problem);
  const chosen = (staffing ?? (team.find() as Staffing)).map((workers) => workers.toSorted((a, b) => a - b));
  const placesAll = String(chosen.flat().sort((a, b) => a - b)) === String(team.workers);
  if (placesAll && chosen.length === team.machines.length && chosen.every((workers, at) => team.allows(at, workers))) {
    return team.shopWith(chosen);
  }
  throw new InputError(`the rule ${problem.staffingRule} does not allow the staffing ${JSON.stringify(staffing)}.`);
}
