import { mean } from "simple-statistics";
import { groupBy } from "../common/group-by.ts";
import { problemOf } from "../plan/plan.ts";
import type { SolvedRecord } from "../store/record.ts";
import type { Measure } from "./samples.ts";

/** The runs of two solvers on one instance with one worker count. Neither list is empty. */
export interface Pair {
  instance: string;
  workers: number;
  ours: SolvedRecord[];
  theirs: SolvedRecord[];
}

export function pairsOf(ours: SolvedRecord[], theirs: SolvedRecord[]): Pair[] {
  const others = groupBy(theirs, problemOf);
  return [...groupBy(ours, problemOf)].flatMap(([problem, records]) => {
    const matching = others.get(problem);
    return matching
      ? { instance: records[0].instance, workers: records[0].workers, ours: records, theirs: matching }
      : [];
  });
}

/** One value for each group of pairs and each side: first the mean over the replications, then over the group. */
export function meansBy(
  pairs: Pair[],
  groupOf: (pair: Pair) => string,
  measure: Measure,
): Record<"ours" | "theirs" | "differences", number[]> {
  const groups = [...groupBy(pairs, groupOf).values()];
  const side = (name: "ours" | "theirs"): number[] =>
    groups.map((group) => mean(group.map((pair) => mean(pair[name].map(measure)))));
  const [ours, theirs] = [side("ours"), side("theirs")];
  return { ours, theirs, differences: ours.map((value, index) => value - theirs[index]) };
}
