import * as Plot from "@observablehq/plot";
import { groupByValue } from "../../instance-gen/group-by.ts";
import type { Variant } from "../../solvers/model/problem.ts";
import { count, fixed, listed } from "../common/words.ts";
import { variantOf, variantPlace } from "../experiment/plan/variants.ts";
import type { SolvedRecord } from "../experiment/store/record.ts";
import type { Figure } from "../render/document.ts";
import { AXIS, lineMarks, logAxis, panelMarks, rootAxis } from "../render/line-plot.ts";
import { PAGE_WIDTH, plotSvg, seriesStyle } from "../render/plot.ts";
import { convergence, onCommonProblems, performanceProfile, type RecordsBySolver } from "./curves.ts";
import { referenceName } from "./lists-text.ts";
import { sizeName, variantName, variantSlug } from "./names-text.ts";
import type { Samples } from "./samples.ts";

/** A dot in a plot with a line for each group of instances, and panels side by side. */
export interface Dot {
  series: string;
  line: string;
  panel: string;
  x: number;
}

function distinct<Item>(items: Item[], field: keyof Item): string[] {
  return [...new Set(items.map((item) => String(item[field])))];
}

export function dotFigure(
  id: string,
  caption: string,
  label: string,
  dots: Dot[],
  { background = Plot.ruleX([0]), values = false }: { background?: Plot.Markish; values?: boolean } = {},
): Figure {
  const [series, lines] = [distinct(dots, "series"), distinct(dots, "line")];
  // The series share a line, a little apart, so that equal values stay visible.
  const span = values ? 13 : Math.min(14, 4 * series.length);
  const marks = series.map((name, index) => {
    const { stroke, symbol } = seriesStyle(index);
    const own = dots.filter((dot) => dot.series === name);
    const at = {
      x: "x",
      y: "line",
      fx: "panel",
      dy: series.length > 1 ? (index / (series.length - 1) - 0.5) * span : 0,
    };
    return [
      Plot.dot(own, { ...at, stroke, symbol, r: 3.5, strokeWidth: 1.5 }),
      values
        ? Plot.text(own, { ...at, text: ({ x }: Dot) => fixed(x), textAnchor: "start", dx: 9, fontSize: 11 })
        : null,
    ];
  });
  const svg = plotSvg(caption, series, "dots", {
    height: 76 + (values ? 36 : 28) * lines.length,
    marginLeft: 16 + 7 * Math.max(...lines.map(({ length }) => length)),
    marginRight: 12,
    marginTop: 28,
    marginBottom: 48,
    x: {
      label,
      labelAnchor: "center",
      labelArrow: "none",
      ticks: 4,
      inset: 8,
      insetRight: values ? 46 : 8,
      grid: true,
    },
    y: { domain: lines, label: null, grid: true, padding: 0.6 },
    fx: { domain: distinct(dots, "panel"), label: null, padding: 0.08 },
    marks: [background, Plot.frame({ stroke: "#999" }), ...marks],
  });
  return { kind: "figure", id, caption, svg };
}

/** A panel for each size, with Rd over the number of workers. */
export function costLinesFigure(
  points: { series: string; jobs: string; machines: string; x: number; y: number }[],
): Figure[] {
  if (points.length === 0) return [];
  const caption = "What a team costs, by the size of the shop. Below zero, the workers shorten the makespan.";
  const series = distinct(points, "series");
  const at = { x: "x", y: "y", fx: "machines", fy: "jobs" };
  const marks = series.flatMap((name, index) => {
    const { stroke, dashes } = seriesStyle(index);
    const own = points.filter((point) => point.series === name);
    return [
      Plot.line(own, { ...at, stroke, strokeWidth: 2, strokeDasharray: dashes, strokeLinecap: "butt" }),
      Plot.dot(own, { ...at, fill: stroke, r: 2 }),
    ];
  });
  const svg = plotSvg(caption, series, "lines", {
    height: 520,
    marginLeft: 44,
    marginRight: 58,
    marginTop: 44,
    marginBottom: 48,
    x: { type: "point", label: "workers", labelAnchor: "center" },
    y: { label: "Rd (%)", labelArrow: "none", ticks: 5, inset: 6, grid: true },
    fx: { domain: distinct(points, "machines"), label: null, padding: 0.08 },
    fy: { domain: distinct(points, "jobs"), label: null, padding: 0.08 },
    marks: [Plot.ruleY([0]), Plot.frame({ stroke: "#999" }), ...marks],
  });
  return [{ kind: "figure", id: "team-cost-plot", caption, svg }];
}

function problemsOf(bySolver: RecordsBySolver): string {
  const [problems = []] = bySolver.values();
  return `the ${count(problems.length, "problem")} that all these solvers have solved`;
}

function convergenceFigure(variant: Variant, records: SolvedRecord[], samples: Samples): Figure[] {
  const bySolver = onCommonProblems(records);
  const { unit, points, unrecorded } = convergence(bySolver, samples);
  if (points.length === 0) return [];
  const lacking =
    unrecorded.length > 0
      ? ` For ${listed(unrecorded)} a dot shows only the result, since the runs did not record their improvements.`
      : "";
  const caption = `Convergence with ${variantName(variant)}, on ${problemsOf(bySolver)}. A line is the mean, and its band covers the middle half of the base instances. A curve starts once each of its runs has a schedule.${lacking}`;
  const sizes = [...new Set(points.map(({ place }) => sizeName(place) as string))];
  const columns =
    sizes.length <= 4
      ? Math.min(sizes.length, sizes.length === 3 ? 3 : 2)
      : sizes.length % 3 === 0 && sizes.length < 10
        ? 3
        : 4;
  const panels = sizes.map((title, index) => ({ title, column: index % columns, row: Math.floor(index / columns) }));
  const placed = points.map((point) => ({ ...point, ...panels[sizes.indexOf(sizeName(point.place) as string)] }));
  const highest = points.reduce((most, { y, band = [] }) => Math.max(most, y, ...band), 0.1);
  const svg = plotSvg(caption, [...bySolver.keys()], "lines", {
    ...(columns > 2 && { width: PAGE_WIDTH }),
    height: 76 + (sizes.length > 1 ? 180 : 240) * Math.ceil(sizes.length / columns),
    marginLeft: 56,
    marginRight: 12,
    marginTop: 24,
    marginBottom: 48,
    x: {
      ...AXIS,
      ...logAxis(points, 4),
      label: `${unit === "work" ? "units of work" : "milliseconds"} per job and machine`,
    },
    y: {
      ...AXIS,
      ...rootAxis(1.05 * highest),
      label: `% above ${referenceName(samples, records)} (square-root scale)`,
    },
    fx: { axis: null, padding: 0.08 },
    fy: { axis: null, padding: 0.16 },
    marks: [...panelMarks(panels), ...lineMarks(placed, [...bySolver.keys()], { fx: "column", fy: "row" })],
  });
  return [{ kind: "figure", id: `convergence-${variantSlug(variant)}`, caption, svg, fullWidth: columns > 2 }];
}

/** One for each variant among the records. */
export function convergenceFigures(records: SolvedRecord[], samples: Samples): Figure[] {
  return groupByValue(records, variantOf)
    .sort(([a], [b]) => variantPlace(a) - variantPlace(b))
    .flatMap(([variant, own]) => convergenceFigure(variant, own, samples));
}

export function profileFigure(id: string, records: SolvedRecord[], scope: string): Figure[] {
  const bySolver = onCommonProblems(records);
  const caption = `Performance profile on ${problemsOf(bySolver)}: how often a solver's mean makespan is within a margin of the best solver's. Higher is better. ${scope}.`;
  const points = performanceProfile(bySolver);
  if (points.length === 0) return [];
  const widest = points.reduce((most, { x }) => Math.max(most, x), 0);
  const svg = plotSvg(caption, [...bySolver.keys()], "lines", {
    height: 300,
    marginLeft: 52,
    marginBottom: 48,
    x: { ...AXIS, ...rootAxis(widest), label: "margin (%), on a square-root scale" },
    y: { ...AXIS, label: "% of problems", domain: [0, 100], ticks: 5 },
    marks: lineMarks(points, [...bySolver.keys()], { curve: "step-after" }),
  });
  return [{ kind: "figure", id, caption, svg }];
}
