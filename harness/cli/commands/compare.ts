import { join } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import { compareSolvers } from "../../analysis/comparison.ts";
import { plannedRuns, problemOf } from "../../plan/plan.ts";
import { comparisonReport } from "../../report/comparison-report.ts";
import { joinResults } from "../../store/merge.ts";
import { BASELINE_FOLDER, type Results, readResults, withRecords } from "../../store/results.ts";
import { parse } from "../parser.ts";
import { note, warn } from "../progress.ts";
import { publish } from "../publish.ts";

function solverNames({ plan }: Results): string[] {
  return plan.solvers.map(({ name }) => name);
}

/** Adds the solvers of another folder, on the problems that the first one has. */
function withBaselines(results: Results, folder: string): Results {
  const other = readResults(folder);
  const solvers = other.plan.solvers.filter(({ name }) => !solverNames(results).includes(name));
  const added = { ...other, plan: { ...other.plan, solvers }, experiment: results.experiment };
  const { manifest, records } = joinResults(
    new Map([
      ["", results],
      [folder, added],
    ]),
  );
  const problems = new Set(results.runs.map(problemOf));
  const runs = plannedRuns(manifest.plan).filter((run) => problems.has(problemOf(run)));
  return { ...manifest, runs: withRecords(runs, records) };
}

export default function compare(args: string[]): number {
  const flags = parse(args, "compare", "DIR", {
    candidate: { type: "string", demandOption: true, describe: "The solver under test" },
    against: { type: "string", array: true, describe: "The baselines (default: all other solvers)" },
    baseline: { type: "string", describe: "Another results folder with baselines" },
    json: { type: "boolean", describe: "Print the comparison as JSON, and write no files" },
    out: { type: "string", describe: "The folder for the files (default: DIR/report/compare)" },
  } as const);
  const { candidate } = flags;
  const [folder] = flags.operands;
  const own = readResults(folder);
  const alone = own.plan.solvers.length === 1 && flags.baseline === undefined;
  if (alone)
    note(`${folder} has one solver only, so the baselines are the package's stored runs of the default preset.`);
  const results = alone || flags.baseline ? withBaselines(own, flags.baseline ?? BASELINE_FOLDER) : own;
  const names = solverNames(results);
  const unknown = [candidate, ...(flags.against ?? [])].find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`${folder} has no solver "${unknown}". It has ${names.join(", ")}.`);

  const baselines = [...new Set(flags.against ?? names)].filter((name) => name !== candidate);
  const { comparison, samples } = compareSolvers(results, candidate, baselines);
  for (const warning of comparison.warnings) warn(warning);
  if (flags.json) console.log(JSON.stringify(comparison, null, 2));
  else
    publish(comparisonReport(comparison, results, samples), flags.out ?? join(folder, "report", "compare"), "compare");
  return 0;
}
