import { inTicks } from "../../../instance-gen/ticks.ts";
import { formulate } from "../../../solvers/exact/milp.ts";
import { writeAtomically } from "../../common/files.ts";
import { requestFor } from "../../solve/solve.ts";
import { instanceFrom, PROBLEM_FLAGS } from "../instance-flags.ts";
import { parse } from "../parser.ts";
import { warn } from "../progress.ts";

export default function exportLp(args: string[]): number {
  const flags = parse(args, "export-lp", "FILE", {
    out: { type: "string", describe: "The LP file (default: standard output)" },
    ...PROBLEM_FLAGS,
  });
  const { instance, workers } = requestFor(instanceFrom(flags.operands[0], flags), { workers: flags.workers });
  const { instance: whole, perUnit } = inTicks(instance);
  if (perUnit > 1) warn(`the model's times are the file's multiplied by ${perUnit}, and so is its objective.`);
  const text = formulate({ instance: whole, workers, nonPermutation: flags["non-permutation"] }).model.toLp();
  if (flags.out === undefined) process.stdout.write(text);
  else writeAtomically(flags.out, text);
  return 0;
}
