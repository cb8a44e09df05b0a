// Many solvers at once: Friedman's test on their ranks (Demšar 2006), then Wilcoxon's for each pair with Holm's
// correction, since a pair's outcome should not depend on who else took part (Benavoli, Corani and Mangili 2016).

import { mean } from "simple-statistics";
import { groupBy } from "../../instance-gen/group-by.ts";
import { range } from "../../instance-gen/instance.ts";
import { problemOf } from "../experiment/plan/plan.ts";
import type { System } from "../experiment/store/manifest.ts";
import type { Run } from "../experiment/store/results.ts";
import { recordsOf, solvedOf } from "../experiment/store/results.ts";
import type { Cost, Inequality } from "../statistics/fairness.ts";
import { costOf, inequalitiesOf } from "../statistics/fairness.ts";
import { friedman, meanOf, ranksOf, wilcoxon, withoutNoise } from "../statistics/inference.ts";
import { meansBy, pairsOf } from "../statistics/pairing.ts";
import type { Samples } from "../statistics/samples.ts";
import type { Scope } from "../statistics/scope.ts";
import { scopeOf } from "../statistics/scope.ts";
import { adjusted, differencesOf, directionOf, failureShare, SIGNIFICANCE, scoreOf } from "./comparison.ts";

export interface PairTest {
  /** The one with the better mean rank comes first. */
  solvers: [string, string];
  wins: number;
  ties: number;
  losses: number;
  p: number;
  adjustedP: number;
  /** `null` without a significant difference. */
  better: string | null;
  /** In the order of `solvers`. */
  meanRd: (number | null)[];
  /** The better one has the higher mean Rd. */
  byRankOnly: boolean;
  inequalities: Inequality[];
}

export interface Ranking {
  scope: Scope;
  /** The best first. */
  ranking: { solver: string; meanRank: number; cost: Cost }[];
  bases: number;
  problems: number;
  friedman: { statistic: number; p: number };
  pairTests: PairTest[];
  /** The longest runs of neighbours in the ranking in which no two differ significantly. */
  cliques: string[][];
  fair: boolean;
  /** Solvers that ran on too few of the problems. */
  leftOut: string[];
}

function cliquesOf(order: string[], pairTests: PairTest[]): string[][] {
  const differ = (members: string[]): boolean =>
    pairTests.some(({ solvers, better }) => better !== null && solvers.every((solver) => members.includes(solver)));
  const ends = order.map((_, start) => order.findLastIndex((_, end) => !differ(order.slice(start, end + 1))));
  return ends.flatMap((end, start) => (end > start && end !== ends[start - 1] ? [order.slice(start, end + 1)] : []));
}

/** Fewer failures come first, then the lower Rd on the problems that all the equally reliable ones have solved. */
function ranksOn(problems: Run[][][], samples: Samples): number[] {
  const solvers = range(problems[0].length);
  const failures = solvers.map((solver) => withoutNoise(mean(problems.map((runs) => failureShare(runs[solver])))));
  const deviations = solvers.map((solver) => {
    const rivals = solvers.filter((other) => failures[other] === failures[solver]);
    const common = problems.filter((runs) => rivals.every((rival) => solvedOf(runs[rival]).length > 0));
    return withoutNoise(meanOf(common.map((runs) => mean(solvedOf(runs[solver]).map(samples.rd)))) ?? 0);
  });
  const [first, second] = [failures, deviations].map(ranksOf);
  return ranksOf(solvers.map((solver) => first[solver] * 2 * solvers.length + second[solver]));
}

/** Nothing unless two solvers ran on the same problems. */
export function rankSolvers(
  samples: Samples,
  systems: System[],
  names: string[],
  allRuns: Run[] = samples.results.runs,
): Ranking | undefined {
  const runsOf = groupBy(allRuns, ({ solver }) => solver);
  const coverage = names.map((name) => new Set(recordsOf(runsOf.get(name) ?? []).map(problemOf)).size);
  // Otherwise PD would narrow the ranking to Carlier.
  const solvers = names.filter((_, index) => 2 * coverage[index] >= Math.max(...coverage));
  const planned = [...groupBy(allRuns, problemOf).values()]
    .map((runs) => solvers.map((name) => runs.filter(({ solver }) => solver === name)))
    .filter((lists) => lists.every(({ length }) => length > 0));
  const problems = planned.filter((lists) => lists.every((runs) => recordsOf(runs).length > 0));
  if (solvers.length < 2 || problems.length === 0) return undefined;
  const byBase = groupBy(problems, ([[{ instance }]]) => samples.info(instance).base);
  const blocks = [...byBase.values()].map((group) => ranksOn(group, samples));
  const runsIn = (field: Run[][][], solver: string): Run[] => field.flatMap((lists) => lists[solvers.indexOf(solver)]);
  const ranking = solvers
    .map((solver, index) => ({
      solver,
      meanRank: mean(blocks.map((ranks) => ranks[index])),
      cost: costOf(runsIn(planned, solver)),
    }))
    .sort((a, b) => a.meanRank - b.meanRank);

  const order = ranking.map(({ solver }) => solver);
  const omnibus = friedman(blocks);
  const tests = order.flatMap((first, index) =>
    order.slice(index + 1).map((second) => {
      const pairs = pairsOf(runsIn(problems, first), runsIn(problems, second));
      const differences = differencesOf(pairs, samples);
      const rd = meansBy(pairs, ({ instance }) => samples.info(instance).base, samples.rd);
      const direction = directionOf(differences, meanOf(rd.differences));
      const meanRd = [rd.ours, rd.theirs].map(meanOf);
      return {
        solvers: [first, second] as PairTest["solvers"],
        differences,
        direction,
        meanRd,
        p: wilcoxon(differences),
      };
    }),
  );
  const pairTests = adjusted(tests).map(({ differences, direction, ...test }): PairTest => {
    const [first, second] = test.solvers;
    const significant = Math.max(test.adjustedP, omnibus.p) < SIGNIFICANCE;
    const winner = direction.startsWith("better") ? first : second;
    const inequalities = inequalitiesOf(pairsOf(runsIn(planned, first), runsIn(planned, second)), samples, systems);
    const byRankOnly = significant && direction.endsWith("by rank only");
    return { ...test, ...scoreOf(differences), better: significant ? winner : null, byRankOnly, inequalities };
  });
  return {
    scope: scopeOf(
      order,
      problems.map(([[run]]) => run),
    ),
    ranking,
    bases: blocks.length,
    problems: problems.length,
    friedman: omnibus,
    pairTests,
    cliques: cliquesOf(order, pairTests),
    fair: pairTests.every(({ inequalities }) => inequalities.length === 0),
    leftOut: names.filter((name) => !solvers.includes(name)),
  };
}
