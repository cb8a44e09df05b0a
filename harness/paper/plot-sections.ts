import { generateInstance, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { contentHash } from "../../instance-gen/digest.ts";
import { scheduleIn } from "../../solvers/model/stated.ts";
import { timetableOf } from "../checker.ts";
import { team } from "../common/words.ts";
import { isSolved } from "../experiment/store/record.ts";
import { recordsOf, solvedOf } from "../experiment/store/results.ts";
import type { Figure, Section } from "../render/document.ts";
import { ganttFigure } from "../render/gantt.ts";
import { groupName } from "../statistics/names-text.ts";
import { convergenceFigures, type Dot, dotFigure } from "../statistics/plots.ts";
import type { Team } from "../statistics/rows.ts";
import { GROUPS, type Row, TEAMS } from "../statistics/rows.ts";
import type { Evidence } from "./evidence.ts";

/** Up to Taillard's first group, a Gantt chart fits on a page. */
const GANTT_OPERATIONS = 100;

function costFigure({ own }: Evidence): Figure[] {
  const bestRd = (row: Row, workers: Team): number[] => {
    const samples = [...own.solvers.keys()]
      .map((solver) => own.ofRow(solver, row, workers))
      .filter(({ whole }) => whole);
    return samples.length > 0 ? [Math.min(...samples.map((sample) => sample.mean(own.rd) as number))] : [];
  };
  const dots = TEAMS.flatMap((workers) =>
    VARIATIONS.flatMap((variation) =>
      GROUPS.flatMap((group) =>
        bestRd({ ...group, variation }, workers).map(
          (x): Dot => ({ series: team(workers), line: groupName(group), panel: `f = ${variation}`, x }),
        ),
      ),
    ),
  );
  const caption =
    "What the workers cost: the best solver's mean Rd over the three incompatibility levels. Below zero, they shorten the makespan.";
  return dots.length > 0 ? [dotFigure("cost", caption, "Rd (%)", dots, { values: true })] : [];
}

function gapFigure({ own }: Evidence): Figure[] {
  const dots = [...own.solvers.keys()].flatMap((solver) =>
    TEAMS.flatMap((workers) =>
      GROUPS.flatMap((group): Dot[] => {
        const sample = own.ofRow(solver, group, workers);
        if (!sample.whole || !own.hasBounds(sample)) return [];
        return [
          {
            series: solver,
            line: groupName(group),
            panel: team(workers),
            x: sample.mean(own.aboveLowerBound) as number,
          },
        ];
      }),
    ),
  );
  const caption =
    "The gap to the catalogue's proved lower bounds. Where the optimum is not known, the bound may lie far below it.";
  return dots.length > 0 ? [dotFigure("gap", caption, "% above the lower bound, mean", dots)] : [];
}

/** The best schedule of the first among the largest instances that fit. */
function sampleGantt({ own, results }: Evidence): Figure[] {
  const size = (instance: string): number => own.info(instance).jobs * own.info(instance).machines;
  const [record] = recordsOf(results.runs)
    .filter(isSolved)
    .filter(({ instance }) => own.info(instance).inBenchmark && size(instance) <= GANTT_OPERATIONS)
    .sort(
      (a, b) =>
        b.workers - a.workers ||
        size(b.instance) - size(a.instance) ||
        a.instance.localeCompare(b.instance, "en") ||
        a.makespan - b.makespan,
    );
  if (!record) return [];
  const instance = generateInstance(record.instance, results.plan.seed);
  return contentHash(instance) === own.info(record.instance).hash
    ? [ganttFigure(instance, timetableOf(instance, scheduleIn({ instance, workers: record.workers }, record)))]
    : [];
}

/** Each plot shows only the groups of instances whose runs are complete. */
export function plotSections(evidence: Evidence): Section[] {
  return [
    { title: "The cost of including workers", blocks: costFigure(evidence) },
    { title: "Convergence", blocks: convergenceFigures(solvedOf(evidence.results.runs), evidence.own) },
    { title: "Gap to the bounds", blocks: gapFigure(evidence) },
    { title: "A schedule", blocks: sampleGantt(evidence) },
  ];
}
