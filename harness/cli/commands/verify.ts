import { statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../instance-gen/input-error.ts";
import type { WorkerCount } from "../../../instance-gen/instance.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import type { Schedule } from "../../../solvers/model/solution.ts";
import { catalogueFor } from "../../analysis/samples.ts";
import { audit } from "../../catalogue/catalogue.ts";
import { checkSolution } from "../../checker.ts";
import { readLines } from "../../common/files.ts";
import { count, printable } from "../../common/words.ts";
import { slotName } from "../../plan/plan.ts";
import { list, text } from "../../render/document.ts";
import { toTerminal } from "../../render/terminal.ts";
import { variantName } from "../../report/names.ts";
import { checksSentence } from "../../report/provenance.ts";
import { isFailed } from "../../store/record.ts";
import { RECORDS_FILE, recordsOf } from "../../store/results.ts";
import { readVerified } from "../../store/verified.ts";
import { instanceFrom, PROBLEM_FLAGS } from "../instance-flags.ts";
import { parse } from "../parser.ts";

function workersShownBy(solution: Partial<Schedule> | null, available: number): WorkerCount {
  if ((solution?.machine ?? null) === null) return 0;
  return solution?.assignment && available > 1 ? 2 : 1;
}

function verifyFolder(folder: string): number {
  const results = readVerified(folder);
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

export default function verify(args: string[]): number {
  const flags = parse(args, "verify", "DIR|FILE [SOLUTION]", PROBLEM_FLAGS);
  const [first, second] = flags.operands;
  if (second === undefined && !statSync(first, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`SOLUTION is missing, and ${first} is no results folder. Give FILE SOLUTION, or DIR.`);
  }
  if (second === undefined) return verifyFolder(first);
  const instance = instanceFrom(first, flags);
  const solution = readJson(second, (data) => data as Partial<Schedule> | null);
  const workers = flags.workers ?? workersShownBy(solution, instance.workers.length);
  const nonPermutation = flags["non-permutation"] ?? Object.hasOwn(Object(solution), "sequences");
  const verdict = checkSolution(instance, workers, solution, { nonPermutation });
  console.log(
    verdict.valid
      ? `Valid with ${variantName({ workers, nonPermutation })}: makespan ${verdict.makespan}.`
      : printable(`Invalid: ${verdict.reason}.`),
  );
  return verdict.valid ? 0 : 1;
}
