import { mean, sum } from "simple-statistics";
import { digest } from "../../instance-gen/digest.ts";
import { groupByValue } from "../../instance-gen/group-by.ts";
import { percentAbove } from "../common/percent.ts";
import type { InstanceInfo, PlannedSolver } from "../experiment/plan/plan.ts";
import { problemOf, slotName } from "../experiment/plan/plan.ts";
import { variantKey, variantOf } from "../experiment/plan/variants.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import { isSolved, processorMs, sameResult } from "../experiment/store/record.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import type { Verified } from "../experiment/store/verified.ts";
import type { Inequality } from "../statistics/fairness.ts";
import { hardwareOf, isTimed, overspending, starvation, uncountedWork } from "../statistics/fairness.ts";
import { holm, leastAdjustedP, wilcoxon } from "../statistics/inference.ts";
import type { Pair } from "../statistics/pairing.ts";
import { meansBy, pairsOf, swapped } from "../statistics/pairing.ts";
import type { Place } from "../statistics/rows.ts";
import { placeOf } from "../statistics/rows.ts";
import type { Outlier } from "./outliers.ts";
import { outliersOf } from "./outliers.ts";

/** Stricter than usual, since it applies to every change that alters a schedule. */
export const REGRESSION_SIGNIFICANCE = 0.01;

/** Some runs, now against the baseline. Without a solver, they are all runs. */
export interface Change {
  solver?: string;
  place?: Place;
  runs: number;
  changedRuns: number;
  problems: number;
  /** Set if the test could not have found it worse even with a loss on every problem: how many that would take. */
  problemsNeeded?: number;
  /** Mean change of the makespan, in percent. */
  percent: number;
  /** Processor time, now over before. */
  timeRatio: number | null;
  p: number;
  outcome: "identical" | "changed" | "worse";
}

export type RunFault = {
  run: Run;
  cause: "missing" | "failed" | "uncovered" | "other times" | "other kind of budget" | "wrong baseline";
};

export interface Demands {
  /** The baseline's runs that have to be covered. */
  wanted(run: Run): boolean;
  /** Unless it is false, any schedule that changed under a work budget fails the check. */
  strict?: boolean;
  maxSlowdown?: number;
}

/** The runs of one solver whose schedules changed under a work budget, which only a change of the solver can do. */
export interface Drift {
  solver: string;
  runs: number;
  longer: number;
  shorter: number;
  /** Mean change of the makespan over all its runs, in percent. */
  percent: number;
}

export interface Regression {
  /** The gravest thing that was found. */
  outcome: "failed" | "worse" | "over budget" | "slower" | "changed" | "identical";
  passed: boolean;
  demands: Demands;
  compared: number;
  baselineRuns: number;
  wantedRuns: number;
  /** Runs for which the baseline has no result. */
  unmatched: number;
  otherBudgets: number;
  /** Any of these fails the check, as do outliers, breaches and slow solvers. */
  lapses: RunFault[];
  outliers: Outlier[];
  drifts: Drift[];
  /** Solvers that no longer keep to their budget. */
  breaches: Inequality[];
  timeRatios: { solver: string; ratio: number; tooSlow: boolean }[];
  /** Of the compared runs. Their schedules follow the machine's speed, so only the statistics can judge them. */
  timedRuns: number;
  /** Under time budgets: solvers that waited for a core, now or in the baseline, and whether the hardware differs. */
  starved: { solver: string; when: "now" | "before"; cpuMs: number; otherCpuMs: number }[];
  otherHardware: boolean;
  /** Solvers with the same version, seed and budget as before, and yet other schedules. */
  unrepeatable: { solver: PlannedSolver; runs: number }[];
  /** For all runs together if they differ, then by solver and variant. The test is on these. */
  groups: Change[];
  movedRows: Change[];
}

type Match = { now: Run & { record: SolvedRecord }; before: Run & { record: SolvedRecord } };

function pairsIn(matches: Match[]): Pair[] {
  return pairsOf(
    matches.map(({ now }) => now),
    matches.map(({ before }) => before),
  );
}

function changedIn(matches: Match[]): Match[] {
  return matches.filter(({ now, before }) => !sameResult(now.record, before.record));
}

function timeRatioOf(matches: Match[]): number | null {
  const [now, before] = (["now", "before"] as const).map((side) =>
    sum(matches.map((match) => processorMs(match[side].record))),
  );
  return before > 0 ? now / before : null;
}

function changesBy(matches: Match[], keyOf: (run: Run) => Pick<Change, "solver" | "place">): Change[] {
  return groupByValue(matches, ({ now }) => keyOf(now)).map(([key, group]) => {
    // The instances are fixed and each run has its own random numbers, so here the instances are independent.
    const { ours, theirs } = meansBy(pairsIn(group), problemOf, ({ makespan }) => makespan);
    const percents = ours.map((value, index) => percentAbove(value, theirs[index]));
    const changedRuns = changedIn(group).length;
    const figures = { percent: mean(percents), timeRatio: timeRatioOf(group), p: wilcoxon(percents, "greater") };
    return {
      ...key,
      runs: group.length,
      changedRuns,
      problems: ours.length,
      ...figures,
      outcome: changedRuns > 0 ? "changed" : "identical",
    };
  });
}

/** Groups without any change are no tests, so they do not weaken the others. */
function judged(groups: Change[], outliers: Outlier[]): Change[] {
  const tested = groups.filter(({ outcome }) => outcome === "changed");
  const pValues = tested.map(({ p }) => p);
  const adjusted = holm(pValues);
  return groups.map((group) => {
    const index = tested.indexOf(group);
    const p = adjusted[index] ?? 1;
    const tooFew = index >= 0 && leastAdjustedP(pValues, index, group.problems, 1) >= REGRESSION_SIGNIFICANCE;
    const problemsNeeded = tooFew ? Math.floor(Math.log2(tested.length / REGRESSION_SIGNIFICANCE)) + 1 : undefined;
    const { solver, place } = group;
    const hit = outliers.some((one) => !place || (one.solver === solver && variantKey(one) === variantKey(place)));
    return { ...group, p, problemsNeeded, outcome: p < REGRESSION_SIGNIFICANCE || hit ? "worse" : group.outcome };
  });
}

function matchRuns(
  baseline: Results,
  results: Results,
  { wanted }: Demands,
): { matches: Match[]; lapses: RunFault[]; unmatched: number } {
  const earlier = new Map(baseline.runs.filter(wanted).map((run) => [slotName(run), run]));
  const found = { matches: [] as Match[], lapses: [] as RunFault[], unmatched: 0 };
  for (const run of results.runs.filter(wanted)) {
    const before = earlier.get(slotName(run));
    earlier.delete(slotName(run));
    if (!isSolved(run.record)) found.lapses.push({ run, cause: run.record ? "failed" : "missing" });
    else if (!isSolved(before?.record)) found.unmatched++;
    else if (baseline.plan.instances[run.instance].hash !== results.plan.instances[run.instance].hash) {
      found.lapses.push({ run, cause: "other times" });
    } else if (isTimed([run]) !== isTimed([before])) found.lapses.push({ run, cause: "other kind of budget" });
    else found.matches.push({ now: run, before } as Match);
  }
  for (const run of earlier.values()) found.lapses.push({ run, cause: "uncovered" });
  return found;
}

function driftOf(solver: string, matches: Match[]): Drift | [] {
  const counted = matches.filter(({ now }) => !isTimed([now]));
  const runs = changedIn(counted).length;
  if (runs === 0) return [];
  const percents = counted.map(({ now, before }) => percentAbove(now.record.makespan, before.record.makespan));
  const [longer, shorter] = [1, -1].map((sign) => percents.filter((percent) => Math.sign(percent) === sign).length);
  return { solver, runs, longer, shorter, percent: mean(percents) };
}

/** A slower machine explains more time for the same work, but not a count of work that has collapsed. */
function stoppedCounting(matches: Match[]): boolean {
  return 2 * sum(matches.map(({ now }) => now.record.work)) < sum(matches.map(({ before }) => before.record.work));
}

export function findRegressions(baseline: Verified, results: Results, demands: Demands): Regression {
  const { matches, lapses, unmatched } = matchRuns(baseline, results, demands);
  const wantedRuns = baseline.runs.filter(demands.wanted);
  for (const run of wantedRuns) if (baseline.checks.wrong.has(run.key)) lapses.push({ run, cause: "wrong baseline" });
  const info = (instance: string): InstanceInfo => results.plan.instances[instance];
  const bySolver = results.plan.solvers
    .map((solver) => ({ solver, own: matches.filter(({ now }) => now.solver === solver.name) }))
    .filter(({ own }) => own.length > 0);

  const outliers = bySolver.flatMap(({ own }) =>
    groupByValue(pairsIn(own), variantOf).flatMap(([, pairs]) => outliersOf(pairs)),
  );
  const breaches = bySolver.flatMap(({ solver, own }) => [
    ...overspending(pairsIn(own), solver, { info }),
    ...(stoppedCounting(own) && !isTimed([own[0].now]) ? uncountedWork(pairsIn(own), solver.name) : []),
  ]);
  const timeRatios = bySolver.flatMap(({ solver, own }) => {
    const ratio = timeRatioOf(own);
    return ratio === null ? [] : { solver: solver.name, ratio, tooSlow: ratio > (demands.maxSlowdown ?? Infinity) };
  });
  const unrepeatable = bySolver
    .map(({ solver, own }) => ({
      solver,
      runs: changedIn(own).filter(({ now, before }) => now.key === before.key && !isTimed([now])).length,
    }))
    .filter(({ runs }) => runs > 0);
  const starved = bySolver.flatMap(({ solver, own }) =>
    (["now", "before"] as const).flatMap((when) =>
      starvation(when === "now" ? swapped(pairsIn(own)) : pairsIn(own), solver, solver).map(
        ({ cpuMs, otherCpuMs }) => ({ solver: solver.name, when, cpuMs, otherCpuMs }),
      ),
    ),
  );
  const drifts = bySolver.flatMap(({ solver, own }) => driftOf(solver.name, own));
  const timedRuns = matches.filter(({ now }) => isTimed([now])).length;
  const parts = changesBy(matches, (run) => ({ solver: run.solver, place: variantOf(run) }));
  // With one part, all runs together would be the same test again.
  const groups = judged([...(parts.length > 1 ? changesBy(matches, () => ({})) : []), ...parts], outliers);
  const movedRows = changesBy(matches, (run) => ({ solver: run.solver, place: placeOf(run, info(run.instance)) }))
    .filter(({ changedRuns }) => changedRuns > 0)
    .sort((a, b) => b.percent - a.percent);

  const findings: [Regression["outcome"], boolean][] = [
    ["failed", lapses.length > 0 || matches.length === 0],
    ["worse", groups.some(({ outcome }) => outcome === "worse")],
    ["over budget", breaches.length > 0],
    ["slower", timeRatios.some(({ tooSlow }) => tooSlow)],
    ["changed", movedRows.length > 0],
  ];
  const outcome = findings.find(([, found]) => found)?.[0] ?? "identical";
  return {
    outcome,
    passed: outcome === "identical" || (outcome === "changed" && (demands.strict === false || drifts.length === 0)),
    demands,
    compared: matches.length,
    baselineRuns: baseline.runs.length,
    wantedRuns: wantedRuns.length,
    unmatched,
    otherBudgets: matches.filter(({ now, before }) => digest(now.budget) !== digest(before.budget)).length,
    lapses,
    outliers: outliers.sort((a, b) => b.percent - a.percent),
    drifts,
    breaches,
    timeRatios,
    timedRuns,
    starved,
    otherHardware: timedRuns > 0 && hardwareOf([...baseline.systems, ...results.systems]).length > 1,
    unrepeatable,
    groups,
    movedRows,
  };
}
