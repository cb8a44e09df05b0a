import { join } from "node:path";
import { compare } from "../../compare/compare.ts";
import { PART_FLAGS } from "../experiment-flags.ts";
import { BEST_KNOWN_FLAG, parse } from "../parser.ts";
import { publish } from "../publish.ts";

export default async function compareCommand(args: string[]): Promise<number> {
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
  const { candidate, against, baseline, instances, workers, staffing, json, out } = flags;
  const [folder] = flags.operands;
  const { data, label, report } = await compare({
    ...{ folder, candidate, against, baseline },
    part: { instances, workers, staffing, "non-permutation": flags["non-permutation"] },
    bestKnownFile: flags["best-known"],
    keepRuns: !json && out === undefined,
  });
  // Scripts find the latest comparison in the second.
  const folders =
    out === undefined ? [`compare-${label}`, "compare"].map((name) => join(folder, "report", name)) : [out];
  if (json) console.log(JSON.stringify(data, null, 2));
  else publish(report(), ...folders);
  return 0;
}
