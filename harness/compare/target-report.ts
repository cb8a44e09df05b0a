// The table and the figures of the times to a target.

import type { Variant } from "../../solvers/model/problem.ts";
import { listed } from "../common/words.ts";
import { solvedOf } from "../experiment/store/results.ts";
import type { Figure, Section, Table } from "../render/document.ts";
import { AXIS, lineMarks, logAxis, panelMarks } from "../render/line-plot.ts";
import { PAGE_WIDTH, plotSvg } from "../render/plot.ts";
import { onCommonProblems, withoutProgress } from "../statistics/curves.ts";
import { hardwareOf } from "../statistics/fairness.ts";
import { referenceName } from "../statistics/lists-text.ts";
import { variantName, variantSlug, wholeCell } from "../statistics/names-text.ts";
import { runsIn, type Scope, splitByVariant } from "../statistics/scope.ts";
import { scopeText } from "../statistics/scope-text.ts";
import {
  type Attainment,
  attainmentsOf,
  distributionOf,
  EFFORTS,
  earliestEffort,
  medianEffort,
} from "./time-to-target.ts";
import type { Compared } from "./verdict-text.ts";

const EFFORT_NAMES = { work: "units of work", ms: "milliseconds" };
const KEY = "A median is the effort by which half of all runs had reached the target. It has a dash if fewer ever did.";

type Part = { variant: Variant; scope: Scope; attainments: Attainment[] };

function partsOf({ samples, targets }: Compared, whole: Scope): Part[] {
  return splitByVariant(whole, samples.results.runs)
    .map(([variant, scope]) => ({ variant, scope, attainments: attainmentsOf(samples, scope, targets) }))
    .filter(({ attainments }) => attainments.length > 0);
}

interface TargetRow {
  problem: string;
  target: number;
  solver: string;
  runs: number;
  reached: number;
  medianWork: number | null;
  medianMs: number | null;
}

function rowsOf(parts: Part[]): TargetRow[] {
  return parts.flatMap(({ variant, attainments }) =>
    attainments
      .toSorted((a, b) => b.target - a.target)
      .map((one) => ({
        problem: variantName(variant),
        target: one.target,
        solver: one.solver,
        runs: one.runs,
        reached: one.hits.ms.length,
        medianWork: medianEffort(one, "work"),
        medianMs: medianEffort(one, "ms"),
      })),
  );
}

/** For `--json`. */
export function targetsData(compared: Compared, scope: Scope): TargetRow[] {
  return rowsOf(partsOf(compared, scope));
}

function limitsOf({ samples, results }: Compared, { scope, attainments }: Part): string[] {
  const uncounted = [...new Set(attainments.filter(({ hits }) => !hits.work).map(({ solver }) => solver))];
  const silent = withoutProgress(onCommonProblems(solvedOf(runsIn(scope, results.runs))), samples, false);
  return [
    ...(uncounted.length > 0 ? [`The work of ${listed(uncounted)} is not counted in our unit.`] : []),
    ...(silent.length > 0
      ? [`The runs of ${listed(silent)} did not record their improvements, so they may have been there sooner.`]
      : []),
    ...(hardwareOf(results.systems).length > 1
      ? ["The runs are from different machines, so their times do not compare."]
      : []),
  ];
}

function figureOf(compared: Compared, part: Part): Figure {
  const { samples, targets } = compared;
  const { variant, scope, attainments } = part;
  const series = [...new Set(attainments.map(({ solver }) => solver))];
  const caption = [
    `Time to target with ${variantName(variant)}: the share of the runs that have come within a margin of ${referenceName(samples, scope.problems)}, on the problems that all these solvers ran on.`,
    "Runs that fail or never get there count too, so a curve may end below 100%.",
    ...limitsOf(compared, part),
    `${scopeText(samples, scope)}.`,
  ].join(" ");
  const panels = targets.map((target, column) => ({ title: `within ${target}%`, column, row: 0 }));
  const plots = EFFORTS.flatMap((effort) => {
    const from = earliestEffort(attainments, effort);
    const points = attainments.flatMap((one) =>
      distributionOf(one, effort, from).map((point) => ({ ...point, ...panels[targets.indexOf(one.target)] })),
    );
    if (points.length === 0) return [];
    return {
      ...(targets.length > 2 && { width: PAGE_WIDTH }),
      height: 230,
      marginLeft: 52,
      marginRight: 12,
      marginTop: 24,
      marginBottom: 48,
      x: { ...AXIS, ...logAxis(points, targets.length > 3 ? 3 : 5), label: EFFORT_NAMES[effort] },
      y: { ...AXIS, label: "% of runs", domain: [0, 100], ticks: 5, inset: 3 },
      fx: { axis: null, padding: 0.08 },
      fy: { axis: null },
      marks: [...panelMarks(panels), ...lineMarks(points, series, { fx: "column", fy: "row" })],
    };
  });
  const svg = plotSvg(caption, series, "lines", ...plots);
  return { kind: "figure", id: `time-to-target-${variantSlug(variant)}`, caption, svg, fullWidth: targets.length > 2 };
}

export function targetsSection(compared: Compared, scope: Scope): Section {
  const parts = partsOf(compared, scope);
  const table: Table = {
    kind: "table",
    id: "time-to-target",
    title: "Runs that reach a target, and how soon",
    formats: ["csv"],
    columns: [
      ...["problem", "target (%)", "solver"].map((label) => ({ label, text: true })),
      ...["runs", "reached", "median work", "median ms"].map((label) => ({ label })),
    ],
    rows: rowsOf(parts).map(({ problem, target, solver, runs, reached, medianWork, medianMs }) => ({
      cells: [
        problem,
        String(target),
        solver,
        ...[runs, reached, medianWork].map(wholeCell),
        { value: medianMs, digits: 2 },
      ],
    })),
    notes: [KEY, ...new Set(parts.flatMap((part) => limitsOf(compared, part)))],
  };
  return { title: "Time to target", blocks: [...parts.map((part) => figureOf(compared, part)), table] };
}
