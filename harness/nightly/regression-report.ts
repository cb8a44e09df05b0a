import { sum } from "simple-statistics";
import { count, duration, fixed, pValue, signed } from "../common/words.ts";
import { isBuiltIn, slotName } from "../experiment/plan/plan.ts";
import { isFailed } from "../experiment/store/record.ts";
import type { Block, Document, Table } from "../render/document.ts";
import { list, text } from "../render/document.ts";
import { toJUnit } from "../render/junit.ts";
import { inequalityText } from "../statistics/fairness-text.ts";
import { pCell, placeName, times, variantName } from "../statistics/names-text.ts";
import type { Change, Drift, Regression, RunFault } from "./regression.ts";
import { REGRESSION_SIGNIFICANCE } from "./regression.ts";

const LISTED = 20;
/** Timing varies too much for a smaller ratio to be worth a word. */
const NOTABLY_SLOWER = 2;

const METHOD =
  `Worse means p < ${REGRESSION_SIGNIFICANCE} in a one-sided Wilcoxon test over the instances, with Holm's correction, or an instance ` +
  "that grew far beyond what other seeds would explain. Time is the ratio of processor times, now over before.";

/** What weakens a verdict under time budgets, whichever way it went. */
function timingCaveats({ starved, otherHardware }: Regression): string[] {
  return [
    ...starved.map(
      ({ solver, when, cpuMs, otherCpuMs }) =>
        `${solver} was starved of processor time ${when === "now" ? "now" : "in the baseline"}, with ${duration(cpuMs)} a run against ${duration(otherCpuMs)}`,
    ),
    ...(otherHardware
      ? ["the time budgets ran on other hardware, or with another concurrency, than the baseline's"]
      : []),
  ];
}

function tooFewText(change: Change): string {
  const { problems, problemsNeeded, percent } = change;
  return `the test cannot fire for ${changeName(change)}, whose makespan changed by ${signed(percent, 2)}%: it has too few instances, ${problems} where it needs ${problemsNeeded}`;
}

/** Only the tests can say more than how it looks. */
function driftText({ solver, runs, longer, shorter, percent }: Drift): string {
  const isMixed = Math.sign(longer - shorter) !== Math.sign(percent);
  const look = isMixed || longer === shorter ? "neither better nor worse" : longer > shorter ? "worse" : "better";
  return `${solver} looks ${look}: of ${count(runs, "changed schedule")}, ${count(longer)} got longer and ${count(shorter)} shorter, and its mean makespan moved by ${signed(percent, 3)}%.`;
}

function verdictOf(regression: Regression): string {
  const { outcome, passed, timeRatios, unrepeatable, groups } = regression;
  const untested = groups.filter(({ place, problemsNeeded }) => place && problemsNeeded);
  const verdict = {
    identical: "Passed: identical to the baseline.",
    changed: !passed
      ? "Failed: changed. Under work budgets, the same solver would give the same schedules."
      : `Passed: changed, ${untested.length > 0 ? "and no single instance grew far" : "but not significantly worse than the baseline"}.`,
    worse: "Failed: worse than the baseline.",
    "over budget": "Failed: a solver no longer keeps to its budget.",
    slower: "Failed: slower than --max-slowdown allows.",
    failed: "Failed: some runs failed, are missing or cannot be compared.",
  }[outcome];
  const slow = timeRatios
    .filter(({ ratio }) => ratio >= NOTABLY_SLOWER)
    .map(({ solver, ratio }) => `${solver} took ${times(ratio)} the processor time`);
  const ofPass = [
    ...(regression.unmatched > 0 ? [`the baseline has no result for ${count(regression.unmatched, "run")}`] : []),
    ...untested.map(tooFewText),
    ...slow,
    ...unrepeatable.map(({ solver }) => `${solver.name} is not repeatable`),
  ];
  const caveats = [...(passed ? ofPass : []), ...timingCaveats(regression)];
  const but = caveats.length > 0 ? [`But ${caveats.join("; ")}.`] : [];
  return [verdict, ...but, ...regression.drifts.map(driftText)].join(" ");
}

function runFaultText({ run, cause }: RunFault): string {
  const stored = isFailed(run.record) ? `${run.record.status}: ${run.record.message}` : "";
  const words = {
    missing: "missing",
    failed: stored,
    uncovered: "in the baseline, but not covered",
    "other times": "the instance's times differ from the baseline's",
    "other kind of budget": "one has a time budget and the other a work budget",
    "wrong baseline": `in the baseline, ${stored}`,
  };
  return `${slotName(run)}: ${words[cause]}`;
}

function firstOf(lines: string[]): string[] {
  return lines.length > LISTED ? [...lines.slice(0, LISTED), `and ${count(lines.length - LISTED)} more`] : lines;
}

/** By the name of the test that they fail. */
function faultsOf({
  lapses,
  compared,
  outliers,
  breaches,
  timeRatios,
  demands,
  drifts,
}: Regression): Record<string, string[]> {
  const changed = sum(drifts.map(({ runs }) => runs));
  return {
    "every run succeeded": firstOf([
      ...lapses.map(runFaultText),
      ...(compared === 0 ? ["no run could be compared with the baseline"] : []),
    ]),
    "no instance grew far beyond the noise": firstOf(
      outliers.map(
        (one) =>
          `${one.solver} on ${one.instance}, ${variantName(one)}: ${signed(one.percent)}%, where other seeds explain up to ${fixed(one.limit)}%`,
      ),
    ),
    "every solver keeps to its budget": breaches.map((breach) => `Against the baseline, ${inequalityText(breach)}.`),
    ...(demands.maxSlowdown && {
      "no solver is too slow": timeRatios
        .filter(({ tooSlow }) => tooSlow)
        .map(
          ({ solver, ratio }) =>
            `${solver} took ${times(ratio)} the processor time; the limit is ${demands.maxSlowdown}.`,
        ),
    }),
    ...(demands.strict !== false && {
      "no schedule changed": changed > 0 ? [`${count(changed, "schedule")} changed.`] : [],
    }),
  };
}

function notesOf(regression: Regression, checks: string[]): string[] {
  const { compared, baselineRuns, wantedRuns, unmatched, otherBudgets, unrepeatable, timedRuns } = regression;
  const narrowed = wantedRuns < baselineRuns ? ` The flags narrowed the check to ${count(wantedRuns)}.` : "";
  return [
    `Compared ${count(compared)} of the baseline's ${count(baselineRuns, "run")}.${narrowed}`,
    ...(timedRuns > 0
      ? [
          `${count(timedRuns, "run")} had time budgets, under which schedules change by chance and only the tests can judge them.`,
        ]
      : []),
    ...(regression.lapses.some(({ cause }) => cause === "uncovered")
      ? [
          "Runs of the baseline are not covered. If it no longer knows a solver's file or an instance, repeat the run command that made them. Or narrow the check with --solvers or --instances.",
        ]
      : []),
    ...(unmatched > 0 ? [`The baseline has no result for ${count(unmatched, "run")}.`] : []),
    ...(otherBudgets > 0 ? [`The budget differs from the baseline's in ${count(otherBudgets, "run")}.`] : []),
    ...unrepeatable.map(({ solver, runs }) => {
      const causes = isBuiltIn(solver)
        ? "Its code changed without a new version."
        : "It may use Math.random or the clock, keep state between runs, or read a file or package that changed.";
      return `${solver.name} has the same version, seeds and budget, and yet gave other schedules in ${count(runs, "run")}. ${causes}`;
    }),
    ...checks,
  ];
}

function changeName({ solver, place }: Change): string {
  return place ? `${solver}${place.row || place.jobs ? ":" : ","} ${placeName(place)}` : "all runs";
}

function changesTable(id: string, title: string, changes: Change[], tested: boolean): Table[] {
  const rows = changes.map((change) => ({
    cells: [
      changeName(change),
      `${count(change.changedRuns)} of ${count(change.runs)}`,
      signed(change.percent, 3),
      { value: change.timeRatio, digits: 2 },
      ...(tested
        ? [pCell(change.p), change.outcome === "changed" && change.problemsNeeded ? "too few to test" : change.outcome]
        : []),
    ],
  }));
  const labels = ["changed", "makespan (%)", "time", ...(tested ? ["p", "outcome"] : [])];
  const columns = [{ label: "runs", text: true }, ...labels.map((label) => ({ label }))];
  return rows.length > 0 ? [{ kind: "table", id, title, columns, rows, notes: tested ? [METHOD] : [] }] : [];
}

export interface CheckReport {
  document: Document;
  junit: string;
}

/** `checks` say which schedules were recomputed. `accept` is the command that would make these runs the baseline. */
export function regressionReport(regression: Regression, checks: string[], accept?: string): CheckReport {
  const canAccept = accept !== undefined && ["changed", "worse"].includes(regression.outcome) && !regression.passed;
  const lenient = regression.outcome === "changed" ? " With --no-strict, only what is significantly worse fails." : "";
  const advice: Block[] = canAccept
    ? [
        text(`If you meant the change, accept it with the command below, and commit the baseline.${lenient}`),
        { kind: "code", text: accept },
      ]
    : [];
  const verdict: Block[] = [
    { kind: "lead", text: verdictOf(regression) },
    text(notesOf(regression, checks).join(" ")),
    ...list(Object.values(faultsOf(regression)).flat()),
    ...advice,
  ];
  const details = [
    ...changesTable("groups", "By solver", regression.groups, true),
    ...changesTable("rows", "Rows that moved, the worst first", regression.movedRows, false),
  ];
  const sections = [
    { title: "Verdict", blocks: verdict },
    { title: "Details", blocks: details },
  ];
  return {
    document: { title: "Regression check", sections },
    junit: regressionJUnit(regression, [...checks, ...(canAccept ? [`To accept the change: ${accept}`] : [])]),
  };
}

function regressionJUnit(regression: Regression, checks: string[]): string {
  const summary = [verdictOf(regression), ...notesOf(regression, checks)];
  const ofFaults = Object.entries(faultsOf(regression)).map(([name, faults], index) => ({
    name,
    output: [...faults, ...(index === 0 || faults.length > 0 ? summary : [])].join("\n"),
    failed: faults.length > 0,
  }));
  const ofGroups = regression.groups.map((group) => ({
    name: changeName(group),
    output:
      `${group.outcome}: ${group.changedRuns} of ${group.runs} runs changed, makespan ${signed(group.percent, 3)}%, ` +
      `p ${pValue(group.p)}, processor time ${group.timeRatio === null ? "unknown" : times(group.timeRatio)}`,
    failed: group.outcome === "worse",
    skipped: group.problemsNeeded === undefined ? undefined : tooFewText(group),
  }));
  return toJUnit("fsisp check", [...ofFaults, ...ofGroups]);
}

/** What stands in place of the reports while there is no verdict, so that an earlier one is not taken for today's. */
export function unfinishedCheck(cause: string): CheckReport {
  const verdict = `Failed: the check did not finish. ${cause}`;
  return {
    document: {
      title: "Regression check",
      sections: [{ title: "Verdict", blocks: [{ kind: "lead", text: verdict }] }],
    },
    junit: toJUnit("fsisp check", [{ name: "the check ran to its end", output: verdict, failed: true }]),
  };
}
