import { mean } from "simple-statistics";
import { InputError } from "../../instance-gen/input-error.ts";
import { digest } from "../../instance-gen/instance.ts";
import { groupBy } from "../common/group-by.ts";
import { count, team } from "../common/words.ts";
import { problemOf, slotName } from "../plan/plan.ts";
import { isFailed, isSolved, type SolvedRecord, sameResult } from "../store/record.ts";
import type { Results } from "../store/results.ts";
import { meansBy, pairsOf } from "./pairing.ts";
import { rowNameOf } from "./rows.ts";
import { percentAbove } from "./samples.ts";
import { holm, wilcoxon } from "./statistics.ts";

/** Stricter than usual, since it applies to every change that alters a schedule. */
export const SIGNIFICANCE = 0.01;

export type Outcome = "identical" | "changed" | "worse";

/** Some runs, now against the baseline. */
export interface Change {
  name: string;
  runs: number;
  changedRuns: number;
  /** Mean change of the makespan, in percent. */
  percent: number;
  p: number;
  outcome: Outcome;
}

export interface Regression {
  outcome: Outcome | "failed";
  passed: boolean;
  compared: number;
  baselineRuns: number;
  /** Failed, missing or incomparable runs. Any of them fails the check. */
  problems: string[];
  notes: string[];
  /** For all runs together, then by solver and worker count. These decide. */
  groups: Change[];
  movedRows: Change[];
}

type Match = { now: SolvedRecord; before: SolvedRecord };

function changeOf(name: string, matches: Match[]): Change {
  const pairs = pairsOf(
    matches.map(({ now }) => now),
    matches.map(({ before }) => before),
  );
  // The instances are fixed and each run has its own random numbers, so here the instances are independent.
  const { ours, theirs } = meansBy(pairs, problemOf, ({ makespan }) => makespan);
  const percents = ours.map((value, index) => percentAbove(value, theirs[index]));
  const changedRuns = matches.filter(({ now, before }) => !sameResult(now, before)).length;
  const outcome = changedRuns > 0 ? "changed" : "identical";
  return {
    name,
    runs: matches.length,
    changedRuns,
    percent: mean(percents),
    p: wilcoxon(percents, "greater"),
    outcome,
  };
}

function changesBy(matches: Match[], nameOf: (record: SolvedRecord) => string): Change[] {
  return [...groupBy(matches, ({ now }) => nameOf(now))].map(([name, group]) => changeOf(name, group));
}

/** Groups without any change are no tests, so they do not weaken the others. */
function judged(groups: Change[]): Change[] {
  const tested = groups.filter(({ outcome }) => outcome === "changed");
  const pValues = holm(tested.map(({ p }) => p));
  return groups.map((group) => {
    const p = pValues[tested.indexOf(group)] ?? 1;
    return { ...group, p, outcome: p < SIGNIFICANCE ? "worse" : group.outcome };
  });
}

export function requireWorkBudgets({ runs }: Pick<Results, "runs">, name: string): void {
  const timed = runs.find(({ budget }) => "timeMs" in budget);
  if (timed)
    throw new InputError(
      `${name} gives ${timed.solver} a time budget. check needs work budgets, so that timing decides nothing.`,
    );
}

export function findRegressions(baseline: Results, results: Results): Regression {
  const earlier = new Map(baseline.runs.map((run) => [slotName(run), run.record]));
  const matches: Match[] = [];
  const problems: string[] = [];
  let unmatched = 0;
  for (const run of results.runs) {
    const { record: now, instance } = run;
    const before = earlier.get(slotName(run));
    if (!now) problems.push(`${slotName(run)}: missing`);
    else if (isFailed(now)) problems.push(`${slotName(run)}: ${now.status}: ${now.message}`);
    else if (!isSolved(before)) unmatched++;
    else if (baseline.plan.instances[instance].hash !== results.plan.instances[instance].hash) {
      problems.push(`${slotName(run)}: the instance's times differ from the baseline's`);
    } else matches.push({ now, before });
  }
  if (matches.length === 0) problems.push("no run could be compared with the baseline");

  const otherBudgets = matches.filter(({ now, before }) => digest(now.budget) !== digest(before.budget)).length;
  const notes = [
    ...(unmatched > 0 ? [`The baseline has no result for ${count(unmatched, "run")}.`] : []),
    ...(otherBudgets > 0 ? [`The budget differs from the baseline's in ${count(otherBudgets, "run")}.`] : []),
  ];
  const groups = judged([
    ...changesBy(matches, () => "all runs"),
    ...changesBy(matches, ({ solver, workers }) => `${solver}, ${team(workers)}`),
  ]);
  const rowOf = ({ solver, instance, workers }: SolvedRecord): string =>
    `${solver}: ${rowNameOf(instance, results.plan.instances[instance], workers)}`;
  const movedRows = changesBy(matches, rowOf)
    .filter(({ changedRuns }) => changedRuns > 0)
    .sort((a, b) => b.percent - a.percent);
  const outcome =
    problems.length > 0 ? "failed" : groups.some((group) => group.outcome === "worse") ? "worse" : groups[0].outcome;
  const passed = outcome === "identical" || outcome === "changed";
  return {
    outcome,
    passed,
    compared: matches.length,
    baselineRuns: baseline.runs.length,
    problems,
    notes,
    groups,
    movedRows,
  };
}
