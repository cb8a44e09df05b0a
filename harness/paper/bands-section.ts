import * as Plot from "@observablehq/plot";
import { groupByValue } from "../../instance-gen/group-by.ts";
import { listed, team } from "../common/words.ts";
import type { Figure, Section, Table } from "../render/document.ts";
import { text } from "../render/document.ts";
import { groupName, wholeCell } from "../statistics/names-text.ts";
import { dotFigure } from "../statistics/plots.ts";
import type { Band } from "./bands.ts";
import { PAPER_STRATEGIES } from "./evidence.ts";
import type { Judgement } from "./judgement.ts";

function columnName({ column }: Band): string {
  return PAPER_STRATEGIES.includes(column) ? column : "exact";
}

/** "162 of 174". */
export function insideOf(bands: Band[]): string {
  return `${bands.filter(({ placing }) => placing === "inside").length} of ${bands.length}`;
}

export function insideSentence(bands: Band[]): string[] {
  const clauses = groupByValue(bands, ({ workers }) => workers).map(
    ([workers, own]) => `${insideOf(own)} with ${team(workers)}`,
  );
  return bands.length > 0
    ? [`Of the paper's cells of Rd, ${listed(clauses)} lie inside the 95% band of other random draws.`]
    : [];
}

function bandsFigure(bands: Band[]): Figure {
  const dots = bands.map((band) => ({
    series: columnName(band),
    line: `${groupName(band.row)}, f = ${band.row.variation}`,
    panel: team(band.workers),
    x: (band.paper - band.centre) / band.halfWidth,
  }));
  const caption =
    "Each of the paper's cells against the 95% band of the same strategy on other draws (shaded). Right of it, the paper's makespans are longer.";
  const band = Plot.rect([0], { x1: -1, x2: 1, fill: "#dfe7ee" });
  return dotFigure("bands", caption, "paper minus the band's centre, in half-widths", dots, { background: band });
}

function tallyTable(bands: Band[]): Table {
  const placings = ["inside", "below", "above"];
  const rows = groupByValue(bands, (band) => [String(band.workers), columnName(band)]).map(([names, group]) => ({
    cells: [...names, ...placings.map((placing) => wholeCell(group.filter((band) => band.placing === placing).length))],
  }));
  const columns = [
    ...["workers", "column"].map((label) => ({ label, text: true })),
    ...placings.map((label) => ({ label })),
  ];
  return { kind: "table", id: "band-counts", title: "The paper's cells against their bands", columns, rows, notes: [] };
}

function byEffortTable({ levels }: NonNullable<Judgement["sweep"]>): Table {
  const lines = groupByValue(levels[0].bands, ({ workers }) => workers).flatMap(([workers, own]) =>
    [...new Set(own.map(columnName)), "all"].map((column) => ({ workers, column })),
  );
  const rows = lines.map(({ workers, column }) => {
    const counts = levels.map(({ bands }) =>
      bands.filter((band) => band.workers === workers && [columnName(band), "all"].includes(column)),
    );
    const inside = counts.map((own) => wholeCell(own.filter(({ placing }) => placing === "inside").length));
    return { cells: [String(workers), column, wholeCell(counts[0].length), ...inside], summary: column === "all" };
  });
  const columns = [
    ...["workers", "column"].map((label) => ({ label, text: true })),
    { label: "cells" },
    ...levels.map(({ effort }) => ({ label: String(effort), group: "inside at effort" })),
  ];
  const notes = [
    "Each band is shifted by our runs at that effort. A low effort stands for a slow implementation or machine.",
  ];
  return {
    kind: "table",
    id: "bands-by-effort",
    title: "The paper's cells inside their bands, at each effort",
    columns,
    rows,
    notes,
  };
}

function outsideTable(bands: Band[]): Table {
  const rows = bands.map(({ row, workers, column, paper, centre, halfWidth, shift, placing }) => ({
    cells: [
      ...[groupName(row), row.variation, `${row.incompatibility}%`, workers, column.toUpperCase(), placing].map(String),
      { value: paper, digits: 1 },
      { value: centre, margin: halfWidth, digits: 2 },
      { value: shift, digits: 2 },
    ],
  }));
  const columns = [
    ...["instances", "f", "inc.", "workers", "column", "paper lies"].map((label) => ({ label, text: true })),
    ...["paper", "band", "shift"].map((label) => ({ label })),
  ];
  const notes = [
    "Below the band, the paper's draws were easier or its search better. Above it, they were harder or its runs weaker.",
  ];
  return { kind: "table", id: "outside-bands", title: "Cells outside the band", columns, rows, notes };
}

export function bandsSections({ bands, spread, sweep }: Judgement): Section[] {
  if (!spread || bands.length === 0) return [];
  const outside = bands.filter(({ placing }) => placing !== "inside");
  const method =
    `The paper's random draws were never published, so its digits cannot be matched. Stored runs repeat the benchmark with ` +
    `${spread.seeds.length} other master seeds, using ${spread.solver}. A band is the 95% prediction interval for one more draw, widened by ` +
    `the paper's rounding. We shift it by the strategy's measured distance to ${spread.solver} on our own draws, at full effort, and for ` +
    "CPLEX and LOMPEN by that of our best-known values. Cells of one group and f share their draws, so they tend to leave the band together.";
  const tables = [
    tallyTable(bands),
    ...(sweep ? [byEffortTable(sweep)] : []),
    ...(outside.length > 0 ? [outsideTable(outside)] : []),
  ];
  return [{ title: "The paper against other draws", blocks: [text(method), bandsFigure(bands), ...tables] }];
}
