import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { z } from "zod";
import { BASE_NAMES } from "../../instance-gen/bases.ts";
import { DEFAULT_SEED } from "../../instance-gen/draw-workers.ts";
import { FORMATS } from "../../instance-gen/readers/options.ts";
import { readJson } from "../../instance-gen/readers/text-file.ts";
import { requireKnownFormat, validated } from "../../instance-gen/validate.ts";
import { budgetRuleSchema } from "./budget-rule.ts";
import { namesMatching } from "./patterns.ts";

const EXPERIMENT_FORMAT = 1;
const MAX_REPLICATIONS = 10_000;

const patterns = z.array(z.string().min(1)).min(1);

const solverEntrySchema = z.preprocess(
  (entry) => (typeof entry === "string" ? { name: entry } : entry),
  z
    .strictObject({
      name: z.string().regex(/^\S(.*\S)?$/, "a name is one line of text, without spaces at its ends"),
      base: z.string().optional(),
      plugin: z.string().min(1).optional(),
      command: z.string().min(1).optional(),
      cwd: z.string().optional(),
      version: z.string().optional(),
      parameters: z.record(z.string(), z.unknown()).optional(),
      instances: patterns.optional(),
      budget: budgetRuleSchema.optional(),
    })
    .refine(
      ({ base, plugin, command }) => [base, plugin, command].filter((source) => source !== undefined).length <= 1,
      'give only one of "base", "plugin" and "command"',
    ),
);

export const experimentSchema = z.strictObject({
  formatVersion: z.literal(EXPERIMENT_FORMAT).default(EXPERIMENT_FORMAT),
  name: z.string().default("experiment"),
  seed: z.string().default(DEFAULT_SEED),
  instances: patterns.default(["*"]),
  workers: z
    .array(z.literal([0, 1, 2]))
    .min(1)
    .default([1, 2]),
  solvers: z.array(solverEntrySchema).min(1),
  replications: z.int().min(1).max(MAX_REPLICATIONS).default(5),
  budget: budgetRuleSchema,
  read: z
    .strictObject({
      format: z.enum(FORMATS).optional(),
      rows: z.enum(["jobs", "machines"]).optional(),
      decimal: z.enum(["point", "comma"]).optional(),
      base: z.string().optional(),
      useWorkers: z.array(z.coerce.string()).optional(),
    })
    .optional(),
  draw: z.strictObject({ variation: z.number(), incompatibility: z.number().default(0) }).optional(),
});

/** In memory, its paths are relative to the working directory. */
export type Experiment = z.infer<typeof experimentSchema>;
export type SolverEntry = Experiment["solvers"][number];

export function parseExperiment(data: unknown): Experiment {
  requireKnownFormat(data, EXPERIMENT_FORMAT);
  return validated(experimentSchema, data);
}

/** Rewrites paths that are relative to one folder as relative to another, so that folders can move together. */
export function rebased(experiment: Experiment, from: string, to: string): Experiment {
  const move = (path: string): string =>
    isAbsolute(path) ? path : relative(to, resolve(from, path)).replaceAll(sep, "/") || ".";
  const { read } = experiment;
  return {
    ...experiment,
    instances: experiment.instances.map((pattern) => (namesMatching(pattern).length > 0 ? pattern : move(pattern))),
    solvers: experiment.solvers.map((entry) => ({
      ...entry,
      ...(entry.plugin && { plugin: move(entry.plugin) }),
      ...(entry.command && { cwd: move(entry.cwd ?? ".") }),
    })),
    ...(read?.base && !BASE_NAMES.includes(read.base) && { read: { ...read, base: move(read.base) } }),
  };
}

/** Also takes the experiment out of a results folder's manifest. */
export function readExperiment(file: string): Experiment {
  const unwrapped = (data: unknown): unknown => (data as { experiment?: unknown } | null)?.experiment ?? data;
  return rebased(
    readJson(file, (data) => parseExperiment(unwrapped(data))),
    dirname(file),
    ".",
  );
}
