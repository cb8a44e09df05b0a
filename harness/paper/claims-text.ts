// The paper's conclusions in words.

import { duration, fixed, signed } from "../common/words.ts";
import { times } from "../statistics/names-text.ts";
import type { Claim } from "./conclusions.ts";
import { RULES } from "./conclusions.ts";

interface Wording {
  /** The number of the paper's conclusion, with a letter where we judge its parts apart. */
  number: string;
  claim: string;
  rule: string;
  figures(values: number[]): string;
}

const points = ([value]: number[]): string => `${fixed(value, 2)} points`;
const percent = ([value]: number[]): string => `+${fixed(value, 2)}%`;
const percents = (values: number[]): string => values.map((value) => `${signed(value)}%`).join(", ");
const durations = (values: number[]): string => values.map((value) => duration(1000 * value)).join(", ");
const gainRule = (after: string, before: string): string =>
  `The figure is the mean Rd of ${before} minus that of ${after}, on Taillard. The test: ${after} is better in a one-sided ` +
  `Wilcoxon test over the base instances, with p < ${RULES.significance}.`;

export const SIZE_RULE =
  `A claim holds if it passes its own test and each of our figures lies within a factor of ${RULES.sizeWithin} of the paper's. ` +
  "If it only passes its test, it holds in direction only.";

export const CLAIMS: Record<Claim, Wording> = {
  alike: {
    number: "1a",
    claim: "One worker: S, P and PL are alike",
    rule: `The figure is the widest range of their mean Rd in any table. The test: at most ${RULES.alikeWithin} points.`,
    figures: points,
  },
  nearOptimal: {
    number: "1b",
    claim: "One worker: they are nearly optimal",
    rule:
      "The figure is the worst strategy's mean excess in any table: ours over the best-known schedules, and the paper's over " +
      `LOMPEN, which is not always optimal. The test: at most ${RULES.nearOptimalWithin}% over the proved lower bounds.`,
    figures: percent,
  },
  pool: { number: "2a", claim: "Two workers: the pool helps", rule: gainRule("P", "S"), figures: points },
  longerBudget: {
    number: "2b",
    claim: "Two workers: the longer budget helps",
    rule: gainRule("PL", "P"),
    figures: points,
  },
  costOfOne: {
    number: "3",
    claim: "One worker adds about 12%, 90%",
    rule: `The figures are PL's mean Rd on Taillard. The test: each is within ${RULES.costTolerance}% of the claimed one.`,
    figures: percents,
  },
  costOfTwo: {
    number: "4",
    claim: "Two workers add under 0%, at most 7%",
    rule: "The figures are PL's mean Rd on Taillard at the worst level of incompatibility. The test: both keep the claimed limit.",
    figures: percents,
  },
  closeToExact: {
    number: "5a",
    claim: "Carlier, two workers: 0.4% above exact",
    rule:
      "The figure is the mean excess of S, P, PL and PD: ours over the proved optima, and the paper's over CPLEX. " +
      `The test: at most ${RULES.closeToExactWithin}%, twice the claim.`,
    figures: percent,
  },
  fasterThanExact: {
    number: "5b",
    claim: "They take 1/500 of CPLEX's time",
    rule: "We have neither CPLEX nor the authors' machine, and HiGHS under a limit of 60 s is no stand-in.",
    figures: (values) => `CPLEX ${durations(values)}`,
  },
  easierForLargeF: {
    number: "6",
    claim: "One worker: f = 5 is easier to prove",
    rule:
      "The figures are the mean times on Taillard of LOMPEN, and of our branch-and-bound in its stored runs, which stop at a " +
      "limit. Their ratio is the size. The test: ours proves at least as many instances for f = 5, in less time. The effort plays no part.",
    figures: (values) => `${durations(values)}: ${times(values[0] / values[1])}`,
  },
};
