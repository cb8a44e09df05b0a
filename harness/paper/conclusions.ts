// The paper's conclusions. Each has a test of its direction that the paper's own tables pass, and one rule judges all sizes.

import { mean } from "simple-statistics";
import { INCOMPATIBILITIES, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { percentAbove } from "../common/percent.ts";
import { wilcoxon } from "../statistics/inference.ts";
import { meansBy, pairsOf } from "../statistics/pairing.ts";
import type { Row, Team } from "../statistics/rows.ts";
import { CARLIER, paperMean, TAILLARD } from "../statistics/rows.ts";
import type { Measure, Sample } from "../statistics/samples.ts";
import { provedShare, seconds } from "../statistics/samples.ts";
import type { Evidence } from "./evidence.ts";
import { PAPER_STRATEGIES, samplesFor } from "./evidence.ts";

/** The limits of the rules. Differences of Rd are in points, the others in percent. */
export const RULES = {
  /** For every claim: each of our figures must lie within this factor of the paper's. */
  sizeWithin: 2,
  alikeWithin: 0.5,
  nearOptimalWithin: 1,
  significance: 0.05,
  costOfOne: [12, 90],
  costTolerance: 10,
  costOfTwoAtMost: 7,
  /** Twice the paper's figure. */
  closeToExactWithin: 0.8,
};

export type ClaimOutcome = "holds" | "in direction only" | "does not hold" | "not measured" | "not testable here";

/** `paper` and `ours` are the same quantities: one, or one for each f. */
export interface Conclusion {
  claim: Claim;
  outcome: ClaimOutcome;
  paper: number[];
  ours: number[];
  p?: number;
}

type Finding = Pick<Conclusion, "ours" | "p"> & { holds: boolean };
/** A strategy's mean Rd, from the paper or from runs. */
type Rd = (solver: string, row: Row, workers: Team) => number;

class NotMeasured extends Error {}

const TABLES = [CARLIER, ...VARIATIONS.map((variation) => ({ ...TAILLARD, variation }))];
const IN_EVERY_TABLE = ["S", "P", "PL"];

/** Gives out only samples that have every run on every instance. */
class Reader {
  constructor(readonly evidence: Evidence) {}

  sample(solver: string, row: Row, workers: Team): Sample {
    const sample = samplesFor(this.evidence, solver).ofRow(solver, row, workers);
    if (sample.whole) return sample;
    throw new NotMeasured();
  }

  mean(solver: string, row: Row, workers: Team, measure: Measure): number {
    const value = this.sample(solver, row, workers).mean(measure) as number;
    if (Number.isNaN(value)) throw new NotMeasured();
    return value;
  }

  readonly rd: Rd = (solver, row, workers) => this.mean(solver, row, workers, samplesFor(this.evidence, solver).rd);
}

function widestRange(rd: Rd): number {
  const byTable = TABLES.map((table) => IN_EVERY_TABLE.map((solver) => rd(solver, table, 1)));
  return Math.max(...byTable.map((values) => Math.max(...values) - Math.min(...values)));
}

function largestOverTables(figure: (solver: string, table: Row) => number): number {
  return Math.max(...TABLES.flatMap((table) => IN_EVERY_TABLE.map((solver) => figure(solver, table))));
}

function paperAbove(solver: string, exact: string, row: Row, workers: Team): number {
  return percentAbove(100 + paperMean(solver, row, workers), 100 + paperMean(exact, row, workers));
}

function gainClaim(before: string, after: string): Test {
  const gain = (rd: Rd): number => rd(before, TAILLARD, 2) - rd(after, TAILLARD, 2);
  return {
    paper: () => [gain(paperMean)],
    ours: (reader) => {
      const { own } = reader.evidence;
      const [runsBefore, runsAfter] = [before, after].map((solver) => reader.sample(solver, TAILLARD, 2).runs.flat());
      const gains = meansBy(pairsOf(runsBefore, runsAfter), ({ instance }) => own.info(instance).base, own.rd);
      const p = wilcoxon(gains.differences, "greater");
      return { ours: [gain(reader.rd)], p, holds: p < RULES.significance && gain(reader.rd) > 0 };
    },
  };
}

function costsOfOne(rd: Rd): number[] {
  return VARIATIONS.map((variation) => rd("PL", { ...TAILLARD, variation }, 1));
}

function worstCostsOfTwo(rd: Rd): number[] {
  return VARIATIONS.map((variation) =>
    Math.max(...INCOMPATIBILITIES.map((incompatibility) => rd("PL", { ...TAILLARD, variation, incompatibility }, 2))),
  );
}

interface Test {
  paper(): number[];
  /** What the claim is about, if not the figures themselves. */
  sizes?(figures: number[]): number[];
  /** Left out where we have no means to test the claim. */
  ours?(reader: Reader): Finding;
}

const TESTS = {
  alike: {
    paper: () => [widestRange(paperMean)],
    ours: ({ rd }) => ({ ours: [widestRange(rd)], holds: widestRange(rd) <= RULES.alikeWithin }),
  },
  nearOptimal: {
    paper: () => [largestOverTables((solver, table) => paperAbove(solver, "lompen", table, 1))],
    ours: (reader) => {
      // Our best-known schedules stand where the paper has LOMPEN's. Only the bounds can show that little is left.
      const { aboveBestKnown, aboveLowerBound } = reader.evidence.own;
      const [excess, atMost] = [aboveBestKnown, aboveLowerBound].map((measure) =>
        largestOverTables((solver, table) => reader.mean(solver, table, 1, measure)),
      );
      return { ours: [excess], holds: atMost <= RULES.nearOptimalWithin };
    },
  },
  pool: gainClaim("S", "P"),
  longerBudget: gainClaim("P", "PL"),
  costOfOne: {
    paper: () => costsOfOne(paperMean),
    ours: ({ rd }) => {
      const ours = costsOfOne(rd);
      const errors = ours.map((cost, index) => Math.abs(percentAbove(cost, RULES.costOfOne[index])));
      return { ours, holds: Math.max(...errors) <= RULES.costTolerance };
    },
  },
  costOfTwo: {
    paper: () => worstCostsOfTwo(paperMean),
    ours: ({ rd }) => {
      const ours = worstCostsOfTwo(rd);
      return { ours, holds: ours[0] < 0 && ours[1] <= RULES.costOfTwoAtMost };
    },
  },
  closeToExact: {
    paper: () => [mean(PAPER_STRATEGIES.map((solver) => paperAbove(solver, "cplex", CARLIER, 2)))],
    ours: (reader) => {
      const { own } = reader.evidence;
      const aboveOptimum: Measure = (record) =>
        own.entryFor(record)?.proved ? own.aboveLowerBound(record) : Number.NaN;
      const excess = mean(PAPER_STRATEGIES.map((solver) => reader.mean(solver, CARLIER, 2, aboveOptimum)));
      return { ours: [excess], holds: excess <= RULES.closeToExactWithin };
    },
  },
  fasterThanExact: { paper: () => [paperMean("cplex_seconds", CARLIER, 2)] },
  easierForLargeF: {
    sizes: ([forSmallF, forLargeF]) => [forSmallF / forLargeF],
    paper: () => VARIATIONS.map((variation) => paperMean("lompen_seconds", { ...TAILLARD, variation }, 1)),
    ours: (reader) => {
      const [times, shares] = [seconds, provedShare].map((measure) =>
        VARIATIONS.map((variation) => reader.mean("bnb", { ...TAILLARD, variation }, 1, measure)),
      );
      return { ours: times, holds: shares[1] >= shares[0] && times[1] < times[0] };
    },
  },
} satisfies Record<string, Test>;

export type Claim = keyof typeof TESTS;

export function sizesAgree(ours: number[], paper: number[]): boolean {
  const ratios = ours.map((value, index) => value / paper[index]);
  return ratios.every((ratio) => ratio >= 1 / RULES.sizeWithin && ratio <= RULES.sizeWithin);
}

export function conclusionsOf(evidence: Evidence): Conclusion[] {
  return (Object.entries(TESTS) as [Claim, Test][]).map(([claim, test]) => {
    const unjudged = { claim, paper: test.paper(), ours: [] };
    if (!test.ours) return { ...unjudged, outcome: "not testable here" };
    try {
      const { holds, ...numbers } = test.ours(new Reader(evidence));
      if (!holds) return { ...unjudged, ...numbers, outcome: "does not hold" };
      const [ours, paper] = [numbers.ours, unjudged.paper].map((figures) => test.sizes?.(figures) ?? figures);
      return { ...unjudged, ...numbers, outcome: sizesAgree(ours, paper) ? "holds" : "in direction only" };
    } catch (error) {
      if (error instanceof NotMeasured) return { ...unjudged, outcome: "not measured" };
      throw error;
    }
  });
}
