import { groupBy } from "../../instance-gen/group-by.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import type { NamedProblem } from "../experiment/plan/plan.ts";
import { problemOf } from "../experiment/plan/plan.ts";
import { variantKey, variantOf, variantsIn } from "../experiment/plan/variants.ts";
import type { Run } from "../experiment/store/results.ts";

/** What a verdict or a table covers: these solvers' runs on these problems. */
export interface Scope {
  solvers: string[];
  problems: NamedProblem[];
}

export function scopeOf(solvers: string[], problems: NamedProblem[]): Scope {
  const distinct = [...groupBy(problems, problemOf).values()];
  return { solvers, problems: distinct.map(([one]) => ({ instance: one.instance, ...variantOf(one) })) };
}

export function runsIn({ solvers, problems }: Scope, runs: Run[]): Run[] {
  const wanted = new Set(problems.map(problemOf));
  return runs.filter((run) => solvers.includes(run.solver) && wanted.has(problemOf(run)));
}

/** One scope for each variant, with the solvers that have runs in it. */
export function splitByVariant(scope: Scope, runs: Run[]): [Variant, Scope][] {
  return variantsIn(scope.problems).map((variant) => {
    const problems = scope.problems.filter((problem) => variantKey(problem) === variantKey(variant));
    const present = new Set(runsIn({ ...scope, problems }, runs).map(({ solver }) => solver));
    return [variant, { solvers: scope.solvers.filter((name) => present.has(name)), problems }];
  });
}
