// What a verdict or a table covers, in words.

import { extent } from "d3-array";
import { groupBy } from "../../instance-gen/group-by.ts";
import { count, listed } from "../common/words.ts";
import { countsWork, shareOfPaper } from "../experiment/plan/budget-rule.ts";
import type { NamedProblem, PlannedSolver } from "../experiment/plan/plan.ts";
import { isProgram, lacksLongBudget, problemOf } from "../experiment/plan/plan.ts";
import { sameAsShortBudget } from "../experiment/plan/solvers.ts";
import { variantsIn } from "../experiment/plan/variants.ts";
import { describeBudget, sizeName, teamName } from "./names-text.ts";
import { byVariantAndSize, sizePlaceOf } from "./rows.ts";
import type { Samples } from "./samples.ts";
import type { Scope } from "./scope.ts";
import { runsIn } from "./scope.ts";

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

/** "2% of the paper's". Nothing for a program that counts in a unit of its own. */
export function shareText(samples: Samples, solver: PlannedSolver, problems: NamedProblem[]): string | undefined {
  if (isProgram(solver) && countsWork(solver.budget)) return undefined;
  const shares = problems.map(({ instance }) => shareOfPaper(solver.budget, samples.info(instance), solver.longBudget));
  const ends = (extent(shares) as number[]).map((share) => `${count(Number((100 * share).toPrecision(2)))}%`);
  return `${[...new Set(ends)].join(" to ")} of the paper's`;
}

/** A verdict at a small budget says little about the paper's. */
export function shareSentences(samples: Samples, name: string, { problems }: Scope): string[] {
  const share = shareText(samples, samples.solvers.get(name) as PlannedSolver, problems);
  if (!share) return [];
  const advice = share.startsWith("100% of")
    ? ""
    : " The outcome may differ at the paper's own, which --preset full gives.";
  return [`The budget of ${name} is ${share}.${advice}`];
}

/** The instances, workers, passing, replications and budgets, without a full stop. */
export function scopeText(samples: Samples, scope: Scope): string {
  const groups = groupBy(runsIn(scope, samples.results.runs), (run) => `${run.solver}\n${problemOf(run)}`);
  const counts = [...new Set([...groups.values()].map(({ length }) => length))].sort((a, b) => a - b);
  const replications = `${counts.length > 1 ? `${counts[0]} to ` : ""}${count(counts[counts.length - 1], "replication")}`;
  const solvers = solversIn(samples, scope);
  const [share, ...others] = new Set(solvers.map((solver) => shareText(samples, solver, scope.problems)));
  const budget = `budget ${budgetsText(solvers)}${share && others.length === 0 ? ` (${share})` : ""}`;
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
