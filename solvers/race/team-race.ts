import type { StaffingBound } from "../exact/staffing-bound.ts";
import { sweepWork } from "../heuristics/local-search.ts";
import { type Walk, walkFrom } from "../heuristics/staffing-search.ts";
import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";
import type { AnyCandidate } from "../model/solution.ts";
import { type Staffing, staffingKey } from "../model/staffing.ts";
import type { Team } from "../model/team.ts";
import { OpenStaffings } from "./open-staffings.ts";
import type { HybridParameters } from "./parameters.ts";
import { Proof } from "./proof.ts";
import { inRounds } from "./race.ts";
import { LEAST_TASK_WORK, leastTaskWork, type Resources, type Round } from "./round.ts";
import { byMakespan, passingGainsNothing, Subproblem } from "./subproblem.ts";

/** In sweeps of the local search. In less, a copy of a walk would hardly finish one move. */
const LEAST_SWEEPS_PER_WALK = 40;
/** Of what is left of the budget, for a task where jobs may pass. */
const MOST_SAVED_SHARE = 0.01;
/** Once one of them has stalled, the IGAs keep only this much of their effort. */
const STALLED_SHARE = 0.2;

/**
 * The race of a team, whose staffings are too many to enter all. Those with the best schedules race, and from each a walk
 * searches for better staffings, which then enter too.
 */
export class TeamRace {
  /** Of the walks. */
  iterations = 0;
  lowerBound = 0;
  private readonly entered = new Map<string, Subproblem>();
  /** Those with a schedule that are still open, and the best. */
  private started: Subproblem[] = [];
  private readonly walks = new Map<Subproblem, Walk>();
  private readonly open: OpenStaffings;

  constructor(
    private readonly team: Team,
    bound: StaffingBound,
    private readonly nonPermutation: boolean,
    private readonly parameters: HybridParameters,
  ) {
    this.open = new OpenStaffings(team, bound, (shop) => this.enter(shop.staffing, shop));
  }

  get leader(): Subproblem {
    return this.started.reduce((best, one) => (one.makespan < best.makespan ? one : best));
  }

  get subproblems(): Subproblem[] {
    return [...this.entered.values()];
  }

  offer(schedule: AnyCandidate): void {
    const subproblem = this.enter(schedule.staffing as Staffing);
    if (schedule.makespan >= subproblem.makespan) return;
    subproblem.offer(schedule);
    this.start(subproblem);
  }

  /** It needs a schedule first. Without `proofShare`, that follows the parameters. */
  async run(resources: Resources, proofShare?: number): Promise<void> {
    const { parameters, open } = this;
    const ranking = (): Subproblem[] => this.ranking(resources.budget);
    let share = 0;
    const plan = (subproblem: Subproblem, round: Round, work: number, place: number): void => {
      const incumbent = this.leader.makespan;
      if (place === 0) {
        share = proofShare ?? this.proofShare();
        open.plan(round, share * round.work, incumbent, (one) => {
          if (one.makespan < incumbent) this.start(one);
        });
      }
      const forWalks = subproblem.lowerBound < incumbent ? this.staffingShare() : 1;
      const leastWork = this.nonPermutation ? leastTaskWork(resources.budget, MOST_SAVED_SHARE) : 0;
      if (forWalks < 1) subproblem.improve(round, (1 - share) * (1 - forWalks) * work, parameters, leastWork);
      if (forWalks > 0) this.addWalk(subproblem, round, (1 - share) * forWalks * work);
    };
    await inRounds(resources, parameters, ranking, plan, { leastWork: LEAST_TASK_WORK });
    this.lowerBound = open.lowerBoundBelow(this.leader.makespan);
  }

  private enter(staffing: Staffing, shop?: Shop): Subproblem {
    const known = this.entered.get(staffingKey(staffing));
    if (known) return known;
    const subproblem = new Subproblem(shop ?? this.team.shopWith(staffing), this.nonPermutation);
    if (passingGainsNothing(subproblem.shop)) subproblem.proof ??= new Proof(subproblem.shop);
    this.entered.set(staffingKey(staffing), subproblem);
    return subproblem;
  }

  private start(subproblem: Subproblem, budget?: Budget): void {
    subproblem.start(budget);
    if (!this.started.includes(subproblem)) this.started.push(subproblem);
  }

  /** Once all open staffings fit into the race, there are no others to look for. */
  private get allRace(): boolean {
    return (this.open.listed?.length ?? Infinity) <= this.parameters.staffings;
  }

  /** Until the staffings are listed, a proof is as unlikely as with a doubled machine. */
  private proofShare(): number {
    const { closing, listed } = this.open;
    return this.parameters[closing ? "closingProofShare" : listed ? "proofShare" : "doubledProofShare"];
  }

  private staffingShare(): number {
    if (this.allRace) return 0;
    const share = this.parameters[this.nonPermutation ? "passingStaffingShare" : "staffingShare"];
    const hasStalled = this.started.some((one) => one.hasStalled);
    return hasStalled && this.parameters.walksWhenStalled && share > 0 ? 1 - STALLED_SHARE * (1 - share) : share;
  }

  /** Empty once the incumbent is proved. A leader that is closed stays for its walk. */
  private ranking(budget: Budget): Subproblem[] {
    if (this.open.lowerBoundBelow(this.leader.makespan) >= this.leader.makespan) return [];
    const few = this.allRace ? (this.open.listed as Subproblem[]) : undefined;
    for (const subproblem of few ?? []) if (!this.started.includes(subproblem)) this.start(subproblem, budget);
    const { leader } = this;
    const before = this.started;
    this.started = byMakespan(before.filter((one) => one.lowerBound < leader.makespan || one === leader));
    const ranked = byMakespan(few ?? this.started).slice(0, this.parameters.staffings);
    for (const one of before) if (!ranked.includes(one)) one.dropArchive();
    return ranked;
  }

  /** Lets copies of its walk go on, as many as keep the threads busy, and keeps the last. */
  private addWalk(subproblem: Subproblem, round: Round, work: number): void {
    const walk = this.walks.get(subproblem) ?? walkFrom(subproblem.best as AnyCandidate);
    const shop = this.team.shopWith(walk.current.staffing as Staffing);
    const copies = round.copiesFor(work, LEAST_SWEEPS_PER_WALK * sweepWork(shop));
    const input = { walk, incumbent: this.leader.makespan, parameters: this.parameters };
    round.add("staffing", shop, Array(copies).fill(input), work / copies, (outputs) => {
      for (const output of outputs) {
        this.iterations += output.iterations;
        this.walks.set(subproblem, output.walk);
        for (const schedule of output.schedules) this.offer(schedule);
      }
    });
  }
}
