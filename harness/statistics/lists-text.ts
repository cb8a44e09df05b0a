// Where the references of deviations come from, in words.

import { groupBy } from "../../instance-gen/group-by.ts";
import { count, listed } from "../common/words.ts";
import type { NamedProblem } from "../experiment/plan/plan.ts";
import type { Listed, ListName } from "./lists.ts";
import type { Samples } from "./samples.ts";
import type { Scope } from "./scope.ts";

export const LIST_NAMES: Record<ListName, string> = {
  user: "your own file",
  carlier: "the optima of Carlier's shops",
  taillard: "the list of 2025 for Taillard's shops (Timefold)",
  vrf: "the list of 2021 for the VRF shops (Benavides and Ritt; Libralesso and others)",
  2014: "the values published in 2014 (Benavides, Ritt and Miralles)",
  catalogue: "the catalogue of fsisp",
  "team-cost": "the stored runs of fsisp with teams",
  records: "your file of records",
};

export function sourceName(listed: Listed | undefined): string {
  if (!listed) return "the best schedule of these runs";
  return `${LIST_NAMES[listed.list]}${listed.ofTighter ? ", under a tighter rule," : ""}`;
}

/** For a heading. Where nothing else is known, the best of the runs is no best-known makespan. */
export function referenceName(samples: Samples, problems: NamedProblem[]): string {
  const unlisted = problems.filter((problem) => !samples.listed(problem)).length;
  if (unlisted === 0) return "the best known";
  return unlisted === problems.length ? "the best of these runs" : "the best known, or else the best of these runs";
}

export function sourcesNote(samples: Samples, { problems }: Scope): string {
  const origins = [...groupBy(problems, (problem) => sourceName(samples.listed(problem)))].map(
    ([source, { length }]) => `${source} for ${count(length, "problem")}`,
  );
  return `The references are ${listed(origins)}.`;
}
