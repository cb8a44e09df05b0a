import * as Plot from "@observablehq/plot";
import { fixed, listed, team } from "../common/words.ts";
import type { Figure, Section, Table } from "../render/document.ts";
import { text } from "../render/document.ts";
import { plotSvg, seriesStyle } from "../render/plot.ts";
import { groupName } from "../statistics/names-text.ts";
import { GROUPS } from "../statistics/rows.ts";
import type { Band } from "./bands.ts";
import { insideOf } from "./bands-section.ts";
import { CLAIMS } from "./claims-text.ts";
import type { Conclusion } from "./conclusions.ts";
import type { EffortSeries } from "./effort.ts";
import { SWEPT } from "./effort.ts";
import type { Judgement } from "./judgement.ts";

type Sweep = NonNullable<Judgement["sweep"]>;

/** The paper's marks stand to the right of the greatest effort. A log axis labels only round values. */
const PAPER_OFFSET = 10;

export function dependenceSentence({ levels }: Sweep): string {
  const varying = levels[0].conclusions.flatMap(({ claim }, index) => {
    const outcomes = new Set(levels.map(({ conclusions }) => conclusions[index].outcome));
    return outcomes.size > 1 ? CLAIMS[claim].number : [];
  });
  const efforts = listed(levels.map(({ effort }) => String(effort)));
  return varying.length > 0
    ? `The verdicts on ${listed(varying)} depend on the effort, of which ${efforts} are stored.`
    : `The efforts ${efforts} all give the same verdicts.`;
}

/** Whether a slower implementation would account for the paper's values with two workers. */
export function twoWorkerSentences({ levels }: Sweep): string[] {
  const pools = levels.map(({ conclusions }) => conclusions.find(({ claim }) => claim === "pool") as Conclusion);
  const [paper, largest] = [pools[0].paper[0], Math.max(...pools.map(({ ours }) => ours[0]))];
  const reproduces = pools.some(({ outcome }) => outcome === "holds");
  const distance =
    `The paper's distance between S and P with two workers ${reproduces ? "reproduces at some effort" : "does not reproduce"}: ` +
    `it is ${fixed(paper, 2)} points, and ours is at most ${fixed(largest, 2)} at any stored effort.`;
  const ofP = levels.map(({ effort, bands }) => ({
    effort,
    cells: bands.filter(({ workers, column }) => workers === 2 && column === "P"),
  }));
  const inside = ({ cells }: { cells: Band[] }): number => cells.filter(({ placing }) => placing === "inside").length;
  const [closest, full] = [ofP.reduce((a, b) => (inside(b) >= inside(a) ? b : a)), ofP[ofP.length - 1]];
  const slower =
    `A slower implementation may account for the paper's P with two workers: ${insideOf(closest.cells)} of its cells lie inside ` +
    `their bands at an effort of ${closest.effort}, against ${insideOf(full.cells)} at ${full.effort}.`;
  return closest === full ? [distance] : [distance, slower];
}

function fitSentence({ fit, levels }: Sweep): string {
  const atEdge = [levels[0], levels[levels.length - 1]].some(({ effort }) => Math.abs(effort / fit.effort - 1) < 1e-9);
  const effort = `${atEdge ? "the edge of the sweep," : "an effort of about"} ${Number(fit.effort.toPrecision(1))}`;
  return `Our gaps between S, P and PL are most like the paper's at ${effort}. That is a fit, not a measurement.`;
}

function effortFigure({ series, levels }: Sweep): Figure {
  const efforts = levels.map(({ effort }) => effort);
  const paperAt = PAPER_OFFSET * Math.max(...efforts);
  const solvers = SWEPT.filter((solver) => solver !== "PL");
  const marks = solvers.flatMap((solver, index) => {
    const { stroke, symbol, dashes } = seriesStyle(index);
    const own = series.filter((one) => one.solver === solver);
    const panel = ({ group, workers }: EffortSeries): object => ({ group: groupName(group), team: team(workers) });
    const ours = own.flatMap((one) => one.levels.map((level) => ({ ...panel(one), ...level })));
    const papers = own.map((one) => ({ ...panel(one), ...one.paper, effort: paperAt }));
    const at = { x: "effort", y: "abovePl", fx: "group", fy: "team" };
    return [
      Plot.line(ours, { ...at, stroke, strokeWidth: 1.5, strokeDasharray: dashes }),
      Plot.dot(ours, { ...at, stroke, symbol, r: 2.5 }),
      Plot.dot(papers, { ...at, fill: stroke, symbol, r: 3.5, dx: 8 * index - 4 }),
    ];
  });
  const caption =
    "How far S and P end above PL, in points of Rd. The lines are our runs, each against our PL at the same effort. " +
    "The filled marks are the paper's, against its own PL.";
  const svg = plotSvg(caption, solvers, "dots", {
    width: 1000,
    height: 480,
    marginTop: 44,
    marginLeft: 44,
    marginRight: 90,
    marginBottom: 70,
    x: {
      type: "log",
      label: "units of work for each millisecond of the paper's budgets",
      labelAnchor: "center",
      labelArrow: "none",
      ticks: [...efforts, paperAt],
      tickFormat: (effort: number) => (effort === paperAt ? "paper" : String(effort)),
      tickRotate: -90,
      inset: 12,
    },
    y: {
      label: "points of Rd above PL",
      labelArrow: "none",
      ticks: 5,
      zero: true,
      grid: true,
      insetBottom: 8,
      insetTop: 8,
    },
    fx: { domain: GROUPS.map(groupName), label: null },
    fy: { label: null },
    marks: [Plot.frame({ stroke: "#999" }), ...marks],
  });
  return { kind: "figure", id: "effort", caption, svg, wide: true };
}

function claimsByEffort({ levels }: Sweep): Table {
  const rows = levels[0].conclusions.flatMap(({ claim, paper, outcome }, index) => {
    const { number, claim: words, figures } = CLAIMS[claim];
    const outcomes = levels.map(({ conclusions }) => conclusions[index]);
    const cells = outcomes.map(({ ours, outcome }) => (ours.length > 0 ? `${outcome}: ${figures(ours)}` : outcome));
    return outcome === "not testable here" ? [] : { cells: [number, words, figures(paper), ...cells] };
  });
  const columns = [
    ...["", "claim", "paper"].map((label) => ({ label, text: true, prose: label === "claim" })),
    ...levels.map(({ effort }) => ({ label: String(effort), group: "at effort", text: true, prose: true })),
  ];
  const notes = [
    `All are stored runs on all 408 instances, with ${listed(levels.map(({ replications }) => String(replications)))} replications.`,
  ];
  return { kind: "table", id: "effort-claims", title: "The claims at each effort", columns, rows, notes };
}

function seriesTable({ series, levels }: Sweep): Table {
  const rows = series.map((one) => ({
    cells: [
      ...[groupName(one.group), String(one.workers), one.solver],
      ...[...one.levels, one.paper].map(({ rd }) => ({ value: rd, digits: 2 })),
    ],
  }));
  const columns = [
    ...["instances", "workers", "strategy"].map((label) => ({ label, text: true })),
    ...levels.map(({ effort }) => ({ label: String(effort), group: "effort" })),
    { label: "paper" },
  ];
  const notes = [
    "Means over both f and the three levels of incompatibility. The paper's values come from other draws.",
  ];
  return { kind: "table", id: "effort-rd", title: "Mean Rd at each effort", columns, rows, notes };
}

export function effortSections({ sweep }: Judgement): Section[] {
  if (!sweep) return [];
  const { fit, levels } = sweep;
  const method =
    `${fitSentence(sweep)} It takes the ${fit.gaps} gaps S − P and P − PL of Taillard's groups as linear in the logarithm of the ` +
    `effort between two levels, and minimises their root mean square distance from the paper's. That is ${fixed(fit.error, 2)} points ` +
    `at the fit, and ${listed(fit.errors.map((error, index) => `${fixed(error, 2)} at ${levels[index].effort}`))}.`;
  return [{ title: "Effort", blocks: [effortFigure(sweep), claimsByEffort(sweep), text(method), seriesTable(sweep)] }];
}
