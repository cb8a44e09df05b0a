import { join } from "node:path";
import type { InferredOptionTypes } from "yargs";
import { InputError, messageOf } from "../../../instance-gen/input-error.ts";
import type { Instance } from "../../../instance-gen/instance.ts";
import { isTimed } from "../../analysis/fairness.ts";
import { findRegressions } from "../../analysis/regression.ts";
import { beginsLike, writeOutput } from "../../common/outputs.ts";
import { capitalised } from "../../common/words.ts";
import { problemOf } from "../../plan/plan.ts";
import { presetExperiment } from "../../plan/presets.ts";
import type { Document } from "../../render/document.ts";
import { toMarkdown } from "../../render/markdown.ts";
import { toTerminal } from "../../render/terminal.ts";
import { checksSentence } from "../../report/provenance.ts";
import { regressionJUnit, regressionReport, unfinishedCheck } from "../../report/regression-report.ts";
import { mismatchText } from "../../report/scope.ts";
import { prepareRepeat } from "../../run/repeat.ts";
import { instancesBehind, keepInstances } from "../../store/instances.ts";
import { replaceResults } from "../../store/merge.ts";
import { isSolved } from "../../store/record.ts";
import type { Results, Run } from "../../store/results.ts";
import { BASELINE_FOLDER } from "../../store/results.ts";
import type { Verified } from "../../store/verified.ts";
import { readVerified } from "../../store/verified.ts";
import { executeAfresh } from "../execute.ts";
import { EXPERIMENT_FLAGS, PART_FLAGS } from "../experiment-flags.ts";
import { amountFlag, CONCURRENCY_FLAG, parse } from "../parser.ts";
import { note, warn } from "../progress.ts";
import { runFilter } from "../run-filter.ts";

const PARTS: Record<string, { instances: string[]; replications?: number }> = {
  quick: { instances: presetExperiment("smoke").instances, replications: 1 },
  carlier: { instances: ["car*"] },
  taillard: { instances: ["ta*"] },
};
const NARROWING = ["part", ...Object.keys(PART_FLAGS)];

const FLAGS = {
  baseline: { type: "string", describe: "The results to compare with (default: the package's own)" },
  results: { type: "string", describe: "Judge this folder rather than repeat the baseline's runs" },
  part: { type: "string", choices: Object.keys(PARTS), describe: "Check only this part" },
  ...PART_FLAGS,
  strict: { type: "boolean", describe: "Fail on any changed schedule" },
  "max-slowdown": amountFlag("max-slowdown", "Fail if a solver takes more than this many times the processor time"),
  out: { type: "string", default: join("results", "check"), describe: "The folder for check.md and junit.xml" },
  accept: { type: "boolean", conflicts: NARROWING, describe: "Make the new results the baseline, if no run failed" },
  "memory-mb": EXPERIMENT_FLAGS["memory-mb"],
  ...CONCURRENCY_FLAG,
} as const;

type Flags = InferredOptionTypes<typeof FLAGS>;

function narrowing(baseline: Results, flags: Flags): (run: Run) => boolean {
  const part = flags.part === undefined ? undefined : PARTS[flags.part];
  const { instances = part?.instances, replications = part?.replications, solvers } = flags;
  const unknown = solvers?.find((name) => !baseline.plan.solvers.some((solver) => solver.name === name));
  if (unknown !== undefined) throw new InputError(`the baseline has no solver "${unknown}".`);
  return runFilter(baseline, "the baseline", { ...flags, instances, replications });
}

async function resultsToJudge(
  baseline: Verified,
  folder: string,
  runs: Run[],
  flags: Flags,
): Promise<{ results: Results; checks: string; instances: Map<string, Instance> }> {
  if (flags.results !== undefined) {
    const results = readVerified(flags.results);
    return {
      results,
      checks: `In ${flags.results}: ${checksSentence(results)}`,
      instances: instancesBehind(results, [flags.results]),
    };
  }
  const prepared = await prepareRepeat(baseline, folder, runs);
  const results = await executeAfresh(prepared, { concurrency: flags.concurrency, memoryMb: flags["memory-mb"] });
  return {
    results: { ...results, earlierExperiments: baseline.earlierExperiments },
    checks: "Each new schedule went through the checker.",
    instances: prepared.instances,
  };
}

function writeReports(folder: string, { document, junit }: { document: Document; junit: string }): void {
  const isOurs = beginsLike(/^# Regression check\n|<testsuite name="fsisp check"/);
  writeOutput(join(folder, "check.md"), toMarkdown(document), { isOurs, warn });
  writeOutput(join(folder, "junit.xml"), junit, { isOurs, warn });
}

async function checkAndAccept(flags: Flags): Promise<number> {
  const folder = flags.baseline ?? BASELINE_FOLDER;
  const baseline = readVerified(folder);
  const wanted = narrowing(baseline, flags);
  const runs = baseline.runs.filter(wanted);
  const timed = runs.find((run) => isTimed([run]));
  if (timed && flags.strict) {
    throw new InputError(
      `--strict needs work budgets, but ${folder} gives ${timed.solver} a time budget, under which schedules change by chance.`,
    );
  }
  const { results, checks, instances } = await resultsToJudge(baseline, folder, runs, flags);
  const regression = findRegressions(baseline, results, {
    wanted,
    strict: flags.strict,
    maxSlowdown: flags["max-slowdown"],
  });
  const problems = new Set(runs.map(problemOf));
  const mismatch =
    results.runs.length === 0 || results.runs.some((run) => problems.has(problemOf(run)))
      ? []
      : [`${capitalised(mismatchText(["the results", results.runs], ["the baseline", runs]))}.`];
  const allChecks = [...mismatch, checks, `In the baseline: ${checksSentence({ ...baseline, runs })}`];
  const document = regressionReport(regression, allChecks);
  console.log(toTerminal(document.sections.toReversed(), process.stdout.columns));
  writeReports(flags.out, { document, junit: regressionJUnit(regression, allChecks) });
  note(`Wrote check.md and junit.xml to ${flags.out}.`);
  if (!flags.accept) return regression.passed ? 0 : 1;

  const uncovered = regression.lapses.some(({ cause }) => cause === "uncovered");
  if (uncovered || !results.runs.every(({ record }) => isSolved(record))) {
    note("The baseline stays as it is, since runs failed, are missing or are not covered.");
    return 1;
  }
  keepInstances(folder, results.plan, instances);
  await replaceResults(folder, results, warn);
  console.log(`These results are now the baseline in ${folder}.`);
  return 0;
}

export default async function check(args: string[]): Promise<number> {
  const flags = parse(args, "check", "", FLAGS);
  writeReports(flags.out, unfinishedCheck("It is still running, or was killed."));
  try {
    return await checkAndAccept(flags);
  } catch (error) {
    writeReports(flags.out, unfinishedCheck(capitalised(messageOf(error))));
    throw error;
  }
}
