// The search over a team's staffings: simulated annealing in which a short IGA follows each move. The constants were tuned
// on a sample of the instances of 2014, and on drawn teams. Times are in operations: the makespan over n + m.

import { BlockSequence, scheduleOf } from "../kernel/block-sequence.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import { MOST_REMOVED, PassingEvaluator } from "../kernel/passing-evaluator.ts";
import { type Budget, STEPS_PER_WORK } from "../model/budget.ts";
import type { Random } from "../model/random.ts";
import { Sequence } from "../model/sequence.ts";
import type { Shop } from "../model/shop.ts";
import { type AnyCandidate, ordersOf } from "../model/solution.ts";
import { changedMachines, type Staffing, staffingKey } from "../model/staffing.ts";
import { setUpSteps, type Team, teamOf } from "../model/team.ts";
import { accepts } from "./acceptance.ts";
import { fullBeamSearch, hasBeam, narrowestBeamWork } from "./beam-search.ts";
import { IteratedGreedy } from "./iterated-greedy.ts";
import { nehOrder } from "./neh.ts";
import { Screening } from "./screening.ts";
import { StaffingMoves } from "./staffing-moves.ts";

/** A move is the best of so many, by the present schedule and the strain. Each is the best of some drawn ones, by the strain. */
const CHOICE = { perWorker: 0.25, perJobWithPairs: 0.5, drawn: 6, power: 4, strainWeight: 1.5 };
/** This share of the moves solves an assignment problem instead, with some weight on the present schedule and some noise. */
const REASSIGNING = { share: 0.6, shareWithPairs: 0.2, mostWeight: 4, power: 6, noise: 0.3 };
/** A staffing gets the IGA until so many iterations were in vain, while it is within so much of the current makespan. */
const TRIALS = [
  { within: Infinity, patience: 2 },
  { within: 0.8, patience: 6 },
  { within: 0.1, patience: 20 },
];
const IGA = {
  oneOrder: { d: 2, alpha: 0.7, localSearch: true, searchPartial: true },
  passing: { d: MOST_REMOVED, alpha: 0.7, localSearch: true },
};
/** Shifts alone are slow to find a new pair its split, so a beam this wide tries first, if half of the budget allows. */
const BEAM = { width: 32, variants: 10 };
const STEPS_PER_PLAIN_OPERATION = 5;

/** The state of one run of the annealing. */
export interface Walk {
  current: AnyCandidate;
  /** The least makespan since the last restart, and the moves since it was reached. */
  leastMakespan: number;
  idleMoves: number;
  /** From 0 to 1: how far the loads guide its moves. With few jobs they mislead, so each restart draws it anew. */
  trust: number;
}

export function walkFrom(current: AnyCandidate, trust: number = 1): Walk {
  return { current, leastMakespan: current.makespan, idleMoves: 0, trust };
}

export interface StaffingInput {
  walk: Walk;
  /** The best makespan of the race. */
  incumbent: number;
  parameters: { staffings: number; staffingAlpha: number; staffingRestartAfter: number };
}

export interface StaffingOutput {
  walk: Walk;
  /** The best that it has met, each under another staffing. */
  schedules: AnyCandidate[];
  iterations: number;
}

class StaffingSearch {
  private readonly team: Team;
  private readonly moves: StaffingMoves;
  private readonly operationTime: number;
  private readonly found = new Map<string, AnyCandidate>();
  private walk: Walk;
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
    this.walk = { ...input.walk };
    this.screening = new Screening(shop, this.walk.current);
    this.operationTime = Math.max(1, input.incumbent) / (shop.jobs + shop.machines);
  }

  run(): StaffingOutput {
    const { staffings, staffingAlpha, staffingRestartAfter } = this.input.parameters;
    while (this.budget.grant() > 0) {
      if (this.walk.idleMoves++ > staffingRestartAfter * this.moves.count) this.restart();
      const share = this.shop.doubled ? REASSIGNING.shareWithPairs : REASSIGNING.share;
      const staffing = this.random.uniform() < share ? this.reassigned() : this.promisingMove();
      const best = staffing && this.tried(staffing);
      if (!best) continue;
      const { walk } = this;
      if (best.makespan < walk.leastMakespan) [walk.leastMakespan, walk.idleMoves] = [best.makespan, 0];
      if (!accepts(best.makespan - walk.current.makespan, staffingAlpha * this.operationTime, this.random)) continue;
      this.moveTo(best.shop, scheduleOf(best));
    }
    const schedules = [...this.found.values()].sort((a, b) => a.makespan - b.makespan).slice(0, staffings);
    return { walk: this.walk, schedules, iterations: this.iterations };
  }

  private moveTo(shop: Shop, schedule: AnyCandidate): void {
    [this.shop, this.walk.current, this.screening] = [shop, schedule, new Screening(shop, schedule)];
    const key = staffingKey(shop.staffing);
    if (schedule.makespan < (this.found.get(key)?.makespan ?? Infinity)) this.found.set(key, schedule);
  }

  private restart(): void {
    const { budget, random } = this;
    const shop = this.shop.with(this.moves.balanced(random.uniform()));
    budget.spend(setUpSteps(shop));
    const start = nehOrder(evaluatorFor(shop, budget), budget).toSchedule();
    const passing = "sequences" in this.walk.current;
    this.walk = walkFrom(start, random.uniform());
    this.moveTo(shop, passing ? { ...start, sequences: ordersOf(start, shop.machines) } : start);
  }

  /** All staffs anew, by their times on the operations that are nearly critical now, and by the strain. */
  private reassigned(): Staffing | undefined {
    const { shop, moves, random, operationTime } = this;
    const { jobs, staffing } = shop;
    const steps = STEPS_PER_PLAIN_OPERATION * jobs * shop.machines * shop.machines;
    if (steps > STEPS_PER_WORK * this.budget.remainingWork) return this.promisingMove();
    this.budget.spend(steps);
    const weights = this.screening.criticality(this.walk.current.makespan, operationTime);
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
    return this.walk.current.makespan / (power * this.moves.strain(this.shop.staffing, power) || 1);
  }

  private promisingMove(): Staffing | undefined {
    const { shop, team } = this;
    const { trust } = this.walk;
    const timePerStrain = this.timePerStrain(CHOICE.power);
    const count = CHOICE.perWorker * team.workers.length + (shop.doubled ? CHOICE.perJobWithPairs * shop.jobs : 0);
    let [best, least]: [Staffing | undefined, number] = [undefined, Infinity];
    for (let screened = 0; screened < count; screened++) {
      const move = this.leastStraining(1 + CHOICE.drawn * trust * trust);
      if (!move) continue;
      this.budget.spend(STEPS_PER_PLAIN_OPERATION * shop.jobs * shop.machines);
      const estimate =
        this.screening.makespanWith(move.staffing) + CHOICE.strainWeight * trust * timePerStrain * move.strain;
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
      if (changed.some((machine) => team.load(machine, staffing[machine]) >= this.walk.current.makespan)) continue;
      const strain = moves.addedStrain(before, staffing, CHOICE.power);
      if (!best || strain < best.strain) best = { staffing, strain };
    }
    return best;
  }

  /** The best that a short IGA makes of the current schedule under this staffing, unless its bound rules it out. */
  private tried(staffing: Staffing): Sequence | undefined {
    const { budget } = this;
    const { makespan } = this.walk.current;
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

  private startOn(shop: Shop): AnyCandidate {
    const start = this.screening.on(shop);
    const work = Math.min(BEAM.width * narrowestBeamWork(shop), this.budget.remainingWork / 2);
    if (!shop.doubled || !hasBeam(shop) || "sequences" in start || work < narrowestBeamWork(shop)) return start;
    const input = { work, limit: start.makespan, variant: this.random.below(BEAM.variants) };
    return fullBeamSearch(shop, input, this.budget)?.toSchedule() ?? start;
  }

  private igaOn(shop: Shop, start: AnyCandidate): IteratedGreedy | undefined {
    const { budget, random } = this;
    budget.spend(2 * setUpSteps(shop));
    if (!("sequences" in start)) {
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
