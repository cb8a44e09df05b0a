// The marks and axes that plots of curves share.

import * as Plot from "@observablehq/plot";
import { extent, range } from "d3-array";
import { seriesStyle } from "./plot.ts";

interface Point {
  solver: string;
  x: number;
  y: number;
  band?: number[];
}

/** A line for each series, which ends in a dot, over its band. */
export function lineMarks(points: Point[], series: string[], options: Plot.LineOptions = {}): Plot.Markish[] {
  const { fx, fy } = options;
  const at = { x: "x", y: "y", fx, fy };
  const edge =
    (end: number) =>
    (point: Point): number | undefined =>
      point.band?.[end];
  const own = series.map((name) => points.filter(({ solver }) => solver === name));
  const bands = own.map((line, index) =>
    line.some(({ band }) => band)
      ? Plot.areaY(line, {
          x: "x",
          y1: edge(0),
          y2: edge(1),
          fx,
          fy,
          fill: seriesStyle(index).stroke,
          fillOpacity: series.length > 3 ? 0.09 : 0.16,
        })
      : null,
  );
  const lines = own.flatMap((line, index) => {
    const { stroke, dashes } = seriesStyle(index);
    return [
      Plot.line(line, { ...at, stroke, strokeWidth: 2, strokeDasharray: dashes, strokeLinecap: "butt", ...options }),
      // The dot shows a solver that reports only its final result.
      Plot.dot(line, Plot.selectLast({ ...at, fill: stroke, r: fx || fy ? 2.5 : 3 })),
    ];
  });
  return [...bands, ...lines];
}

/** A frame with a title for each panel, which the `column` and `row` of the points choose. */
export function panelMarks(panels: { title: string; column: number; row: number }[]): Plot.Markish[] {
  const at = { fx: "column", fy: "row" };
  return [
    Plot.frame({ stroke: "#999" }),
    Plot.text(panels, { ...at, text: "title", frameAnchor: "top", lineAnchor: "bottom", dy: -5 }),
  ];
}

export const AXIS = { labelAnchor: "center", labelArrow: "none", grid: true } as const;

/** Close rivals part at small values, which a far weaker solver would squeeze into the corner. */
export function rootAxis(most: number): Plot.ScaleOptions {
  const ticks = [0, 0.02, 0.1, 0.5, 1, 2, 5, 10, 20, 50, 100].filter((x) => x === 0 || (x >= most / 60 && x <= most));
  return { type: "sqrt", domain: [0, most], ticks, tickFormat: "~g" };
}

/** With at most so many powers of ten as ticks. */
export function logAxis(points: Point[], most: number): Plot.ScaleOptions {
  const [least, greatest] = extent(points, ({ x }) => x) as number[];
  const [from, to] = [Math.ceil(Math.log10(least)), Math.floor(Math.log10(greatest))];
  // A short axis is widened, so that it has two.
  const [first, last] = to > from ? [from, to] : [Math.floor(Math.log10(least)), Math.floor(Math.log10(greatest)) + 1];
  const ticks = range(first, last + 1, Math.ceil((last - first + 1) / most)).map((power) => 10 ** power);
  const tickFormat = (tick: number): string =>
    tick >= 1e6 ? `${tick / 1e6}M` : tick >= 1e3 ? `${tick / 1e3}k` : String(Number(tick.toPrecision(1)));
  return {
    type: "log",
    domain: [Math.min(least, ticks[0]), Math.max(greatest, 10 ** last)],
    inset: 8,
    ticks,
    tickFormat,
  };
}
