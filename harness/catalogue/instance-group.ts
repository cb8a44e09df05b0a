import { contentHash } from "../../instance-gen/digest.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { range, sizeOf } from "../../instance-gen/instance.ts";
import { Budget, type Limit } from "../../solvers/model/budget.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { Random } from "../../solvers/model/random.ts";
import type { Schedule } from "../../solvers/model/schedule.ts";
import { scheduleIn, stated } from "../../solvers/model/stated.ts";
import type { Shares } from "../../solvers/race/hybrid.ts";
import { hybrid } from "../../solvers/race/hybrid.ts";
import type { SavedTree } from "../../solvers/race/related-problems.ts";
import { solveRelated } from "../../solvers/race/related-problems.ts";
import type { Subproblem } from "../../solvers/race/subproblem.ts";
import { byMakespan, lowerBoundOf } from "../../solvers/race/subproblem.ts";
import type { ThreadPool } from "../../solvers/race/tasks.ts";
import { checkSolution } from "../checker.ts";
import { variantOf } from "../experiment/plan/variants.ts";
import type { Entry, Finding } from "../experiment/store/catalogue.ts";
import { credited, type Offer } from "./credit.ts";
import { shopKey } from "./trees.ts";

export interface Member {
  instance: Instance;
  known?: Entry;
  /** Checked schedules from results folders, and where jobs may pass, the best permutation schedule. */
  offers: Offer[];
  trees: SavedTree[];
}

export type MemberProgress = { known: Entry; trees: SavedTree[] };
type Found = { finding: Finding; trees: SavedTree[] };

/** Instances that differ only in which machines the workers can operate, so that what is found for one serves the others. */
export interface InstanceGroup extends Variant {
  members: Member[];
  /** For each member that is still open. */
  limit: Limit;
  shares: Shares;
  seed: number;
  /** The solver with its version. */
  engine: string;
}

function findingOf(instance: Instance, { workers, nonPermutation }: InstanceGroup, subproblems: Subproblem[]): Finding {
  const machineBounds = range(sizeOf(instance).machines).map(
    (machine) => subproblems.find(({ shop }) => shop.machine === machine)?.lowerBound ?? null,
  );
  const [best, lowerBound] = [byMakespan(subproblems)[0].best as Schedule, lowerBoundOf(subproblems)];
  return {
    instance: instance.name,
    hash: contentHash(instance),
    workers,
    ...(nonPermutation && { nonPermutation }),
    proved: lowerBound === best.makespan,
    lowerBound,
    ...stated({ workers, nonPermutation }, best),
    machineBounds,
  };
}

function schedulesOf({ workers }: Variant): (member: Member) => Schedule[] {
  return ({ instance, known, offers }) =>
    [known ?? [], offers].flat().map((one) => scheduleIn({ instance, workers }, one));
}

/** The most constrained first, since its schedules are valid for the others. */
async function improveTeams(group: InstanceGroup, threadPool?: ThreadPool): Promise<Found[]> {
  const { members, limit, seed, shares } = group;
  const variant = variantOf(group);
  const random = new Random(seed);
  const schedules = members.flatMap(schedulesOf(group));
  const validFor = (instance: Instance): Schedule[] =>
    schedules
      .filter((one) => checkSolution(instance, variant.workers, stated(variant, one), variant).valid)
      .sort((a, b) => a.makespan - b.makespan);
  const bounds = members.map(({ known }) => known?.lowerBound ?? 0);
  for (const [index, { instance, known }] of [...members.entries()].reverse()) {
    if (known?.proved) continue;
    const context = { instance, ...variant, budget: Budget.start(limit), random, seed, parameters: {}, threadPool };
    const found = await hybrid(context, shares, validFor(instance));
    schedules.push(found.schedule);
    bounds[index] = Math.max(bounds[index], Math.min(found.lowerBound, found.schedule.makespan));
  }
  return members.map(({ instance }, index) => {
    const { machine, ...schedule } = stated(variant, validFor(instance)[0]);
    const [proved, lowerBound] = [bounds[index] === schedule.makespan, bounds[index]];
    return {
      finding: { instance: instance.name, hash: contentHash(instance), ...variant, proved, lowerBound, ...schedule },
      trees: [],
    };
  });
}

async function improveShops(group: InstanceGroup, threadPool?: ThreadPool): Promise<Found[]> {
  const problems = group.members.map((member) => ({
    instance: member.instance,
    ...variantOf(group),
    schedules: schedulesOf(group)(member),
    bounds: member.known?.machineBounds ?? [],
    trees: member.trees,
  }));
  const results = await solveRelated(problems, shopKey, { ...group, threadPool });
  return results.map(({ subproblems, trees }, index) => ({
    finding: findingOf(problems[index].instance, group, subproblems),
    trees,
  }));
}

/** Runs on a thread, or with a thread pool. Its entries are at least as good as the known ones. */
export default async function improveGroup(group: InstanceGroup, threadPool?: ThreadPool): Promise<MemberProgress[]> {
  const { members, engine } = group;
  const found = await (group.staffingRule ? improveTeams : improveShops)(group, threadPool);
  const related = members.flatMap(({ known, offers }) => [known ?? [], offers].flat());
  return found.map(({ finding, trees }, at) => ({
    known: credited(finding, members[at].known, engine, related),
    trees,
  }));
}
