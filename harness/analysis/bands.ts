import { type Evidence, PAPER_STRATEGIES } from "./evidence.ts";
import { paperValues, ROWS, type Row, rowKey, TEAMS, type Team } from "./rows.ts";
import { predictionFactor } from "./statistics.ts";

/** The paper prints one decimal. */
const ROUNDING = 0.05;

/**
 * `stronger search`: above the band, but inside once the band is raised by `searchGain`.
 * `below` and `above`: outside in a way that a stronger search of ours, as measured here, does not explain.
 */
export type Placing = "inside" | "stronger search" | "below" | "above";

/** The paper's best value of a row, against what other draws give. */
export interface Band {
  row: Row;
  workers: Team;
  paper: number;
  mean: number;
  sd: number;
  /** The band is `mean` ± this. */
  halfWidth: number;
  /** How far the paper's strategies in this run end above the spread's solver, on the same instances. */
  searchGain: number | null;
  placing: Placing;
}

function placingOf(offset: number, halfWidth: number, searchGain: number | null): Placing {
  if (Math.abs(offset) <= halfWidth) return "inside";
  if (offset < 0) return "below";
  return offset <= halfWidth + (searchGain ?? 0) ? "stronger search" : "above";
}

/** Only for the rows on which this run has all runs of one of the paper's strategies. */
export function bandsOf({ own, spread, results }: Evidence): Band[] {
  return TEAMS.flatMap((workers) =>
    ROWS.flatMap((row) => {
      const drawn = spread?.rows[rowKey(row, workers)];
      const samples = PAPER_STRATEGIES.map((name) => own.ofRow(name, row, workers)).filter(({ whole }) => whole);
      if (!spread || !drawn || samples.length === 0) return [];
      const values = paperValues(row, workers);
      const paper = Math.min(...["cplex", "lompen", ...PAPER_STRATEGIES].map((column) => values[column] ?? Infinity));
      const ours = Math.min(...samples.map((sample) => sample.mean(own.rd) as number));
      const searchGain = results.plan.seed === spread.benchmarkSeed ? ours - drawn.benchmark : null;
      const { mean, sd } = drawn;
      const halfWidth = predictionFactor(spread.seeds.length) * sd + ROUNDING;
      return {
        row,
        workers,
        paper,
        mean,
        sd,
        halfWidth,
        searchGain,
        placing: placingOf(paper - mean, halfWidth, searchGain),
      };
    }),
  );
}
