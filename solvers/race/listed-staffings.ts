// The paper's problems have one staffing for each machine, so all of them enter the race.

import { passingLowerBound } from "../exact/one-machine-bound.ts";
import { isLarge, screened } from "./large-shops.ts";
import { Proof } from "./proof.ts";
import type { Race, Staffings } from "./race.ts";
import { runRace } from "./race.ts";
import { LEAST_TASK_WORK, type Round } from "./round.ts";
import { byMakespan, incumbentOf, lowerBoundOf, type Subproblem } from "./subproblem.ts";

/** Of a time limit. The bounds with passing take one step for each shop and machine, so in a long line they could use it all. */
const PASSING_BOUNDS_TIME_SHARE = 0.25;
/** Each attempt to raise the lower bound aims at this much of the gap that there was at first. */
const BOUND_STEP = 1 / 32;

/** A subproblem leaves the race once its lower bound reaches the incumbent. When none is left, that is a proof. */
export class ListedStaffings implements Staffings {
  readonly iterations = 0;
  readonly leastWork: number;
  /** Those that get any effort. The others only bring their schedules and bounds. */
  private readonly active: Subproblem[];

  /** A subproblem starts from the schedule that it has, or else from NEH. */
  constructor(
    private readonly race: Race,
    readonly subproblems: Subproblem[],
  ) {
    const { budget, nonPermutation, parameters } = race;
    this.leastWork = nonPermutation ? LEAST_TASK_WORK : 0;
    if (!isLarge(subproblems, budget, parameters.nehShare)) this.active = subproblems;
    else if (nonPermutation || subproblems.every(({ best }) => best)) this.active = byMakespan(subproblems).slice(0, 1);
    else this.active = screened(race, subproblems);
    for (const subproblem of this.active.toSorted((a, b) => a.lowerBound - b.lowerBound)) {
      const incumbent = incumbentOf(subproblems);
      if (incumbent === Infinity || (subproblem.lowerBound < incumbent && !budget.exhausted()))
        subproblem.start(budget);
    }
    // There is no tree for jobs that skip a machine, but the bounds with passing hold for one order too.
    if (nonPermutation || subproblems[0].shop.skips) this.raisePassingBounds();
  }

  get lowerBound(): number {
    return lowerBoundOf(this.subproblems);
  }

  ranking(): Subproblem[] {
    return byMakespan(this.open());
  }

  plan(round: Round, subproblem: Subproblem, work: number): number {
    if (!subproblem.proof) return work;
    const { parameters, proofShare = parameters[subproblem.shop.doubled ? "doubledProofShare" : "proofShare"] } =
      this.race;
    subproblem.prove(round, proofShare * work, incumbentOf(this.subproblems));
    return (1 - proofShare) * work;
  }

  /** Raises the weakest bounds step by step, with smaller proofs, for when the budget does not reach the whole one. */
  async raiseLowerBound(): Promise<void> {
    const { race, subproblems } = this;
    const step = Math.ceil((incumbentOf(subproblems) - this.lowerBound) * BOUND_STEP);
    while (this.open().length > 0 && !race.budget.exhausted()) {
      const bound = lowerBoundOf(this.open()) + step;
      const proofs = new Map(this.open().map((subproblem) => [subproblem, new Proof(subproblem.shop)]));
      await runRace(race, {
        leastWork: 0,
        ranking: () => this.open().filter(({ lowerBound }) => lowerBound < bound),
        plan: (round, subproblem, work) => {
          subproblem.prove(round, work, Math.min(bound, incumbentOf(subproblems)), proofs.get(subproblem));
          return 0;
        },
      });
    }
  }

  private raisePassingBounds(): void {
    const { budget } = this.race;
    const forBounds = budget.remainingMs === Infinity ? budget : budget.slice(PASSING_BOUNDS_TIME_SHARE);
    for (const subproblem of byMakespan(this.subproblems)) {
      if (forBounds.exhausted()) return;
      subproblem.raiseBound(passingLowerBound(subproblem.shop, incumbentOf(this.subproblems), budget));
    }
  }

  private open(): Subproblem[] {
    const incumbent = incumbentOf(this.subproblems);
    return this.active.filter(({ lowerBound }) => lowerBound < incumbent);
  }
}
