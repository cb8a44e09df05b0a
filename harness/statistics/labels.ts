import type { Results } from "../experiment/store/results.ts";

/** What tables and legends call a solver. In joined folders, two may have been given one label. */
export function labelOf({ plan }: Pick<Results, "plan">, name: string): string {
  const label = plan.solvers.find((solver) => solver.name === name)?.label;
  const isTaken = plan.solvers.some((other) => other.name !== name && [other.name, other.label].includes(label));
  return label === undefined ? name : isTaken ? `${label} (${name})` : label;
}

/** The same runs, with other names for their solvers. */
export function renamed<Some extends Results>(results: Some, rename: (name: string) => string): Some {
  const names = new Map(results.plan.solvers.map(({ name }) => [name, rename(name)]));
  const runs = results.runs.map((run) => {
    const solver = names.get(run.solver) as string;
    return solver === run.solver ? run : { ...run, solver, record: run.record && { ...run.record, solver } };
  });
  const solvers = results.plan.solvers.map((solver) => ({ ...solver, name: names.get(solver.name) }));
  return { ...results, plan: { ...results.plan, solvers }, runs };
}
