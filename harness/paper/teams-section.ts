import { groupByValue } from "../../instance-gen/group-by.ts";
import type { StaffingRule } from "../../solvers/model/problem.ts";
import { count, fixed } from "../common/words.ts";
import type { NamedProblem, PlannedSolver } from "../experiment/plan/plan.ts";
import { type Block, type Cell, type Section, text } from "../render/document.ts";
import { markNotes, marksOf } from "../statistics/marks-text.ts";
import { describeBudget, groupName, RULE_NAMES, wholeCell } from "../statistics/names-text.ts";
import { costLinesFigure } from "../statistics/plots.ts";
import type { Row } from "../statistics/rows.ts";
import { provedShare, Sample, type Samples } from "../statistics/samples.ts";
import { type Evidence, type RunsOfKind, runsOfKind } from "./evidence.ts";
import { originName } from "./origin-text.ts";
import { isCostProblem, type RowOf2014, rowsOf2014, type Standing, teamCosts } from "./teams.ts";

function isProblemOf2014(samples: Samples, problem: NamedProblem): boolean {
  return samples.publishedIn2014(problem) !== undefined;
}

export function isInTeamTables(samples: Samples, problem: NamedProblem): boolean {
  return isProblemOf2014(samples, problem) || isCostProblem(samples, problem);
}

function originOf(runs: RunsOfKind): string {
  return `${originName(runs)}, with a budget of ${describeBudget((runs.samples.solvers.get(runs.solver) as PlannedSolver).budget)}`;
}

function standingText({ below, equal, above }: Standing): string {
  return `below ${below}, equal to ${equal} and above ${above}`;
}

function blocksOf2014(runs: RunsOfKind): Block[] {
  const all = rowsOf2014(runs.samples, runs.solver);
  const total = all.at(-1);
  if (!total) return [];
  const rows = all.map(({ row, instances, whole, ...standings }: RowOf2014) => {
    const cells = [standings.runs, standings.best].flatMap(({ mean, below, equal, above }): Cell[] => [
      { value: mean, digits: 2, marks: whole ? "" : "†" },
      ...[below, equal, above].map(wholeCell),
    ]);
    return {
      cells: [String(row.variation ?? ""), row.set ? groupName(row as Row) : "all", wholeCell(instances), ...cells],
      summary: !row.set,
    };
  });
  const columns = [
    ...["f", "size"].map((label) => ({ label, text: true })),
    { label: "instances" },
    ...["runs", "our best"].flatMap((group) => ["%", "below", "equal", "above"].map((label) => ({ label, group }))),
  ];
  const lead =
    `Of ${count(total.instances, "published value")}, our best schedules are ${standingText(total.best)}. ` +
    `The runs alone are ${standingText(total.runs)}.`;
  const note =
    `From ${originOf(runs)}. An instance's replications count by their mean. Our best is the shortest schedule of these runs or of the ` +
    "catalogue, which had far more effort. The published values are those of Benavides, Ritt and Miralles (2014), and come without schedules.";
  const title = "A worker at every machine, with passing: percent above the published makespans";
  return [text(lead), { kind: "table", id: "teams-2014", title, columns, rows, notes: [note, ...markNotes(rows)] }];
}

function costBlocks(runs: RunsOfKind): Block[] {
  const { samples } = runs;
  const costs = teamCosts(samples, runs.solver);
  const teams = groupByValue(costs, ({ staffingRule, workers }) => ({ rule: staffingRule as StaffingRule, workers }))
    .map(([one]) => one)
    .sort((a, b) => b.rule.localeCompare(a.rule) || a.workers - b.workers);
  const rdCell = (sample: Sample | undefined): Cell => ({
    value: sample?.mean(samples.rd) ?? null,
    digits: 1,
    marks: sample ? marksOf(sample) : "",
  });
  const rows = groupByValue(costs, ({ row }) => row).map(([row, own]) => ({
    cells: [
      String(row.variation),
      groupName(row),
      ...teams.map(({ rule, workers }) =>
        rdCell(own.find((one) => one.staffingRule === rule && one.workers === workers)?.sample),
      ),
    ],
  }));
  const columns = [
    ...["f", "size"].map((label) => ({ label, text: true })),
    ...teams.map(({ rule, workers }) => ({ label: String(workers), group: `workers ${RULE_NAMES[rule]}` })),
  ];
  const all = new Sample(costs.flatMap(({ sample }) => sample.runs));
  const note =
    `From ${originOf(runs)}, with one job order and no incompatibility. A larger team begins with the smaller one. ` +
    `${fixed(all.mean(provedShare) ?? 0, 0)}% of the makespans are proved optimal, and the others may be too high. A team that outnumbers the places has no value.`;
  const points = costs
    .filter(({ sample }) => sample.whole)
    .map(({ row, workers, staffingRule, sample }) => ({
      series: `f = ${row.variation}, ${RULE_NAMES[staffingRule as StaffingRule]}`,
      jobs: `${samples.info(sample.records[0].instance).jobs} jobs`,
      machines: `${samples.info(sample.records[0].instance).machines} machines`,
      x: workers,
      y: sample.mean(samples.rd) as number,
    }));
  const title = "What a team costs: Rd, the percent above the same shop without workers";
  return [
    { kind: "table", id: "team-cost", title, columns, rows, notes: [note, ...markNotes(rows)] },
    ...costLinesFigure(points),
  ];
}

/** From the folder's own runs with teams, or else, if `borrow` allows, from the package's. */
export function teamsSections(evidence: Evidence, borrow: boolean): Section[] {
  const of2014 = runsOfKind(evidence, isProblemOf2014, borrow ? "teams-2014" : undefined);
  const ofCost = runsOfKind(evidence, isCostProblem, borrow ? "team-cost" : undefined);
  return [
    ...(of2014 ? [{ title: "Teams: the benchmark of 2014", blocks: blocksOf2014(of2014) }] : []),
    ...(ofCost ? [{ title: "Teams: what each further worker costs", blocks: costBlocks(ofCost) }] : []),
  ];
}
