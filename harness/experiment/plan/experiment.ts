import { realpathSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { z } from "zod";
import { BASE_NAMES } from "../../../instance-gen/bases.ts";
import { DEFAULT_SEED } from "../../../instance-gen/draw-workers.ts";
import { InputError } from "../../../instance-gen/input-error.ts";
import { LIMITS } from "../../../instance-gen/limits.ts";
import { FORMATS, PERCENT_MEANINGS, UNITS, ZERO_MEANINGS } from "../../../instance-gen/readers/options.ts";
import { readJson } from "../../../instance-gen/readers/text-file.ts";
import { requireKnownFormat, validated } from "../../../instance-gen/validate.ts";
import { budgetRuleSchema } from "./budget-rule.ts";
import { namesMatching } from "./patterns.ts";
import { STAFFING_CHOICES, VARIANT_FIELDS } from "./variants.ts";

/** Version 2 adds teams, and 3 labels and several levels of a factor. An older file is a newer one as it stands. */
const EXPERIMENT_FORMAT = 3;
const MAX_REPLICATIONS = 10_000;
const MAX_GRID = 1000;
const MAX_LEVELS = 30;

const column = z.coerce.string();
const patterns = z.array(z.string().min(1)).min(1);

const line = z.string().regex(/^\S(.*\S)?$/, "a name is one line of text, without spaces at its ends");
const levels = z.preprocess(
  (one) => (typeof one === "number" ? [one] : one),
  z.array(z.number()).min(1).max(MAX_LEVELS),
);

const solverEntrySchema = z.preprocess(
  (entry) => (typeof entry === "string" ? { name: entry } : entry),
  z
    .strictObject({
      name: line,
      label: line.optional(),
      base: z.string().optional(),
      plugin: z.string().min(1).optional(),
      command: z.string().min(1).optional(),
      cwd: z.string().optional(),
      version: z.string().optional(),
      parameters: z.record(z.string(), z.unknown()).optional(),
      grid: z.record(z.string(), z.array(z.unknown()).min(1)).optional(),
      instances: patterns.optional(),
      budget: budgetRuleSchema.optional(),
    })
    .refine(
      ({ base, plugin, command }) => [base, plugin, command].filter((source) => source !== undefined).length <= 1,
      'give only one of "base", "plugin" and "command"',
    ),
);

export const experimentSchema = z.strictObject({
  formatVersion: z
    .literal([1, 2, EXPERIMENT_FORMAT])
    .optional()
    .transform(() => EXPERIMENT_FORMAT),
  name: z.string().default("experiment"),
  seed: z.string().default(DEFAULT_SEED),
  instances: patterns.default(["*"]),
  workers: z
    .array(
      z.union([VARIANT_FIELDS.workers, z.literal("all")], {
        error: `expected a whole number from 0 to ${LIMITS.workers}, or "all"`,
      }),
    )
    .min(1)
    .default([1, 2]),
  staffing: z
    .preprocess((rules) => (typeof rules === "string" ? [rules] : rules), z.array(z.enum(STAFFING_CHOICES)).min(1))
    .optional(),
  nonPermutation: z.boolean().optional(),
  solvers: z.array(solverEntrySchema).min(1),
  replications: z.int().min(1).max(MAX_REPLICATIONS).default(5),
  sameSeeds: z.boolean().optional(),
  budget: budgetRuleSchema,
  read: z
    .strictObject({
      format: z.enum(FORMATS).optional(),
      rows: z.enum(["jobs", "machines"]).optional(),
      decimal: z.enum(["point", "comma"]).optional(),
      base: z.string().optional(),
      useWorkers: z.array(z.coerce.string()).optional(),
      headerLines: z.array(z.int()).optional(),
      jobColumn: column.optional(),
      workerColumn: column.optional(),
      quantityColumn: column.optional(),
      dueColumn: column.optional(),
      machineColumns: z.array(column).optional(),
      timeColumn: column.optional(),
      ignoreColumns: z.array(column).optional(),
      keepColumns: z.array(column).optional(),
      ignoreLines: z.array(z.int()).optional(),
      keepLines: z.array(z.int()).optional(),
      factorLines: z.array(z.int()).optional(),
      unit: z.enum(UNITS).optional(),
      percent: z.enum(PERCENT_MEANINGS).optional(),
      zeros: z.enum(ZERO_MEANINGS).optional(),
      naSkips: z.boolean().optional(),
      rates: z.boolean().optional(),
      asWritten: z.boolean().optional(),
      regularSheet: z.string().optional(),
      factorSheet: z.string().optional(),
      ignoreSheets: z.array(z.string()).optional(),
    })
    .optional(),
  draw: z.strictObject({ variation: levels, incompatibility: levels.default([0]) }).optional(),
});

/** In memory, its paths are relative to the working directory. */
export type Experiment = z.infer<typeof experimentSchema>;
export type SolverEntry = Experiment["solvers"][number];

/** One entry for each combination of a grid's values, with a name such as P-d2-alpha0.4. */
function expanded({ grid, ...entry }: SolverEntry): SolverEntry[] {
  if (!grid) return [entry];
  const size = Object.values(grid).reduce((product, { length }) => product * length, 1);
  if (size > MAX_GRID) throw new InputError(`the grid of ${entry.name} has ${size} points; the limit is ${MAX_GRID}.`);
  let entries = [entry.plugin || entry.command ? entry : { ...entry, base: entry.base ?? entry.name }];
  for (const [parameter, values] of Object.entries(grid)) {
    entries = entries.flatMap((one) =>
      values.map((value) => {
        const shown = typeof value === "string" ? value : JSON.stringify(value);
        return {
          ...one,
          name: `${one.name}-${parameter}${shown}`,
          ...(one.label && { label: `${one.label}, ${parameter} = ${shown}` }),
          parameters: { ...one.parameters, [parameter]: value },
        };
      }),
    );
  }
  return entries;
}

export function hasTeams({ workers, staffing }: Experiment): boolean {
  return staffing ? staffing.some((rule) => rule !== "shared") : workers.some((count) => count === "all" || count > 2);
}

export function parseExperiment(data: unknown): Experiment {
  requireKnownFormat(data, EXPERIMENT_FORMAT);
  const experiment = validated(experimentSchema, data);
  const solvers = experiment.solvers.flatMap(expanded);
  const clash = solvers.find(
    (one) => one.label && solvers.some((other) => other !== one && [other.name, other.label].includes(one.label)),
  );
  if (clash) throw new InputError(`the label "${clash.label}" of ${clash.name} is another solver's label or name too.`);
  return { ...experiment, solvers };
}

function withPaths(experiment: Experiment, move: (path: string) => string): Experiment {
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

function between(from: string, to: string): (path: string) => string {
  return (path) => (isAbsolute(path) ? path : relative(to, resolve(from, path)).replaceAll(sep, "/") || ".");
}

/** Rewrites the paths of an experiment that was stored in `folder` as relative to the working directory. */
export function rebased(experiment: Experiment, folder: string): Experiment {
  return withPaths(experiment, between(folder, "."));
}

/**
 * Makes the paths relative to an existing folder, so that both can move together. Behind a link, ".." leads elsewhere
 * for the system than it does in the text, so there they become absolute.
 */
export function storableIn(folder: string, experiment: Experiment): Experiment {
  const linked = relative(realpathSync(folder), realpathSync(".")) !== relative(folder, ".");
  return withPaths(experiment, linked ? (path) => resolve(path).replaceAll(sep, "/") : between(".", folder));
}

/** Also takes the experiment out of a results folder's manifest. */
export function readExperiment(file: string): Experiment {
  const unwrapped = (data: unknown): unknown => (data as { experiment?: unknown } | null)?.experiment ?? data;
  return rebased(
    readJson(file, (data) => parseExperiment(unwrapped(data))),
    dirname(file),
  );
}
