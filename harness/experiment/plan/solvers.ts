import { z } from "zod";
import { at, InputError } from "../../../instance-gen/input-error.ts";
import type { WorkerCount } from "../../../instance-gen/instance.ts";
import { hasSkips } from "../../../instance-gen/skips.ts";
import { validated } from "../../../instance-gen/validate.ts";
import { BUILT_IN } from "../../../solvers/built-in.ts";
import type { Parameter } from "../../../solvers/model/parameters.ts";
import { defaultsOf } from "../../../solvers/model/parameters.ts";
import type { Problem } from "../../../solvers/model/problem.ts";
import { listed } from "../../common/words.ts";
import type { Code, Program } from "./program.ts";

/** Where a solver's code is. */
export type Source =
  { kind: "built-in"; name: string } | { kind: "plugin"; file: string; code: string } | ({ kind: "program" } & Program);

/** A built-in solver, a plug-in or an external program. */
export interface Solver {
  version: string;
  parameters: Record<string, unknown>;
  /** The worker counts it takes, if not all, and whether it takes jobs that may pass, teams, and jobs that skip a machine. */
  workers?: WorkerCount[];
  passing: boolean;
  teams: boolean;
  skipping: boolean;
  longBudget: boolean;
  workCaveat?: string;
  /** Those of the given parameters that it no longer has. */
  retired?: string[];
  source: Source;
  /** Of a user's solver, what a results folder keeps. */
  code?: Code;
}

function solversWith(trait: "passing" | "teams" | "skipping"): string {
  return listed([...BUILT_IN].flatMap(([name, traits]) => (traits[trait] ? name : [])));
}

export const TAKES_NO_TEAM = `puts all workers at one machine (${solversWith("teams")} take a team)`;
export const SKIPS_NOTHING = `sends every job through every machine (${solversWith("skipping")} let jobs skip one)`;
export const KEEPS_ONE_ORDER = `keeps one job order on all machines (${solversWith("passing")} take --non-permutation)`;

function schemaOf(parameter: Parameter): z.ZodType {
  if (!("valid" in parameter)) return z.boolean();
  const [least, most] = parameter.valid;
  return (parameter.whole ? z.int() : z.number()).min(least).max(Math.min(most, Number.MAX_SAFE_INTEGER));
}

function validParameters(table: Record<string, Parameter>, parameters: object): object {
  // Building the schema takes longer than solving a small shop.
  if (Object.keys(parameters).length === 0) return {};
  const shape = Object.fromEntries(Object.entries(table).map(([key, one]) => [key, schemaOf(one).optional()]));
  return validated<object>(z.strictObject(shape), parameters);
}

/** For PL and its variants, whose longer budget comes only with the paper's rule for budgets. */
export function sameAsShortBudget(name: string): string {
  return `${name} gets no longer budget here, so it is merely P. The paper's PL needs a budget of "paperWork" or "paperTime", as in the presets.`;
}

/** Why a solver cannot take a problem, if it cannot. */
export function refusalOf(
  solver: Solver,
  { instance, workers, staffingRule, nonPermutation }: Problem,
): string | undefined {
  if (nonPermutation && !solver.passing) return KEEPS_ONE_ORDER;
  if (hasSkips(instance) && !solver.skipping) return SKIPS_NOTHING;
  if (staffingRule && !solver.teams) return TAKES_NO_TEAM;
  return solver.workers?.includes(workers) === false ? `needs ${solver.workers.join(" or ")} workers` : undefined;
}

export function builtInSolver(name: string, parameters: object = {}): Solver {
  const solver = BUILT_IN.get(name);
  if (!solver) throw new InputError(`unknown solver "${name}". Built in are ${[...BUILT_IN.keys()].join(", ")}.`);
  const table = solver.parameters ?? {};
  const retired = Object.keys(parameters).filter((key) => solver.retired?.includes(key));
  const current = Object.fromEntries(Object.entries(parameters).filter(([key]) => !retired.includes(key)));
  return {
    version: `${name}@${solver.version}`,
    parameters: {
      ...(solver.recordsDefaults && defaultsOf(table)),
      ...at(`parameters of ${name}`, () => validParameters(table, current)),
    },
    retired,
    workers: solver.workers,
    teams: solver.teams ?? false,
    skipping: solver.skipping ?? false,
    passing: solver.passing ?? false,
    longBudget: solver.longBudget ?? false,
    workCaveat: solver.workCaveat,
    source: { kind: "built-in", name },
  };
}
