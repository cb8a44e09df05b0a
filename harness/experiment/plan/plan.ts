import { z } from "zod";
import { digest } from "../../../instance-gen/digest.ts";
import type { Limit } from "../../../solvers/model/budget.ts";
import type { Variant } from "../../../solvers/model/problem.ts";
import { budgetRuleSchema, limitOf } from "./budget-rule.ts";
import { VARIANT_FIELDS, variantKey, variantOf, variantsIn } from "./variants.ts";

/** So many runs of a variant. */
export type Replications = Variant & { runs: number };

const replicationsSchema: z.ZodType<Replications[]> = z
  .array(z.object({ ...VARIANT_FIELDS, runs: z.int().min(1) }))
  .min(1);

const instanceInfoSchema = z.object({
  hash: z.string(),
  jobs: z.int(),
  machines: z.int(),
  /** The published shop with the same regular times, or else their digest. Statistics pair by it. */
  base: z.string(),
  /** The best-known makespan of that shop, against which Rd is measured. */
  reference: z.number().nullable(),
  inBenchmark: z.boolean(),
  /** The instance of 2014 that has the same workers. */
  nameIn2014: z.string().optional(),
});

const plannedSolverSchema = z.object({
  name: z.string(),
  /** What tables and legends call it. */
  label: z.string().optional(),
  /** Identifies the code that runs. */
  version: z.string(),
  parameters: z.record(z.string(), z.unknown()),
  budget: budgetRuleSchema,
  longBudget: z.boolean(),
  /** Its seeds do not follow its name, so that it shares them with the other solvers that have this. */
  sameSeeds: z.boolean().optional(),
  /** By instance. */
  replications: z.record(z.string(), replicationsSchema),
});

export const planSchema = z.object({
  seed: z.string(),
  instances: z.record(z.string(), instanceInfoSchema),
  solvers: z.array(plannedSolverSchema),
});

export type InstanceInfo = z.infer<typeof instanceInfoSchema>;
export type PlannedSolver = z.infer<typeof plannedSolverSchema>;
/** An experiment with its patterns and files resolved: enough to name every run, without the instances or solvers. */
export type Plan = z.infer<typeof planSchema>;

/** A problem, by the name of its instance. */
export interface NamedProblem extends Variant {
  instance: string;
}

export interface Slot extends NamedProblem {
  solver: string;
  replication: number;
}

export interface PlannedRun extends Slot {
  seed: number;
  budget: Limit;
  /** A digest of everything that decides the result. A record counts only for the run with its key. */
  key: string;
}

export function slotName(slot: Slot): string {
  return `${slot.instance}, ${variantKey(slot)}, ${slot.solver}, replication ${slot.replication}`;
}

/** For grouping runs. */
export function problemOf(problem: NamedProblem): string {
  return `${problem.instance}\n${variantKey(problem)}`;
}

/** An integer below 2³¹. */
export function seedFrom(...parts: (string | number)[]): number {
  return Number.parseInt(digest(parts).slice(0, 8), 16) >>> 1;
}

function sortedParameters({ parameters }: PlannedSolver): unknown[] {
  return Object.entries(parameters).sort(([a], [b]) => (a < b ? -1 : 1));
}

export function plannedRuns(plan: Plan): PlannedRun[] {
  const runs: PlannedRun[] = [];
  for (const solver of plan.solvers) {
    const parameters = sortedParameters(solver);
    for (const [instance, counts] of Object.entries(solver.replications)) {
      const info = plan.instances[instance];
      const budget = limitOf(solver.budget, info, solver.longBudget);
      for (const count of counts) {
        const variant = variantOf(count);
        for (let replication = 1; replication <= count.runs; replication++) {
          // Version and budget stay out of the seed, so that a changed solver meets the same random numbers.
          const seed = seedFrom(plan.seed, instance, variant.workers, solver.sameSeeds ? "" : solver.name, replication);
          const slot = { instance, ...variant, solver: solver.name, replication };
          const key = digest([Object.values(slot), info.hash, solver.version, parameters, budget, seed]);
          runs.push({ ...slot, seed, budget, key });
        }
      }
    }
  }
  return runs;
}

function solverDifference(a: PlannedSolver, b: PlannedSolver): string | null {
  if (a.version !== b.version) return "version";
  if (digest(sortedParameters(a)) !== digest(sortedParameters(b))) return "parameters";
  if (Boolean(a.sameSeeds) !== Boolean(b.sameSeeds)) return "seeds";
  return digest(a.budget) === digest(b.budget) ? null : "budget";
}

/** Each variant once, with the most runs that any of these gives it. */
export function mostOf(counts: Replications[]): Replications[] {
  return variantsIn(counts).map((variant) => {
    const own = counts.filter((count) => variantKey(count) === variantKey(variant));
    return { ...variant, runs: Math.max(...own.map(({ runs }) => runs)) };
  });
}

/** All runs of both plans. Where they disagree, `later` wins, and the disagreement is listed. */
export function joinPlans(earlier: Plan, later: Plan): { plan: Plan; conflicts: string[] } {
  if (earlier.seed !== later.seed) return { plan: later, conflicts: ["the master seed"] };
  const changed = new Set(
    Object.keys(later.instances).filter(
      (name) => (earlier.instances[name] ?? later.instances[name]).hash !== later.instances[name].hash,
    ),
  );
  const conflicts = [...changed].map((name) => `the times of instance ${name}`);
  const solvers = new Map<string, PlannedSolver>();
  for (const solver of earlier.solvers) {
    const kept = Object.entries(solver.replications).filter(([name]) => !changed.has(name));
    if (kept.length > 0) solvers.set(solver.name, { ...solver, replications: Object.fromEntries(kept) });
  }
  for (const solver of later.solvers) {
    const namesake = solvers.get(solver.name);
    const difference = namesake && solverDifference(namesake, solver);
    if (difference) conflicts.push(`the ${difference} of solver ${solver.name}`);
    const replications = namesake && !difference ? { ...namesake.replications } : {};
    for (const [name, counts] of Object.entries(solver.replications)) {
      replications[name] = mostOf([...(replications[name] ?? []), ...counts]);
    }
    solvers.set(solver.name, { ...solver, replications });
  }
  const instances = { ...earlier.instances, ...later.instances };
  return { plan: { seed: later.seed, instances, solvers: [...solvers.values()] }, conflicts };
}

/** The part of a plan that holds these runs. With a run come the replications before it. */
export function partOf(plan: Plan, runs: PlannedRun[]): Plan {
  const solvers = plan.solvers.flatMap((solver) => {
    const replications: PlannedSolver["replications"] = {};
    for (const run of runs.filter((one) => one.solver === solver.name)) {
      replications[run.instance] = mostOf([...(replications[run.instance] ?? []), { ...run, runs: run.replication }]);
    }
    return Object.keys(replications).length > 0 ? { ...solver, replications } : [];
  });
  const used = new Set(runs.map(({ instance }) => instance));
  const instances = Object.fromEntries(Object.entries(plan.instances).filter(([name]) => used.has(name)));
  return { seed: plan.seed, instances, solvers };
}

export function isBuiltIn({ version }: PlannedSolver): boolean {
  return !/^(plugin|external)@/.test(version);
}

/** The built-in solver that it is, or is a variant of. */
export function baseOf(solver: PlannedSolver): string | undefined {
  return isBuiltIn(solver) ? solver.version.split("@")[0] : undefined;
}

export function isProgram({ version }: PlannedSolver): boolean {
  return version.startsWith("external@");
}

/** Only the paper's rule for budgets gives PL more than P. */
export function lacksLongBudget({ longBudget, budget }: PlannedSolver): boolean {
  return longBudget && !("paperWork" in budget || "paperTime" in budget);
}
