// A team's staffings are too many to enter all. Those with the best schedules race, and from each a walk searches for
// better staffings, which then enter too.

import type { StaffingBound } from "../exact/staffing-bound.ts";
import { sweepWork } from "../heuristics/local-search.ts";
import { nehOrder, nehWork } from "../heuristics/neh.ts";
import { StaffingMoves } from "../heuristics/staffing-moves.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import type { Budget } from "../model/budget.ts";
import type { Schedule } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";
import type { Staffing } from "../model/staffing.ts";
import { staffingKey } from "../model/staffing.ts";
import type { Team } from "../model/team.ts";
import { firstOrder } from "./large-shops.ts";
import { OpenStaffings } from "./open-staffings.ts";
import { Proof } from "./proof.ts";
import type { Race, Staffings } from "./race.ts";
import { LEAST_TASK_WORK, type Round } from "./round.ts";
import { byMakespan, passingGainsNothing, Subproblem } from "./subproblem.ts";

/** In sweeps of the local search. In less, a copy of a walk would hardly finish one move. */
const LEAST_SWEEPS_PER_WALK = 40;
/** The search for starts ends at this many, or once so many were there already. */
const STARTS = { most: 500, repeats: 40, patience: 2 };
/** The first staffing may take this much of the budget, since on a large shop it may stay the only one. */
const FIRST_STAFFING_SHARE = 0.25;

/** Staffings with balanced loads, each with a first job order. There is at least one. */
function startsOf(team: Team, { random, budget, parameters }: Race): Schedule[] {
  const share = budget.slice(parameters.startShare);
  const found = new Map<string, Schedule>();
  for (
    let count = 0;
    count === 0 || (count < Math.min(STARTS.most, found.size + STARTS.repeats) && !share.exhausted());
    count++
  ) {
    const moves = new StaffingMoves(team, random, count === 0 ? budget.slice(FIRST_STAFFING_SHARE) : share);
    const shop = team.shopWith(moves.balanced(STARTS.patience));
    if (count > 0 && nehWork(shop) > share.expectedWork) break;
    if (found.has(staffingKey(shop.staffing))) continue;
    const sequence = firstOrder(shop, budget) ?? nehOrder(evaluatorFor(shop, budget), budget);
    budget.recordImprovement(sequence.makespan);
    found.set(staffingKey(shop.staffing), sequence.snapshot());
  }
  return [...found.values()];
}

export class SearchedStaffings implements Staffings {
  readonly leastWork = LEAST_TASK_WORK;
  iterations = 0;
  private readonly entered = new Map<string, Subproblem>();
  /** Those with a schedule that are still open, and the best. */
  private started: Subproblem[] = [];
  /** Where each one's walk has come to. */
  private readonly walks = new Map<Subproblem, Schedule>();
  private readonly open: OpenStaffings;

  /** Without `schedules`, it finds its own starts. */
  constructor(
    private readonly race: Race,
    private readonly team: Team,
    bound: StaffingBound,
    schedules: Schedule[],
  ) {
    this.open = new OpenStaffings(team, bound, (shop) => this.enter(shop.staffing, shop));
    for (const schedule of schedules.length > 0 ? schedules : startsOf(team, race)) this.offer(schedule);
  }

  get subproblems(): Subproblem[] {
    return [...this.entered.values()];
  }

  get lowerBound(): number {
    return this.open.lowerBoundBelow(this.leader.makespan);
  }

  /** A leader that is closed stays for its walk. */
  ranking(): Subproblem[] {
    const { budget, parameters } = this.race;
    if (this.lowerBound >= this.leader.makespan) return [];
    const few = this.allRace ? (this.open.listed as Subproblem[]) : undefined;
    for (const subproblem of few ?? []) if (!this.started.includes(subproblem)) this.start(subproblem, budget);
    const { leader } = this;
    const before = this.started;
    this.started = byMakespan(before.filter((one) => one.lowerBound < leader.makespan || one === leader));
    const ranked = byMakespan(few ?? this.started).slice(0, parameters.staffings);
    for (const one of before) if (!ranked.includes(one)) one.dropArchive();
    return ranked;
  }

  plan(round: Round, subproblem: Subproblem, work: number, place: number): number {
    const { parameters, nonPermutation } = this.race;
    // Until the staffings are listed, a proof is as unlikely as with a doubled machine.
    const { proofShare = parameters[this.open.listed ? "proofShare" : "doubledProofShare"] } = this.race;
    const incumbent = this.leader.makespan;
    if (place === 0) {
      this.open.plan(round, proofShare * round.work, incumbent, (one) => {
        if (one.makespan < incumbent) this.start(one);
      });
    }
    const usual = this.allRace ? 0 : parameters[nonPermutation ? "passingStaffingShare" : "staffingShare"];
    const forWalks = subproblem.lowerBound < incumbent ? usual : 1;
    if (forWalks > 0) this.addWalk(subproblem, round, (1 - proofShare) * forWalks * work);
    return (1 - proofShare) * (1 - forWalks) * work;
  }

  private get leader(): Subproblem {
    return this.started.reduce((best, one) => (one.makespan < best.makespan ? one : best));
  }

  /** Once all open staffings fit into the race, there are no others to look for. */
  private get allRace(): boolean {
    return (this.open.listed?.length ?? Infinity) <= this.race.parameters.staffings;
  }

  private offer(schedule: Schedule): void {
    const subproblem = this.enter(schedule.staffing);
    if (schedule.makespan >= subproblem.makespan) return;
    subproblem.offer(schedule);
    this.start(subproblem);
  }

  private enter(staffing: Staffing, shop?: Shop): Subproblem {
    const known = this.entered.get(staffingKey(staffing));
    if (known) return known;
    const subproblem = new Subproblem(shop ?? this.team.shopWith(staffing), this.race.nonPermutation);
    if (passingGainsNothing(subproblem.shop, Boolean(subproblem.shop.skips)))
      subproblem.proof ??= new Proof(subproblem.shop);
    this.entered.set(staffingKey(staffing), subproblem);
    return subproblem;
  }

  private start(subproblem: Subproblem, budget?: Budget): void {
    subproblem.start(budget);
    if (!this.started.includes(subproblem)) this.started.push(subproblem);
  }

  /** Lets copies of its walk go on, as many as keep the threads busy, and keeps the last. */
  private addWalk(subproblem: Subproblem, round: Round, work: number): void {
    const { parameters, nonPermutation = false } = this.race;
    const current = this.walks.get(subproblem) ?? (subproblem.best as Schedule);
    const shop = this.team.shopWith(current.staffing);
    const copies = round.copiesFor(work, LEAST_SWEEPS_PER_WALK * sweepWork(shop));
    const input = { current, incumbent: this.leader.makespan, nonPermutation, parameters };
    round.add("staffing", shop, Array(copies).fill(input), work / copies, (outputs) => {
      for (const output of outputs) {
        this.iterations += output.iterations;
        this.walks.set(subproblem, output.current);
        for (const schedule of output.schedules) this.offer(schedule);
      }
    });
  }
}
