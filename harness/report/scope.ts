// What a verdict or a table covers, in words.

import { groupBy } from "../../instance-gen/group-by.ts";
import { byVariantAndSize, sizePlaceOf } from "../analysis/rows.ts";
import type { Samples } from "../analysis/samples.ts";
import type { Scope } from "../analysis/scope.ts";
import { runsIn } from "../analysis/scope.ts";
import { count, listed } from "../common/words.ts";
import type { NamedProblem, PlannedSolver } from "../plan/plan.ts";
import { lacksLongBudget, problemOf } from "../plan/plan.ts";
import { sameAsShortBudget } from "../plan/solvers.ts";
import { variantsIn } from "../plan/variants.ts";
import { describeBudget, sizeName, teamName } from "./names.ts";

const MOST_SIZES_NAMED = 7;

/** "one worker and two workers, one job order". */
export function variantsText(problems: NamedProblem[]): string {
  const kinds = [
    ...groupBy(variantsIn(problems), ({ nonPermutation }) => (nonPermutation ? "passing" : "one job order")),
  ];
  return kinds.map(([kind, variants]) => `${listed(variants.map(teamName))}, ${kind}`).join("; ");
}

function instancesText(samples: Samples, problems: NamedProblem[]): string {
  const names = [...new Set(problems.map(({ instance }) => instance))];
  const places = names.map((instance) => sizePlaceOf({ instance, workers: 0 }, samples.info(instance)));
  const sizes = [...new Set(places.sort(byVariantAndSize).map(sizeName))] as string[];
  const which = sizes.length > MOST_SIZES_NAMED ? `${sizes[0]} to ${sizes.at(-1)}` : sizes.join(", ");
  return `${count(names.length, "instance")} (${which})`;
}

export function budgetsText(solvers: PlannedSolver[]): string {
  const budgets = [...groupBy(solvers, ({ budget, longBudget }) => describeBudget(budget, longBudget))];
  if (budgets.length === 1) return budgets[0][0];
  return budgets.map(([budget, own]) => `${budget} for ${listed(own.map(({ name }) => name))}`).join(", and ");
}

function solversIn(samples: Samples, { solvers }: Scope): PlannedSolver[] {
  return solvers.map((name) => samples.solvers.get(name) as PlannedSolver);
}

/** The instances, workers, passing, replications and budgets, without a full stop. */
export function scopeText(samples: Samples, scope: Scope): string {
  const groups = groupBy(runsIn(scope, samples.results.runs), (run) => `${run.solver}\n${problemOf(run)}`);
  const counts = [...new Set([...groups.values()].map(({ length }) => length))].sort((a, b) => a - b);
  const replications = `${counts.length > 1 ? `${counts[0]} to ` : ""}${count(counts[counts.length - 1], "replication")}`;
  const budget = `budget ${budgetsText(solversIn(samples, scope))}`;
  return [instancesText(samples, scope.problems), variantsText(scope.problems), replications, budget].join("; ");
}

export function shortBudgetWarnings(samples: Samples, scope: Scope): string[] {
  return solversIn(samples, scope)
    .filter(lacksLongBudget)
    .map(({ name }) => sameAsShortBudget(name));
}

/** Why two sets of runs have no problem in common. */
export function mismatchText(first: [string, NamedProblem[]], second: [string, NamedProblem[]]): string {
  const names = new Set(first[1].map(({ instance }) => instance));
  const [ours, theirs] = [first, second].map(([, problems]) => variantsText(problems));
  const shared = second[1].some(({ instance }) => names.has(instance));
  if (!shared || ours === theirs) return `${first[0]} and ${second[0]} have no finished run on a common instance`;
  return `${first[0]} and ${second[0]} solved different problems: "${ours}" against "${theirs}". Run both with the same --workers, --staffing and --non-permutation`;
}
