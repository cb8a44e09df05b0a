import { type Band, bandsOf, type Placing } from "../analysis/bands.ts";
import { conclusionsOf } from "../analysis/conclusions.ts";
import type { Evidence } from "../analysis/evidence.ts";
import { groupName, ROWS, TEAMS } from "../analysis/rows.ts";
import { groupBy } from "../common/group-by.ts";
import { count, listed, team } from "../common/words.ts";
import { describeBudget } from "../plan/budget-rule.ts";
import { type Block, type Section, type Table, text } from "../render/document.ts";
import { bandsFigure } from "./figures.ts";
import { budgetSentence, completenessSentence } from "./provenance.ts";

const ROW_COUNT = ROWS.length * TEAMS.length;

const READINGS: Record<Exclude<Placing, "inside">, string> = {
  below:
    "The paper lies below the band, which a stronger search of ours cannot cause, so its draws were easier or its search better",
  "stronger search": "The paper lies above the band by no more than our stronger search gains on its strategies",
  above:
    "The paper lies above the band by more than the gain measured here, so its draws were harder or its runs weaker than ours",
};

function outsideList(bands: Band[]): string[] {
  const byPlacing = groupBy(bands, ({ placing }) => placing);
  return Object.entries(READINGS).flatMap(([placing, reading]) => {
    const members = byPlacing.get(placing as Placing);
    if (!members) return [];
    const groups = groupBy(members, ({ row, workers }) => `${groupName(row)}, f = ${row.variation}, ${team(workers)}`);
    const names = [...groups].map(
      ([name, group]) => `${name} (${listed(group.map(({ row }) => `${row.incompatibility}%`))})`,
    );
    return `${reading}. ${count(members.length, "row")}: ${names.join("; ")}.`;
  });
}

export function verdictSection(evidence: Evidence): Section {
  const conclusions = conclusionsOf(evidence);
  const outcomes = groupBy(conclusions, ({ outcome }) => outcome);
  const tally = (["holds", "does not hold", "not measured"] as const).flatMap((outcome) => {
    const { length } = outcomes.get(outcome) ?? [];
    const plural = { holds: "hold", "does not hold": "do not hold", "not measured": "are not measured by this run" }[
      outcome
    ];
    const singular = outcome === "not measured" ? "is not measured by this run" : outcome;
    return length > 0 ? `${length} ${length === 1 ? singular : plural}` : [];
  });
  const bands = bandsOf(evidence);
  const inside = bands.filter(({ placing }) => placing === "inside").length;
  const scope = bands.length < ROW_COUNT ? ` that this run covers in full (the paper has ${ROW_COUNT})` : "";
  const rows =
    bands.length > 0
      ? `Its best value lies inside the 95% band of other draws in ${inside} of the ${count(bands.length, "table row")}${scope}.`
      : "No row of its tables is judged, since this run covers none in full with one of its strategies.";
  const outside = outsideList(bands);
  const blocks: Block[] = [
    { kind: "lead", text: `Of the paper's ${conclusions.length} conclusions, ${listed(tally)}. ${rows}` },
    {
      kind: "findings",
      items: conclusions.map(({ outcome, claim, numbers, rule }) => ({
        outcome,
        claim,
        details: [numbers, `Rule: ${rule}`],
      })),
    },
    ...(outside.length > 0 ? [{ kind: "list" as const, items: outside }] : []),
    text(`${completenessSentence(evidence.results)} ${budgetSentence(evidence.results)}`),
  ];
  return { title: "Verdict", blocks };
}

function outsideTable(bands: Band[]): Table {
  const rows = bands.map(({ row, workers, paper, mean, sd, searchGain, placing }) => ({
    cells: [
      ...[groupName(row), row.variation, `${row.incompatibility}%`, workers].map(String),
      { value: paper, digits: 1 },
      ...[mean, sd, paper - mean, searchGain].map((value) => ({ value, digits: 2 })),
      placing === "stronger search" ? "above, within the gain" : placing,
    ],
  }));
  const columns = [
    ...["instances", "f", "inc.", "workers"].map((label) => ({ label, text: true })),
    ...["paper's best", "our mean", "sd", "difference", "search gain"].map((label) => ({ label })),
    { label: "paper lies", text: true },
  ];
  const notes = [
    "Search gain: how far the best of S, P, PL and PD in this run ends above the stronger solver, on the same instances.",
  ];
  return { kind: "table", id: "outside-bands", title: "Rows outside the band", columns, rows, notes };
}

export function bandsSection(evidence: Evidence): Section[] {
  const bands = bandsOf(evidence);
  const { spread } = evidence;
  if (!spread || bands.length === 0) return [];
  const outside = bands.filter(({ placing }) => placing !== "inside");
  const method =
    `The paper's random draws were never published, so its digits cannot be matched. Stored runs repeat the benchmark with ` +
    `${spread.seeds.length} other master seeds, using ${spread.solver} with ${describeBudget(spread.budget)}. A row's band is the 95% ` +
    "prediction interval for one more draw, widened by the paper's rounding. The three incompatibility levels share their times, so " +
    "rows tend to leave the band together.";
  return [
    {
      title: "The paper against other draws",
      blocks: [text(method), bandsFigure(bands), ...(outside.length > 0 ? [outsideTable(outside)] : [])],
    },
  ];
}
