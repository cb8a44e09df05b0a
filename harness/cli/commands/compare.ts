import { join } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import { digest } from "../../../instance-gen/instance.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { readBestKnown } from "../../analysis/best-known.ts";
import { compareSolvers } from "../../analysis/comparison.ts";
import { rankSolvers } from "../../analysis/ranking.ts";
import { Samples } from "../../analysis/samples.ts";
import { partOf, problemOf } from "../../plan/plan.ts";
import { writeDocument } from "../../render/write-document.ts";
import { comparisonData, comparisonReport } from "../../report/comparison-report.ts";
import { rankingData, rankingReport } from "../../report/ranking-report.ts";
import type { Report } from "../../report/report.ts";
import { distinctSystems } from "../../store/manifest.ts";
import type { Results } from "../../store/results.ts";
import { BASELINE_FOLDER } from "../../store/results.ts";
import type { Verified } from "../../store/verified.ts";
import { readVerified } from "../../store/verified.ts";
import { BEST_KNOWN_FLAG, parse } from "../parser.ts";
import { note, warn } from "../progress.ts";
import { publish } from "../publish.ts";

const OWN_BASELINES = "Run the baselines into the same folder, such as with --solvers S P PL.";

function solverNames({ plan }: Results): string[] {
  return plan.solvers.map(({ name }) => name);
}

/** Adds the solvers of another folder, on the problems that the first one has. */
function withBaselines(own: Verified, other: Verified, name: string): Verified {
  const { seed, instances } = own.plan;
  if (other.plan.seed !== seed) {
    throw new InputError(
      `these runs have the master seed "${seed}", and ${name} "${other.plan.seed}", so their instances differ. ${OWN_BASELINES}`,
    );
  }
  const problems = new Set(own.runs.map(problemOf));
  const runs = other.runs.filter((run) => problems.has(problemOf(run)) && !solverNames(own).includes(run.solver));
  const differing = runs.find(({ instance }) => other.plan.instances[instance].hash !== instances[instance].hash);
  if (differing) throw new InputError(`${differing.instance} has other times in ${name}. ${OWN_BASELINES}`);
  if (runs.length === 0) throw new InputError(`${name} include no other solver on these instances. ${OWN_BASELINES}`);
  const both = (kind: keyof Verified["checks"]): Set<string> => new Set([...own.checks[kind], ...other.checks[kind]]);
  return {
    ...own,
    plan: { ...own.plan, solvers: [...own.plan.solvers, ...partOf(other.plan, runs).solvers] },
    systems: distinctSystems([...own.systems, ...other.systems]),
    runs: [...own.runs, ...runs],
    checks: { wrong: both("wrong"), unchecked: both("unchecked") },
  };
}

function only(results: Verified, nonPermutation: boolean | undefined): Verified {
  if (nonPermutation === undefined) return results;
  const runs = results.runs.filter((run) => Boolean(run.nonPermutation) === nonPermutation);
  if (runs.length === 0)
    throw new InputError(`the folder has no run in which jobs may ${nonPermutation ? "" : "not "}pass.`);
  return { ...results, plan: partOf(results.plan, runs), runs };
}

function gathered(folder: string, baseline: string | undefined, nonPermutation: boolean | undefined): Verified {
  const own = only(readVerified(folder), nonPermutation);
  if (baseline !== undefined) return withBaselines(own, readVerified(baseline), `the runs in ${baseline}`);
  if (own.plan.solvers.length > 1) return own;
  const passing = own.runs.every((run) => run.nonPermutation);
  note(
    `${folder} has one solver only, so the baselines are the package's stored runs of the ${passing ? "non-permutation" : "default"} preset.`,
  );
  return withBaselines(
    own,
    readVerified(passing ? packagePath("results/non-permutation") : BASELINE_FOLDER),
    "the package's stored runs",
  );
}

/** Safe as a folder's name and as a LaTeX label, and different for each comparison. */
function labelOf(subject: string, results: Results, solvers: string[]): string {
  const problems = [...new Set(results.runs.map(problemOf))];
  const budgets = results.plan.solvers
    .filter(({ name }) => solvers.includes(name))
    .map(({ name, budget }) => [name, budget]);
  return `${subject.replace(/[^a-z\d]+/gi, "-").slice(0, 40)}-${digest([subject, results.plan.seed, problems, budgets]).slice(0, 6)}`;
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
    baseline: { type: "string", describe: "Another results folder with baselines" },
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
  const results = gathered(folder, flags.baseline, flags["non-permutation"]);
  const names = solverNames(results);
  const chosen = [...new Set([...(candidate === undefined ? [] : [candidate]), ...(flags.against ?? names)])];
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`${folder} has no solver "${unknown}". It has ${names.join(", ")}.`);
  const samples = new Samples(results, undefined, readBestKnown(flags["best-known"], results));

  let data: object;
  let reportOn: () => Report;
  if (candidate === undefined) {
    const ranking = rankSolvers(samples, results.systems, chosen);
    [data, reportOn] = [rankingData(ranking, results, samples), () => rankingReport(ranking, results, samples)];
  } else {
    const comparison = compareSolvers(samples, results.systems, candidate, chosen.slice(1));
    const described = comparisonData(comparison, results, samples);
    for (const warning of described.warnings) warn(warning);
    [data, reportOn] = [described, () => comparisonReport(comparison, results, samples)];
  }
  if (flags.json) {
    console.log(JSON.stringify(data, null, 2));
    return 0;
  }
  const { document, summary } = reportOn();
  const labelled = { ...document, label: labelOf(candidate ?? "ranking", results, chosen) };
  // Scripts find the latest comparison here.
  if (flags.out === undefined) writeDocument(join(folder, "report", "compare"), "compare", labelled);
  publish({ document: labelled, summary }, flags.out ?? join(folder, "report", `compare-${labelled.label}`), "compare");
  return 0;
}
