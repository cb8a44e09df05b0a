import { join } from "node:path";
import { presetExperiment } from "../../experiment/plan/presets.ts";
import { check } from "../../nightly/check.ts";
import { EXPERIMENT_FLAGS, PART_FLAGS } from "../experiment-flags.ts";
import { amountFlag, CONCURRENCY_FLAG, parse } from "../parser.ts";

const PARTS: Record<string, { instances: string[]; replications?: number }> = {
  quick: { instances: presetExperiment("smoke").instances, replications: 1 },
  carlier: { instances: ["car*"] },
  taillard: { instances: ["ta*"] },
};
const NARROWING = ["part", ...Object.keys(PART_FLAGS)];

const FLAGS = {
  baseline: { type: "string", describe: "The results to compare with (default: the package's own)" },
  results: { type: "string", describe: "Judge this folder rather than repeat the baseline's runs" },
  part: { type: "string", choices: Object.keys(PARTS), describe: "Check only this part" },
  ...PART_FLAGS,
  strict: {
    type: "boolean",
    describe:
      "Fail on any schedule that changed under a work budget, as by default. --no-strict fails only what is significantly worse",
  },
  "max-slowdown": amountFlag("max-slowdown", "Fail if a solver takes more than this many times the processor time"),
  out: { type: "string", default: join("results", "check"), describe: "The folder for check.md and junit.xml" },
  accept: { type: "boolean", conflicts: NARROWING, describe: "Make the new results the baseline, if no run failed" },
  "memory-mb": EXPERIMENT_FLAGS["memory-mb"],
  ...CONCURRENCY_FLAG,
} as const;

export default function checkCommand(args: string[]): Promise<number> {
  const flags = parse(args, "check", "", FLAGS);
  const { baseline, results, strict, out, accept, concurrency } = flags;
  const named = flags.part === undefined ? undefined : PARTS[flags.part];
  const { instances = named?.instances, replications = named?.replications } = flags;
  return check({
    ...{ baseline, results, strict, out, accept, concurrency },
    part: { ...flags, instances, replications },
    maxSlowdown: flags["max-slowdown"],
    memoryMb: flags["memory-mb"],
  });
}
