// The lists of best-known makespans: published ones, and those that fsisp ships.

import { latestBestKnown, vrfBestKnown } from "../../instance-gen/bases.ts";
import { generateInstance, isInstanceName, nameWithWorkers } from "../../instance-gen/benchmark.ts";
import { contentHash } from "../../instance-gen/digest.ts";
import { published2014 } from "../../instance-gen/published-2014.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import type { InstanceInfo, NamedProblem, Plan } from "../experiment/plan/plan.ts";
import { variantKey, variantOf, variantOf2014 } from "../experiment/plan/variants.ts";
import type { Catalogue } from "../experiment/store/catalogue.ts";
import type { OwnRecord } from "../experiment/store/own-records.ts";
import { solvedOf, storedResults } from "../experiment/store/results.ts";

export type ListName = "user" | "carlier" | "taillard" | "vrf" | "2014" | "catalogue" | "team-cost" | "records";

export interface Listed {
  makespan: number;
  list: ListName;
  /** The list has it for a problem with a further rule, such as one job order. To beat it sets no record. */
  ofTighter?: boolean;
}

/** Only for the problem that was solved then. */
export function valueOf2014(variant: Variant, info: InstanceInfo): number | undefined {
  const isPosed = info.nameIn2014 && variantKey(variant) === variantKey(variantOf2014(info));
  return isPosed ? published2014(info.nameIn2014 as string) : undefined;
}

/** One worker has the same choices under every rule. */
function isSameProblem(a: Variant, b: Variant): boolean {
  return (
    Boolean(a.nonPermutation) === Boolean(b.nonPermutation) && (a.workers < 2 || a.staffingRule === b.staffingRule)
  );
}

/** The variant, and all others whose schedules it allows too. */
function withTighter({ workers, staffingRule, nonPermutation }: Variant): Variant[] {
  const allowsAll = staffingRule === "any" || workers < 2;
  const rules = new Set([staffingRule, ...(allowsAll ? ([undefined, "separate", "any"] as const) : [])]);
  const orders = new Set([Boolean(nonPermutation), false]);
  return [...rules].flatMap((rule) =>
    [...orders].map((passing) => variantOf({ workers, staffingRule: rule, nonPermutation: passing })),
  );
}

/** The lists know a draw with just the workers that a problem needs, and a larger team begins with those. */
function listedHash({ instance, workers }: NamedProblem, { instances, seed }: Plan): string {
  const { hash } = instances[instance];
  const smallest = nameWithWorkers(instance.replace(/-w\d+$/, ""), workers);
  const isLargerDraw = smallest !== instance && isInstanceName(instance) && isInstanceName(smallest);
  return isLargerDraw && contentHash(generateInstance(instance, seed)) === hash
    ? contentHash(generateInstance(smallest, seed))
    : hash;
}

let ofTeams: Map<string, number> | undefined;

/** No catalogue has the teams with one job order, so their stored runs serve as one. */
function storedTeamMakespan(hash: string, variant: Variant): number | undefined {
  if (!ofTeams) {
    const { plan, runs = [] } = storedResults("team-cost") ?? {};
    ofTeams = new Map(
      solvedOf(runs).map((record) => [
        `${plan?.instances[record.instance].hash}/${variantKey(record)}`,
        record.makespan,
      ]),
    );
  }
  return ofTeams.get(`${hash}/${variantKey(variant)}`);
}

/** The shortest in any list. Of equal ones, a value for the problem itself comes first, and then a published one. */
export function bestListed(
  problem: NamedProblem,
  plan: Plan,
  catalogue: Catalogue,
  records: OwnRecord[] = [],
): Listed | undefined {
  const [info, hash] = [plan.instances[problem.instance], listedHash(problem, plan)];
  const valuesFor = (variant: Variant): Partial<Record<ListName, number>> => ({
    ...(variant.workers === 0 &&
      !variant.nonPermutation && {
        [info.base.startsWith("car") ? "carlier" : "taillard"]: latestBestKnown(info.base),
        vrf: vrfBestKnown(problem.instance, info),
      }),
    2014: valueOf2014(variant, info),
    catalogue: catalogue.withHash(hash, variant)?.makespan,
    "team-cost": problem.staffingRule && storedTeamMakespan(hash, variant),
    records: records.find((record) => record.hash === hash && variantKey(record) === variantKey(variant))?.makespan,
  });
  const all = withTighter(problem).flatMap((variant) =>
    (Object.entries(valuesFor(variant)) as [ListName, number | undefined][]).flatMap(([list, makespan]) =>
      makespan === undefined ? [] : { makespan, list, ofTighter: !isSameProblem(variant, problem) },
    ),
  );
  return all.sort((a, b) => a.makespan - b.makespan || Number(a.ofTighter) - Number(b.ofTighter))[0];
}
