import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { compare } from "../../compare/compare.ts";
import { DEFAULT_TARGETS } from "../../compare/time-to-target.ts";
import { PART_FLAGS } from "../experiment-flags.ts";
import { OWN_LISTS_FLAGS, parse } from "../parser.ts";
import { publish } from "../publish.ts";

const MOST_TARGETS = 5;

function targetsFrom(values: unknown[]): number[] {
  const targets = [...new Set(values.map((value) => Number(String(value).replace(/(?<=\d)%$/, "") || Number.NaN)))];
  if (targets.length <= MOST_TARGETS && targets.every((target) => target >= 0 && target <= 1000))
    return targets.sort((a, b) => b - a);
  throw new Error(
    `--targets takes up to ${MOST_TARGETS} percentages from 0, such as 2 1 0.5, not "${values.join(" ")}".`,
  );
}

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
    targets: {
      array: true,
      default: DEFAULT_TARGETS,
      coerce: targetsFrom,
      describe: "For the times to a target: percent above the best known",
    },
    ...OWN_LISTS_FLAGS,
    json: { type: "boolean", describe: "Print the comparison as JSON, and write no files" },
    out: { type: "string", describe: "The folder for the files (default: one of its own in DIR/report)" },
  } as const);
  const { candidate, against, baseline, instances, workers, staffing, json, out } = flags;
  const [folder] = flags.operands;
  const options = {
    ...{ folder, candidate, against, baseline, targets: flags.targets, ownLists: flags },
    part: { instances, workers, staffing, "non-permutation": flags["non-permutation"] },
    keepRuns: !json && out === undefined,
  };
  // By default V8 lets garbage grow to three times the records, which are most of the memory here.
  setFlagsFromString("--heap-growing-percent=75");
  const { data, name, report } = await compare(options);
  // Scripts find the latest comparison in the second.
  const folders = out === undefined ? [`compare-${name}`, "compare"].map((own) => join(folder, "report", own)) : [out];
  if (json) console.log(JSON.stringify(data, null, 2));
  else publish(report(), ...folders);
  return 0;
}
