import { passingLowerBound } from "../exact/one-machine-bound.ts";
import type { StaffingBound } from "../exact/staffing-bound.ts";
import type { Budget } from "../model/budget.ts";
import type { Shop } from "../model/shop.ts";
import { setUpSteps, type Team } from "../model/team.ts";
import type { Round } from "./round.ts";
import type { Subproblem } from "./subproblem.ts";

/** More would fill the memory. */
const MOST_LISTED = 100_000;
/** Less would go into loading the shop. */
const LEAST_PROOF_WORK = 500;

/** The proof for a team. Once the incumbent leaves few enough staffings open, all of those are listed and closed in turn. */
export class OpenStaffings {
  /** Once they are listed: all that may still beat the incumbent. */
  listed: Subproblem[] | undefined;
  /** Those without a tree that have had their bound. */
  private readonly bounded = new Set<Subproblem>();
  private savedWork = 0;
  private lastWork = 0;

  constructor(
    private readonly team: Team,
    private readonly bound: StaffingBound,
    private readonly subproblemOf: (shop: Shop) => Subproblem,
  ) {}

  /** Drops those that cannot beat the incumbent, and gives the bound that holds for all staffings. */
  lowerBoundBelow(incumbent: number): number {
    this.listed = this.listed?.filter(({ lowerBound }) => lowerBound < incumbent);
    const weakest = this.listed?.reduce((least, { lowerBound }) => Math.min(least, lowerBound), incumbent);
    return Math.max(this.bound.lowerBound, weakest ?? 0);
  }

  /** Shares the work between the first few. `onProgress` hears of each, since its tree may have found a schedule. */
  plan(round: Round, work: number, incumbent: number, onProgress: (subproblem: Subproblem) => void): void {
    const { budget } = round.resources;
    this.listed ??= this.list(budget, work, incumbent);
    const unsettled = this.listed?.filter((one) => one.proof || !this.bounded.has(one)) ?? [];
    const batch = unsettled.slice(0, Math.ceil(work / LEAST_PROOF_WORK));
    const forBounds = budget.slice(1, work);
    for (const subproblem of batch) {
      const { proof, shop } = subproblem;
      subproblem.prove(round, work / batch.length, incumbent, proof, () => onProgress(subproblem));
      if (proof || forBounds.exhausted()) continue;
      subproblem.raiseBound(passingLowerBound(shop, incumbent, budget));
      this.bounded.add(subproblem);
    }
  }

  /** Saves up `work`, and tries again whenever it has twice as much as the last time. */
  private list(whole: Budget, work: number, incumbent: number): Subproblem[] | undefined {
    this.savedWork += work;
    if (this.savedWork < 2 * this.lastWork) return undefined;
    const budget = whole.slice(1, this.savedWork);
    [this.savedWork, this.lastWork] = [0, this.savedWork];
    const shops: Shop[] = [];
    for (const staffing of this.bound.below(incumbent, budget)) {
      const shop = this.team.shopWith(staffing);
      budget.spend(setUpSteps(shop));
      if (shop.lowerBound < incumbent && shops.push(shop) > MOST_LISTED) return undefined;
    }
    // A list that was cut short proves nothing.
    if (budget.exhausted()) return undefined;
    return shops.sort((a, b) => a.lowerBound - b.lowerBound).map(this.subproblemOf);
  }
}
