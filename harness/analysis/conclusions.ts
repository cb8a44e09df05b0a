// Each rule is one that the paper's own tables pass.
import { mean } from "simple-statistics";
import { INCOMPATIBILITIES, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { digest } from "../../instance-gen/instance.ts";
import { duration, fixed, listed, pValue } from "../common/words.ts";
import { type Evidence, PAPER_STRATEGIES, samplesFor } from "./evidence.ts";
import { meansBy, pairsOf } from "./pairing.ts";
import type { Row } from "./rows.ts";
import { type Measure, provedShare, type Sample, seconds } from "./samples.ts";
import { holm, wilcoxon } from "./statistics.ts";

export interface Conclusion {
  claim: string;
  rule: string;
  outcome: "holds" | "does not hold" | "not measured";
  numbers: string;
}

type Finding = { holds: boolean; numbers: string };

class NotMeasured extends Error {}

const CARLIER: Row = { set: "carlier" };
const TAILLARD: Row = { set: "taillard" };

/** Gives out only samples that have every run on every instance. */
class Reader {
  constructor(readonly evidence: Evidence) {}

  sample(solver: string, row: Row, workers: number): Sample {
    const sample = samplesFor(this.evidence, solver).ofRow(solver, row, workers);
    if (sample.whole) return sample;
    throw new NotMeasured(
      `It needs every run of ${solver} on ${row.set === "carlier" ? "Carlier" : "Taillard"}'s instances.`,
    );
  }

  mean(solver: string, row: Row, workers: number, measure: Measure = samplesFor(this.evidence, solver).rd): number {
    return this.sample(solver, row, workers).mean(measure) as number;
  }
}

/** Short budgets alone can drive the strategies apart, so the reader needs this beside the verdict. */
function atFullLength({ paperBudgets }: Evidence): string {
  const literal = paperBudgets?.samples;
  const samples = ["S", "P"].flatMap((name) => literal?.ofRow(name, { ...TAILLARD, variation: 2 }, 1) ?? []);
  if (!literal || !samples.every(({ whole }) => whole)) return "";
  const [ofS, ofP] = samples.map((sample) => sample.mean(literal.rd) as number);
  const excess = Math.max(...samples.map((sample) => sample.mean(literal.aboveLowerBound) as number));
  return (
    ` In stored runs with the paper's literal budgets, S and P differ by ${fixed(Math.abs(ofS - ofP), 3)} for f = 2, ` +
    `and end at most ${fixed(excess, 2)}% above the bounds.`
  );
}

function alikeAndNearOptimal(reader: Reader): Finding {
  const { own } = reader.evidence;
  const tables = [CARLIER, ...VARIATIONS.map((variation) => ({ ...TAILLARD, variation }))];
  const byTable = (measure: Measure): number[][] =>
    tables.map((row) => ["S", "P", "PL"].map((name) => reader.mean(name, row, 1, measure)));
  const ranges = byTable(own.rd).map((values) => Math.max(...values) - Math.min(...values));
  const excess = Math.max(...byTable(own.aboveLowerBound).flat());
  if (Number.isNaN(excess)) throw new NotMeasured("The catalogue has no bounds for these draws.");
  const [carlier, low, high] = ranges.map((range) => fixed(range, 3));
  const numbers =
    `They differ by ${carlier} points on Carlier, and on Taillard by ${low} for f = 2 and ${high} for f = 5. ` +
    `They end at most ${fixed(excess, 2)}% above the bounds.${atFullLength(reader.evidence)}`;
  return { holds: Math.max(...ranges) <= 0.5 && excess <= 1, numbers };
}

function poolAndBudgetHelp(reader: Reader): Finding {
  const { own } = reader.evidence;
  const records = ["S", "P", "PL"].map((name) => reader.sample(name, TAILLARD, 2).records);
  const budgets = ["S", "P", "PL"].map((name) => own.solvers.get(name)?.budget ?? {});
  if (new Set(budgets.map(digest)).size > 1 || !("paperWork" in budgets[0] || "paperTime" in budgets[0])) {
    throw new NotMeasured("It needs budgets in the paper's proportions.");
  }
  const gains = [0, 1].map(
    (index) =>
      meansBy(pairsOf(records[index], records[index + 1]), ({ instance }) => own.info(instance).base, own.rd)
        .differences,
  );
  const pValues = holm(gains.map((gain) => wilcoxon(gain, "greater")));
  const [pool, budget] = gains.map(
    (gain, index) => `${fixed(mean(gain), 2)} points (p ${pValue(pValues[index]).replace(/^\d/, "= $&")})`,
  );
  const holds = pValues.every((p, index) => p < 0.05 && mean(gains[index]) > 0);
  return { holds, numbers: `P gains ${pool} on S, and PL gains ${budget} on P.` };
}

function costOfOne(reader: Reader): Finding {
  const [low, high] = VARIATIONS.map((variation) => reader.mean("PL", { ...TAILLARD, variation }, 1));
  const holds = Math.abs(low / 12 - 1) <= 0.1 && Math.abs(high / 90 - 1) <= 0.1;
  return { holds, numbers: `${fixed(low)}% for f = 2, and ${fixed(high)}% for f = 5.` };
}

function costOfTwo(reader: Reader): Finding {
  const [low, high] = VARIATIONS.map((variation) =>
    INCOMPATIBILITIES.map((incompatibility) => reader.mean("PL", { ...TAILLARD, variation, incompatibility }, 2)),
  );
  const levels = (values: number[]): string => listed(values.map((value) => `${fixed(value)}%`));
  return {
    holds: Math.max(...low) < 0 && Math.max(...high) <= 7,
    numbers: `${levels(low)} for f = 2; ${levels(high)} for f = 5.`,
  };
}

function closeAndFast(reader: Reader): Finding {
  const heuristics = (measure?: Measure): number =>
    mean(PAPER_STRATEGIES.map((name) => reader.mean(name, CARLIER, 2, measure)));
  const [rd, time] = [heuristics(), heuristics(seconds)];
  const [overMilp, overBnb] = ["milp", "bnb"].map((name) => rd - reader.mean(name, CARLIER, 2));
  const [milpTime, bnbTime] = ["milp", "bnb"].map((name) => reader.mean(name, CARLIER, 2, seconds));
  const numbers =
    `Their Rd is that of HiGHS ${overMilp < 0 ? "−" : "+"} ${fixed(Math.abs(overMilp), 2)}, in ${duration(1000 * time)} against ` +
    `${duration(1000 * milpTime)}. Our branch-and-bound, which the paper lacks, ends ${fixed(overBnb, 2)} points below them ` +
    `and proves ${fixed(reader.mean("bnb", CARLIER, 2, provedShare), 0)}% in ${duration(1000 * bnbTime)} on average.`;
  return { holds: Math.max(overMilp, overBnb) <= 0.8 && 250 * time <= milpTime, numbers };
}

function easierForLargeVariation(reader: Reader): Finding {
  const [low, high] = VARIATIONS.map((variation) => ({
    share: reader.mean("bnb", { ...TAILLARD, variation }, 1, provedShare),
    time: reader.mean("bnb", { ...TAILLARD, variation }, 1, seconds),
  }));
  const [forLow, forHigh] = [low, high].map(
    ({ share, time }) => `${fixed(share, 0)}% proved, mean time ${duration(1000 * time)}`,
  );
  return { holds: high.share >= low.share && high.time < low.time, numbers: `f = 5: ${forHigh}. f = 2: ${forLow}.` };
}

const CLAIMS: [claim: string, rule: string, test: (reader: Reader) => Finding][] = [
  [
    "With one worker, the strategies are alike and nearly optimal.",
    "In the mean of each table, S, P and PL lie within 0.5 points of each other, and within 1% of the proved lower bounds.",
    alikeAndNearOptimal,
  ],
  [
    "With two workers, both the pool and the longer budget pay off.",
    "On Taillard, P beats S and PL beats P: one-sided Wilcoxon tests by base instance, Holm-adjusted p < 0.05.",
    poolAndBudgetHelp,
  ],
  [
    "One worker adds about 12% to the makespan for f = 2, and about 90% for f = 5.",
    "PL's mean Rd on Taillard is within a tenth of each figure.",
    costOfOne,
  ],
  [
    "Two workers beat the regular shop for f = 2, and add at most 7% for f = 5.",
    "At each incompatibility level, PL's mean Rd on Taillard is below 0 for f = 2, and at most 7 for f = 5.",
    costOfTwo,
  ],
  [
    "On Carlier with two workers, the heuristics end about 0.4% above the exact solver, in about 1/500 of its time.",
    "The mean of S, P, PL and PD is within twice these figures: at most 0.8 points above either exact solver, in at most 1/250 of the time of HiGHS.",
    closeAndFast,
  ],
  [
    "With one worker, f = 5 is easier to solve exactly than f = 2.",
    "On Taillard, branch-and-bound proves at least as many instances for f = 5, in less time.",
    easierForLargeVariation,
  ],
];

export function conclusionsOf(evidence: Evidence): Conclusion[] {
  return CLAIMS.map(([claim, rule, test]) => {
    try {
      const { holds, numbers } = test(new Reader(evidence));
      return { claim, rule, outcome: holds ? "holds" : "does not hold", numbers };
    } catch (error) {
      if (error instanceof NotMeasured) return { claim, rule, outcome: "not measured", numbers: error.message };
      throw error;
    }
  });
}
