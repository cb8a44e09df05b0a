import { mean } from "simple-statistics";
import { percentAbove } from "../common/percent.ts";
import { predictionFactor } from "../statistics/inference.ts";
import type { Row, Team } from "../statistics/rows.ts";
import { instancesOf, paperValues, ROWS, rowKey, TEAMS } from "../statistics/rows.ts";
import type { Samples } from "../statistics/samples.ts";
import { PAPER_STRATEGIES } from "./evidence.ts";
import type { Spread } from "./spread.ts";

/** The paper prints one decimal. */
const ROUNDING = 0.05;
const EXACT_COLUMNS = ["cplex", "lompen"];

/** One of the paper's cells of Rd, against what the same strategy would give on other draws. */
export interface Band {
  row: Row;
  workers: Team;
  /** A strategy, or an exact column, which stands against our best-known values. */
  column: string;
  paper: number;
  /** How far ours ends above the spread's solver, on the benchmark's own draws. */
  shift: number;
  /** The spread's mean, shifted. The band is this ± `halfWidth`. */
  centre: number;
  halfWidth: number;
  placing: "inside" | "below" | "above";
}

function ownValue(own: Samples, column: string, row: Row, workers: Team): number | null {
  if (!EXACT_COLUMNS.includes(column)) {
    const sample = own.ofRow(column, row, workers);
    return sample.whole ? sample.mean(own.rd) : null;
  }
  return mean(
    instancesOf(row).map((instance) =>
      percentAbove(own.bestKnown({ instance, workers }), own.info(instance).reference as number),
    ),
  );
}

/** For runs on all the benchmark's instances. A shift can be measured only on the draws that the spread has run too. */
export function bandsOf(own: Samples, spread: Spread): Band[] {
  if (own.results.plan.seed !== spread.benchmarkSeed) return [];
  const factor = predictionFactor(spread.seeds.length);
  const bandOf = (row: Row, workers: Team, column: string): Band | [] => {
    const drawn = spread.rows[rowKey(row, workers)];
    const paper = paperValues(row, workers)[column];
    const ours = paper === undefined ? null : ownValue(own, column, row, workers);
    if (!drawn || paper === undefined || ours === null) return [];
    const shift = ours - drawn.benchmark;
    const [centre, halfWidth] = [drawn.mean + shift, factor * drawn.sd + ROUNDING];
    const side = paper < centre ? "below" : "above";
    const placing = Math.abs(paper - centre) <= halfWidth ? "inside" : side;
    return { row, workers, column, paper, shift, centre, halfWidth, placing };
  };
  return TEAMS.flatMap((workers) =>
    ROWS.flatMap((row) => [...EXACT_COLUMNS, ...PAPER_STRATEGIES].flatMap((column) => bandOf(row, workers, column))),
  );
}
