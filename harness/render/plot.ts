import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { FONT_SIZE, roomFor, svgOf } from "./svg.ts";

/** Okabe and Ito's colours. Symbols or dashes always say the same, for readers without colour vision. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9"];
const SYMBOLS = ["circle", "triangle", "square", "diamond", "cross", "star", "wye"] as const;
const DASHES = ["none", "7 3", "2 3", "10 3 2 3", "4 6", "14 4", "1 6"];

/** Small enough to stay readable when a phone shrinks it. */
const WIDTH = 480;
/** For panels side by side, across both columns of a journal. */
export const PAGE_WIDTH = 760;
const LEGEND_LINE = 20;

export function seriesStyle(index: number): { stroke: string; symbol: (typeof SYMBOLS)[number]; dashes: string } {
  return {
    stroke: COLOURS[index % COLOURS.length],
    symbol: SYMBOLS[index % SYMBOLS.length],
    dashes: DASHES[index % DASHES.length],
  };
}

/** Plot's own legends are HTML, which an SVG file cannot hold. */
function legendOf(series: string[], lines: boolean, room: number): { marks: Plot.Markish[]; height: number } {
  const sampleWidth = lines ? 34 : 16;
  let x = 8;
  let y = 12;
  const marks = series.flatMap((name, index) => {
    const width = sampleWidth + 0.62 * FONT_SIZE * roomFor(name) + 14;
    if (x > 8 && x + width > room) [x, y] = [8, y + LEGEND_LINE];
    const { stroke, symbol, dashes } = seriesStyle(index);
    const at = { frameAnchor: "top-left", dx: x, dy: y } as const;
    x += width;
    const sample = lines
      ? Plot.vector([0], {
          ...at,
          anchor: "start",
          shape: {
            draw: (path) => {
              path.moveTo(0, 0);
              path.lineTo(28, 0);
            },
          },
          stroke,
          strokeWidth: 2,
          strokeDasharray: dashes,
          strokeLinecap: "butt",
        })
      : Plot.dot([0], { ...at, dx: at.dx + 5, stroke, symbol, r: 4, strokeWidth: 1.6 });
    return [sample, Plot.text([name], { ...at, dx: at.dx + sampleWidth, lineAnchor: "middle" })];
  });
  return { marks, height: series.length > 0 ? y + 12 : 0 };
}

function inner(options: Plot.PlotOptions): string {
  const svg = Plot.plot({ document: parseHTML("<html></html>").document, width: WIDTH, ...options });
  // Its style sheet would reach the whole page, and the outer element sets the font.
  svg.querySelector("style")?.remove();
  return svg.innerHTML.replace(/(\.\d\d)\d+(?=[^<>]*"[^<>]*>)/g, "$1").replaceAll(/ aria-label="[^"]*"/g, "");
}

/** One legend, over one plot or several. */
export function plotSvg(
  description: string,
  series: string[],
  kind: "dots" | "lines",
  ...plots: (Plot.PlotOptions & { height: number })[]
): string {
  const { width = WIDTH } = plots[0];
  const legend = legendOf(series, kind === "lines", width);
  let content = inner({ width, height: legend.height || 1, margin: 0, marks: legend.marks });
  let { height } = legend;
  for (const options of plots) {
    content += `<g transform="translate(0,${height})">${inner(options)}</g>`;
    height += options.height;
  }
  return svgOf(description, width, height, content);
}
