import { generateInstance } from "../../instance-gen/benchmark.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { type Catalogue, loadCatalogue } from "../catalogue/catalogue.ts";
import type { Plan } from "../plan/plan.ts";
import { hasManifest } from "../store/manifest.ts";
import { type Results, readResults } from "../store/results.ts";
import { Samples } from "./samples.ts";
import { readSpread, type Spread } from "./spread.ts";

export const PAPER_STRATEGIES = ["S", "P", "PL", "PD"];
export const EXACT_SOLVERS = ["milp", "bnb"];

/** A folder's runs, with the package's stored results on the same instances. All of a report comes from this. */
export interface Evidence {
  results: Results;
  own: Samples;
  /** Of the `exact` preset. */
  exact?: Stored;
  /** Of the `paper` preset. */
  paperBudgets?: Stored;
  spread?: Spread;
}

interface Stored {
  results: Results;
  samples: Samples;
}

export function catalogueFor({ instances, seed }: Plan): Catalogue {
  const names = Object.keys(instances).filter((name) => instances[name].inBenchmark);
  return loadCatalogue(names.map((name) => generateInstance(name, seed)));
}

/** Keeps only the problems that `own` has too, with the very same times. */
function stored(name: string, own: Results, catalogue: Catalogue): Stored | undefined {
  const folder = packagePath(`results/${name}`);
  if (!hasManifest(folder)) return undefined;
  const all = readResults(folder);
  const problemOf = ({ plan }: Results, run: Results["runs"][number]): string =>
    `${plan.instances[run.instance].hash}/${run.workers}`;
  const problems = new Set(
    own.runs.filter(({ instance }) => own.plan.instances[instance].inBenchmark).map((run) => problemOf(own, run)),
  );
  const results = { ...all, runs: all.runs.filter((run) => problems.has(problemOf(all, run))) };
  return results.runs.length > 0 ? { results, samples: new Samples(results, catalogue) } : undefined;
}

export function evidenceFor(results: Results): Evidence {
  const catalogue = catalogueFor(results.plan);
  return {
    results,
    own: new Samples(results, catalogue),
    exact: stored("exact", results, catalogue),
    paperBudgets: stored("paper-budgets", results, catalogue),
    spread: readSpread(packagePath("results/spread")),
  };
}

/** An exact solver that the folder did not run itself comes from the stored runs. */
export function samplesFor({ own, exact }: Evidence, solver: string): Samples {
  return own.solvers.has(solver) || !exact?.samples.solvers.has(solver) ? own : exact.samples;
}
