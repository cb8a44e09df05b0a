import type { WorkerCount } from "../../../instance-gen/instance.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import type { Schedule } from "../../../solvers/solution.ts";
import { checkSolution } from "../../checker.ts";
import { printable, team } from "../../common/words.ts";
import { instanceFrom, PROBLEM_FLAGS } from "../instance-flags.ts";
import { parse } from "../parser.ts";

function workersShownBy(solution: Partial<Schedule> | null, available: number): WorkerCount {
  if ((solution?.machine ?? null) === null) return 0;
  return solution?.assignment && available > 1 ? 2 : 1;
}

export default function verify(args: string[]): number {
  const flags = parse(args, "verify", "FILE SOLUTION", PROBLEM_FLAGS);
  const instance = instanceFrom(flags.operands[0], flags);
  const solution = readJson(flags.operands[1], (data) => data as Partial<Schedule> | null);
  const workers = flags.workers ?? workersShownBy(solution, instance.workers.length);
  const verdict = checkSolution(instance, workers, solution);
  console.log(
    verdict.valid
      ? `Valid with ${team(workers)}: makespan ${verdict.makespan}.`
      : printable(`Invalid: ${verdict.reason}.`),
  );
  return verdict.valid ? 0 : 1;
}
