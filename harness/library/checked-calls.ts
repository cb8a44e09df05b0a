// The library's versions of parts that trust their arguments. A program in plain JavaScript has no types to catch a slip.

import { spawnSync } from "node:child_process";
import { type Draw, drawWorkers as withDrawnWorkers } from "../../instance-gen/draw-workers.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { READ_OPTIONS } from "../../instance-gen/readers/idle-options.ts";
import type { ReadOptions } from "../../instance-gen/readers/options.ts";
import { readInstancesWith } from "../../instance-gen/readers/read.ts";
import type { Worksheet } from "../../instance-gen/readers/sheet/grid/grid.ts";
import type { WithWorkshop, Workshop } from "../../instance-gen/workshop.ts";
import { weekFeatures } from "../../instance-gen/workshop.ts";
import {
  type Extensions,
  type IgaParameters,
  PAPER_PARAMETERS,
  IteratedGreedy as UncheckedIga,
} from "../../solvers/heuristics/iterated-greedy.ts";
import type { Evaluator, SplitRule } from "../../solvers/kernel/evaluator.ts";
import { SPLIT_RULES } from "../../solvers/kernel/evaluator.ts";
import { RecordingEvaluator } from "../../solvers/kernel/recording-evaluator.ts";
import type { Budget } from "../../solvers/model/budget.ts";
import type { Random } from "../../solvers/model/random.ts";
import type { Sequence } from "../../solvers/model/sequence.ts";
import type { Shop } from "../../solvers/model/shop.ts";
import { checkSolution as verdictOn } from "../checker.ts";
import { warnOfUnknownOptions, warnOnce } from "../common/warnings.ts";
import { VARIANT_FIELDS } from "../experiment/plan/variants.ts";

/** A workbook is read asynchronously, and `readInstances` promises its result at once. So here that takes a process. */
function worksheetsFromProcess(workbook: Uint8Array): Worksheet[] {
  const script = packagePath("dist/harness/library/workbook-process.js");
  const { status, stdout } = spawnSync(process.execPath, [script], {
    input: workbook,
    encoding: "utf8",
    maxBuffer: Infinity,
    windowsHide: true,
  });
  const reply: Worksheet[] | string =
    status === 0 ? JSON.parse(stdout) : "this workbook cannot be read. Save the sheet as CSV.";
  if (typeof reply === "string") throw new InputError(reply);
  return reply;
}

/** The instances of a file in any format. A sheet that says anything of a week has that as its `workshop`. */
export function readInstances(source: string, options: ReadOptions = {}): WithWorkshop[] {
  warnOfUnknownOptions("readInstances", options, READ_OPTIONS);
  const workshops = new Map<string, Workshop>();
  const onWorkshop = (workshop: Workshop, instance: Instance): void => {
    if (weekFeatures(instance, workshop).length > 0 || workshop.savedPlan) workshops.set(instance.name, workshop);
  };
  const instances = readInstancesWith(worksheetsFromProcess, source, {
    ...options,
    warn: options.warn ?? warnOnce,
    onWorkshop,
  });
  return instances.map((instance) =>
    workshops.has(instance.name) ? { ...instance, workshop: workshops.get(instance.name) } : instance,
  );
}

/** Gives a shop drawn workers in place of any it has. They depend on the seed and the shop's name alone. */
export function drawWorkers(shop: Instance, draw: Draw): Instance {
  warnOfUnknownOptions("drawWorkers", draw, ["variation", "incompatibility", "seed", "workers"]);
  return withDrawnWorkers(shop, draw);
}

/** Recomputes the makespan of a schedule from anywhere, or says what is wrong with it. A stated makespan must match. */
export const checkSolution: typeof verdictOn = (instance, workers, solution, variant = {}) => {
  // A whole problem may be passed, which also has `workers`.
  warnOfUnknownOptions("checkSolution", { ...variant, workers: undefined }, ["nonPermutation", "staffingRule"]);
  if (!/^\d+$/.test(String(workers)))
    throw new InputError(`checkSolution() needs the number of workers, not ${JSON.stringify(workers)}.`);
  const { staffingRule } = variant;
  if (staffingRule && !VARIANT_FIELDS.staffingRule.safeParse(staffingRule).success) {
    const advice = "Leave it out if the workers share one machine.";
    throw new InputError(`the staffingRule is separate or any, not ${JSON.stringify(staffingRule)}. ${advice}`);
  }
  return verdictOn(instance, Number(workers), solution, variant);
};

/** The SIMD evaluator. By default it has the rule of P-fast. S, P and PL have `finish-first`, and PD `best-split`. */
export function createEvaluator(shop: Shop, budget: Budget, rule: SplitRule = "kept"): Evaluator {
  if (!SPLIT_RULES.includes(rule)) {
    throw new InputError(`the split rule is one of ${SPLIT_RULES.join(", ")}, not ${JSON.stringify(rule)}.`);
  }
  if (rule !== "kept" && shop.doubled && (shop.pairs.length > 1 || shop.skips)) {
    throw new InputError(`the split rule ${rule} is for one doubled machine, in a shop whose jobs skip none.`);
  }
  return new RecordingEvaluator(shop, budget, rule);
}

const IGA_OPTIONS = [...Object.keys(PAPER_PARAMETERS), "span", "skipTies", "onLocalOptimum", "perturb"];

/** The iterated greedy algorithm of Ruiz and Stützle (2007). Without options it has the paper's parameters. */
export class IteratedGreedy extends UncheckedIga {
  constructor(
    start: Sequence,
    evaluator: Evaluator,
    random: Random,
    options: IgaParameters & Extensions = PAPER_PARAMETERS,
  ) {
    warnOfUnknownOptions("IteratedGreedy", options, IGA_OPTIONS);
    const lacking = Object.keys(PAPER_PARAMETERS).find((name) => options[name as keyof IgaParameters] === undefined);
    if (lacking)
      throw new InputError(`IteratedGreedy() needs ${lacking}. Give d, alpha and localSearch, or no options at all.`);
    super(start, evaluator, random, options);
  }
}
