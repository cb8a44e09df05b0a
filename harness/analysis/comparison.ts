import { mean } from "simple-statistics";
import { InputError } from "../../instance-gen/input-error.ts";
import { digest } from "../../instance-gen/instance.ts";
import { groupBy } from "../common/group-by.ts";
import { count, listed } from "../common/words.ts";
import { describeBudget } from "../plan/budget-rule.ts";
import { isFailed, isSolved, type SolvedRecord } from "../store/record.ts";
import type { Results, Run } from "../store/results.ts";
import { catalogueFor } from "./evidence.ts";
import { meansBy, type Pair, pairsOf } from "./pairing.ts";
import { rowNameOf } from "./rows.ts";
import { Samples } from "./samples.ts";
import { type Estimate, estimateOf, holm, wilcoxon, withoutNoise } from "./statistics.ts";

const SIGNIFICANCE = 0.05;
/** A run that takes this much longer than its budget had an unfair advantage. */
const OVERRUN = { factor: 1.2, ms: 50 };

/** The candidate against one baseline, on some instances. Everything counts base instances. */
export interface Contrast {
  row: string;
  bases: number;
  candidateRd: Estimate;
  baselineRd: Estimate;
  /** Candidate minus baseline: below zero, the candidate is better. */
  difference: Estimate;
  candidateGap: number;
  baselineGap: number;
  wins: number;
  ties: number;
  losses: number;
  p: number;
  adjustedP: number;
}

export interface Matchup {
  baseline: string;
  outcome: "better" | "worse" | "not significantly different" | "too few instances";
  overall: Contrast;
  rows: Contrast[];
}

export interface Comparison {
  candidate: string;
  verdict: string;
  warnings: string[];
  baselines: Matchup[];
}

function contrastOf(row: string, pairs: Pair[], samples: Samples): Contrast {
  // The variants and replications of one base share their regular times, so they count as one observation.
  const baseOf = ({ instance }: Pair): string => samples.info(instance).base;
  const rd = meansBy(pairs, baseOf, samples.rd);
  const gaps = meansBy(pairs, baseOf, samples.aboveBestKnown);
  const withSign = (sign: number): number =>
    rd.differences.filter((value) => Math.sign(withoutNoise(value)) === sign).length;
  const p = wilcoxon(rd.differences);
  return {
    row,
    bases: rd.ours.length,
    candidateRd: estimateOf(rd.ours),
    baselineRd: estimateOf(rd.theirs),
    difference: estimateOf(rd.differences),
    candidateGap: mean(gaps.ours),
    baselineGap: mean(gaps.theirs),
    wins: withSign(-1),
    ties: withSign(0),
    losses: withSign(1),
    p,
    adjustedP: p,
  };
}

function adjusted(contrasts: Contrast[]): Contrast[] {
  return holm(contrasts.map(({ p }) => p)).map((adjustedP, index) => ({ ...contrasts[index], adjustedP }));
}

function verdictOf(candidate: string, matchups: Matchup[], caveat: boolean): string {
  const phrases = {
    better: "is better than",
    worse: "is worse than",
    "not significantly different": "is not significantly different from",
    "too few instances": "has too few base instances for a test against",
  };
  const clauses = [...groupBy(matchups, ({ outcome }) => outcome)].map(
    ([outcome, group]) => `${phrases[outcome]} ${listed(group.map(({ baseline }) => baseline))}`,
  );
  return `${candidate} ${clauses.join(", and ")}${caveat ? ", but see the warnings" : ""}.`;
}

function runWarnings(solver: string, runs: Run[]): string[] {
  const failed = runs.filter(({ record }) => isFailed(record)).length;
  const missing = runs.filter(({ record }) => !record).length;
  const late = runs.filter(
    ({ record, budget }) =>
      isSolved(record) && "timeMs" in budget && record.elapsedMs > OVERRUN.factor * budget.timeMs + OVERRUN.ms,
  ).length;
  return [
    ...(failed + missing > 0
      ? [
          `${solver} has ${count(failed)} failed and ${count(missing)} missing of ${count(runs.length, "run")}; they are left out.`,
        ]
      : []),
    ...(late > 0 ? [`${solver} took well over its time budget in ${count(late, "run")}.`] : []),
  ];
}

function setUpWarnings(
  { systems, runs }: Results,
  samples: Samples,
  candidate: string,
  pairs: Map<string, Pair[]>,
): string[] {
  const budgetOf = (name: string): string => {
    const solver = samples.solvers.get(name);
    return solver ? describeBudget(solver.budget, solver.longBudget) : "";
  };
  const warnings = [...pairs]
    .filter(([, list]) => list.some(({ ours, theirs }) => digest(ours[0].budget) !== digest(theirs[0].budget)))
    .map(([name]) => `The budgets differ: ${candidate} has ${budgetOf(candidate)}, and ${name} has ${budgetOf(name)}.`);
  const hardware = new Set(
    systems.map(({ cpu, cores, concurrency }) => `${cpu} with ${cores} cores, ${concurrency} at a time`),
  );
  if (hardware.size > 1) {
    const effect = runs.some(({ budget }) => "timeMs" in budget)
      ? "Time budgets are not comparable"
      : "Under work budgets, only the times are affected";
    warnings.push(`The hardware differs between runs: ${[...hardware].join("; ")}. ${effect}.`);
  }
  if (runs.some(({ instance }) => samples.info(instance).reference === null)) {
    warnings.push("Some shops have no published makespan, so their Rd is measured against the best schedule found.");
  }
  return warnings;
}

export function compareSolvers(
  results: Results,
  candidate: string,
  baselines: string[],
): { comparison: Comparison; samples: Samples } {
  const samples = new Samples(results, catalogueFor(results.plan));
  const runsOf = groupBy(results.runs, ({ solver }) => solver);
  const solved = (name: string): SolvedRecord[] =>
    (runsOf.get(name) ?? []).map(({ record }) => record).filter(isSolved);
  const all = baselines.map((name): [string, Pair[]] => [name, pairsOf(solved(candidate), solved(name))]);
  const pairs = new Map(all.filter(([, list]) => list.length > 0));
  if (pairs.size === 0)
    throw new InputError(`${candidate} has no successful run on an instance that a baseline has solved too.`);

  const overall = adjusted([...pairs.values()].map((list) => contrastOf("overall", list, samples)));
  const matchups = [...pairs].map(([baseline, list], index): Matchup => {
    const byRow = groupBy(list, ({ instance, workers }) => rowNameOf(instance, samples.info(instance), workers));
    const rows = adjusted([...byRow].map(([row, group]) => contrastOf(row, group, samples)));
    const { adjustedP, bases } = overall[index];
    // The ranks decide the direction, as they decide the test. One outlier can give the mean the other sign.
    const { differences } = meansBy(list, ({ instance }) => samples.info(instance).base, samples.rd);
    const direction = wilcoxon(differences, "greater") < 0.5 ? "worse" : "better";
    const undecided =
      (2 * pairs.size) / 2 ** bases >= SIGNIFICANCE ? "too few instances" : "not significantly different";
    return { baseline, outcome: adjustedP < SIGNIFICANCE ? direction : undecided, overall: overall[index], rows };
  });

  const lapses = [candidate, ...pairs.keys()].flatMap((name) => runWarnings(name, runsOf.get(name) ?? []));
  const unpaired = baselines
    .filter((name) => !pairs.has(name))
    .map((name) => `${name} has no successful run on the candidate's instances.`);
  const warnings = [...lapses, ...unpaired, ...setUpWarnings(results, samples, candidate, pairs)];
  return {
    comparison: {
      candidate,
      verdict: verdictOf(candidate, matchups, lapses.length > 0),
      warnings,
      baselines: matchups,
    },
    samples,
  };
}
