import type { InferredOptionTypes } from "yargs";
import { DEFAULT_SEED } from "../../instance-gen/draw-workers.ts";
import { InputError } from "../../instance-gen/input-error.ts";
import type { Instance } from "../../instance-gen/instance.ts";
import {
  FORMATS,
  PERCENT_MEANINGS,
  type ReadOptions,
  UNITS,
  ZERO_MEANINGS,
} from "../../instance-gen/readers/options.ts";
import type { SheetOptions } from "../../instance-gen/readers/sheet/shops.ts";
import { warn } from "../common/messages.ts";
import { type InstanceSource, loadInstances } from "../experiment/plan/instances.ts";
import { PASSING_FLAG, TEAM_FLAGS } from "./parser.ts";

const ofDraws = "Drawing instances:";
const group = "Reading files and sheets:";

export const SOURCE_FLAGS = {
  seed: { type: "string", group: ofDraws, describe: `Master seed of all random numbers (default "${DEFAULT_SEED}")` },
  variation: {
    type: "number",
    array: true,
    group: ofDraws,
    describe: "Draw workers who take up to this many times as long",
  },
  incompatibility: {
    type: "number",
    array: true,
    implies: "variation",
    group: ofDraws,
    describe: "Percent of machines that they cannot operate",
  },
  format: { choices: FORMATS, group, describe: "The file's format, if it is not detected" },
  rows: { choices: ["jobs", "machines"], group, describe: "What the rows of a sheet or a matrix are" },
  decimal: { choices: ["point", "comma"], group, describe: "The decimal mark" },
  base: { type: "string", group, describe: "Name or file of the regular times, for the 2014 format" },
  "use-workers": { type: "string", array: true, group, describe: "Which of the file's workers, by name or number" },
  "header-lines": { type: "number", array: true, group, describe: "The lines of a sheet's header, or 0 for none" },
  "job-column": { type: "string", group, describe: "Its column of job names, by header or by number from 1" },
  "worker-column": { type: "string", group, describe: "Its column of worker names" },
  "machine-columns": { type: "string", array: true, group, describe: "Its machines, in the order of the line" },
  "time-column": { type: "string", group, describe: "Its column of times, if it has one row for each operation" },
  "quantity-column": { type: "string", group, describe: "Its column that multiplies each job's times" },
  "due-column": { type: "string", group, describe: "Its column of due dates" },
  "ignore-columns": { type: "string", array: true, group, describe: "Its columns to leave out" },
  "keep-columns": {
    type: "string",
    array: true,
    group,
    describe: "Its columns that are machines, whatever they look like",
  },
  "ignore-lines": { type: "number", array: true, group, describe: "Its rows to leave out, by line number" },
  "keep-lines": { type: "number", array: true, group, describe: "Its rows that are jobs, whatever they look like" },
  "factor-lines": { type: "number", array: true, group, describe: "Its rows that hold a worker's factors" },
  unit: { choices: UNITS, group, describe: "The unit of its times that name none" },
  percent: {
    choices: PERCENT_MEANINGS,
    group,
    describe: "Whether a worker's percentages are of the time or of the speed",
  },
  zeros: { choices: ZERO_MEANINGS, group, describe: "Whether a worker's 0 is a time, or says that they cannot" },
  "na-skips": { type: "boolean", group, describe: "Take n/a in a regular row for a skipped machine" },
  rates: { type: "boolean", group, describe: "Turn its rates, such as pieces per hour, into times" },
  "as-written": { type: "boolean", group, describe: "Accept times that lie far off the others" },
  "regular-sheet": { type: "string", group, describe: "With a sheet for each worker, that of the regular times" },
  "factor-sheet": { type: "string", group, describe: "The sheet of the workers' factors" },
  "ignore-sheets": { type: "string", array: true, group, describe: "The sheets to leave out" },
} as const;

/** Only what the flags set, so that it can be laid over an experiment. */
export function sourceFrom(
  flags: Partial<InferredOptionTypes<typeof SOURCE_FLAGS> | ProblemFlags>,
  read?: ReadOptions,
): Partial<InstanceSource> {
  const { seed, variation, incompatibility = 0 } = flags;
  const settings = (Object.keys(SOURCE_FLAGS) as (keyof typeof SOURCE_FLAGS)[])
    .filter((name) => !["seed", "variation", "incompatibility"].includes(name))
    .map((name) => [name.replace(/-(.)/, (_, letter: string) => letter.toUpperCase()), flags[name]]);
  const given = settings.filter(([, value]) => value !== undefined);
  return {
    ...(seed !== undefined && { seed }),
    ...(given.length > 0 && { read: { ...read, ...Object.fromEntries(given) } }),
    ...(variation !== undefined && {
      draw: { variation: [variation].flat(), incompatibility: [incompatibility].flat() },
    }),
  };
}

export const PROBLEM_FLAGS = {
  ...TEAM_FLAGS,
  ...PASSING_FLAG,
  ...SOURCE_FLAGS,
  variation: { ...SOURCE_FLAGS.variation, array: false },
  incompatibility: { ...SOURCE_FLAGS.incompatibility, array: false },
  instance: { type: "string", group, describe: "Which of the file's instances, by name or by number from 1" },
} as const;

type ProblemFlags = InferredOptionTypes<typeof PROBLEM_FLAGS>;

/** `source` is a file, or a name such as ta061-x2-i10. */
export async function instanceFrom(
  source: string,
  flags: ProblemFlags,
  listeners?: Pick<SheetOptions, "onRead" | "onUnused" | "onWorkshop">,
): Promise<Instance> {
  const pattern = flags.instance === undefined ? source : `${source}#${flags.instance}`;
  const given = sourceFrom(flags);
  const teamSize = flags.workers === "all" ? undefined : flags.workers;
  const instances = await loadInstances(
    { seed: DEFAULT_SEED, instances: [pattern], ...given, read: { ...given.read, ...listeners }, teamSize },
    warn,
  );
  if (instances.size === 1) return [...instances.values()][0];
  throw new InputError(
    `${source} holds ${instances.size} instances: ${[...instances.keys()].slice(0, 5).join(", ")}${instances.size > 5 ? ", …" : ""}. Choose one with --instance N, counting from 1.${/\.(xlsx|ods)$/i.test(source) ? " If each sheet is one person's, name that of the regular times with --regular-sheet. If one holds the workers' factors, name it with --factor-sheet." : ""}`,
  );
}
