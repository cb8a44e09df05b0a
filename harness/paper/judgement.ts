// Decides which runs the verdict on the paper rests on, and gathers all that it says.

import { BENCHMARK } from "../../instance-gen/benchmark.ts";
import { digest } from "../../instance-gen/digest.ts";
import { groupBy } from "../../instance-gen/group-by.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import type { BudgetRule } from "../experiment/plan/budget-rule.ts";
import { expectedMs, FULL_EFFORT } from "../experiment/plan/budget-rule.ts";
import { byKey } from "../experiment/plan/shards.ts";
import { isSolved } from "../experiment/store/record.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import { FOLDERS_BY_EFFORT, storedResults } from "../experiment/store/results.ts";
import { CARLIER, TAILLARD, TEAMS } from "../statistics/rows.ts";
import { Samples } from "../statistics/samples.ts";
import type { Band } from "./bands.ts";
import { bandsOf } from "./bands.ts";
import type { Conclusion } from "./conclusions.ts";
import { conclusionsOf } from "./conclusions.ts";
import type { EffortSeries, Fit } from "./effort.ts";
import { fitToPaper, SWEPT, seriesByEffort } from "./effort.ts";
import type { Evidence } from "./evidence.ts";
import { evidenceFor, PAPER_STRATEGIES } from "./evidence.ts";
import type { Spread } from "./spread.ts";
import { readSpread } from "./spread.ts";

export interface Judgement {
  /** The runs that are judged. */
  basis: Evidence;
  /** They are the package's, since the folder's own had less effort. */
  stored: boolean;
  conclusions: Conclusion[];
  spread?: Spread;
  bands: Band[];
  sweep?: {
    levels: { effort: number; replications: number; conclusions: Conclusion[]; bands: Band[] }[];
    series: EffortSeries[];
    fit: Fit;
  };
}

/** The budgets' scale, if S, P and PL are planned on the whole benchmark with budgets in the paper's proportions. */
function scaleOf({ own }: Evidence): { paperWork: number } | { paperTime: number } | undefined {
  const budgets = SWEPT.map((name) => own.solvers.get(name)?.budget ?? {});
  const samples = SWEPT.flatMap((name) =>
    TEAMS.flatMap((team) => [CARLIER, TAILLARD].map((set) => own.ofRow(name, set, team))),
  );
  if (new Set(budgets.map(digest)).size > 1 || samples.some(({ partial }) => partial)) return undefined;
  const budget = budgets[0] as BudgetRule;
  return "paperWork" in budget || "paperTime" in budget ? budget : undefined;
}

export function isPapersExperiment(evidence: Evidence): boolean {
  return scaleOf(evidence) !== undefined;
}

function hasFullEffort(evidence: Evidence): boolean {
  const scale = scaleOf(evidence);
  return scale !== undefined && ("paperTime" in scale ? scale.paperTime >= 1 : scale.paperWork >= FULL_EFFORT);
}

function sweepOf(folders: Evidence[], spread: Spread | undefined): Judgement["sweep"] {
  const complete = folders.filter(({ results }) =>
    results.runs.every(({ solver, record }) => !PAPER_STRATEGIES.includes(solver) || isSolved(record)),
  );
  if (complete.length < 2) return undefined;
  const levels = complete.map((evidence) => ({
    effort: (scaleOf(evidence) as { paperWork: number }).paperWork,
    replications: evidence.results.experiment.replications,
    samples: evidence.own,
    conclusions: conclusionsOf(evidence),
    bands: spread ? bandsOf(evidence.own, spread) : [],
  }));
  return { levels, series: seriesByEffort(levels), fit: fitToPaper(levels) };
}

export function judgementFor(evidence: Evidence): Judgement | undefined {
  const full = storedResults("full");
  const ofFull = full && evidenceFor(full);
  const basis = hasFullEffort(evidence) ? evidence : ofFull;
  if (!basis) return undefined;
  const folders = FOLDERS_BY_EFFORT.flatMap((name) => {
    const results = name === "full" ? full : storedResults(name);
    return ofFull && results ? { ...ofFull, results, own: new Samples(results, ofFull.catalogue) } : [];
  });
  const spread = readSpread(packagePath("results/spread"));
  return {
    basis,
    stored: basis !== evidence,
    conclusions: conclusionsOf(basis),
    spread,
    bands: spread ? bandsOf(basis.own, spread) : [],
    sweep: sweepOf(folders, spread),
  };
}

/** One run of each strategy, team and size group, as far as it is expected to take under `maxMs`. Keys make the draw. */
export function sampleToRepeat({ runs }: Results, maxMs: number): Run[] {
  const affordable = runs.filter(
    ({ solver, replication, budget }) =>
      PAPER_STRATEGIES.includes(solver) && replication === 1 && expectedMs(budget) <= maxMs,
  );
  const stratumOf = ({ solver, workers, instance }: Run): string =>
    `${solver}/${workers}/${BENCHMARK.get(instance)?.group}`;
  return [...groupBy(affordable.sort(byKey), stratumOf).values()].map(([first]) => first);
}
