import { mean } from "simple-statistics";
import { groupBy } from "../../instance-gen/group-by.ts";
import type { NamedProblem } from "../experiment/plan/plan.ts";
import { problemOf } from "../experiment/plan/plan.ts";
import { variantOf } from "../experiment/plan/variants.ts";
import type { Run } from "../experiment/store/results.ts";
import { solvedOf } from "../experiment/store/results.ts";
import type { Measure } from "./samples.ts";

/** The planned runs of two solvers on one problem. Neither list is empty. */
export interface Pair extends NamedProblem {
  ours: Run[];
  theirs: Run[];
}

export function pairsOf(ours: Run[], theirs: Run[]): Pair[] {
  const others = groupBy(theirs, problemOf);
  return [...groupBy(ours, problemOf)].flatMap(([problem, runs]) => {
    const matching = others.get(problem);
    return matching ? { instance: runs[0].instance, ...variantOf(runs[0]), ours: runs, theirs: matching } : [];
  });
}

export function swapped(pairs: Pair[]): Pair[] {
  return pairs.map((pair) => ({ ...pair, ours: pair.theirs, theirs: pair.ours }));
}

export function solvedByBoth(pairs: Pair[]): Pair[] {
  return pairs.filter(({ ours, theirs }) => solvedOf(ours).length > 0 && solvedOf(theirs).length > 0);
}

/**
 * One value for each group of pairs and each side: first the mean over the replications, then over the group.
 * Only problems that both have solved take part.
 */
export function meansBy(
  pairs: Pair[],
  groupOf: (pair: Pair) => string,
  measure: Measure,
): Record<"ours" | "theirs" | "differences", number[]> {
  const groups = [...groupBy(solvedByBoth(pairs), groupOf).values()];
  const side = (name: "ours" | "theirs"): number[] =>
    groups.map((group) => mean(group.map((pair) => mean(solvedOf(pair[name]).map(measure)))));
  const [ours, theirs] = [side("ours"), side("theirs")];
  return { ours, theirs, differences: ours.map((value, index) => value - theirs[index]) };
}
