import { munkres } from "munkres";
import type { Budget } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Staff, Staffing } from "../model/staffing.ts";
import type { Team } from "../model/team.ts";

/** Of the kernel's steps, for drawing one move, and for each entry of an assignment problem. */
const STEPS_PER_MOVE = 2500;
const STEPS_PER_COST = 400;
/** How often a displaced worker takes the place that the first has left, rather than displace another. */
const CLOSING = 0.7;
/** Where there may be pairs, how often two machines exchange their whole staffs. */
const WHOLE_STAFFS = 0.3;
/** A job stays long at a pair, which only the ends of the line can hide. Further in, its load counts up to this much more. */
const INNER_PAIR_SURCHARGE = 0.4;
/** So that starts differ, each is balanced for one of these powers, with up to this much noise on the loads. */
const STARTS = { leastPower: 2, powers: 10, noise: 0.1 };

function joined(workers: Staff, worker: number): number[] {
  return workers.length === 0 ? [worker] : workers[0] < worker ? [workers[0], worker] : [worker, workers[0]];
}

function without(workers: Staff, worker: number): number[] {
  return workers.length === 1 ? [] : [workers[0] === worker ? workers[1] : workers[0]];
}

/** Changes to a team's staffing, and a guess from the loads alone at which of them are good. */
export class StaffingMoves {
  constructor(
    private readonly team: Team,
    private readonly random: Random,
    private readonly budget: Budget,
  ) {}

  /** About how many different moves there are. */
  get count(): number {
    return this.team.workers.length * this.team.machines.length;
  }

  /**
   * Two machines exchange their staffs. Or a worker goes to another machine, where they may displace one, and so on until
   * the last fills the first gap or joins a machine. Gives nothing if the rule forbids the result.
   */
  draw(staffing: Staffing): Staffing | undefined {
    const { team, random } = this;
    this.budget.spend(STEPS_PER_MOVE);
    const next = staffing.slice();
    let worker = random.below(team.workers.length);
    const from = staffing.findIndex((workers) => workers[0] === worker || workers[1] === worker);
    let to = random.below(staffing.length);
    if (to === from) return undefined;
    if (team.capacity > 1 && random.uniform() < WHOLE_STAFFS) {
      [next[from], next[to]] = [staffing[to], staffing[from]];
      return team.allows(from, next[from]) && team.allows(to, next[to]) ? next : undefined;
    }
    next[from] = without(next[from], worker);
    for (let length = 0; length <= team.workers.length && team.canOperate(worker, to); length++) {
      const there = next[to];
      const mayEnd = there.length < team.capacity && (to === from || next[from].length >= team.least);
      if (mayEnd && (to === from || there.length === 0 || random.below(2) === 0)) {
        next[to] = joined(there, worker);
        return next;
      }
      if (there.length === 0) return undefined;
      const displaced = there[random.below(there.length)];
      next[to] = joined(without(there, displaced), worker);
      worker = displaced;
      to = team.canOperate(worker, from) && random.uniform() < CLOSING ? from : random.below(staffing.length);
    }
    return undefined;
  }

  /** The sum of the machines' loads, each to a power, so that the busiest count most. It leaves out what `except` has too. */
  strain(staffing: Staffing, power: number, except?: Staffing): number {
    let sum = 0;
    for (let machine = 0; machine < staffing.length; machine++) {
      if (staffing[machine] !== except?.[machine]) sum += this.strainAt(machine, staffing[machine], power);
    }
    return sum;
  }

  addedStrain(before: Staffing, after: Staffing, power: number): number {
    return this.strain(after, power, before) - this.strain(before, power, after);
  }

  strainAt(machine: number, staff: Staff, power: number, factor: number = 1): number {
    const depth = Math.min(machine, this.team.machines.length - 1 - machine);
    const surcharge = staff.length > 1 ? (INNER_PAIR_SURCHARGE * depth) / (depth + 2) : 0;
    const load = factor * this.team.load(machine, staff) * (1 + surcharge);
    let term = load;
    for (let exponent = 1; exponent < power; exponent++) term *= load;
    return term;
  }

  /** Keeps the pairs together, and gives the staffs the machines that cost least in sum: an assignment problem. */
  reassigned(staffing: Staffing, costOf: (machine: number, staff: Staff) => number): Staffing {
    const { team } = this;
    this.budget.spend(STEPS_PER_COST * staffing.length * staffing.length);
    const costs = staffing.map((staff) =>
      team.machines.map((at) => (team.allows(at, staff) ? costOf(at, staff) : Infinity)),
    );
    const next = staffing.slice();
    for (const [from, to] of munkres(costs)) next[to] = staffing[from];
    // Rounding must not lead to a staffing that the rule forbids.
    return next.every((staff, machine) => team.allows(machine, staff)) ? next : staffing;
  }

  /**
   * A staffing with little strain, and another one each time. Pairs are formed by every move that lowers the strain, until
   * `patience` times all moves have not.
   */
  balanced(patience: number): Staffing {
    const { team, random, budget } = this;
    const power = STARTS.leastPower + random.below(STARTS.powers);
    const [workers, machines] = [[...team.workers], [...team.machines]];
    random.shuffle(workers);
    random.shuffle(machines);
    budget.spend(STEPS_PER_COST * this.count);
    let staffing = team.find({ workers, machines }) as Staffing;
    for (let idle = 0; team.capacity > 1 && idle < patience * this.count && budget.grant() > 0; idle++) {
      const next = this.draw(staffing);
      if (next && this.addedStrain(staffing, next, power) < 0) [staffing, idle] = [next, 0];
    }
    const noise = STARTS.noise * random.uniform();
    return this.reassigned(staffing, (machine, staff) =>
      this.strainAt(machine, staff, power, 1 + noise * random.uniform()),
    );
  }
}
