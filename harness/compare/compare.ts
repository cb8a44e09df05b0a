// One solver against baselines, or a ranking of all: finds the runs, tests them, and words the outcome.

import { basename, resolve } from "node:path";
import { digest } from "../../instance-gen/digest.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import { note, warn } from "../common/messages.ts";
import { countsWork } from "../experiment/plan/budget-rule.ts";
import { isBuiltIn, isProgram } from "../experiment/plan/plan.ts";
import type { Run } from "../experiment/store/results.ts";
import { readVerified } from "../experiment/store/verified.ts";
import type { Report } from "../render/document.ts";
import type { OwnListFiles } from "../statistics/best-known.ts";
import { readOwnLists } from "../statistics/best-known.ts";
import { labelOf, renamed } from "../statistics/labels.ts";
import { pairsOf } from "../statistics/pairing.ts";
import type { Part } from "../statistics/run-filter.ts";
import { runFilter } from "../statistics/run-filter.ts";
import { Samples } from "../statistics/samples.ts";
import { mismatchText } from "../statistics/scope-text.ts";
import type { Comparison } from "./comparison.ts";
import { compareSolvers } from "./comparison.ts";
import { comparisonData, comparisonReport } from "./comparison-report.ts";
import type { Lack } from "./control.ts";
import {
  CONTROL,
  controlIn,
  controlRuns,
  differsFromP,
  hasCostlyInsertions,
  isControl,
  runsToControl,
} from "./control.ts";
import { controlText } from "./control-text.ts";
import type { Ranking } from "./ranking.ts";
import { rankSolvers } from "./ranking.ts";
import { rankingData, rankingReport } from "./ranking-report.ts";
import type { Source } from "./sources.ts";
import { joined, narrowed, originsText, qualified, solverIn, solverNames, withBaselines } from "./sources.ts";
import { presetFor, storedLike, storedSource } from "./stored.ts";
import type { Compared } from "./verdict-text.ts";
import { unpairedText } from "./verdict-text.ts";

export interface CompareOptions {
  folder: string;
  /** Without one, the solvers are ranked. */
  candidate?: string;
  against?: readonly string[];
  /** Another folder, whose solvers are the baselines. */
  baseline?: string;
  part: Part;
  ownLists: OwnListFiles;
  /** In percent above the best known. */
  targets: number[];
  /** Whether runs that are made for it may stay in the folder's reports. */
  keepRuns: boolean;
}

export interface Findings {
  data: object;
  report(): Report;
}

/** The package's runs come in for a solver that stands alone, and for a candidate beside none but the user's own. */
async function storedBaselines(own: Source, { candidate, against = [] }: CompareOptions): Promise<Source | undefined> {
  const { results } = own;
  const names = solverNames(results);
  const without = (source: Source | undefined, isLeftOut: (name: string) => boolean): Source | undefined =>
    source && { ...source, results: narrowed(source.results, ({ solver }) => !isLeftOut(solver)) };
  const isOwn = (name: string): boolean => names.includes(name);
  if (names.length === 1) return without(await storedSource(presetFor(results, results.plan.solvers[0])), isOwn);
  if (candidate === undefined || !isOwn(candidate)) return undefined;
  const wanted =
    against.length > 0
      ? !against.every(isOwn)
      : !results.plan.solvers.some(({ name, version }) => version.startsWith(`${name}@`));
  return wanted ? without(await storedLike(results, solverIn(results, candidate)), isOwn) : undefined;
}

async function sourcesFor(own: Source, options: CompareOptions): Promise<Source[]> {
  const { baseline, candidate } = options;
  if (baseline !== undefined)
    return withBaselines(own, { name: baseline, results: await readVerified(baseline) }, candidate);
  const stored = await storedBaselines(own, options);
  if (stored) note(`The baselines are from ${stored.name}.`);
  return stored ? withBaselines(own, stored, candidate) : [own];
}

/** Leaves the control out where it only repeats P. */
function withoutSecondP(sources: Source[], candidate: string): Source[] {
  if (!solverNames(joined(sources)).includes("P") || [CONTROL, "P"].includes(candidate)) return sources;
  return sources.map(({ name, results }) => ({
    name,
    results: narrowed(results, (run) => differsFromP(run) || !isControl(solverIn(results, run.solver))),
  }));
}

/** The sources with the control's runs, if the subject calls for them, and the name that those have. */
async function withControl(
  sources: Source[],
  [subject, ...baselines]: string[],
  { folder, keepRuns }: CompareOptions,
): Promise<{ sources: Source[]; names: string[]; lack?: Lack } | undefined> {
  const results = joined(sources);
  const runs = new Set(runsToControl(results, subject, baselines));
  if (runs.size === 0) return undefined;
  const present = results.plan.solvers.find(isControl);
  if (present) return { sources, names: [present.name] };
  const own = solverIn(results, subject);
  // A program's work is in a unit of its own.
  const { budget } =
    isProgram(own) && countsWork(own.budget) ? (results.plan.solvers.find(hasCostlyInsertions) ?? own) : own;
  const found = await controlRuns(
    { name: folder, results: narrowed(results, (run) => runs.has(run)) },
    budget,
    keepRuns,
  );
  if (typeof found === "string") return { sources, names: [], lack: found };
  const source = qualified(found, solverNames(results));
  return { sources: [...sources, source], names: solverNames(source.results) };
}

function comparedFrom(sources: Source[], solvers: string[], options: CompareOptions): Compared {
  const results = joined(sources);
  const samples = new Samples(results, undefined, readOwnLists(options.ownLists, results));
  const label = `${slugOf(basename(resolve(options.folder)))}-${nameOfComparison(options)}`;
  return { results, samples, origins: originsText(sources, solvers), targets: options.targets, label };
}

/** The same with the solvers' labels in place of their names, and those of `solvers`. Nothing if there are no labels. */
function labelled(
  sources: Source[],
  solvers: string[],
  compared: Compared,
  options: CompareOptions,
): [Compared, string[]] | undefined {
  const { results, control } = compared;
  if (results.plan.solvers.every(({ label }) => label === undefined)) return undefined;
  const rename = (name: string): string => labelOf(results, name);
  const shown = sources.map((source) => ({ ...source, results: renamed(source.results, rename) }));
  const text = control && controlText({ ...control, subject: rename(control.subject) }, options.folder);
  const others = { named: results, control: control && { ...control, text: text as string } };
  return [{ ...comparedFrom(shown, solvers.map(rename), options), ...others }, solvers.map(rename)];
}

function testOf({ samples, results }: Compared, [candidate, ...baselines]: string[]): Comparison {
  return compareSolvers(samples, results.systems, candidate, baselines);
}

function slugOf(name: string): string {
  return name.replace(/[^a-z\d]+/gi, "-").slice(0, 40);
}

/** For its folder and its LaTeX labels. It follows from the command alone, so it stays the same as runs are added. */
function nameOfComparison({ candidate, against, baseline, part }: CompareOptions): string {
  const slug = slugOf(candidate ?? "ranking");
  const choices = [
    against,
    baseline,
    ...Object.values(part),
    slug === (candidate ?? slug) && candidate !== "ranking" ? undefined : candidate,
  ];
  return choices.every((choice) => choice === undefined) ? slug : `${slug}-${digest(choices).slice(0, 6)}`;
}

async function ranked(sources: Source[], names: string[], options: CompareOptions): Promise<Findings> {
  const compared = comparedFrom(sources, names, options);
  const { samples, results } = compared;
  const ranking = rankSolvers(samples, results.systems, names);
  if (!ranking) {
    const sides = names.map((name): [string, Run[]] => [name, results.runs.filter(({ solver }) => solver === name)]);
    const stranger = sides.find(([, runs]) => pairsOf(sides[0][1], runs).length === 0);
    const cause = stranger ? ` ${mismatchText(sides[0], stranger)}.` : "";
    throw new InputError(
      `a ranking needs two solvers that ran on the same problems. Choose them with --solvers.${cause}`,
    );
  }
  // The ranking stays one of the solvers that were asked for. The best of the user's own meets the control beside it.
  const leader = ranking.scope.solvers.find((name) => !isBuiltIn(solverIn(results, name)));
  const tried = leader === undefined ? [] : [...new Set([leader, ...ranking.scope.solvers])];
  const added = leader === undefined ? undefined : await withControl(sources, tried, options);
  if (added) {
    const beside = comparedFrom(added.sources, names, options);
    const control = controlIn(testOf(beside, [...new Set([...tried, ...added.names])]), beside.results, added.lack);
    compared.control = { ...control, text: controlText(control, options.folder) };
  }
  const report = (): Report => {
    const [shown, labels] = labelled(sources, names, compared, options) ?? [];
    if (!shown || !labels) return rankingReport(ranking, compared);
    return rankingReport(rankSolvers(shown.samples, shown.results.systems, labels) as Ranking, shown);
  };
  return { data: rankingData(ranking, compared), report };
}

async function tested(sources: Source[], names: string[], options: CompareOptions): Promise<Findings> {
  const added = await withControl(sources, names, options);
  const all = [...new Set([...names, ...(added?.names ?? [])])];
  const shown = options.against ? names : all;
  const compared = comparedFrom(added?.sources ?? sources, all, options);
  const comparison = testOf(compared, shown);
  if (comparison.baselines.length === 0) {
    throw new InputError(unpairedText(comparison, compared.results)[0] ?? `there is no baseline beside ${names[0]}.`);
  }
  if (added) {
    const whole = shown.length === all.length ? comparison : testOf(compared, all);
    const control = controlIn(whole, compared.results, added.lack);
    compared.control = { ...control, text: controlText(control, options.folder) };
  }
  const data = comparisonData(comparison, compared);
  for (const warning of data.warnings) warn(warning);
  const report = (): Report => {
    const [inLabels, labels] = labelled(added?.sources ?? sources, all, compared, options) ?? [];
    if (!inLabels || !labels) return comparisonReport(comparison, compared);
    return comparisonReport(testOf(inLabels, labels.slice(0, shown.length)), inLabels);
  };
  return { data, report };
}

export async function compare(asked: CompareOptions): Promise<Findings & { name: string }> {
  const { folder, baseline } = asked;
  const whole = await readVerified(folder);
  const nameOf = (given: string): string =>
    solverNames(whole).includes(given)
      ? given
      : (whole.plan.solvers.find(({ label }) => label === given)?.name ?? given);
  const candidate = asked.candidate && nameOf(asked.candidate);
  const options = { ...asked, candidate, against: asked.against?.map(nameOf) };
  const found = await sourcesFor(
    { name: folder, results: narrowed(whole, await runFilter(whole, folder, options.part)) },
    options,
  );
  const sources = candidate === undefined || options.against ? found : withoutSecondP(found, candidate);
  const names = solverNames(joined(sources));
  // Against its own name, a candidate means its namesake among the baselines.
  const namesake = `${candidate} (${baseline})`;
  const against = options.against?.map((name) => (name === candidate && names.includes(namesake) ? namesake : name));
  const chosen = [...new Set([...(candidate === undefined ? [] : [candidate]), ...(against ?? names)])];
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`${folder} has no solver "${unknown}". It has ${names.join(", ")}.`);
  const findings = await (candidate === undefined ? ranked : tested)(sources, chosen, options);
  return { ...findings, name: nameOfComparison(options) };
}
