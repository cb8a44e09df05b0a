// Brings a folder's runs together with the baselines of another.

import { InputError } from "../../instance-gen/input-error.ts";
import { listed } from "../common/words.ts";
import type { PlannedSolver } from "../experiment/plan/plan.ts";
import { partOf, problemOf } from "../experiment/plan/plan.ts";
import { distinctSystems } from "../experiment/store/manifest.ts";
import { sameResult } from "../experiment/store/record.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import type { Verified } from "../experiment/store/verified.ts";
import { renamed } from "../statistics/labels.ts";
import { mismatchText } from "../statistics/scope-text.ts";

const OWN_BASELINES = "Run the baselines into the same folder, such as with --solvers S P PL.";

/** Results, and what a reader knows them by. */
export interface Source {
  name: string;
  results: Verified;
}

export function solverNames({ plan }: Verified): string[] {
  return plan.solvers.map(({ name }) => name);
}

export function solverIn({ plan }: Results, name: string): PlannedSolver {
  return plan.solvers.find((solver) => solver.name === name) as PlannedSolver;
}

export function narrowed(results: Verified, wanted: (run: Run) => boolean): Verified {
  const runs = results.runs.filter(wanted);
  return { ...results, plan: partOf(results.plan, runs), runs };
}

/** Adds the source's name to those of some solvers, so that they can stand beside their namesakes. */
export function qualified({ name, results }: Source, solvers: string[]): Source {
  return { name, results: renamed(results, (solver) => (solvers.includes(solver) ? `${solver} (${name})` : solver)) };
}

function without({ name, results }: Source, solvers: string[]): Source {
  return { name, results: narrowed(results, ({ solver }) => !solvers.includes(solver)) };
}

function sameInBoth(solver: string, own: Source, other: Source): boolean {
  const [ours, theirs] = [own, other].map(({ results }) => results.runs.filter((run) => run.solver === solver));
  const records = new Map(theirs.map(({ key, record }) => [key, record]));
  return ours.every(({ key, record }) => {
    const namesake = records.get(key);
    return record && namesake && sameResult(record, namesake);
  });
}

/**
 * The two sources, on the first one's problems, with no solver's name in both. A name in both means the baselines' runs.
 * But the candidate keeps its name, and a ranking keeps both namesakes unless they gave the same results.
 */
export function withBaselines(own: Source, baselines: Source, candidate: string | undefined): Source[] {
  const { seed, instances } = own.results.plan;
  const { plan } = baselines.results;
  if (plan.seed !== seed) {
    throw new InputError(
      `${own.name} has the master seed "${seed}", and ${baselines.name} "${plan.seed}", so their instances differ. ${OWN_BASELINES}`,
    );
  }
  const problems = new Set(own.results.runs.map(problemOf));
  const other = { ...baselines, results: narrowed(baselines.results, (run) => problems.has(problemOf(run))) };
  if (other.results.runs.length === 0) {
    throw new InputError(
      `${mismatchText([own.name, own.results.runs], [other.name, baselines.results.runs])}. ${OWN_BASELINES}`,
    );
  }
  const differing = other.results.runs.find(
    ({ instance }) => plan.instances[instance].hash !== instances[instance].hash,
  );
  if (differing) throw new InputError(`${differing.instance} has other times in ${other.name}. ${OWN_BASELINES}`);
  const namesakes = solverNames(own.results).filter((name) => solverNames(other.results).includes(name));
  if (candidate !== undefined) {
    const contested = namesakes.filter((name) => name === candidate);
    return [
      without(
        own,
        namesakes.filter((name) => name !== candidate),
      ),
      qualified(other, contested),
    ];
  }
  return [
    qualified(
      without(
        own,
        namesakes.filter((name) => sameInBoth(name, own, other)),
      ),
      namesakes,
    ),
    other,
  ];
}

export function joined(sources: Source[]): Verified {
  const used = sources.map(({ results }) => results).filter(({ runs }) => runs.length > 0);
  const all = (kind: keyof Verified["checks"]): Set<string> =>
    new Set(used.flatMap(({ runs, checks }) => runs.map(({ key }) => key).filter((key) => checks[kind].has(key))));
  const [{ results: first }] = sources;
  const instances = Object.assign({}, ...used.map(({ plan }) => plan.instances));
  return {
    ...first,
    plan: { seed: first.plan.seed, instances, solvers: used.flatMap(({ plan }) => plan.solvers) },
    systems: distinctSystems(used.flatMap(({ systems }) => systems)),
    runs: used.flatMap(({ runs }) => runs),
    checks: { wrong: all("wrong"), unchecked: all("unchecked") },
  };
}

export function originsText(sources: Source[], solvers: string[]): string {
  const sentences = sources.flatMap(({ name, results }) => {
    const own = solverNames(results).filter((solver) => solvers.includes(solver));
    return own.length > 0 ? `The runs of ${listed(own)} are from ${name}.` : [];
  });
  return sentences.join(" ");
}
