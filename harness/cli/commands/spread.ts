import { measureSpread } from "../../paper/measure-spread.ts";
import { PART_FLAGS } from "../experiment-flags.ts";
import { BUDGET_FLAGS, CONCURRENCY_FLAG, countFlag, limitFrom, parse } from "../parser.ts";

export default function spread(args: string[]): Promise<number> {
  const flags = parse(args, "spread", "", {
    out: { type: "string", demandOption: true, describe: "The folder for spread.json and the runs behind it" },
    seeds: { ...countFlag("seeds", "How many other master seeds", 1000, 2), default: 20 },
    instances: PART_FLAGS.instances,
    ...BUDGET_FLAGS,
    ...CONCURRENCY_FLAG,
  } as const);
  return measureSpread(flags.out, { ...flags, budget: limitFrom(flags) });
}
