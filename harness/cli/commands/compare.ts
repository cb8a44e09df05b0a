import { join } from "node:path";
import { digest } from "../../../instance-gen/digest.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { readBestKnown } from "../../analysis/best-known.ts";
import { compareSolvers } from "../../analysis/comparison.ts";
import { pairsOf } from "../../analysis/pairing.ts";
import { rankSolvers } from "../../analysis/ranking.ts";
import { Samples } from "../../analysis/samples.ts";
import { problemOf } from "../../plan/plan.ts";
import type { PresetName } from "../../plan/presets.ts";
import { comparisonData, comparisonReport } from "../../report/comparison-report.ts";
import { type Compared, unpairedText } from "../../report/comparison-verdict.ts";
import { rankingData, rankingReport } from "../../report/ranking-report.ts";
import type { Report } from "../../report/report.ts";
import { mismatchText } from "../../report/scope.ts";
import type { Results, Run } from "../../store/results.ts";
import { BASELINE_FOLDER } from "../../store/results.ts";
import { readVerified } from "../../store/verified.ts";
import type { Source } from "../baselines.ts";
import { joined, narrowed, originsText, solverNames, withBaselines } from "../baselines.ts";
import { PART_FLAGS } from "../experiment-flags.ts";
import { BEST_KNOWN_FLAG, parse } from "../parser.ts";
import { note, warn } from "../progress.ts";
import { publish } from "../publish.ts";
import { runFilter } from "../run-filter.ts";

/** What the command prints as JSON, or else publishes. */
interface Findings {
  data: object;
  report(): Report;
}

function storedPresetFor({ runs }: Results): PresetName {
  const passing = runs.every(({ nonPermutation }) => nonPermutation);
  if (runs.every(({ staffingRule }) => staffingRule)) return passing ? "teams-2014" : "team-cost";
  return passing ? "non-permutation" : "default";
}

function sourcesFor(own: Source, baseline: string | undefined, candidate: string | undefined): Source[] {
  if (baseline !== undefined) return withBaselines(own, { name: baseline, results: readVerified(baseline) }, candidate);
  const [only, ...others] = solverNames(own.results);
  if (others.length > 0) return [own];
  const preset = storedPresetFor(own.results);
  const name = `fsisp's stored ${preset} preset`;
  note(`${own.name} has one solver only, so the baselines are from ${name}.`);
  const stored = readVerified(preset === "default" ? BASELINE_FOLDER : packagePath(`results/${preset}`));
  return withBaselines(own, { name, results: narrowed(stored, ({ solver }) => solver !== only) }, candidate);
}

function ranked(compared: Compared, names: string[]): Findings {
  const { samples, results } = compared;
  const ranking = rankSolvers(samples, results.systems, names);
  if (ranking) return { data: rankingData(ranking, compared), report: () => rankingReport(ranking, compared) };
  const sides = names.map((name): [string, Run[]] => [name, results.runs.filter(({ solver }) => solver === name)]);
  const stranger = sides.find(([, runs]) => pairsOf(sides[0][1], runs).length === 0);
  const cause = stranger ? ` ${mismatchText(sides[0], stranger)}.` : "";
  throw new InputError(
    `a ranking needs two solvers that ran on the same problems. Choose them with --solvers.${cause}`,
  );
}

function tested(compared: Compared, [candidate, ...baselines]: string[]): Findings {
  const comparison = compareSolvers(compared.samples, compared.results.systems, candidate, baselines);
  if (comparison.baselines.length === 0) {
    throw new InputError(unpairedText(comparison, compared.results)[0] ?? `there is no baseline beside ${candidate}.`);
  }
  const data = comparisonData(comparison, compared);
  for (const warning of data.warnings) warn(warning);
  return { data, report: () => comparisonReport(comparison, compared) };
}

/** Safe as a folder's name and as a LaTeX label, and different for each comparison. */
function labelOf(subject: string, results: Results, solvers: string[], baseline: string | undefined): string {
  const problems = [...new Set(results.runs.map(problemOf))];
  const budgets = results.plan.solvers
    .filter(({ name }) => solvers.includes(name))
    .map(({ name, budget }) => [name, budget]);
  return `${subject.replace(/[^a-z\d]+/gi, "-").slice(0, 40)}-${digest([subject, results.plan.seed, problems, budgets, ...(baseline ? [baseline] : [])]).slice(0, 6)}`;
}

export default function compare(args: string[]): number {
  const flags = parse(args, "compare", "DIR", {
    candidate: { type: "string", describe: "The solver under test. Without one, all solvers are ranked" },
    against: {
      type: "string",
      array: true,
      alias: "solvers",
      describe: "The baselines, or the solvers to rank (default: all)",
    },
    baseline: { type: "string", describe: "Another results folder, whose solvers are the baselines" },
    instances: { ...PART_FLAGS.instances, describe: "Only these instances: names, patterns or files" },
    workers: { ...PART_FLAGS.workers, describe: "Only the runs with these numbers of workers" },
    staffing: { ...PART_FLAGS.staffing, describe: "Only the runs under these rules" },
    "non-permutation": {
      type: "boolean",
      describe: "Only the runs in which jobs may pass; --no-non-permutation only the others",
    },
    ...BEST_KNOWN_FLAG,
    json: { type: "boolean", describe: "Print the comparison as JSON, and write no files" },
    out: { type: "string", describe: "The folder for the files (default: one of its own in DIR/report)" },
  } as const);
  const { candidate } = flags;
  const [folder] = flags.operands;
  const whole = readVerified(folder);
  const part = {
    instances: flags.instances,
    workers: flags.workers,
    staffing: flags.staffing,
    "non-permutation": flags["non-permutation"],
  };
  const own = { name: folder, results: narrowed(whole, runFilter(whole, folder, part)) };
  const sources = sourcesFor(own, flags.baseline, candidate);
  const results = joined(sources);
  const names = solverNames(results);
  // Against its own name, a candidate means its namesake among the baselines.
  const namesake = `${candidate} (${flags.baseline})`;
  const against = flags.against?.map((name) => (name === candidate && names.includes(namesake) ? namesake : name));
  const chosen = [...new Set([...(candidate === undefined ? [] : [candidate]), ...(against ?? names)])];
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`${folder} has no solver "${unknown}". It has ${names.join(", ")}.`);
  const samples = new Samples(results, undefined, readBestKnown(flags["best-known"], results));
  const compared = { results, samples, origins: originsText(sources, chosen) };

  const { data, report } = candidate === undefined ? ranked(compared, chosen) : tested(compared, chosen);
  if (flags.json) {
    console.log(JSON.stringify(data, null, 2));
    return 0;
  }
  const { document, summary } = report();
  const label = labelOf(candidate ?? "ranking", results, chosen, flags.baseline);
  // Scripts find the latest comparison in the second.
  const folders =
    flags.out === undefined ? [`compare-${label}`, "compare"].map((name) => join(folder, "report", name)) : [flags.out];
  publish({ document: { ...document, label }, summary }, "compare", ...folders);
  return 0;
}
