import { type Change, type Regression, SIGNIFICANCE } from "../analysis/regression.ts";
import { count, pValue, signed } from "../common/words.ts";
import { type Block, type Document, type Table, text } from "../render/document.ts";
import { toJUnit } from "../render/junit.ts";

const LISTED = 50;

const VERDICTS = {
  identical: "Passed: identical to the baseline.",
  changed: "Passed: changed, but not significantly worse than the baseline.",
  worse: "Failed: worse than the baseline.",
  failed: "Failed: some runs failed, are missing or cannot be compared.",
};

function changesTable(id: string, title: string, changes: Change[], tested: boolean): Table[] {
  const rows = changes.map(({ name, runs, changedRuns, percent, p, outcome }) => ({
    cells: [
      name,
      `${count(changedRuns)} of ${count(runs)}`,
      signed(percent, 3),
      ...(tested ? [pValue(p), outcome] : []),
    ],
  }));
  const labels = ["changed", "makespan (%)", ...(tested ? ["p", "outcome"] : [])];
  const method = `Worse means p < ${SIGNIFICANCE} in a one-sided Wilcoxon test over the instances, with Holm's correction.`;
  const columns = [{ label: "runs", text: true }, ...labels.map((label) => ({ label }))];
  return rows.length > 0 ? [{ kind: "table", id, title, columns, rows, notes: tested ? [method] : [] }] : [];
}

function firstOf(problems: string[]): string[] {
  return problems.length > LISTED
    ? [...problems.slice(0, LISTED), `and ${count(problems.length - LISTED)} more`]
    : problems;
}

export function regressionReport({
  outcome,
  compared,
  baselineRuns,
  problems,
  notes,
  groups,
  movedRows,
}: Regression): Document {
  const verdict: Block[] = [
    { kind: "lead", text: VERDICTS[outcome] },
    text([`Compared ${count(compared)} of the baseline's ${count(baselineRuns, "run")}.`, ...notes].join(" ")),
    ...(problems.length > 0 ? [{ kind: "list" as const, items: firstOf(problems) }] : []),
  ];
  const details = [
    ...changesTable("groups", "By solver", groups, true),
    ...changesTable("rows", "Rows that moved, the worst first", movedRows, false),
  ];
  return {
    title: "Regression check",
    sections: [
      { title: "Verdict", blocks: verdict },
      { title: "Details", blocks: details },
    ],
  };
}

export function regressionJUnit({ problems, groups }: Regression): string {
  const ofGroups = groups.map(({ name, outcome, changedRuns, runs, percent, p }) => ({
    name,
    output: `${outcome}: ${changedRuns} of ${runs} runs changed, makespan ${signed(percent, 3)}%, p ${pValue(p)}`,
    failed: outcome === "worse",
  }));
  return toJUnit("fsisp check", [
    { name: "every run succeeded", output: firstOf(problems).join("\n"), failed: problems.length > 0 },
    ...ofGroups,
  ]);
}
