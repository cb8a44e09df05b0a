import { hasTree } from "../exact/tree-search.ts";
import { hasBeam, narrowestBeamWork } from "../heuristics/beam-search.ts";
import { sweepWork } from "../heuristics/local-search.ts";
import { neh } from "../heuristics/neh.ts";
import { evaluatorFor } from "../kernel/evaluators.ts";
import type { Budget } from "../model/budget.ts";
import type { Schedule } from "../model/schedule.ts";
import type { Shop } from "../model/shop.ts";
import { changedMachines } from "../model/staffing.ts";
import { type IgaState, igaStateFrom } from "./iga-task.ts";
import type { HybridParameters } from "./parameters.ts";
import { Proof } from "./proof.ts";
import type { Round } from "./round.ts";
import type { InputOf } from "./tasks.ts";

/** In sweeps of the local search with one job order. In less, copies of an IGA would only repeat each other's first moves. */
const LEAST_SWEEPS_PER_COPY = { oneOrder: 10, passing: 40 };
const LEAST_BEAM_WIDTH = 8;
/** The most of what is left that a round's beam searches may take, so that they end in time and the IGA can polish. */
const LAST_BEAM_SHARE = 0.8;

/** A shop with its best schedule, its lower bound, and the state of the searches that improve them. */
export class Subproblem {
  best: Schedule | undefined;
  lowerBound: number;
  iterations = 0;
  nodes = 0;
  /** The tree and the beam know only one job order, so where jobs may pass there is neither. */
  proof: Proof | undefined;
  /** Until it has started, it only brings its schedule and its bound. */
  private iga: IgaState | undefined;
  private savedWork = 0;
  private beams = { savedWork: 0, count: 0, lastWork: 0, lastMakespan: Infinity };

  constructor(
    readonly shop: Shop,
    readonly nonPermutation: boolean = false,
  ) {
    this.lowerBound = shop.lowerBound;
    this.proof = nonPermutation || !hasTree(shop) ? undefined : new Proof(shop);
  }

  get makespan(): number {
    return this.best?.makespan ?? Infinity;
  }

  hasStaffingOf({ staffing }: Schedule): boolean {
    return changedMachines(this.shop.staffing, staffing).length === 0;
  }

  /** Keeps a schedule if it is the best so far. */
  offer(schedule: Schedule | undefined): void {
    if (schedule && schedule.makespan < this.makespan) this.best = schedule;
  }

  raiseBound(bound: number): void {
    this.lowerBound = Math.max(this.lowerBound, bound);
  }

  /** Starts the heuristics from the best schedule so far, or from NEH. `budget` is that of the whole race. */
  start(budget?: Budget): void {
    if (!this.best && budget) this.offer(neh(evaluatorFor(this.shop, budget), budget).snapshot());
    this.iga = igaStateFrom(this.best as Schedule);
    this.beams = { savedWork: 0, count: 0, lastWork: 0, lastMakespan: Infinity };
  }

  /** Frees the memory that only a search which goes on soon has use for. */
  dropArchive(): void {
    if (this.iga) this.iga.archive = undefined;
  }

  /** Adds this much work on the heuristics to a round. A task is dear to set up, so less than `leastWork` is saved up. */
  improve(round: Round, granted: number, parameters: HybridParameters, leastWork: number = 0): void {
    if (!this.iga) return;
    const work = this.savedWork + granted;
    this.savedWork = work < leastWork ? work : 0;
    if (work < leastWork) return;
    const beamShare = this.nonPermutation || !hasBeam(this.shop) ? 0 : parameters.beamShare;
    const [{ progress }, { nonPermutation }] = [round.resources.budget, this];
    this.addIga(round, (1 - beamShare) * work, {
      state: this.iga,
      nonPermutation,
      target: this.lowerBound,
      progress,
      parameters,
    });
    if (beamShare > 0) this.addBeams(round, work, parameters);
  }

  /** Works on a proof that this shop cannot beat `limit`, and may beat it on the way. */
  prove(
    round: Round,
    work: number,
    limit: number,
    proof: Proof | undefined = this.proof,
    onProgress?: () => void,
  ): void {
    proof?.plan(round, work, limit, (nodes) => {
      this.offer(proof.best);
      this.nodes += nodes;
      if (proof.finished) this.raiseBound(proof.tree.limit);
      onProgress?.();
    });
  }

  /** Lets copies of the IGA go on from one state, as many as keep the threads busy. Keeps the best, and all populations. */
  private addIga(round: Round, work: number, input: InputOf<"iga">): void {
    const leastEach = LEAST_SWEEPS_PER_COPY[this.nonPermutation ? "passing" : "oneOrder"] * sweepWork(this.shop);
    const copies = round.copiesFor(work, leastEach);
    round.add("iga", this.shop, Array(copies).fill(input), work / copies, (states) => {
      const [best] = states.toSorted(
        (a, b) => a.best.makespan - b.best.makespan || a.current.makespan - b.current.makespan,
      );
      this.iga = { ...best, population: states.flatMap(({ population }) => population) };
      for (const { iterations } of states) this.iterations += iterations;
      this.offer(this.iga.best);
    });
  }

  /**
   * Saves up the beam's share of `effort`, until that pays for searches over all jobs that are wider than the last. The
   * IGA restarts from their schedule if that is the best, or if nothing has improved since the last of them.
   */
  private addBeams(round: Round, effort: number, { beamShare, beamGrowth }: HybridParameters): void {
    const { shop, beams } = this;
    const { lastMakespan } = beams;
    beams.savedWork += beamShare * effort;
    const count = round.tasksFor(effort);
    const work = Math.min(beams.savedWork, LAST_BEAM_SHARE * round.resources.budget.expectedWork - round.work) / count;
    if (work < Math.max(LEAST_BEAM_WIDTH * narrowestBeamWork(shop), beamGrowth * beams.lastWork)) return;
    Object.assign(beams, { savedWork: beams.savedWork - count * work, lastWork: work, lastMakespan: this.makespan });
    const limit = (): number => (this.makespan === lastMakespan ? Infinity : this.makespan);
    const inputs = Array.from({ length: count }, () => ({ work, limit: limit(), variant: beams.count++ }));
    round.add("beam", shop, inputs, work, (schedules) => {
      const [found] = schedules.filter((schedule) => schedule !== undefined).sort((a, b) => a.makespan - b.makespan);
      if (!found || found.makespan >= limit()) return;
      this.offer(found);
      this.iga = igaStateFrom(found, this.best);
    });
  }
}

/** With up to three machines, none doubled or skipped, some optimal schedule has one job order (Conway, Maxwell and Miller 1967). */
export function passingGainsNothing(
  { machines, doubled }: Pick<Shop, "machines" | "doubled">,
  skips: boolean,
): boolean {
  return machines <= 3 && !doubled && !skips;
}

/** The best first. */
export function byMakespan(subproblems: Subproblem[]): Subproblem[] {
  return subproblems.toSorted((a, b) => a.makespan - b.makespan);
}

/** The best makespan of any of them. */
export function incumbentOf(subproblems: Subproblem[]): number {
  return Math.min(...subproblems.map(({ makespan }) => makespan));
}

/** The problem's optimum lies in one of them, so the weakest of their bounds holds for it. */
export function lowerBoundOf(subproblems: Subproblem[]): number {
  return Math.min(...subproblems.map(({ lowerBound }) => lowerBound));
}
