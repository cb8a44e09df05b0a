import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { InferredOptionTypes } from "yargs";
import { InputError } from "../../../instance-gen/input-error.ts";
import { findRegressions, requireWorkBudgets } from "../../analysis/regression.ts";
import { writeAtomically } from "../../common/files.ts";
import type { Experiment } from "../../plan/experiment.ts";
import { presetExperiment } from "../../plan/presets.ts";
import { toMarkdown } from "../../render/markdown.ts";
import { toTerminal } from "../../render/terminal.ts";
import { regressionJUnit, regressionReport } from "../../report/regression-report.ts";
import { replaceResults } from "../../store/merge.ts";
import { isSolved } from "../../store/record.ts";
import { BASELINE_FOLDER, type Results, readResults } from "../../store/results.ts";
import { execute } from "../execute.ts";
import { PART_FLAGS } from "../experiment-flags.ts";
import { CONCURRENCY_FLAG, parse } from "../parser.ts";
import { note, warn } from "../progress.ts";

const PARTS = {
  quick: { instances: presetExperiment("smoke").instances, replications: 1 },
  carlier: { instances: ["car*"] },
  taillard: { instances: ["ta*"] },
};
const NARROWING = ["part", ...Object.keys(PART_FLAGS)];

const FLAGS = {
  baseline: { type: "string", describe: "The results to compare with (default: the package's own)" },
  results: {
    type: "string",
    conflicts: NARROWING,
    describe: "Judge this folder rather than run the baseline's experiment",
  },
  part: { choices: Object.keys(PARTS) as (keyof typeof PARTS)[], describe: "Run only this part" },
  ...PART_FLAGS,
  out: { type: "string", default: join("results", "check"), describe: "The folder for check.md and junit.xml" },
  accept: { type: "boolean", conflicts: NARROWING, describe: "Make the new results the baseline, if no run failed" },
  ...CONCURRENCY_FLAG,
} as const;

type Flags = InferredOptionTypes<typeof FLAGS>;

function partOf(experiment: Experiment, flags: Flags): Experiment {
  const part = { ...experiment, ...(flags.part && PARTS[flags.part]) };
  const solvers = flags.solvers?.map((name) => {
    const entry = experiment.solvers.find((solver) => solver.name === name);
    if (entry) return entry;
    throw new InputError(`the baseline's experiment has no solver "${name}".`);
  });
  const { instances = part.instances, workers = part.workers, replications = part.replications } = flags;
  return { ...part, instances, workers, replications, solvers: solvers ?? part.solvers };
}

/** Always from nothing: stored runs would hide a change that did not raise a solver's version. */
async function rerun(baseline: Results, flags: Flags): Promise<Results> {
  const folder = mkdtempSync(join(tmpdir(), "fsisp-check-"));
  try {
    return (await execute(partOf(baseline.experiment, flags), folder, { concurrency: flags.concurrency })).results;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export default async function check(args: string[]): Promise<number> {
  const flags = parse(args, "check", "", FLAGS);
  const baselineFolder = flags.baseline ?? BASELINE_FOLDER;
  const baseline = readResults(baselineFolder);
  requireWorkBudgets(baseline, baselineFolder);
  const results = flags.results === undefined ? await rerun(baseline, flags) : readResults(flags.results);
  requireWorkBudgets(results, flags.results ?? baselineFolder);

  const regression = findRegressions(baseline, results);
  const document = regressionReport(regression);
  console.log(toTerminal(document.sections.toReversed()));
  writeAtomically(join(flags.out, "check.md"), toMarkdown(document));
  writeAtomically(join(flags.out, "junit.xml"), regressionJUnit(regression));
  note(`Wrote check.md and junit.xml to ${flags.out}.`);
  if (!flags.accept) return regression.passed ? 0 : 1;

  if (results.runs.length === 0 || !results.runs.every(({ record }) => isSolved(record))) {
    note("The baseline stays as it is, since runs failed or are missing.");
    return 1;
  }
  await replaceResults(baselineFolder, results, warn);
  console.log(`These results are now the baseline in ${baselineFolder}.`);
  return 0;
}
