// The search over a team's staffings: simulated annealing in which a short IGA follows each move. The constants were tuned
// on a sample of the instances of 2014, and on drawn teams. Times are in operations: the makespan over n + m.

import { BlockSequence } from "../kernel/block-sequence.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import { MOST_REMOVED, PassingEvaluator } from "../kernel/passing-evaluator.ts";
import { type Budget, STEPS_PER_WORK } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import type { Schedule } from "../model/schedule.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { changedMachines, type Staffing, staffingKey } from "../model/staffing.ts";
import { setUpSteps, type Team, teamOf } from "../model/team.ts";
import { accepts } from "./acceptance.ts";
import { fullBeamSearch, hasBeam, narrowestBeamWork } from "./beam-search.ts";
import { IteratedGreedy } from "./iterated-greedy.ts";
import { Screening } from "./screening.ts";
import { StaffingMoves } from "./staffing-moves.ts";

/** A move is the best of so many, by the present schedule and the strain. Each is the best of some drawn ones, by the strain. */
const CHOICE = { perWorker: 0.25, perJobWithPairs: 0.5, drawn: 7, power: 4, strainWeight: 1.5 };
/** This share of the moves solves an assignment problem instead, with some weight on the present schedule and some noise. */
const REASSIGNING = { share: 0.6, shareWithPairs: 0.2, mostWeight: 4, power: 6, noise: 0.3 };
/** A staffing gets the IGA until so many iterations were in vain, while it is within so much of the current makespan. */
const TRIALS = [
  { within: Infinity, patience: 2 },
  { within: 0.8, patience: 6 },
  { within: 0.1, patience: 20 },
];
const IGA = {
  oneOrder: { d: 2, alpha: 0.7, localSearch: true },
  passing: { d: MOST_REMOVED, alpha: 0.7, localSearch: true },
};
/** Shifts alone are slow to find a new pair its split, so a beam this wide tries first, if half of the budget allows. */
const BEAM = { width: 32, variants: 10 };
const STEPS_PER_PLAIN_OPERATION = 5;

export interface StaffingInput {
  /** Where the walk has come to. */
  current: Schedule;
  /** The best makespan of the race. */
  incumbent: number;
  nonPermutation: boolean;
  parameters: { staffings: number; staffingAlpha: number };
}

export interface StaffingOutput {
  current: Schedule;
  /** The best that it has met, each under another staffing. */
  schedules: Schedule[];
  iterations: number;
}

class StaffingSearch {
  private readonly team: Team;
  private readonly moves: StaffingMoves;
  private readonly operationTime: number;
  private readonly found = new Map<string, Schedule>();
  private current: Schedule;
  private screening: Screening;
  private iterations = 0;

  constructor(
    private shop: Shop,
    private readonly input: StaffingInput,
    private readonly budget: Budget,
    private readonly random: Random,
  ) {
    this.team = teamOf(shop);
    this.moves = new StaffingMoves(this.team, random, budget);
    this.current = input.current;
    this.screening = new Screening(shop, this.current);
    this.operationTime = Math.max(1, input.incumbent) / (shop.jobs + shop.machines);
  }

  run(): StaffingOutput {
    const { staffings, staffingAlpha } = this.input.parameters;
    while (this.budget.grant() > 0) {
      const share = this.shop.doubled ? REASSIGNING.shareWithPairs : REASSIGNING.share;
      const staffing = this.random.uniform() < share ? this.reassigned() : this.promisingMove();
      const best = staffing && this.tried(staffing);
      if (!best) continue;
      if (!accepts(best.makespan - this.current.makespan, staffingAlpha * this.operationTime, this.random)) continue;
      this.moveTo(best.shop, best.snapshot());
    }
    const schedules = [...this.found.values()].sort((a, b) => a.makespan - b.makespan).slice(0, staffings);
    return { current: this.current, schedules, iterations: this.iterations };
  }

  private moveTo(shop: Shop, schedule: Schedule): void {
    [this.shop, this.current, this.screening] = [shop, schedule, new Screening(shop, schedule)];
    const key = staffingKey(shop.staffing);
    if (schedule.makespan < (this.found.get(key)?.makespan ?? Infinity)) this.found.set(key, schedule);
  }

  /** All staffs anew, by their times on the operations that are nearly critical now, and by the strain. */
  private reassigned(): Staffing | undefined {
    const { shop, moves, random, operationTime } = this;
    const { jobs, staffing } = shop;
    const steps = STEPS_PER_PLAIN_OPERATION * jobs * shop.machines * shop.machines;
    if (steps > STEPS_PER_WORK * this.budget.remainingWork) return this.promisingMove();
    this.budget.spend(steps);
    const weights = this.screening.criticality(this.current.makespan, operationTime);
    const [weight, timePerStrain] = [REASSIGNING.mostWeight * random.uniform(), this.timePerStrain(REASSIGNING.power)];
    const next = moves.reassigned(staffing, (machine, staff) => {
      const { 0: first, 1: second = first } = shop.source.of(machine, staff);
      let critical = 0;
      for (let job = 0; job < jobs; job++)
        critical += weights[machine * jobs + job] * Math.min(first[job], second[job]);
      const noise = REASSIGNING.noise * operationTime * random.uniform();
      return (
        (weight * critical) / Math.max(1, staff.length) +
        timePerStrain * moves.strainAt(machine, staff, REASSIGNING.power) +
        noise
      );
    });
    return changedMachines(staffing, next).length > 0 ? next : undefined;
  }

  /** To first order, the makespan grows as the strain's root does. */
  private timePerStrain(power: number): number {
    return this.current.makespan / (power * this.moves.strain(this.shop.staffing, power) || 1);
  }

  private promisingMove(): Staffing | undefined {
    const { shop, team } = this;
    const timePerStrain = this.timePerStrain(CHOICE.power);
    const count = CHOICE.perWorker * team.workers.length + (shop.doubled ? CHOICE.perJobWithPairs * shop.jobs : 0);
    let [best, least]: [Staffing | undefined, number] = [undefined, Infinity];
    for (let screened = 0; screened < count; screened++) {
      const move = this.leastStraining(CHOICE.drawn);
      if (!move) continue;
      this.budget.spend(STEPS_PER_PLAIN_OPERATION * shop.jobs * shop.machines);
      const estimate = this.screening.makespanWith(move.staffing) + CHOICE.strainWeight * timePerStrain * move.strain;
      if (estimate < least) [best, least] = [move.staffing, estimate];
    }
    return best;
  }

  /** Of some random moves, with the strain that it adds. */
  private leastStraining(count: number): { staffing: Staffing; strain: number } | undefined {
    const { moves, team } = this;
    const before = this.shop.staffing;
    let best: { staffing: Staffing; strain: number } | undefined;
    for (let drawn = 0; drawn < count; drawn++) {
      const staffing = moves.draw(before);
      const changed = staffing ? changedMachines(before, staffing) : [];
      if (!staffing || changed.length === 0) continue;
      if (changed.some((machine) => team.load(machine, staffing[machine]) >= this.current.makespan)) continue;
      const strain = moves.addedStrain(before, staffing, CHOICE.power);
      if (!best || strain < best.strain) best = { staffing, strain };
    }
    return best;
  }

  /** The best that a short IGA makes of the current schedule under this staffing, unless its bound rules it out. */
  private tried(staffing: Staffing): Sequence | undefined {
    const { budget } = this;
    const { makespan } = this.current;
    const shop = this.shop.with(staffing);
    budget.spend(setUpSteps(shop));
    const iga = shop.lowerBound < makespan ? this.igaOn(shop, this.startOn(shop)) : undefined;
    if (!iga) return undefined;
    for (const { within, patience } of TRIALS) {
      if (iga.best.makespan - makespan <= within * this.operationTime) iga.run(budget, shop.lowerBound, patience);
    }
    this.iterations += iga.iterations;
    return iga.best;
  }

  private startOn(shop: Shop): Schedule {
    const start = this.screening.on(shop);
    const work = Math.min(BEAM.width * narrowestBeamWork(shop), this.budget.remainingWork / 2);
    if (!shop.doubled || !hasBeam(shop) || this.input.nonPermutation || work < narrowestBeamWork(shop)) return start;
    const input = { work, limit: start.makespan, variant: this.random.below(BEAM.variants) };
    return fullBeamSearch(shop, input, this.budget)?.snapshot() ?? start;
  }

  private igaOn(shop: Shop, start: Schedule): IteratedGreedy | undefined {
    const { budget, random } = this;
    budget.spend(2 * setUpSteps(shop));
    if (!this.input.nonPermutation) {
      return new IteratedGreedy(
        Sequence.of(shop, start),
        evaluatorFor(shop, budget, "kept", true),
        random,
        IGA.oneOrder,
      );
    }
    // A schedule may have too many blocks, or lie beyond the horizon for which the kernel's lanes are chosen.
    const blocks = start.makespan > shop.horizon ? undefined : BlockSequence.from(shop, start);
    return blocks && new IteratedGreedy(blocks, new PassingEvaluator(shop, budget, random), random, IGA.passing);
  }
}

/** Goes on with a walk, whose current schedule is one of `shop`. */
export function searchStaffings(shop: Shop, input: StaffingInput, budget: Budget, random: Random): StaffingOutput {
  return new StaffingSearch(shop, input, budget, random).run();
}
