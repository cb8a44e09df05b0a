import { contentHash } from "../../instance-gen/digest.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { range, sizeOf } from "../../instance-gen/instance.ts";
import type { Limit } from "../../solvers/model/budget.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import type { AnyCandidate } from "../../solvers/model/solution.ts";
import type { Shares } from "../../solvers/race/hybrid.ts";
import type { SavedTree } from "../../solvers/race/related-problems.ts";
import { solveRelated } from "../../solvers/race/related-problems.ts";
import type { Subproblem } from "../../solvers/race/subproblem.ts";
import { byMakespan, lowerBoundOf } from "../../solvers/race/subproblem.ts";
import type { ThreadPool } from "../../solvers/race/tasks.ts";
import { variantOf } from "../plan/variants.ts";
import { scheduleIn } from "../store/record.ts";
import type { Entry } from "./catalogue.ts";
import { shopKey } from "./trees.ts";

export interface Member {
  instance: Instance;
  known?: Entry;
  /** Checked schedules from results folders, and where jobs may pass, the best permutation schedule. */
  offers: AnyCandidate[];
  trees: SavedTree[];
}

export type MemberProgress = { known: Entry; trees: SavedTree[] };

/** Instances that differ only in which machines the workers can operate, so that they share their subproblems. */
export interface InstanceGroup extends Variant {
  members: Member[];
  workers: 1 | 2;
  /** For each member that is still open. */
  limit: Limit;
  shares: Shares;
  seed: number;
}

function entryOf(instance: Instance, { workers, nonPermutation }: InstanceGroup, subproblems: Subproblem[]): Entry {
  const machineBounds = range(sizeOf(instance).machines).map(
    (machine) => subproblems.find(({ shop }) => shop.machine === machine)?.lowerBound ?? null,
  );
  const [best, lowerBound] = [byMakespan(subproblems)[0].best as AnyCandidate, lowerBoundOf(subproblems)];
  return {
    instance: instance.name,
    hash: contentHash(instance),
    workers,
    ...(nonPermutation && { nonPermutation }),
    proved: lowerBound === best.makespan,
    lowerBound,
    ...best,
    machine: best.machine as number,
    machineBounds,
  };
}

/** Runs on a thread, or with a thread pool. Its entries are at least as good as the known ones. */
export default async function improveGroup(group: InstanceGroup, threadPool?: ThreadPool): Promise<MemberProgress[]> {
  const problems = group.members.map(({ instance, known, offers, trees }) => ({
    instance,
    ...variantOf(group),
    schedules: known ? [scheduleIn(known), ...offers] : offers,
    bounds: known?.machineBounds ?? [],
    trees,
  }));
  const results = await solveRelated(problems, shopKey, { ...group, threadPool });
  return results.map(({ subproblems, trees }, index) => ({
    known: entryOf(problems[index].instance, group, subproblems),
    trees,
  }));
}
