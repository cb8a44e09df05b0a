import { variantKey } from "../experiment/plan/variants.ts";
import type { Catalogue } from "../experiment/store/catalogue.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import { storedResults } from "../experiment/store/results.ts";
import type { OwnLists } from "../statistics/best-known.ts";
import { catalogueFor, Samples } from "../statistics/samples.ts";

export const PAPER_STRATEGIES = ["S", "P", "PL", "PD"];

export interface Stored {
  results: Results;
  samples: Samples;
}

/** A folder's runs, with the package's stored exact runs on the same instances. */
export interface Evidence {
  results: Results;
  own: Samples;
  catalogue: Catalogue;
  exact?: Stored;
}

/** Keeps only the problems that `own` has too, with the very same times. */
function exactRunsFor(own: Results, catalogue: Catalogue): Stored | undefined {
  const all = storedResults("exact");
  const contentOf = ({ plan }: Results, run: Run): string => `${plan.instances[run.instance].hash}/${variantKey(run)}`;
  const problems = new Set(
    own.runs.filter(({ instance }) => own.plan.instances[instance].inBenchmark).map((run) => contentOf(own, run)),
  );
  const results = all && { ...all, runs: all.runs.filter((run) => problems.has(contentOf(all, run))) };
  return results?.runs.length ? { results, samples: new Samples(results, catalogue) } : undefined;
}

export function evidenceFor(results: Results, ownLists?: OwnLists): Evidence {
  const catalogue = catalogueFor(results.plan);
  return {
    results,
    own: new Samples(results, catalogue, ownLists),
    catalogue,
    exact: exactRunsFor(results, catalogue),
  };
}

/** A solver's runs of some kind, and the package's folder that they are from, if they are not the user's. */
export interface RunsOfKind {
  samples: Samples;
  solver: string;
  storedIn?: string;
}

/** From the folder itself, or else from the package's folder `fallback`. Of several solvers, `hybrid` or the first. */
export function runsOfKind(
  { own, catalogue }: Evidence,
  isOfKind: (samples: Samples, run: Run) => boolean,
  fallback?: string,
): RunsOfKind | undefined {
  const from = (samples: Samples): RunsOfKind | undefined => {
    const solvers = samples.results.runs.filter((run) => isOfKind(samples, run)).map(({ solver }) => solver);
    return solvers.length > 0 ? { samples, solver: solvers.includes("hybrid") ? "hybrid" : solvers[0] } : undefined;
  };
  const found = from(own);
  const stored = !found && fallback ? storedResults(fallback) : undefined;
  const borrowed = stored && from(new Samples(stored, catalogue));
  return borrowed ? { ...borrowed, storedIn: `results/${fallback}` } : found;
}

/** An exact solver that the folder did not run itself comes from the stored runs. */
export function samplesFor({ own, exact }: Evidence, solver: string): Samples {
  return own.solvers.has(solver) || !exact?.samples.solvers.has(solver) ? own : exact.samples;
}
