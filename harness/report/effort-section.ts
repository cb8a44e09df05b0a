import * as Plot from "@observablehq/plot";
import type { Course } from "../analysis/effort.ts";
import { SWEPT } from "../analysis/effort.ts";
import type { Judgement } from "../analysis/judgement.ts";
import { GROUPS } from "../analysis/rows.ts";
import { fixed, listed, team } from "../common/words.ts";
import type { Figure, Section, Table } from "../render/document.ts";
import { text } from "../render/document.ts";
import { plotSvg, seriesStyle } from "../render/plot.ts";
import { CLAIMS } from "./claims.ts";
import { groupName } from "./names.ts";

type Sweep = NonNullable<Judgement["sweep"]>;

/** The paper's marks stand to the right of the greatest effort. A log axis labels only round values. */
const PAPER_OFFSET = 10;

export function dependenceSentence({ levels }: Sweep): string {
  const varying = levels[0].conclusions.flatMap(({ claim }, index) => {
    const holding = levels.filter(({ conclusions }) => conclusions[index].outcome === "holds");
    if (holding.length === 0 || holding.length === levels.length) return [];
    return `${CLAIMS[claim].number} holds only at ${listed(holding.map(({ effort }) => String(effort)))}`;
  });
  const efforts = listed(levels.map(({ effort }) => String(effort)));
  return `Of the efforts ${efforts}, ${varying.length > 0 ? `${varying.join("; ")}. The other verdicts are the same at each` : "each gives the same verdicts"}.`;
}

export function fitSentence({ fit, levels }: Sweep): string {
  const atEdge = [levels[0], levels[levels.length - 1]].some(({ effort }) => Math.abs(effort / fit.effort - 1) < 1e-9);
  const effort = `${atEdge ? "the edge of the sweep," : "an effort of about"} ${Number(fit.effort.toPrecision(1))}`;
  return `Our gaps between S, P and PL are most like the paper's at ${effort}. That is a fit, not a measurement.`;
}

function effortFigure({ courses, levels }: Sweep): Figure {
  const efforts = levels.map(({ effort }) => effort);
  const paperAt = PAPER_OFFSET * Math.max(...efforts);
  const marks = SWEPT.flatMap((solver, index) => {
    const { stroke, symbol, dashes } = seriesStyle(index);
    const own = courses.filter((course) => course.solver === solver);
    const panel = ({ group, workers }: Course): object => ({ group: groupName(group), team: team(workers) });
    const ours = own.flatMap((course) => course.levels.map((level) => ({ ...panel(course), ...level })));
    const papers = own.map((course) => ({ ...panel(course), ...course.paper, effort: paperAt }));
    const at = { x: "effort", y: "excess", fx: "group", fy: "team" };
    return [
      Plot.line(ours, { ...at, stroke, strokeWidth: 1.5, strokeDasharray: dashes }),
      Plot.dot(ours, { ...at, stroke, symbol, r: 2.5 }),
      Plot.dot(papers, { ...at, fill: stroke, symbol, r: 3.5, dx: 5 * (index - 1) }),
    ];
  });
  const caption =
    "Each strategy against the effort, in points of Rd above our best-known schedules. " +
    "The filled marks are the paper's, above the best column of its own rows. The scale is a square root.";
  const svg = plotSvg(caption, SWEPT, "dots", {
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
      type: "sqrt",
      label: "points above the best",
      labelArrow: "none",
      ticks: [0, 0.1, 0.5, 1, 2, 4, 6],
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
    const cells = outcomes.map(({ ours, outcome }) =>
      ours.length > 0 ? `${outcome === "holds" ? "yes" : "no"}: ${figures(ours)}` : outcome,
    );
    return outcome === "not testable here" ? [] : { cells: [number, words, figures(paper), ...cells] };
  });
  const columns = [
    ...["", "claim", "paper"].map((label) => ({ label, text: true, prose: label === "claim" })),
    ...levels.map(({ effort }) => ({ label: String(effort), group: "holds at effort", text: true })),
  ];
  const notes = [
    `All are stored runs on all 408 instances, with ${listed(levels.map(({ replications }) => String(replications)))} replications.`,
  ];
  return { kind: "table", id: "effort-claims", title: "The claims at each effort", columns, rows, notes };
}

function coursesTable({ courses, levels }: Sweep): Table {
  const rows = courses.map((course) => ({
    cells: [
      ...[groupName(course.group), String(course.workers), course.solver],
      ...[...course.levels, course.paper].map(({ rd }) => ({ value: rd, digits: 2 })),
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

export function effortSections({ sweep }: Judgement): Record<"overview" | "details", Section[]> {
  if (!sweep) return { overview: [], details: [] };
  const { fit, levels } = sweep;
  const method =
    `${fitSentence(sweep)} It takes the ${fit.gaps} gaps S − P and P − PL of Taillard's groups as linear in the logarithm of the ` +
    `effort between two levels, and minimises their root mean square distance from the paper's. That is ${fixed(fit.error, 2)} points ` +
    `at the fit, and ${listed(fit.errors.map((error, index) => `${fixed(error, 2)} at ${levels[index].effort}`))}.`;
  return {
    overview: [{ title: "Effort", blocks: [effortFigure(sweep), claimsByEffort(sweep), text(method)] }],
    details: [{ title: "Rd by effort", blocks: [coursesTable(sweep)] }],
  };
}
