import * as Plot from "@observablehq/plot";
import { INCOMPATIBILITIES, VARIATIONS } from "../../instance-gen/benchmark.ts";
import { drawNamed } from "../../instance-gen/draw-workers.ts";
import { count, listed } from "../common/words.ts";
import { variantKey, variantsIn } from "../experiment/plan/variants.ts";
import { experimentsOf } from "../experiment/store/manifest.ts";
import type { Results } from "../experiment/store/results.ts";
import { type Figure, type Section, type Table, text, withCaveat } from "../render/document.ts";
import { AXIS, lineMarks, panelMarks } from "../render/line-plot.ts";
import { plotSvg } from "../render/plot.ts";
import { variantName } from "../statistics/names-text.ts";
import type { Samples } from "../statistics/samples.ts";
import { scopeOf } from "../statistics/scope.ts";
import { scopeText } from "../statistics/scope-text.ts";
import { FACTORS, type Factor, type FactorCurve, factorCurves } from "./factors.ts";

const NAMES = {
  variation: { short: "f", axis: "variation f: a worker takes up to f times as long" },
  incompatibility: { short: "inc. (%)", axis: "incompatibility: % of machines that a worker cannot operate" },
};
const NO_REFERENCE =
  "Rd needs the makespan of each shop without workers, and none is published for these. Run the experiment again with 0 among its --workers.";

function levelsOf(curves: FactorCurve[]): number[] {
  return [...new Set(curves.flatMap(({ levels }) => [...levels.keys()]))].sort((a, b) => a - b);
}

function keyOf(curves: FactorCurve[]): string {
  const sizes = [...new Set(curves.map(({ shops }) => shops))].sort((a, b) => a - b);
  const shops = `${sizes.length > 1 ? `${sizes[0]} to ` : ""}${count(sizes[sizes.length - 1], "shop")}`;
  return `Rd is the percentage above the best known of the shop without workers: its mean and 95% confidence interval over the ${shops} that a solver has solved at every level.`;
}

function tableOf(factor: Factor, curves: FactorCurve[], scope: string): Table {
  const solvers = [...new Set(curves.map(({ solver }) => solver))];
  const most = Math.max(...curves.map(({ shops }) => shops));
  const rows = variantsIn(curves.map(({ variant }) => variant)).flatMap((variant) => {
    const own = curves.filter((curve) => variantKey(curve.variant) === variantKey(variant));
    return levelsOf(own).map((level) => {
      const cells = solvers.map((name) => {
        const curve = own.find(({ solver }) => solver === name);
        const { mean = null, margin } = curve?.levels.get(level) ?? {};
        return { value: mean, margin, digits: 2, marks: curve && mean !== null && curve.shops < most ? "†" : "" };
      });
      return { cells: [variantName(variant), String(level), ...cells] };
    });
  });
  const columns = [
    ...["problem", NAMES[factor].short].map((label) => ({ label, text: true })),
    ...solvers.map((label) => ({ label })),
  ];
  const notes = [
    keyOf(curves),
    ...(curves.some(({ shops }) => shops < most) ? ["† On fewer shops, so not comparable with the others."] : []),
  ];
  return withCaveat(
    { kind: "table", id: `rd-by-${factor}`, title: `Rd by ${factor}`, scope, forJournal: true, columns, rows, notes },
    [],
  );
}

function figureOf(factor: Factor, curves: FactorCurve[], scope: string): Figure {
  const names = variantsIn(curves.map(({ variant }) => variant)).map(variantName);
  const panels = names.map((title, index) => ({ title, column: index % 2, row: Math.floor(index / 2) }));
  const points = curves.flatMap(({ variant, solver, levels }) =>
    [...levels].map(([x, { mean, margin }]) => ({
      solver,
      x,
      y: mean as number,
      band: margin === null ? undefined : [-margin, margin].map((half) => (mean as number) + half),
      ...panels[names.indexOf(variantName(variant))],
    })),
  );
  const series = [...new Set(curves.map(({ solver }) => solver))];
  const caption = `What the workers cost, by ${factor}. ${keyOf(curves)} ${scope}.`;
  const levels = levelsOf(curves);
  const svg = plotSvg(caption, series, "lines", {
    height: 76 + 220 * Math.ceil(names.length / 2),
    marginLeft: 52,
    marginTop: 24,
    marginBottom: 48,
    x: { ...AXIS, label: NAMES[factor].axis, ticks: levels.length <= 5 ? levels : 4, tickFormat: "~g", inset: 10 },
    y: { ...AXIS, label: "Rd (%)", nice: true },
    fx: { axis: null, padding: 0.08 },
    fy: { axis: null, padding: 0.14 },
    marks: [
      Plot.ruleY([0]),
      ...panelMarks(panels),
      ...lineMarks(points, series, { fx: "column", fy: "row", marker: "dot" }),
    ],
  });
  return { kind: "figure", id: `rd-by-${factor}-plot`, caption, svg };
}

/** For each factor of which the user has drawn several levels. The benchmark's own are in the paper's tables. */
export function factorSections(results: Results, samples: Samples): Section[] {
  const draws = Object.keys(results.plan.instances).flatMap((name) => drawNamed(name) ?? []);
  const isOwnDraw =
    experimentsOf(results).some(({ draw }) => draw) ||
    draws.some(
      ({ variation, incompatibility }) =>
        !VARIATIONS.includes(variation) || !INCOMPATIBILITIES.includes(incompatibility),
    );
  return FACTORS.filter((factor) => isOwnDraw && new Set(draws.map((draw) => draw[factor])).size > 1).flatMap(
    (factor) => {
      const curves = factorCurves(samples, factor);
      const title = `The cost by ${factor}`;
      if (curves.length === 0) {
        const lacksReference = Object.values(results.plan.instances).some(({ reference }) => reference === null);
        return lacksReference ? { title, blocks: [text(NO_REFERENCE)] } : [];
      }
      const other = FACTORS.find((one) => one !== factor) as Factor;
      const pooled = [...new Set(draws.map((draw) => draw[other]))].sort((a, b) => a - b).map(String);
      const covered = scopeOf(
        [...new Set(curves.map(({ solver }) => solver))],
        samples.results.runs.filter(({ workers }) => workers > 0),
      );
      const scope = `${scopeText(samples, covered)}; ${other} ${listed(pooled)}`;
      return { title, blocks: [tableOf(factor, curves, scope), figureOf(factor, curves, scope)] };
    },
  );
}
