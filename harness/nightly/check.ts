// Repeats a baseline's runs or takes stored ones, judges them, and writes the verdict for people and for CI.

import { join } from "node:path";
import { InputError, messageOf } from "../../instance-gen/input-error.ts";
import { note, warn } from "../common/messages.ts";
import { writeOutput } from "../common/outputs.ts";
import { typedWord } from "../common/shell.ts";
import { capitalised } from "../common/words.ts";
import { problemOf } from "../experiment/plan/plan.ts";
import { executeAfresh } from "../experiment/run/execute.ts";
import { prepareRepeat } from "../experiment/run/repeat.ts";
import { instancesBehind, keepInstances } from "../experiment/store/instances.ts";
import { copyKeptCode, keepCode } from "../experiment/store/kept-code.ts";
import { replaceResults } from "../experiment/store/merge.ts";
import { isSolved } from "../experiment/store/record.ts";
import type { Results, Run } from "../experiment/store/results.ts";
import { storedFolder } from "../experiment/store/results.ts";
import type { Verified } from "../experiment/store/verified.ts";
import { readVerified } from "../experiment/store/verified.ts";
import { toMarkdown } from "../render/markdown.ts";
import { toTerminal } from "../render/terminal.ts";
import { isTimed } from "../statistics/fairness.ts";
import { checksSentence } from "../statistics/provenance-section.ts";
import type { Part } from "../statistics/run-filter.ts";
import { runFilter } from "../statistics/run-filter.ts";
import { mismatchText } from "../statistics/scope-text.ts";
import type { Demands } from "./regression.ts";
import { findRegressions } from "./regression.ts";
import type { CheckReport } from "./regression-report.ts";
import { regressionReport, unfinishedCheck } from "./regression-report.ts";

export interface CheckOptions extends Pick<Demands, "strict" | "maxSlowdown"> {
  /** By default the package's. */
  baseline?: string;
  /** Stored runs to judge. Without them, the baseline's are repeated. */
  results?: string;
  part: Part;
  out: string;
  accept?: boolean;
  concurrency: number;
  memoryMb?: number;
}

async function resultsToJudge(
  baseline: Verified,
  folder: string,
  runs: Run[],
  options: CheckOptions,
): Promise<{ results: Results; checks: string; keepSources(): Promise<void> }> {
  if (options.results !== undefined) {
    const source = options.results;
    const results = await readVerified(source);
    return {
      results,
      checks: `In ${options.results}: ${checksSentence(results)}`,
      keepSources: async () => {
        keepInstances(folder, results.plan, await instancesBehind(results, source));
        copyKeptCode(source, folder, results.plan);
      },
    };
  }
  const prepared = await prepareRepeat(baseline, folder, runs);
  const results = await executeAfresh(prepared, { concurrency: options.concurrency, memoryMb: options.memoryMb });
  return {
    results: { ...results, earlierExperiments: baseline.earlierExperiments },
    checks: "Each new schedule went through the checker.",
    keepSources: async () => {
      keepInstances(folder, results.plan, prepared.instances);
      keepCode(folder, prepared.solvers, [...prepared.solvers.keys()]);
    },
  };
}

function writeReports(folder: string, { document, junit }: CheckReport): void {
  writeOutput(join(folder, "check.md"), toMarkdown(document), warn);
  writeOutput(join(folder, "junit.xml"), junit, warn);
}

function acceptCommand(options: CheckOptions): string {
  const folders = (["baseline", "results"] as const).flatMap((name) =>
    options[name] === undefined ? [] : `--${name} ${typedWord(options[name])}`,
  );
  return ["fsisp check", ...folders, "--accept"].join(" ");
}

async function checkAndAccept(options: CheckOptions): Promise<number> {
  const { part, strict, maxSlowdown, out } = options;
  const folder = options.baseline ?? storedFolder("baseline");
  const baseline = await readVerified(folder);
  const unknown = part.solvers?.find((name) => !baseline.plan.solvers.some((solver) => solver.name === name));
  if (unknown !== undefined) throw new InputError(`the baseline has no solver "${unknown}".`);
  const wanted = await runFilter(baseline, "the baseline", part);
  const runs = baseline.runs.filter(wanted);
  const timed = runs.find((run) => isTimed([run]));
  if (timed && strict) {
    throw new InputError(
      `--strict needs work budgets, but ${folder} gives ${timed.solver} a time budget, under which schedules change by chance.`,
    );
  }
  const { results, checks, keepSources } = await resultsToJudge(baseline, folder, runs, options);
  const regression = findRegressions(baseline, results, { wanted, strict, maxSlowdown });
  const problems = new Set(runs.map(problemOf));
  const mismatch =
    results.runs.length === 0 || results.runs.some((run) => problems.has(problemOf(run)))
      ? []
      : [`${capitalised(mismatchText(["the results", results.runs], ["the baseline", runs]))}.`];
  const allChecks = [...mismatch, checks, `In the baseline: ${checksSentence({ ...baseline, runs })}`];
  const report = regressionReport(regression, allChecks, options.accept ? undefined : acceptCommand(options));
  console.log(toTerminal(report.document.sections.toReversed(), process.stdout.columns));
  writeReports(out, report);
  note(`Wrote check.md and junit.xml to ${out}.`);

  if (!options.accept) return regression.passed ? 0 : 1;
  const uncovered = regression.lapses.some(({ cause }) => cause === "uncovered");
  if (uncovered || !results.runs.every(({ record }) => isSolved(record))) {
    note("The baseline stays as it is, since runs failed, are missing or are not covered.");
    return 1;
  }
  await keepSources();
  await replaceResults(folder, results, warn);
  console.log(`These results are now the baseline in ${folder}.`);
  return 0;
}

/** Gives the exit status. */
export async function check(options: CheckOptions): Promise<number> {
  writeReports(options.out, unfinishedCheck("It is still running, or was killed."));
  try {
    return await checkAndAccept(options);
  } catch (error) {
    writeReports(options.out, unfinishedCheck(capitalised(messageOf(error))));
    throw error;
  }
}
