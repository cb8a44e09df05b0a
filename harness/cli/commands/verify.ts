import { statSync } from "node:fs";
import { join } from "node:path";
import { generateInstance, isInstanceName } from "../../../instance-gen/benchmark.ts";
import { contentHash } from "../../../instance-gen/digest.ts";
import { at, InputError } from "../../../instance-gen/input-error.ts";
import type { WorkerCount } from "../../../instance-gen/instance.ts";
import { jobName } from "../../../instance-gen/instance.ts";
import { LIMITS } from "../../../instance-gen/limits.ts";
import { readingFacts } from "../../../instance-gen/readers/options.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import { weekFeatures } from "../../../instance-gen/workshop.ts";
import type { Placement } from "../../../solvers/model/stated.ts";
import type { WeekProblem } from "../../../solvers/model/week.ts";
import { checkSolution } from "../../checker.ts";
import { readLines } from "../../common/files.ts";
import { warn } from "../../common/messages.ts";
import { count, listed, printable } from "../../common/words.ts";
import { slotName } from "../../experiment/plan/plan.ts";
import { type VariantChoice, variantFor } from "../../experiment/plan/variants.ts";
import { audit, faultOfEntry, isCatalogue, loadCatalogue } from "../../experiment/store/catalogue.ts";
import { holdsOwnRecords, readOwnRecords } from "../../experiment/store/own-records.ts";
import { isFailed } from "../../experiment/store/record.ts";
import { RECORDS_FILE, recordsOf } from "../../experiment/store/results.ts";
import { readVerified } from "../../experiment/store/verified.ts";
import { posed } from "../../planner/task.ts";
import { list, text } from "../../render/document.ts";
import { toTerminal } from "../../render/terminal.ts";
import { variantName } from "../../statistics/names-text.ts";
import { checksSentence } from "../../statistics/provenance-section.ts";
import { catalogueFor } from "../../statistics/samples.ts";
import { checkWeek } from "../../week-checker.ts";
import { parse } from "../parser.ts";
import { TASK_FLAGS, taskFrom } from "../task-flags.ts";

/** Up to the highest worker that a staffing names. */
function teamShownBy(solution: Partial<Placement> | null): VariantChoice | undefined {
  const lists = Array.isArray(solution?.staffing) ? solution.staffing.filter(Array.isArray) : undefined;
  const named = lists?.flat().filter((worker) => Number.isInteger(worker) && worker < LIMITS.workers);
  const workers = named?.reduce((most, worker) => Math.max(most, worker + 1), 1);
  return workers === undefined
    ? undefined
    : { workers, staffing: lists?.some(({ length }) => length > 1) ? "any" : "separate" };
}

function workersShownBy(solution: Partial<Placement> | null, available: number): WorkerCount {
  if ((solution?.machine ?? null) === null) return 0;
  return solution?.assignment && available > 1 ? 2 : 1;
}

/** Its instances follow from their names. */
function verifyCatalogue(file: string): number {
  const { entries } = loadCatalogue([], [file]);
  const faults = entries.flatMap((entry) => {
    const instance = isInstanceName(entry.instance) ? generateInstance(entry.instance) : undefined;
    const known = instance && contentHash(instance) === entry.hash;
    const fault = known ? faultOfEntry(entry, instance) : "its name does not give an instance with its hash";
    return fault ? `${entry.instance}, ${variantName(entry)}: ${fault}` : [];
  });
  const lead = `${count(entries.length - faults.length)} of ${count(entries.length, "schedule")} have their stated makespan.`;
  const blocks = [
    ...list(faults),
    { kind: "lead" as const, text: lead },
    text("Lower bounds cannot be recomputed from a schedule."),
  ];
  console.log(toTerminal([{ title: "Verification", blocks }], process.stdout.columns));
  return faults.length > 0 ? 1 : 0;
}

function verifyRecords(file: string): number {
  try {
    console.log(`All ${count(readOwnRecords(file).length, "schedule")} have their stated makespan.`);
    return 0;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.log(printable(`Invalid: ${error.message}`));
    return 1;
  }
}

async function verifyFolder(folder: string): Promise<number> {
  const results = await readVerified(folder);
  const { runs, checks } = results;
  const catalogue = catalogueFor(results.plan);
  const faults = recordsOf(runs).flatMap((record) => {
    if (isFailed(record)) return `${slotName(record)}: ${record.status}: ${record.message}`;
    const known = catalogue.withHash(results.plan.instances[record.instance].hash, record);
    const finding = known && audit(known, record);
    return finding?.contradiction ? `${slotName(record)}: ${finding.message}` : [];
  });
  const strays = readLines(join(folder, RECORDS_FILE)).length - recordsOf(runs).length;
  if (strays > 0)
    faults.push(
      `${RECORDS_FILE} has ${count(strays, "line")} that no report reads: damaged, repeated or not in the plan.`,
    );
  const limits = text("Times, work and proofs cannot be recomputed from a schedule. fsisp check repeats the runs.");
  const blocks = [...list(faults), { kind: "lead" as const, text: checksSentence(results) }, limits];
  console.log(toTerminal([{ title: "Verification", blocks }], process.stdout.columns));
  return faults.length + checks.unchecked.size > 0 ? 1 : 0;
}

function verifyWeek(problem: WeekProblem, solution: unknown): number {
  const verdict = checkWeek(problem, solution);
  const late = verdict.valid ? listed(verdict.late.map((job) => jobName(problem.instance, job))) : "";
  console.log(
    printable(
      verdict.valid
        ? `Valid as a week: makespan ${verdict.makespan}, lateness ${verdict.lateness}.${late && ` Late: ${late}.`}`
        : `Invalid: ${verdict.reason}.`,
    ),
  );
  return verdict.valid ? 0 : 1;
}

export default async function verify(args: string[]): Promise<number> {
  const flags = parse(args, "verify", "DIR|FILE [SOLUTION]", TASK_FLAGS);
  const [first, second] = flags.operands;
  if (second === undefined) {
    const found = statSync(first, { throwIfNoEntry: false });
    if (found?.isDirectory()) return verifyFolder(first);
    if (found && isCatalogue(first)) return verifyCatalogue(first);
    if (found && first.endsWith(".json") && holdsOwnRecords(first)) return verifyRecords(first);
    throw new InputError(
      `SOLUTION is missing, and ${first} is no results folder or catalogue. Give FILE SOLUTION, or DIR.`,
    );
  }
  const solution = readJson(second, (data) => data as Partial<Placement> | null);
  const team = flags.workers === undefined ? teamShownBy(solution) : undefined;
  const { task, reading } = await taskFrom(first, { ...flags, workers: flags.workers ?? team?.workers });
  if (reading && (reading.leftOut.length > 0 || reading.quantityFrom))
    warn(`${first}: ${readingFacts(reading).join(". ")}.`);
  for (const doubt of reading?.doubts ?? []) warn(`${first}: ${doubt}`);
  const features = weekFeatures(task.instance, task.workshop);
  const isOfWeek = features.length > 0 || task.workshop.isTeam || Object.hasOwn(Object(solution), "late");
  const asked =
    isOfWeek && solution?.staffing
      ? at(first, () => posed({ ...task, options: { ...task.options, workers: flags.workers } }))
      : undefined;
  if (asked?.request.ofWeek)
    return verifyWeek({ instance: asked.request.instance, week: asked.request.ofWeek.week }, solution);
  if (features.length > 0)
    warn(`this solution has no staffing, so only its makespan is checked, without ${listed(features)}.`);
  const instance = asked?.request.instance ?? task.instance;
  const workers = flags.workers ?? team?.workers ?? workersShownBy(solution, instance.workers.length);
  const nonPermutation = flags["non-permutation"] ?? Object.hasOwn(Object(solution), "sequences");
  const variant = variantFor(instance, { workers, staffing: flags.staffing ?? team?.staffing, nonPermutation });
  const verdict = checkSolution(instance, variant.workers, solution, variant);
  const absent = variant.staffingRule ? instance.workers.slice(variant.workers).map(({ name }) => name) : [];
  console.log(
    verdict.valid
      ? `Valid with ${variantName(variant)}: makespan ${verdict.makespan}.${absent.length > 0 ? printable(` Not placed: ${listed(absent)}.`) : ""}`
      : printable(`Invalid: ${verdict.reason}.`),
  );
  return verdict.valid ? 0 : 1;
}
