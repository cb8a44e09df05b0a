import { InputError } from "../../../instance-gen/input-error.ts";
import { hasSkips } from "../../../instance-gen/skips.ts";
import { inTicks } from "../../../instance-gen/ticks.ts";
import { formulate } from "../../../solvers/exact/milp.ts";
import { warn } from "../../common/messages.ts";
import { refuseIfInput, requireEnding, writeOutput } from "../../common/outputs.ts";
import { SKIPS_NOTHING, TAKES_NO_TEAM } from "../../experiment/plan/solvers.ts";
import { requestFor } from "../../planner/request.ts";
import { instanceFrom, PROBLEM_FLAGS } from "../instance-flags.ts";
import { parse } from "../parser.ts";

export default async function exportLp(args: string[]): Promise<number> {
  const flags = parse(args, "export-lp", "FILE", {
    out: { type: "string", describe: "The LP file (default: standard output)" },
    ...PROBLEM_FLAGS,
  });
  const { workers: count, staffing } = flags;
  const { instance, workers, staffingRule } = requestFor(await instanceFrom(flags.operands[0], flags), {
    workers: count,
    staffing,
  });
  if (hasSkips(instance)) throw new InputError(`the integer model ${SKIPS_NOTHING}.`);
  if (staffingRule) throw new InputError(`the integer model ${TAKES_NO_TEAM}.`);
  if (flags.out !== undefined) {
    refuseIfInput(flags.out);
    requireEnding(flags.out, "export-lp", [".lp"]);
  }
  const { instance: whole, perUnit } = inTicks(instance);
  if (perUnit > 1) warn(`the model's times are the file's multiplied by ${perUnit}, and so is its objective.`);
  const text = formulate({ instance: whole, workers, nonPermutation: flags["non-permutation"] }).model.toLp();
  if (flags.out === undefined) process.stdout.write(text);
  else writeOutput(flags.out, text, warn);
  return 0;
}
